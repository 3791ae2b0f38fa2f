"""How a Shop is solved: strategies take turns on one state, until it is settled or the time is up."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, Protocol

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver

from ..problem.problem import _Problem
from .complete import _Complete, _Enumeration
from .improving import _Improving
from .opening import _Dispatching, _Hints, _Outline, _Repair
from .progress import _InternalError, _Outcome
from .runner import _assign, _OutOfTime, _Runner
from .state import _State
from .tuning import _BARE

# The complete search's first turn, in deterministic time. It proves most makespans at once, and
# loses what it has learned when it is interrupted. It proves few with setups, and few sums.
_FIRST_EFFORT_ON_A_MAKESPAN = 3.0
_FIRST_EFFORT_WITH_SETUPS = 0.3
_FIRST_EFFORT_ON_A_SUM = 0.1
# With up to this many tasks it goes first, whatever the objective.
_SMALL_SHOP = 12


class _Strategy(Protocol):
    name: str

    def advance(self, state: _State) -> None:
        """Takes one turn, of its own length."""


def _strategies(state: _State) -> Iterator[_Strategy]:
    if state.progress.counting:
        yield _Enumeration()
    yield from (_Hints(), _Dispatching(), _Repair(), _Outline())
    complete = _Complete(_first_effort(state))
    neighbourhoods = _Improving()
    if state.links.makespan or len(state.entries) <= _SMALL_SHOP:
        yield complete
    while True:
        yield neighbourhoods
        yield complete


def _first_effort(state: _State) -> float:
    if not state.links.makespan:
        return _FIRST_EFFORT_ON_A_SUM
    return _FIRST_EFFORT_WITH_SETUPS if state.problem.setups else _FIRST_EFFORT_ON_A_MAKESPAN


def _search(model: CpModel, problem: _Problem, runner: _Runner, callback: Callable[[_Outcome], Any] | None) -> _Outcome:
    """The model becomes the search's own."""
    try:
        state = _State(model, problem, runner, callback)
    except _OutOfTime:
        return _Outcome(cp_model.UNKNOWN, None, None, None)
    with suppress(_OutOfTime):
        state.prove()
        # Checking the last schedule takes a small part of what reading the model did.
        runner.set_aside(runner.seconds_spent() / 4)
        for strategy in _strategies(state):
            if not state.goes_on():
                break
            state.progress.strategy = strategy.name
            strategy.advance(state)
    _check_the_best(state)
    return state.progress.outcome()


def _check_the_best(state: _State) -> None:
    """A schedule that was found slice by slice is put to the user's whole model."""
    best = state.progress.best
    if best is None or state.progress.strategy_of_best != _Improving.name:
        return
    model = state.user.model
    model.proto.solution_hint.vars.extend(range(len(best.values)))
    model.proto.solution_hint.values.extend(best.values)
    solver = CpSolver()
    _assign(solver.parameters, {**_BARE, "num_workers": 1, "fix_variables_to_their_hinted_value": True})
    solver.parameters.catch_sigint_signal = False
    if solver.solve(model) != cp_model.OPTIMAL:
        raise _InternalError("the best schedule breaks a constraint of the model")

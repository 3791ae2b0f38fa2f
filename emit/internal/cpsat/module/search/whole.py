"""Runs on the user's whole model. There are three kinds:

exact       the calendar in proved windows; its schedules and its bound are true
restricted  the calendar in trial windows; its schedules are true, its bound is not
relaxed     the calendar in trial windows, which tasks may leave; its bound is true
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from enum import Enum
from typing import Any

from ortools.sat.python import cp_model

from ..encoding.copy import _variable_in, _WholeCopy
from ..encoding.literals import _require, _restrict
from ..encoding.loads import _add_loads
from ..encoding.statement import _Statement
from ..problem.tasks import _Placement
from ..reading.objective import _proved_cost
from .progress import _InternalError
from .runner import _Relay
from .state import _State
from .tuning import _BARE, _search_defaults
from .windows import _steps, _Windows


class _Kind(Enum):
    EXACT = "exact"
    RESTRICTED = "restricted"
    RELAXED = "relaxed"


def _within(state: _State, windows: _Windows) -> _WholeCopy:
    """Each task lies in its window, or is absent."""
    copy = state.copy()
    statement = _state_tasks(state, copy, windows, {})
    if not state.links.regular:
        statement.show_pauses()
    statement.finish(None)
    _add_proved_loads(state, copy, windows)
    return copy


def _keeping(state: _State, windows: _Windows, kept: Mapping[int, _Placement]) -> _WholeCopy:
    """Like _within, and each task that is present keeps its machines and its turn on them."""
    copy = state.copy()
    for task, placement in kept.items():
        entry = state.entries[task]
        present = None if entry.present is None else _variable_in(copy, entry.present)
        for machine in placement.machines:
            _require(copy.model, copy.term(entry.runs_on[machine]).value == 1, present)
        if entry.amount is not None:
            _require(copy.model, copy.term(entry.amount).value == placement.work, present)
    _state_tasks(state, copy, windows, kept).finish(None)
    return copy


def _relaxed(state: _State, trial: _Windows) -> _WholeCopy:
    """A task may leave its trial window, and its calendar with it. There are no setups."""
    copy = state.copy()
    statement = _Statement(copy, state.problem, counting=False)
    for task, entry in enumerate(state.entries):
        state.runner.check_time()
        window, widest = trial.get(task), state.proved[task]
        if widest is None or _steps(entry, widest) <= 2 * _steps(entry, window):
            statement.add(task, widest)
            continue
        present = None if entry.present is None else _variable_in(copy, entry.present)
        _restrict(copy.model, copy.term(entry.start), [(widest.first_start, widest.last_start)], present)
        _restrict(copy.model, copy.term(entry.end), [(widest.first_end, widest.last_end)], present)
        if window is not None:
            statement.add_loosely(task, window)
    for reading in state.problem.readings if trial else ():
        statement.add_reading(reading)
    statement.finish(None, with_setups=False)
    _add_proved_loads(state, copy, state.proved)
    return copy


def _state_tasks(state: _State, copy: _WholeCopy, windows: _Windows, kept: Mapping[int, _Placement]) -> _Statement:
    statement = _Statement(copy, state.problem, state.progress.counting)
    for task, window in windows.items():
        state.runner.check_time()
        statement.add(task, window, kept.get(task))
    for reading in state.problem.readings:
        state.runner.check_time()
        statement.add_reading(reading)
    return statement


def _add_proved_loads(state: _State, copy: _WholeCopy, windows: _Windows) -> None:
    state.runner.check_time()
    _add_loads(copy, state.entries, {task: window for task, window in windows.items() if window}, state.links)


def _hint_the_best(state: _State, copy: _WholeCopy, in_full: bool) -> None:
    """In full, a first run works out the calendar's variables from the user's, so that the hint has every one."""
    best = state.progress.best
    if best is None:
        return
    hint = copy.model.proto.solution_hint
    hint.vars.extend(range(len(best.values)))
    hint.values.extend(best.values)
    if not in_full:
        return
    solver = state.runner.aid({**_BARE, "fix_variables_to_their_hinted_value": True})
    response = state.runner.run(solver, copy.model)
    if response.status == cp_model.INFEASIBLE:
        raise _InternalError("a model that should hold the best schedule does not")
    rest = list(response.solution)[len(best.values) :]
    hint.vars.extend(range(len(best.values), len(best.values) + len(rest)))
    hint.values.extend(rest)


def _solve_whole(
    state: _State, copy: _WholeCopy, kind: _Kind, effort: float, ends: Callable[[], bool] = bool, hinted: bool = True
) -> Any:
    """Returns the response. After each schedule, `ends` says whether the run should stop."""
    progress, runner = state.progress, state.runner
    copy.hold_to_bounds()
    defaults = _search_defaults(state.links, runner.user.parameters)
    if hinted:
        # One worker with no presolve fills in the rest by propagation, sooner than a run of its own would.
        _hint_the_best(state, copy, in_full=runner.workers > 1 or defaults.get("cp_model_presolve", True))
    if state.objective.terms:
        copy.model.minimize(state.cost_in(copy))

    def on_bound(bound: float) -> bool:
        if kind is not _Kind.RESTRICTED and state.objective.terms:
            progress.raise_bound(_proved_cost(bound))
        return progress.settled()

    def on_solution(response: Any) -> bool:
        on_bound(response.best_objective_bound)
        solution = state.read(copy.read(response.solution))
        if kind is not _Kind.RELAXED:
            state.accept(solution)
        elif state.first_fault(solution) is None:
            progress.offer(solution)
        return progress.settled() or ends()

    relay = _Relay(on_solution, on_bound)
    response = runner.run(runner.main(defaults, kind.value, progress.counting, effort), copy.model, relay)
    _conclude(state, copy, kind, response)
    open_ended = response.status in (cp_model.FEASIBLE, cp_model.UNKNOWN)
    if open_ended and not relay.ended and response.deterministic_time < effort / 10:
        runner.stop()  # some limit of the user's has ended the run
    return response


def _conclude(state: _State, copy: _WholeCopy, kind: _Kind, response: Any) -> None:
    progress = state.progress
    if kind is _Kind.RESTRICTED:
        return
    if response.status == cp_model.INFEASIBLE:
        progress.prove_infeasible()
    elif response.status == cp_model.OPTIMAL and kind is _Kind.EXACT:
        progress.prove_optimal(state.objective.cost(copy.read(response.solution)))
    elif state.objective.terms and (len(response.solution) > 0 or response.best_objective_bound != 0):
        # A solver that is stopped early leaves its bound at 0, whatever the objective.
        progress.raise_bound(_proved_cost(response.best_objective_bound))

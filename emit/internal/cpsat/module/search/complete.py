"""The strategy that proves: CP-SAT on the whole model, with twice the effort on each turn."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from ortools.sat.python import cp_model

from ..problem.tasks import _Plan
from .state import _State
from .trials import _around, _typical_length
from .whole import _Kind, _relaxed, _solve_whole, _within
from .windows import _all_steps, _Windows

# Proved windows of up to this many steps are stated at once.
_AFFORDABLE_STEPS = 10_000
# An exact run of more steps than this starts again, in narrower windows, once its gap has halved.
_RESTART_STEPS = 3_000
# So does any run that has found this many schedules, and one more for so many steps: it
# has stopped bisecting and crawls, and a new run bisects again.
_CRAWL_SCHEDULES = 12
_STEPS_PER_SCHEDULE = 500
# A turn is skipped while its effort would not pay for stating the setups, at so many pairs of tasks a unit.
_PAIRS_PER_EFFORT = 10_000


class _Enumeration:
    name = "enumeration"

    def advance(self, state: _State) -> None:
        _solve_whole(state, _within(state, state.proved), _Kind.EXACT, math.inf)
        state.runner.stop()


class _Complete:
    """While the proved windows are too wide to state, trial windows stand in for them, and double."""

    name = "complete"

    def __init__(self, effort: float) -> None:
        self._effort = effort
        self._doublings = 0
        self._relaxing = True

    def advance(self, state: _State) -> None:
        effort_left = self._effort
        self._effort *= 2
        if effort_left < _setup_pairs(state) / _PAIRS_PER_EFFORT:
            return
        while effort_left > 0 and state.goes_on():
            state.prove()
            if state.goes_on():
                effort_left -= self._run(state, effort_left)

    def _run(self, state: _State, effort: float) -> float:
        """Returns the effort that it took."""
        best = state.progress.best
        plan = best.plan if best else state.guess or _Plan([None] * len(state.entries), frozenset())
        margin = 2**self._doublings * _typical_length(state.entries, plan)
        trial = _around(state.entries, plan, margin, state.proved)
        if _all_steps(state.entries, state.proved) <= _AFFORDABLE_STEPS or _is_most_of_proved(state, trial):
            return _spent(_run_exact(state, effort), effort)
        if state.lead is not None:
            return _follow(state, effort)
        response = _run_restricted(state, trial, effort)
        searched_through = response is None or response.status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        if state.progress.best is best or searched_through:
            self._doublings += 1
        if searched_through and self._relaxing and state.goes_on():
            self._relax(state, trial, effort)
        return _spent(response, effort)

    def _relax(self, state: _State, trial: _Windows, effort: float) -> None:
        copy = _relaxed(state, trial)
        response = _solve_whole(state, copy, _Kind.RELAXED, effort)
        # If even this is too hard to finish, a tighter relaxation will prove nothing either.
        self._relaxing = response.status == cp_model.OPTIMAL
        if len(response.solution) > 0:
            state.lead = state.problem.read_plan(copy.read(response.solution))


def _setup_pairs(state: _State) -> int:
    return sum(sum(machine in entry.work for entry in state.entries) ** 2 for machine in state.problem.setups)


def _spent(response: Any, effort: float) -> float:
    """A run that was cut short leaves too little for another."""
    if response is None:
        return 0.0
    spent: float = response.deterministic_time
    return effort if spent > effort / 2 else spent


def _is_most_of_proved(state: _State, trial: _Windows) -> bool:
    return 2 * _all_steps(state.entries, trial) >= _all_steps(state.entries, state.proved)


def _follow(state: _State, effort: float) -> float:
    """Looks where a relaxation has put the tasks, in the narrowest windows that hold them."""
    lead, state.lead = state.lead, None
    assert lead is not None
    margin = _typical_length(state.entries, lead)
    while True:
        trial = _around(state.entries, lead, margin, state.proved)
        if _is_most_of_proved(state, trial) or _all_steps(state.entries, trial) > _AFFORDABLE_STEPS > 0:
            return 0.0
        response = _run_restricted(state, trial, effort, hinted=False)
        if response is not None and response.status != cp_model.INFEASIBLE:
            return _spent(response, effort)
        margin *= 2


def _run_exact(state: _State, effort: float) -> Any:
    progress = state.progress
    steps = _all_steps(state.entries, state.proved)
    floor = progress.bound or 0
    gap = math.inf if progress.best is None else progress.best.cost - floor
    crawls = _crawl_test(state, steps)

    def restarts() -> bool:
        halved = progress.best is not None and 2 * (progress.best.cost - floor) < gap
        return (halved and steps > _RESTART_STEPS) or crawls()

    return _solve_whole(state, _within(state, state.proved), _Kind.EXACT, effort, restarts)


def _run_restricted(state: _State, windows: _Windows, effort: float, hinted: bool = True) -> Any:
    """Returns the response, or None if some task has no room."""
    if not state.holds_every_task(windows):
        return None
    crawls = _crawl_test(state, _all_steps(state.entries, windows))
    return _solve_whole(state, _within(state, windows), _Kind.RESTRICTED, effort, crawls, hinted)


def _crawl_test(state: _State, steps: int) -> Callable[[], bool]:
    patience = state.progress.improvements + _CRAWL_SCHEDULES + steps // _STEPS_PER_SCHEDULE
    return lambda: state.progress.improvements >= patience

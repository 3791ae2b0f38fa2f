"""Strategies for a first schedule, and for a first bound."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import Protocol

from ortools.sat.python import cp_model

from ..calendars.window import _Window
from ..encoding.copy import _WholeCopy
from ..encoding.literals import _require
from ..problem.tasks import _Placement, _Plan
from ..reading.objective import _proved_cost
from .draft import _Brief
from .events import _Events
from .listing import _Listing
from .state import _State
from .trials import _typical_length
from .tuning import _BARE, _QUICK_START, _branch_on_costs
from .whole import _keeping, _relaxed, _within
from .windows import _narrow, _Windows

# Deterministic time for confirming or repairing a plan, and for the first bound.
_CONFIRMING_EFFORT = 1.0
_OUTLINE_EFFORT = 0.1
_GREEDY_CONFLICTS = 10
# More plans than this cost more time than they save the solver.
_LISTED_PLANS = 20
_MOST_DISPATCHED_PLANS = 400
# Dispatching ends when so many plans for each task have brought no gain, or this share of the time is gone.
_FRUITLESS_PLANS_PER_TASK = 0.5
_DISPATCHING_SHARE = 0.08
# From this many tasks on, the very first plan is confirmed at once.
_MANY_TASKS = 150
# A repair's windows double at most so often.
_REPAIRS = 6


class _Planner(Protocol):
    def attempt(self) -> tuple[tuple[float, ...], _Plan]:
        """One more plan, with its score."""


class _Hints:
    """A user who hints every start has a schedule already."""

    name = "hints"

    def advance(self, state: _State) -> None:
        if not state.hints or any(entry.start not in state.hints for entry in state.entries):
            return
        windows: _Windows = {}
        for task, entry in enumerate(state.entries):
            start, window = state.hints[entry.start], state.proved[task]
            if window is not None:
                window = _narrow(entry, window._replace(first_start=start, last_start=start), state.bounds)
            windows[task] = window
        if state.holds_every_task(windows):
            copy = _within(state, windows)
            for index, value in state.hints.items():
                copy.model.add_hint(copy.model.get_int_var_from_proto_index(index), value)
            _complete(state, copy)


class _Dispatching:
    """Plans without the solver, which then confirms the best and completes the user's other variables."""

    name = "dispatching"

    def advance(self, state: _State) -> None:
        reserve = state.runner.seconds_left() * (1 - _DISPATCHING_SHARE)
        forced = frozenset(i for i, literal in enumerate(state.problem.options) if state.bounds[literal][0] == 1)
        offered = frozenset(i for i, literal in enumerate(state.problem.options) if state.bounds[literal][1] == 1)
        for bought in dict.fromkeys([forced, offered]):
            if state.entries and (bought == forced or state.progress.best is None) and state.goes_on():
                self._plan(state, _Brief(state, bought), reserve)

    def _plan(self, state: _State, brief: _Brief, reserve: float) -> None:
        planners: list[tuple[_Planner, int]] = [(_Listing(brief, state.random), _LISTED_PLANS)]
        if sum(1 for goal in state.links.goals if goal.links) > 1:
            planners.append((_Events(brief, state.random), _MOST_DISPATCHED_PLANS))
        best = planners[-1][0].attempt()
        confirmed = None
        for planner, most in planners:
            if len(state.entries) >= _MANY_TASKS and best is not confirmed and state.progress.best is None:
                confirmed = best
                _confirm(state, best[1])
            if confirmed is not None and state.progress.best is None and most > _LISTED_PLANS:
                break  # the model rejects such plans, so the time is better spent on a repair
            for attempt in _attempts(state, planner, most, reserve):
                best = attempt if attempt[0] < best[0] else best
        if best is not confirmed and state.goes_on():
            _confirm(state, best[1])
        state.guess = state.guess or best[1]


def _attempts(state: _State, planner: _Planner, most: int, reserve: float) -> Iterator[tuple[tuple[float, ...], _Plan]]:
    patience = max(_LISTED_PLANS, _FRUITLESS_PLANS_PER_TASK * len(state.entries))
    fruitless = 0
    best: tuple[float, ...] = (math.inf,)
    for _ in range(most - 1):
        if fruitless > patience or not state.goes_on() or state.runner.seconds_left() < reserve:
            return
        score, plan = planner.attempt()
        fruitless = 0 if score < best else fruitless + 1
        best = min(best, score)
        yield score, plan
        if state.links.regular and score[:3] == (0, 0, state.progress.bound):
            return


class _Repair:
    """Where a constraint that was not read rejects the plan, its tasks keep their order and may slip."""

    name = "repair"

    def advance(self, state: _State) -> None:
        if state.guess is None:
            return
        kept = _placed(state.guess)
        first = min((placement.start for placement in kept.values()), default=0)
        starts = [state.entries[task].start for task in sorted(kept, key=lambda task: kept[task].start)]
        margin = _typical_length(state.entries, state.guess)
        for doubling in range(_REPAIRS):
            if state.progress.best is not None or not state.goes_on():
                return
            windows: _Windows = dict.fromkeys(state.proved)
            for task, placement in kept.items():
                # Delays add up, so later tasks get more room.
                slip = 2**doubling * (margin + (placement.start - first) // 8)
                proved = state.proved[task]
                windows[task] = proved and proved.meet(_Window.between(placement.start, placement.end + slip))
            if state.holds_every_task(windows):
                _complete(state, _keeping(state, windows, kept), starts)


class _Outline:
    """A bound from the user's model with no calendar, for an objective that presolve's bounds say little of."""

    name = "outline"

    def advance(self, state: _State) -> None:
        if state.links.regular or not state.objective.terms:
            return
        copy = _relaxed(state, {})
        copy.hold_to_bounds()
        copy.model.minimize(state.cost_in(copy))
        settings = {**_QUICK_START, "add_lp_constraints_lazily": False, "max_number_of_conflicts": 100}
        response = state.runner.run(state.runner.aid(settings, _OUTLINE_EFFORT), copy.model)
        if response.status == cp_model.INFEASIBLE:
            state.progress.prove_infeasible()
        elif len(response.solution) > 0 or response.best_objective_bound != 0:
            state.progress.raise_bound(_proved_cost(response.best_objective_bound))
        if len(response.solution) > 0:
            state.lead = state.problem.read_plan(copy.read(response.solution))


def _placed(plan: _Plan) -> dict[int, _Placement]:
    return {task: placement for task, placement in enumerate(plan.placements) if placement is not None}


def _confirm(state: _State, plan: _Plan) -> None:
    """Each task is where the plan has it, or absent."""
    kept = _placed(plan)
    windows: _Windows = dict.fromkeys(state.proved)
    windows.update({task: _Window.exactly(placement.start, placement.end) for task, placement in kept.items()})
    if not state.holds_every_task(windows):
        return
    copy = _keeping(state, windows, kept)
    for number, literal in enumerate(state.problem.options):
        if number not in plan.bought:
            _require(copy.model, copy.term(literal).value == 0)
    _complete(state, copy)


def _complete(state: _State, copy: _WholeCopy, first: Sequence[int] = ()) -> None:
    """Takes the first solution. It is a good one if the solver can set some variables low, and then the costs."""
    copy.hold_to_bounds()
    _branch_on_costs(copy.model, [(copy.term(index).value, 1) for index in first])
    costs = [(copy.term(index).value, weight) for index, weight in state.objective.weights.items()]
    _branch_on_costs(copy.model, costs)
    greedily = {"search_branching": cp_model.FIXED_SEARCH, "max_number_of_conflicts": _GREEDY_CONFLICTS}
    response = state.runner.run(state.runner.aid({**_BARE, **greedily}, _CONFIRMING_EFFORT), copy.model)
    if response.status == cp_model.UNKNOWN:
        response = state.runner.run(state.runner.aid(_BARE, _CONFIRMING_EFFORT), copy.model)
    if response.status == cp_model.OPTIMAL:
        state.accept(state.read(copy.read(response.solution)))

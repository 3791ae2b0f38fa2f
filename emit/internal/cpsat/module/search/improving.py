"""The strategy that improves: CP-SAT on one small region of the schedule after another."""

from __future__ import annotations

import os
from typing import Any, NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpSolver, LinearExpr

from ..encoding.literals import _require
from ..problem.problem import _Solution
from ..problem.tasks import _Plan
from .choices import _Blame
from .draft import _Brief
from .layout import _Layout
from .listing import _shifted_left
from .neighbourhoods import _Neighbourhood, _Portfolio
from .progress import _InternalError
from .regions import _Region
from .rounds import _adopt, _Round, _round_in
from .state import _State
from .trials import _typical_length
from .tuning import _BARE

# What the solver may spend on a round: conflicts, and deterministic time in case those are dear.
_CONFLICTS = 200
_ROUND_EFFORT = 0.2
# A turn ends after so many rounds for each task with no better schedule, times the number of the turn.
_PATIENCE = 4.0
# The schedule is shifted left once rounds have changed this share of the tasks.
_SHIFT_SHARE = 0.25
_GUIDE = 1.0


class _Improving:
    name = "neighbourhoods"

    def __init__(self) -> None:
        self._portfolio = _Portfolio()
        self._turns = 0

    def advance(self, state: _State) -> None:
        best = state.progress.best
        if best is None or not state.user.understood or not state.objective.terms:
            return
        state.prove()
        if not state.goes_on() or not any(state.proved.values()):
            return
        self._turns += 1
        walk = _Walk(state, best, self._portfolio)
        fruitless = 0
        while state.goes_on() and fruitless < self._turns * _PATIENCE * len(state.entries):
            improvements = state.progress.improvements
            rounds = walk.step()
            fruitless = 0 if state.progress.improvements > improvements else fruitless + rounds


class _Attempt(NamedTuple):
    kind: _Neighbourhood
    region: _Region
    part: _Round
    solver: CpSolver


class _Walk:
    """Goes from one schedule to the next, also where that costs the same."""

    def __init__(self, state: _State, solution: _Solution, portfolio: _Portfolio) -> None:
        self._state = state
        self._portfolio = portfolio
        self._layout = _Layout(state, solution)
        self._length = _typical_length(state.entries, solution.plan)
        self._blame = _Blame(state)
        self._brief = _Brief(state, solution.plan.bought)
        self._changes = 0
        self._failed_shifts = 0

    def step(self) -> int:
        """Runs a round on each worker that has a core, and returns their number."""
        state = self._state
        base = self._layout.solution
        attempts = [self._prepare() for _ in range(min(state.runner.workers, os.cpu_count() or 1))]
        responses = state.runner.run_all([(attempt.solver, attempt.part.model) for attempt in attempts])
        found = [self._judge(attempt, response, base) for attempt, response in zip(attempts, responses)]
        for solution in sorted((solution for solution in found if solution), key=lambda solution: solution.cost):
            self._take(solution, base)
        if self._changes > _SHIFT_SHARE * len(state.entries) * 2**self._failed_shifts and state.goes_on():
            self._changes = 0
            self._shift_left()
        return len(attempts)

    def _prepare(self) -> _Attempt:
        state, layout = self._state, self._layout
        kind = self._portfolio.pick(state)
        region = kind.region(state, layout, self._blame.pick(layout), self._length)
        part = _round_in(state, layout.solution, region)
        change = part.change_in_cost()
        _require(part.model, change <= 0)
        if state.links.regular and _GUIDE:
            # Among equal costs, earlier ends leave room for the rounds to come.
            ends = [part.slice.term(state.entries[task].end).value for task in region.moving]
            change = int(_GUIDE * len(ends)) * change + LinearExpr.sum(ends)
        part.model.minimize(change)
        settings = {**_BARE, "max_number_of_conflicts": _CONFLICTS, "random_seed": state.random.randrange(2**30)}
        return _Attempt(kind, region, part, state.runner.aid(settings, _ROUND_EFFORT))

    def _judge(self, attempt: _Attempt, response: Any, base: _Solution) -> _Solution | None:
        """Returns the round's solution if it is a new one."""
        if response.status == cp_model.INFEASIBLE:
            raise _InternalError("a neighbourhood of a schedule does not hold that schedule")
        solution = attempt.part.read(response)
        gain = 0 if solution is None else base.cost - solution.cost
        # Effort is counted, not timed, so that a seed gives one result.
        effort = 1000 + len(attempt.part.model.proto.constraints) + 5 * response.num_conflicts
        attempt.kind.learn(response.status == cp_model.OPTIMAL, gain, effort)
        if solution is None or (gain == 0 and solution.plan == base.plan):
            return None
        self._state.accept(solution, None if attempt.region.options else attempt.part.moved)
        self._changes += len(attempt.region.free)
        return solution

    def _take(self, solution: _Solution, base: _Solution) -> None:
        """If another worker's round has changed the base already, this one's changes are made on top."""
        current = self._layout.solution
        if current is base:
            self._layout = _Layout(self._state, solution)
            return
        versions = zip(base.plan.placements, current.plan.placements, solution.plan.placements)
        placements = [theirs if ours == old else ours for old, theirs, ours in versions]
        self._try(_Plan(placements, current.plan.bought ^ base.plan.bought ^ solution.plan.bought))

    def _shift_left(self) -> None:
        """That passes a gain on to the tasks beyond a region. The more often it fails, the less often it is tried."""
        plan = self._layout.solution.plan
        if self._brief.bought != plan.bought:
            self._brief = _Brief(self._state, plan.bought)
        shifted = _shifted_left(self._brief, plan)
        if shifted != plan:
            self._failed_shifts = 0 if shifted is not None and self._try(shifted) else self._failed_shifts + 1

    def _try(self, plan: _Plan) -> bool:
        state = self._state
        solution = _adopt(state, self._layout.solution, plan, self._length) if state.goes_on() else None
        if solution is None:
            return False
        state.progress.offer(solution)
        self._layout = _Layout(state, solution)
        return True

"""A walk from schedule to schedule: CP-SAT on one small region after another."""

from __future__ import annotations

import os
from collections import defaultdict
from typing import Any, NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpSolver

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

# What the solver may spend on a round. Conflicts count anew after each solution, so deterministic time caps them.
_CONFLICTS = 200
_ROUND_EFFORT = 0.02
# The schedule is shifted left once rounds have changed this share of the tasks.
_SHIFT_SHARE = 0.25
# In a shake, each job's cost counts one of so many times. Most rounds after it look where it was.
_BIASES = (0, 0, 1, 8)
_SHAKING_ROUNDS = 3
_FOCUS = 0.7
# Python builds the rounds one after another, so more than this would only wait, and grow stale.
_MOST_ROUNDS_AT_ONCE = 3


class _Attempt(NamedTuple):
    kind: _Neighbourhood
    region: _Region
    part: _Round
    solver: CpSolver


class _Walk:
    """Begins at the best schedule. It also moves where that costs the same."""

    def __init__(self, state: _State, portfolio: _Portfolio, blame: _Blame) -> None:
        best = state.progress.best
        assert best is not None
        self._state = state
        self._portfolio = portfolio
        self._blame = blame
        self._layout = _Layout(state, best)
        self._brief: _Brief | None = None
        self._focus: list[int] = []
        self._changes = 0
        self._failed_shifts = 0
        self.length = _typical_length(state.entries, best.plan)

    @property
    def plan(self) -> _Plan:
        return self._layout.solution.plan

    @property
    def brief(self) -> _Brief:
        if self._brief is None or self._brief.bought != self.plan.bought:
            self._brief = _Brief(self._state, self.plan.bought)
        return self._brief

    def descend(self, patience: float) -> None:
        """Goes on until so many rounds in a row have gained nothing."""
        fruitless = 0
        while fruitless < patience and self._state.goes_on():
            cost = self._layout.solution.cost
            rounds = self._step()
            fruitless = 0 if self._layout.solution.cost < cost else fruitless + rounds

    def jump(self, plan: _Plan) -> bool:
        """Moves to a plan at any cost, if the model allows it."""
        return self._try(plan, may_cost_more=True)

    def shake(self) -> None:
        """Leaves a local optimum by a few rounds that weigh the jobs otherwise."""
        state = self._state
        before = self.plan.placements
        pivot = self._blame.pick(self._layout)
        biases: dict[int | None, int] = defaultdict(lambda: state.random.choice(_BIASES))
        for _ in range(_SHAKING_ROUNDS):
            attempt = self._prepare(pivot)
            attempt.part.aim(True, lambda variable: biases[self._blame.job_of(variable)])
            solution = self._read(attempt, state.runner.run(attempt.solver, attempt.part.model))
            self._layout = self._layout if solution is None else _Layout(state, solution)
        self._focus = [task for _, task in self._layout.by_date if self.plan.placements[task] != before[task]]

    def _step(self) -> int:
        """Runs a round on each of a few workers, and returns their number."""
        state = self._state
        base = self._layout.solution
        rounds = min(state.runner.workers, os.cpu_count() or 1, _MOST_ROUNDS_AT_ONCE)
        attempts = [self._prepare(self._pivot()) for _ in range(rounds)]
        for attempt in attempts:
            attempt.part.aim(False, lambda _: 1)
        responses = state.runner.run_all([(attempt.solver, attempt.part.model) for attempt in attempts])
        found = [self._judge(attempt, response) for attempt, response in zip(attempts, responses)]
        for solution in sorted((solution for solution in found if solution), key=lambda solution: solution.cost):
            self._take(solution, base)
        if self._changes > _SHIFT_SHARE * len(state.entries) * 2**self._failed_shifts and state.goes_on():
            self._changes = 0
            self._shift_left()
        return rounds

    def _pivot(self) -> int:
        random = self._state.random
        return (
            random.choice(self._focus) if self._focus and random.random() < _FOCUS else self._blame.pick(self._layout)
        )

    def _prepare(self, pivot: int) -> _Attempt:
        state, layout = self._state, self._layout
        kind = self._portfolio.pick(state)
        region = kind.region(state, layout, pivot, self.length)
        part = _round_in(state, layout.solution, region)
        settings = {**_BARE, "max_number_of_conflicts": _CONFLICTS, "random_seed": state.random.randrange(2**30)}
        return _Attempt(kind, region, part, state.runner.aid(settings, _ROUND_EFFORT))

    def _judge(self, attempt: _Attempt, response: Any) -> _Solution | None:
        solution = self._read(attempt, response)
        gain = 0 if solution is None else self._layout.solution.cost - solution.cost
        # Effort is counted, not timed, so that a seed gives one result.
        effort = 500 + len(attempt.part.model.proto.constraints) + 50_000 * response.deterministic_time
        attempt.kind.learn(response.status == cp_model.OPTIMAL, gain, effort)
        return solution

    def _read(self, attempt: _Attempt, response: Any) -> _Solution | None:
        """Returns the round's solution if it is a new one."""
        if response.status == cp_model.INFEASIBLE:
            raise _InternalError("a neighbourhood of a schedule does not hold that schedule")
        base, solution = self._layout.solution, attempt.part.read(response)
        if solution is None or (solution.cost == base.cost and solution.plan == base.plan):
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
        shifted = _shifted_left(self.brief, self.plan)
        if shifted != self.plan:
            self._failed_shifts = 0 if shifted is not None and self._try(shifted) else self._failed_shifts + 1

    def _try(self, plan: _Plan, may_cost_more: bool = False) -> bool:
        state = self._state
        solution = _adopt(state, self._layout.solution, plan, self.length, may_cost_more) if state.goes_on() else None
        if solution is None:
            return False
        state.progress.offer(solution)
        self._layout = _Layout(state, solution)
        return True

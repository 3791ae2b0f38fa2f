"""What the strategies share: the model as it was read, the progress, and the windows that follow from it."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import cached_property
from random import Random
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, LinearExpr

from ..calendars.tables import _Range
from ..encoding.copy import _Copy, _WholeCopy
from ..problem.check import _faults
from ..problem.problem import _Problem, _Solution
from ..problem.tasks import _Plan
from ..reading.links import _Links
from ..reading.model import _Bounds, _read_hints, _UserModel
from ..reading.objective import _Objective
from ..reading.resources import _Claim, _read_claims
from ..reading.versions import _clear
from .floors import _best_values, _least_cost
from .progress import _InternalError, _Outcome, _Progress
from .runner import _Runner
from .tuning import _bounding
from .windows import _prove_windows, _Windows


class _State:
    """The model is the search's own copy of the user's."""

    def __init__(
        self, model: CpModel, problem: _Problem, runner: _Runner, callback: Callable[[_Outcome], Any] | None
    ) -> None:
        self.problem = problem
        self.entries = problem.entries
        self.runner = runner
        self.random = Random(runner.seed)
        self.objective = _Objective(model)
        self.progress = _Progress(self.objective, runner, callback)
        self.hints = _read_hints(model)
        for part in ("objective", "floating_point_objective", "solution_hint"):
            _clear(model.proto, part)
        self.user = _UserModel(model, problem, runner.check_time)
        self.links = _Links(self.user, self.objective)
        self.bounds: Mapping[int, _Range] = self.user.bounds
        self.proved: _Windows = {}
        self.best_values: dict[int, int] = {}  # the best that each variable of the objective can be
        self.guess: _Plan | None = None  # where to look while there is no schedule
        self.lead: _Plan | None = None  # where the last relaxation put the tasks
        self._proved_for: list[int | None] = []

    @cached_property
    def claims(self) -> dict[int, list[_Claim]]:
        return _read_claims(self.user, self.links)

    def goes_on(self) -> bool:
        return not self.progress.settled() and self.runner.seconds_left() > 0

    def copy(self) -> _WholeCopy:
        """It admits no schedule that is worse than the best so far."""
        copy = _WholeCopy(self.user.model, self.bounds)
        best = self.progress.best
        if best is not None and self.objective.terms:
            copy.model.add(self.cost_in(copy) <= best.cost)
        return copy

    def cost_in(self, copy: _Copy) -> LinearExpr:
        weights = self.objective.weights
        return LinearExpr.weighted_sum([copy.term(index).value for index in weights], list(weights.values()))

    def prove(self) -> None:
        """Presolve bounds every variable without the calendar, and the windows follow."""
        best = self.progress.best
        cost = None if best is None else best.cost
        if cost in self._proved_for:
            return
        # With no objective, presolve cannot drop a value for being worse than another.
        model = self.copy().model
        response = self.runner.run(self.runner.aid(_bounding(model)), model)
        if response.status == cp_model.INFEASIBLE:
            self.progress.prove_infeasible()
            return
        if len(response.tightened_variables) > 0:
            self.bounds = _Bounds(response.tightened_variables, response)
        self.proved = _prove_windows(self.entries, self.links, self.bounds, self.runner.check_time)
        self._proved_for.append(cost)
        if not self.holds_every_task(self.proved):
            self.progress.prove_infeasible()
            return
        weights = self.objective.weights
        self.best_values = _best_values(weights, self.links, self.bounds, self.proved)
        self.progress.raise_bound(_least_cost(weights, self.best_values, self.entries, self.links))

    def holds_every_task(self, windows: _Windows) -> bool:
        return all(window is not None or self.entries[task].present is not None for task, window in windows.items())

    def read(self, values: list[int]) -> _Solution:
        return _Solution(values, self.problem.read_plan(values), self.objective.cost(values))

    def first_fault(self, solution: _Solution, moved: Collection[int] | None = None) -> str | None:
        return next(_faults(self.problem, solution, range(len(self.entries)) if moved is None else moved), None)

    def accept(self, solution: _Solution, moved: Collection[int] | None = None) -> None:
        """Takes a solution of a model that had the whole calendar of its tasks."""
        fault = self.first_fault(solution, moved)
        if fault is not None:
            raise _InternalError(f"a solution breaks the calendar, since {fault}")
        self.progress.offer(solution)

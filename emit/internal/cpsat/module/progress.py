"""The best schedule so far and the best bound, both true of the user's whole model."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import Any

from ortools.sat.python import cp_model

from .entry import _Entry, _keeps_the_calendar, _Plan, _read_plan
from .objective import _Objective
from .result import Result
from .runner import _Runner


class _Progress:
    def __init__(
        self,
        entries: Sequence[_Entry],
        variables: int,
        objective: _Objective,
        runner: _Runner,
        callback: Callable[[Result], Any] | None,
    ) -> None:
        self._entries = entries
        self._variables = variables
        self._objective = objective
        self._runner = runner
        self._callback = callback
        self.counting = runner.user.parameters.enumerate_all_solutions and not objective.exists
        self.values: list[int] | None = None
        self.plan: _Plan | None = None
        self.cost: int | Fraction | None = None
        self.bound: int | Fraction | None = None
        self.improvements = 0
        self.exhausted = False  # the solver has looked wherever a better schedule could be

    def offer(self, response: Any) -> None:
        """Takes a solution that is better, unless it comes from a relaxation and breaks the calendar."""
        values = list(response.solution)[: self._variables]
        cost = self._objective.cost(values)
        if self.cost is not None and cost >= self.cost and not self.counting:
            return
        plan = _read_plan(self._entries, values)
        if not _keeps_the_calendar(self._entries, plan):
            return
        self.values = values
        self.plan = plan
        self.cost = cost
        self.improvements += 1
        if self._runner.user.parameters.stop_after_first_solution:
            self._runner.stop()
        if self._callback is not None:
            self._callback(self.result())

    def raise_bound(self, bound: int | Fraction) -> None:
        if self.bound is not None and bound <= self.bound:
            return
        self.bound = bound
        report = getattr(self._runner.user, "best_bound_callback", None)
        if report is not None and self._objective.exists:
            report(self._objective.value(bound))

    def settled(self) -> bool:
        if self.exhausted:
            return True
        if self.cost is None or self.bound is None or self.counting:
            return False
        return self._objective.within_gap(self.cost, self.bound, self._runner.user.parameters)

    def result(self) -> Result:
        if self.cost is None:
            status = cp_model.INFEASIBLE if self.exhausted else cp_model.UNKNOWN
            bound = None if self.exhausted or self.bound is None else self._objective.value(self.bound)
            return Result(status, None, bound, self._entries, None)
        status = cp_model.OPTIMAL if self.settled() else cp_model.FEASIBLE
        bound = None if self.bound is None else self._objective.value(min(self.bound, self.cost))
        return Result(status, self._objective.value(self.cost), bound, self._entries, self.values)

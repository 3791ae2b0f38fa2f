"""The best schedule so far and the best bound, both true of the user's whole model."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from ortools.sat.python import cp_model

from ..problem.problem import _Solution
from ..reading.objective import _Objective
from .runner import _Runner


class _InternalError(RuntimeError):
    """Shop contradicts itself, so none of its claims about this model can be trusted."""

    def __init__(self, fault: str) -> None:
        super().__init__(f"internal error in Shop: {fault}; please report it with the model")


class _Outcome(NamedTuple):
    status: Any
    objective: float | None
    bound: float | None
    solution: _Solution | None


class _Progress:
    def __init__(self, objective: _Objective, runner: _Runner, callback: Callable[[_Outcome], Any] | None) -> None:
        self._objective = objective
        self._runner = runner
        self._callback = callback
        self._exhausted = False  # the solver has looked wherever a better schedule could be
        self.counting: bool = runner.user.parameters.enumerate_all_solutions and not objective.exists
        self.best: _Solution | None = None
        self.bound: int | None = None
        self.improvements = 0
        self.strategy = "set-up"
        self.strategy_of_best = ""

    def offer(self, solution: _Solution) -> None:
        """Takes a solution that has been checked, if it is better."""
        if self.best is not None and solution.cost >= self.best.cost and not self.counting:
            return
        if self.bound is not None and solution.cost < self.bound:
            raise _InternalError(f"a schedule costs {solution.cost}, below the proved bound of {self.bound}")
        self.best = solution
        self.strategy_of_best = self.strategy
        self.improvements += 1
        self.log()
        if self._runner.user.parameters.stop_after_first_solution:
            self._runner.stop()
        if self._callback is not None:
            self._callback(self.outcome())

    def raise_bound(self, bound: int) -> None:
        if self.best is not None and bound > self.best.cost:
            raise _InternalError(f"a bound of {bound} was proved, above a schedule that costs {self.best.cost}")
        if self.bound is not None and bound <= self.bound:
            return
        self.bound = bound
        if not self._objective.exists:
            return
        self.log()
        report = getattr(self._runner.user, "best_bound_callback", None)
        if report is not None:
            report(self._objective.bound(bound))

    def prove_infeasible(self) -> None:
        """No model leaves out the best schedule so far, so none is infeasible once there is one."""
        if self.best is not None:
            raise _InternalError("the model was proved infeasible, though it has a schedule")
        self._exhausted = True

    def prove_optimal(self, cost: int) -> None:
        if self.best is None or self.best.cost != cost:
            held = "none" if self.best is None else f"one that costs {self.best.cost}"
            raise _InternalError(f"the least cost was proved to be {cost}, but the best schedule is {held}")
        self.raise_bound(cost)
        self._exhausted = True

    def settled(self) -> bool:
        if self._exhausted:
            return True
        if self.best is None or self.bound is None or self.counting:
            return False
        return self._objective.within_gap(self.best.cost, self.bound, self._runner.user.parameters)

    def outcome(self) -> _Outcome:
        bound = None if self.bound is None else self._objective.bound(self.bound)
        if self.best is not None:
            status = cp_model.OPTIMAL if self.settled() else cp_model.FEASIBLE
            return _Outcome(status, self._objective.value(self.best.values), bound, self.best)
        if self._exhausted:
            return _Outcome(cp_model.INFEASIBLE, None, None, None)
        return _Outcome(cp_model.UNKNOWN, None, bound, None)

    def log(self, note: str = "") -> None:
        if self._runner.user.parameters.log_search_progress:
            _, cost, bound, _ = self.outcome()
            figures = ["-" if figure is None else f"{figure:.12g}" for figure in (cost, bound)]
            seconds = self._runner.seconds_spent()
            self._runner.log(f"Shop {seconds:7.2f}s {self.strategy:<14} cost {figures[0]} bound {figures[1]}{note}")

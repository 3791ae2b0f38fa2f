"""What Shop.solve returns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import LinearExprT, LiteralT

from .arguments import _flatten
from .entry import _Entry, _read_plan


class Result:
    """The best schedule found, and what is known of the whole model."""

    status: Any
    """cp_model.OPTIMAL, FEASIBLE, INFEASIBLE, UNKNOWN or MODEL_INVALID."""
    objective: float | None
    """None without a schedule. A model with no objective has 0, as in CP-SAT."""
    bound: float | None
    """No schedule is better than this. None if nothing is known, or none exists."""

    def __init__(
        self,
        status: Any,
        objective: float | None,
        bound: float | None,
        entries: Sequence[_Entry],
        values: list[int] | None,
    ) -> None:
        self.status = status
        self.objective = objective
        self.bound = bound
        self._entries = entries
        self._values = values

    @property
    def status_name(self) -> str:
        names = ("OPTIMAL", "FEASIBLE", "INFEASIBLE", "UNKNOWN", "MODEL_INVALID")
        return next(name for name in names if getattr(cp_model, name) == self.status)

    def value(self, expression: LinearExprT | LiteralT) -> int:
        """The value of a variable, a literal or a linear expression."""
        values = self._solution()
        terms, constant = _flatten(expression, "an expression")
        if any(index >= len(values) for index, _ in terms):
            raise ValueError(f"{expression} has a variable that was added after solving; solve again")
        return constant + sum(weight * values[index] for index, weight in terms)

    def schedule(self) -> dict[str, list[dict[str, Any]]]:
        """The tasks that are present. Write it with json.dump for caldag check and timeline."""
        tasks = []
        for entry, placement in zip(self._entries, _read_plan(self._entries, self._solution())):
            if placement is None:
                continue
            task: dict[str, Any] = {}
            if entry.name is not None:
                task["name"] = entry.name
            if entry.job is not None:
                task["job"] = entry.job
            if entry.needs:
                task["machines"] = list(placement.machines)
            else:
                task["machine"] = placement.machines[0]
            task.update(start=placement.start, end=placement.end, work=entry.work[placement.machines[0]])
            if not entry.resumable:
                task["resumable"] = False
            tasks.append(task)
        return {"tasks": tasks}

    def _solution(self) -> list[int]:
        if self._values is None:
            raise ValueError(f"there is no schedule, since the status is {self.status_name}; test the status first")
        return self._values

    def __repr__(self) -> str:
        return f"Result({self.status_name}, objective={self.objective}, bound={self.bound})"

"""What Shop.solve returns."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, LinearExprT, LiteralT

from ..calendars.clock import to_datetime
from ..calendars.machines import _all_options
from ..data import _NAMES, _ZONE
from ..problem.problem import _Problem, _Solution
from ..problem.tasks import _Entry, _Placement
from ..reading.arguments import _flatten
from ..search.progress import _Outcome
from .explanation import Explanation, _explain
from .ledger import ShopTask


class _Solved(NamedTuple):
    """The model and the Shop as they were at the call."""

    model: CpModel
    problem: _Problem
    tasks: Sequence[ShopTask]


class Result:
    """The best schedule found, and what is known of the whole model."""

    status: Any
    """cp_model.OPTIMAL, FEASIBLE, INFEASIBLE, UNKNOWN or MODEL_INVALID."""
    objective: float | None
    """None without a schedule. A model with no objective has 0, as in CP-SAT."""
    bound: float | None
    """No schedule is better than this. None if nothing is known, or none exists."""
    reason: str
    """What is wrong with the model, if the status is MODEL_INVALID."""

    def __init__(self, outcome: _Outcome, solved: _Solved, reason: str = "") -> None:
        self.status, self.objective, self.bound, self._best = outcome
        self.reason = reason
        self._solved = solved

    @property
    def status_name(self) -> str:
        names = ("OPTIMAL", "FEASIBLE", "INFEASIBLE", "UNKNOWN", "MODEL_INVALID")
        return next(name for name in names if getattr(cp_model, name) == self.status)

    def value(self, expression: LinearExprT | LiteralT) -> int:
        """The value of a variable, a literal or a linear expression."""
        values = self._solution().values
        terms, constant = _flatten(expression, "an expression")
        if any(index >= len(values) for index, _ in terms):
            raise ValueError(f"{expression} has a variable that was added after solving; solve again")
        return constant + sum(weight * values[index] for index, weight in terms)

    def schedule(self) -> dict[str, list[dict[str, Any]]]:
        """The tasks that are present, and the options bought. Write it with json.dump for caldag check and timeline."""
        setups = self._setups()
        schedule = {
            "tasks": [_as_json(entry, placement, setups.get(task)) for task, entry, placement in self._present()]
        }
        bought = [_all_options()[number] for number in sorted(self._solution().plan.bought)]
        if bought:
            schedule["bought"] = [{"machine": one.machine, "start": one.low, "end": one.up + 1} for one in bought]
        return schedule

    def rows(self) -> list[dict[str, Any]]:
        """A dict for each task that is present, with the machines' names and datetimes, for pandas or csv."""
        rows = []
        for _, entry, placement in self._present():
            machine = "+".join(_NAMES.get(member, str(member)) for member in placement.machines)
            start, end = (date if _ZONE is None else to_datetime(date) for date in (placement.start, placement.end))
            row = {"job": entry.job, "step": entry.name, "machine": machine, "start": start, "end": end}
            rows.append({**row, "work": placement.work})
        return rows

    def explain(self, time_limit: float = 10.0) -> Explanation:
        """After INFEASIBLE: a small set of tasks and assumptions that cannot hold together, within so many seconds."""
        if self.status != cp_model.INFEASIBLE:
            raise ValueError(f"only INFEASIBLE can be explained, and the status is {self._status()}")
        return _explain(*self._solved, time_limit)

    def _present(self) -> Iterator[tuple[int, _Entry, _Placement]]:
        placements = self._solution().plan.placements
        for task, (entry, placement) in enumerate(zip(self._solved.problem.entries, placements)):
            if placement is not None and entry.leader is None:
                yield task, entry, placement

    def _setups(self) -> dict[int, dict[str, Any]]:
        """A file has room for one setup before a task, so of a crew's it gets the longest."""
        problem = self._solved.problem
        found: dict[int, dict[str, Any]] = {}
        for machine, sequence in problem.sequences(self._solution().plan).items():
            setups = problem.setups.get(machine)
            before = None
            for task in sequence:
                entry = problem.entries[task]
                length = 0 if setups is None else setups.length(before, entry)
                if setups is not None and length > found.get(task, {"length": 0})["length"]:
                    member = {"machine": machine} if entry.needs else {}
                    found[task] = {"length": length, "kind": setups.kind.value, **member}
                before = entry
        return found

    def _solution(self) -> _Solution:
        if self._best is None:
            raise ValueError(f"there is no schedule, since the status is {self._status()}; test the status first")
        return self._best

    def _status(self) -> str:
        return f"{self.status_name} ({self.reason})" if self.reason else self.status_name

    def __repr__(self) -> str:
        return f"Result({self._status()}, objective={self.objective}, bound={self.bound})"


def _as_json(entry: _Entry, placement: _Placement, setup: dict[str, Any] | None) -> dict[str, Any]:
    rules = entry.rules
    task = {
        "name": entry.name,
        "job": entry.job,
        "machines": list(placement.machines) if entry.needs else None,
        "machine": None if entry.needs else placement.machines[0],
        "start": placement.start,
        "end": placement.end,
        "work": placement.work,
        "resumable": False if rules.max_pause == 0 else None,
        "max_pause": rules.max_pause or None,
        "min_run": rules.min_run or None,
        "exclusive": None if entry.exclusive else False,
        "family": None if entry.family is None else str(entry.family),
        "setup": setup,
        "staff": [{"machines": sorted(pool), "count": wanted} for pool, wanted in rules.staff] or None,
    }
    return {key: value for key, value in task.items() if value is not None}

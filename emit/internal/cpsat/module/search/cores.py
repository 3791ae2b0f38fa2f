"""Shrinks a set of tasks and assumptions that has no schedule, by solving without some of them."""

from __future__ import annotations

import time
from dataclasses import replace
from typing import Any, NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver

from ..problem.problem import _Problem
from ..problem.tasks import _Entry
from ..reading.model import _blank, _enforce
from ..reading.versions import _clear
from .runner import _Runner
from .search import _search

# One test may take this share of the time that is left.
_SHARE_OF_A_TEST = 0.25


class _Conflict(NamedTuple):
    tasks: list[int]
    assumptions: list[int]


class _Subsets:
    """A task that is left out keeps its variables, but has no calendar, no length and no machine to occupy."""

    def __init__(self, model: CpModel, problem: _Problem, deadline: float) -> None:
        self._model = model
        self._problem = problem
        self._deadline = deadline

    def shrink(self, conflict: _Conflict) -> tuple[_Conflict, bool]:
        """Leaves out halves, then quarters, and so on. Also returns whether the result is minimal."""
        members = self._members(conflict)
        size = len(members)
        minimal = True
        while size > 0:
            minimal = True
            first = 0
            while first < len(members):
                rest = members[:first] + members[first + size :]
                status = self._status(rest)
                if status == cp_model.INFEASIBLE:
                    members = rest
                    continue
                minimal = minimal and status != cp_model.UNKNOWN
                first += size
            size = min(size // 2, len(members))
        return self._conflict(members), minimal or not members

    def is_minimal(self, conflict: _Conflict) -> bool:
        members = self._members(conflict)
        statuses = (self._status(members[:i] + members[i + 1 :]) for i in range(len(members)))
        return all(status in (cp_model.OPTIMAL, cp_model.FEASIBLE) for status in statuses)

    def _members(self, conflict: _Conflict) -> list[tuple[bool, int]]:
        """Each says whether it is a task. Assumptions come last, so that those of tasks that stay are tried last."""
        tasks = sorted(conflict.tasks, key=lambda task: self._problem.entries[task].job or "")
        return [(True, task) for task in tasks] + [(False, literal) for literal in dict.fromkeys(conflict.assumptions)]

    def _conflict(self, members: list[tuple[bool, int]]) -> _Conflict:
        tasks = sorted(number for is_task, number in members if is_task)
        return _Conflict(tasks, [number for is_task, number in members if not is_task])

    def _status(self, members: list[tuple[bool, int]]) -> Any:
        seconds = self._deadline - time.monotonic()
        if seconds <= 0:
            return cp_model.UNKNOWN
        solver = CpSolver()
        solver.parameters.max_time_in_seconds = seconds * _SHARE_OF_A_TEST
        solver.parameters.num_workers = 1
        return _search(*self._subset(self._conflict(members)), _Runner(solver), None).status

    def _subset(self, conflict: _Conflict) -> tuple[CpModel, _Problem]:
        model, problem = self._model.clone(), self._problem
        _enforce(model, conflict.assumptions)
        for part in ("objective", "floating_point_objective", "solution_hint"):
            _clear(model.proto, part)
        wanted = set(conflict.tasks)
        numbers: dict[int, int] = {}
        entries: list[_Entry] = []
        for task, entry in enumerate(problem.entries):
            if (task if entry.leader is None else entry.leader) in wanted:
                numbers[task] = len(entries)
                entries.append(entry if entry.leader is None else replace(entry, leader=numbers[entry.leader]))
            else:
                for constraint in entry.lasting:
                    _blank(model, constraint)
        setups = {}
        for machine, of_machine in problem.setups.items():
            candidates = [
                task for task, entry in enumerate(problem.entries) if machine in entry.work and entry.exclusive
            ]
            families = {problem.entries[task].family for task in candidates}
            setups[machine] = of_machine if wanted.issuperset(candidates) else of_machine.shortened(families)
        return model, problem._replace(entries=entries, setups=setups)

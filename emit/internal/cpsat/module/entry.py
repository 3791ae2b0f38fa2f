"""A Shop's record of a task, and where a schedule puts it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ortools.sat.python.cp_model import IntVar

from .machines import _timetable
from .needs import _Need
from .timetable import _earliest_together, _Timetable


class _Way(NamedTuple):
    """A way to run a task whose calendar is known beforehand: a machine, or a fixed crew."""

    machines: tuple[int, ...]
    timetable: _Timetable
    work: int
    taken: IntVar


@dataclass(eq=False)
class _Entry:
    """A task has ways, unless the solver picks its crew from pools."""

    start: IntVar
    end: IntVar
    present: IntVar | None
    conditions: frozenset[int]  # the indexes of literals that hold whenever the task is present
    resumable: bool
    runs_on: Mapping[int, IntVar]
    work: Mapping[int, int]  # by candidate
    ways: Sequence[_Way]
    needs: Sequence[_Need]  # empty unless it is a crew task
    name: str | None
    job: str | None

    @property
    def pooled(self) -> bool:
        return bool(self.needs) and not self.ways

    @property
    def least_work(self) -> int:
        return min(self.work.values(), default=0)


class _Placement(NamedTuple):
    machines: tuple[int, ...]
    start: int
    end: int


# A placement for each entry, or None where the task is absent.
_Plan = list[_Placement | None]


def _read_plan(entries: Sequence[_Entry], values: Sequence[int]) -> _Plan:
    plan: _Plan = []
    for entry in entries:
        machines = tuple(machine for machine, here in entry.runs_on.items() if values[here.index])
        placement = _Placement(machines, values[entry.start.index], values[entry.end.index])
        plan.append(placement if machines else None)
    return plan


def _keeps_the_calendar(entries: Sequence[_Entry], plan: _Plan) -> bool:
    """Whether every task fits its machines' calendars, and none overlaps another."""
    busy: dict[int, list[tuple[int, int]]] = {}
    for entry, placement in zip(entries, plan):
        if placement is None:
            continue
        machines, start, end = placement
        members = [_timetable(machine) for machine in machines]
        if _earliest_together(members, entry.work[machines[0]], start, entry.resumable, end) != (start, end):
            return False
        if end > start:
            for machine in machines:
                busy.setdefault(machine, []).append((start, end))
    return all(first[1] <= second[0] for spans in busy.values() for first, second in pairwise(sorted(spans)))

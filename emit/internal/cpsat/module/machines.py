"""Machines by id, and the work that a task takes on each."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from ortools.sat.python.cp_model import Domain

from .arguments import _integer
from .data import _FREE, _FREE_CLASSES, _IDS, HORIZON
from .tables import _rows
from .timetable import _earliest_together, _shared_stretches, _Timetable


def earliest(m: int, work: int, date: int, resumable: bool = True) -> tuple[int, int] | None:
    """The start and end of the first task on machine m from a date on, or None."""
    timetable = _timetable(_known_machine(m, "m"))
    return _earliest_together([timetable], _work(work), _integer(date, "date"), resumable, HORIZON[1])


@cache
def _ids() -> Domain:
    return Domain.from_intervals(_rows(_IDS))


def _known_machine(value: Any, what: str) -> int:
    machine = _integer(value, f"a machine in {what}")
    if not _ids().min() <= machine <= _ids().max() or not _ids().contains(machine):
        ids = ", ".join(f"{low}..{up}" for low, up in _rows(_IDS)[:10])
        more = " and more" if len(_rows(_IDS)) > 10 else ""
        raise ValueError(f"{what} names machine {machine}, which the calendar lacks; its ids are {ids}{more}")
    return machine


def _work(value: Any) -> int:
    work = _integer(value, "work")
    if work < 0:
        raise ValueError(f"work must not be negative: {work}; to rule a machine out, leave it out of the mapping")
    return work


def _work_by_machine(work: int | Mapping[int, int], allowed: Domain) -> dict[int, int]:
    """The machines that a task can take, in order, with its work on each."""
    if isinstance(work, Mapping):
        checked = {_known_machine(machine, "work"): _work(amount) for machine, amount in work.items()}
        return {machine: checked[machine] for machine in sorted(checked) if allowed.contains(machine)}
    amount = _work(work)
    ends = _ids().intersection_with(allowed).flattened_intervals()
    return {machine: amount for low, up in zip(ends[::2], ends[1::2]) for machine in range(low, up + 1)}


@cache
def _timetable(machine: int) -> _Timetable:
    """Machines with equal calendars get the same object."""
    classes = _rows(_FREE_CLASSES)
    i = bisect_right(classes, machine, key=lambda row: row[0]) - 1
    if i < 0 or classes[i][1] < machine:
        return _Timetable([])
    return _timetable_in_rows(classes[i][2], classes[i][3])


@cache
def _timetable_in_rows(first: int, last: int) -> _Timetable:
    return _Timetable((low, up, chain) for low, up, _, chain in _rows(_FREE, first, last))


@lru_cache(maxsize=1024)
def _joint_timetable(machines: tuple[int, ...]) -> _Timetable:
    members = [_timetable(machine) for machine in machines]
    if len(set(members)) == 1:
        return members[0]
    return _Timetable(_shared_stretches(members, HORIZON[0] - 1))

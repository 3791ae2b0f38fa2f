"""Machines by id, their options, and their timetables alone and together."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from ..data import _FREE, _FREE_CLASSES, _IDS, _OPTIONS, HORIZON
from .tables import _Range, _rows
from .timetable import _Run, _shared_runs, _Timetable

# Timetables begin one date early, since a task of no work may sit just after a free date.
_FIRST_DATE = HORIZON[0] - 1

# The options that are bought, each as its place in _OPTIONS.
_Bought = frozenset[int]
_NOTHING: _Bought = frozenset()


class _Option(NamedTuple):
    number: int
    machine: int
    low: int
    up: int
    crossable: bool  # while it is not bought
    name: str


def _id_ranges() -> list[_Range]:
    ranges: list[_Range] = []
    for low, up in _rows(_IDS):
        if ranges and ranges[-1][1] + 1 == low:
            low = ranges.pop()[0]
        ranges.append((low, up))
    return ranges


@cache
def _is_machine(machine: int) -> bool:
    return _row_of(_IDS, machine) is not None


def _row_of(classes: str, machine: int) -> list[int] | None:
    rows = _rows(classes)
    i = bisect_right(rows, machine, key=lambda row: row[0]) - 1
    return rows[i] if i >= 0 and machine <= rows[i][1] else None


@cache
def _all_options() -> list[_Option]:
    return [_Option(number, *row) for number, row in enumerate(_OPTIONS)]


@cache
def _options_by_machine() -> dict[int, list[_Option]]:
    by_machine: dict[int, list[_Option]] = {}
    for option in _all_options():
        by_machine.setdefault(option.machine, []).append(option)
    return by_machine


def _options_of(machine: int) -> Sequence[_Option]:
    """In the order of their dates."""
    return _options_by_machine().get(machine, ())


@cache
def _open_timetable(machine: int) -> _Timetable:
    """With every option bought. Machines with equal calendars get the same object."""
    row = _row_of(_FREE_CLASSES, machine)
    return _Timetable([]) if row is None else _timetable_in_rows(row[2], row[3])


@cache
def _timetable_in_rows(first: int, last: int) -> _Timetable:
    return _Timetable((low, up, rate, chain) for low, up, rate, chain in _rows(_FREE, first, last))


def _timetable(machine: int, bought: _Bought) -> _Timetable:
    if not _options_of(machine):
        return _open_timetable(machine)
    return _timetable_with(machine, bought & _option_numbers(machine))


@cache
def _option_numbers(machine: int) -> _Bought:
    return frozenset(option.number for option in _options_of(machine))


@lru_cache(maxsize=512)
def _timetable_with(machine: int, bought: _Bought) -> _Timetable:
    closed = [option for option in _options_of(machine) if option.number not in bought]
    return _Timetable(_runs_outside(_open_timetable(machine), closed))


def _runs_outside(timetable: _Timetable, closed: Sequence[_Option]) -> Iterator[_Run]:
    date = _FIRST_DATE
    barriers = 0
    for option in [*closed, None]:
        last = HORIZON[1] if option is None else option.low - 1
        if date <= last:
            for low, up, rate, chain in timetable.runs(date, last):
                yield low, up, rate, chain + barriers
        if option is not None:
            date = option.up + 1
            barriers += not option.crossable


@lru_cache(maxsize=1024)
def _joint_timetable(members: tuple[_Timetable, ...]) -> _Timetable:
    if len(set(members)) == 1:
        return members[0]
    return _Timetable(_shared_runs(members, _FIRST_DATE, HORIZON[1]))

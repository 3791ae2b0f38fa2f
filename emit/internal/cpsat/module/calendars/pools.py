"""Pools of staff: how many are on shift, and when there are enough."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..data import HORIZON
from .machines import _FIRST_DATE, _NOTHING, _timetable
from .timetable import _runs_within, _Timetable


class _Need(NamedTuple):
    """So many machines of a pool, as members of a crew or as staff."""

    pool: frozenset[int]
    wanted: int


@cache
def _headcounts(pool: frozenset[int]) -> list[tuple[int, int, int]]:
    """Covers all dates with shifts: first date, last date, how many are free."""
    changes = Counter({_FIRST_DATE: 0, HORIZON[1] + 1: 0})
    for machine in pool:
        for low, up, _, _ in _timetable(machine, _NOTHING).runs(_FIRST_DATE, HORIZON[1]):
            changes[low] += 1
            changes[up + 1] -= 1
    shifts: list[tuple[int, int, int]] = []
    free = 0
    for low, after in pairwise(sorted(changes)):
        free += changes[low]
        if shifts and shifts[-1][2] == free:
            low = shifts.pop()[0]
        shifts.append((low, after - 1, free))
    return shifts


def _shifts(pool: frozenset[int], first: int, last: int) -> Iterator[tuple[int, int, int]]:
    """Yields the shifts that meet some dates, cut to them."""
    shifts = _headcounts(pool)
    i = max(0, bisect_right(shifts, first, key=lambda shift: shift[0]) - 1)
    while i < len(shifts) and shifts[i][0] <= last and first <= last:
        low, up, free = shifts[i]
        yield max(first, low), min(last, up), free
        i += 1


@lru_cache(maxsize=1024)
def _staffed(timetable: _Timetable, staff: tuple[_Need, ...]) -> _Timetable:
    """The dates of a timetable on which each pool has enough on shift."""
    for pool, wanted in staff:
        enough = [(low, up) for low, up, free in _headcounts(pool) if free >= wanted]
        timetable = _Timetable(_runs_within(timetable, enough))
    return timetable

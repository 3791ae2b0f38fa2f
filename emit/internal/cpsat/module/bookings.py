"""The gaps that a plan leaves on its machines."""

from __future__ import annotations

from bisect import bisect_left, bisect_right

from .entry import _Placement
from .tables import _Range
from .timetable import _earliest_together, _Timetable


class _Bookings:
    """When each machine is taken."""

    def __init__(self) -> None:
        self._taken: dict[int, tuple[list[int], list[int]]] = {}

    def book(self, placement: _Placement) -> None:
        if placement.end == placement.start:
            return
        for machine in placement.machines:
            starts, ends = self._taken.setdefault(machine, ([], []))
            i = bisect_left(starts, placement.start)
            starts.insert(i, placement.start)
            ends.insert(i, placement.end)

    def first_gap(
        self, machines: tuple[int, ...], members: list[_Timetable], work: int, date: int, resumable: bool, last_end: int
    ) -> _Range | None:
        while True:
            dates = _earliest_together(members, work, date, resumable, last_end)
            if dates is None or work == 0:
                return dates
            start, end = dates
            date = start
            for machine in machines:
                starts, ends = self._taken.get(machine, ([], []))
                i = bisect_right(ends, start)
                if i < len(starts) and starts[i] < end:
                    while i + 1 < len(starts) and starts[i + 1] - ends[i] < work:
                        i += 1
                    date = max(date, ends[i])
            if date == start:
                return dates

"""A solution arranged for looking around in it: by date, by machine and by cost."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property

from ..encoding.copy import _Line
from ..problem.problem import _Solution
from ..problem.tasks import _Placement
from .state import _State


class _Layout:
    def __init__(self, state: _State, solution: _Solution) -> None:
        self.solution = solution
        self.placements = solution.plan.placements
        self._state = state
        self._queues = state.problem.sequences(solution.plan)
        self._bounds: dict[int, tuple[list[int], list[int]]] = {}

    def date_of(self, task: int) -> int:
        """Its start. An absent task has that of its alternative, or else the first that it could have."""
        for way in self._state.links.alternatives[task]:
            placement = self.placements[way]
            if placement is not None:
                return placement.start
        window = self._state.proved[task]
        return 0 if window is None else window.first_start

    def placed(self, task: int) -> _Placement:
        placement = self.placements[task]
        assert placement is not None
        return placement

    @cached_property
    def by_date(self) -> list[tuple[int, int]]:
        """The date and the number of every task that can be present, but for marks."""
        state = self._state
        tasks = (task for task, entry in enumerate(state.entries) if entry.leader is None and state.proved[task])
        return sorted((self.date_of(task), task) for task in tasks)

    def nearest(self, date: int) -> Iterator[int]:
        """Yields the tasks by their distance from a date."""
        by_date = self.by_date
        after = bisect_left(by_date, (date, 0))
        before = after - 1
        while before >= 0 or after < len(by_date):
            if after == len(by_date) or (before >= 0 and date - by_date[before][0] < by_date[after][0] - date):
                yield by_date[before][1]
                before -= 1
            else:
                yield by_date[after][1]
                after += 1

    def on_machine(self, machine: int, first: int, last: int) -> list[int]:
        """The tasks that meet the dates first..last."""
        low, after = self._places(machine, first, last)
        return self._queues.get(machine, [])[low:after]

    def line(self, machine: int, first: int, last: int) -> _Line:
        """Those tasks, with a neighbour on each side for the setups."""
        queue = self._queues.get(machine, [])
        low, after = self._places(machine, first, last)
        return _Line(frozenset(queue[max(0, low - 1) : after + 1]), queue[low - 1] if low > 0 else None)

    def _places(self, machine: int, first: int, last: int) -> tuple[int, int]:
        if machine not in self._bounds:
            placed = [self.placed(task) for task in self._queues.get(machine, [])]
            self._bounds[machine] = [place.start for place in placed], [place.end for place in placed]
        starts, ends = self._bounds[machine]
        return bisect_right(ends, first), bisect_right(starts, last)

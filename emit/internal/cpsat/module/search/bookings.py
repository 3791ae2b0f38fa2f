"""What a plan in the making has taken: machines, staff, and the user's own resources."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence

from ..calendars.machines import _Bought, _timetable
from ..calendars.mode import _Mode
from ..calendars.pools import _shifts
from ..calendars.tables import _Range
from ..data import HORIZON
from ..problem.problem import _Problem
from ..problem.tasks import _Placement
from ..reading.resources import _Claim


class _Use:
    """How much of something is taken, from each date until the next."""

    def __init__(self) -> None:
        self._dates = [HORIZON[0] - 1]
        self._levels = [0]

    def add(self, low: int, after: int, amount: int) -> None:
        for i in range(self._split(low), self._split(after)):
            self._levels[i] += amount

    def clear_from(self, low: int, after: int, room: int) -> int:
        """The date after the last of low..after-1 on which more than `room` is taken, or the horizon's first."""
        for i in reversed(range(bisect_right(self._dates, low) - 1, bisect_left(self._dates, after))):
            if self._levels[i] > room:
                return min(after, self._dates[i + 1]) if i + 1 < len(self._dates) else HORIZON[1] + 1
        return HORIZON[0]

    def _split(self, date: int) -> int:
        i = bisect_left(self._dates, date)
        if i == len(self._dates) or self._dates[i] != date:
            self._dates.insert(i, date)
            self._levels.insert(i, self._levels[i - 1])
        return i


class _Queue:
    """A machine's tasks, in order."""

    def __init__(self) -> None:
        self.starts: list[int] = []
        self.ends: list[int] = []
        self.tasks: list[int] = []


class _Bookings:
    def __init__(self, problem: _Problem, claims: Mapping[int, Sequence[_Claim]], bought: _Bought) -> None:
        self._entries = problem.entries
        self._setups = problem.setups
        self._claims = claims
        self._bought = bought
        self._queues: dict[int, _Queue] = {}
        self._uses: dict[int | frozenset[int], _Use] = {}

    def book(self, task: int, placement: _Placement) -> None:
        if placement.work > 0 and self._entries[task].exclusive:
            for machine in placement.machines:
                queue = self._queues.get(machine) or self._queues.setdefault(machine, _Queue())
                i = bisect_left(queue.starts, placement.start)
                queue.starts.insert(i, placement.start)
                queue.ends.insert(i, placement.end)
                queue.tasks.insert(i, task)
        self._share(task, placement, 1)

    def cancel(self, task: int, placement: _Placement) -> None:
        if placement.work > 0 and self._entries[task].exclusive:
            for machine in placement.machines:
                queue = self._queues[machine]
                i = bisect_left(queue.starts, placement.start)
                del queue.starts[i], queue.ends[i], queue.tasks[i]
        self._share(task, placement, -1)

    def first_gap(self, task: int, mode: _Mode, date: int, last_end: int) -> _Range | None:
        """The first dates, from one on, at which the task has all that it needs."""
        entry = self._entries[task]
        shares = task in self._claims or entry.rules.staff
        while True:
            dates = mode.earliest(date)
            if dates is None or dates[1] > last_end:
                return None
            if mode.work == 0:
                return dates
            start, end = dates
            date = start
            for machine in mode.machines if entry.exclusive else ():
                date = max(date, self._clear_of_machine(task, machine, start, end))
            if shares and date == start:
                date = max([date, *self._clear_of_shares(task, mode, start, end)])
            if date == start:
                return dates

    def _clear_of_machine(self, task: int, machine: int, start: int, end: int) -> int:
        """The start itself if the machine is to be had, or else a later date to try."""
        queue = self._queues.get(machine) or _Queue()
        starts, ends = queue.starts, queue.ends
        i = bisect_right(ends, start)
        if i < len(starts) and starts[i] < end:
            shortest = self._entries[task].shortest
            while i + 1 < len(starts) and starts[i + 1] - ends[i] < shortest:
                i += 1
            return ends[i]
        setups = self._setups.get(machine)
        if setups is None:
            return start
        entries = self._entries
        timetable = _timetable(machine, self._bought)
        before = entries[queue.tasks[i - 1]] if i > 0 else None
        idle = ends[i - 1] if i > 0 else HORIZON[0]
        ready = setups.first_start(timetable, idle, setups.length(before, entries[task]), start)
        if i == len(starts):
            return ready
        next_setup = setups.length(entries[task], entries[queue.tasks[i]])
        if ready >= starts[i] or setups.first_start(timetable, end, next_setup, starts[i]) != starts[i]:
            return ends[i]
        return ready

    def _clear_of_shares(self, task: int, mode: _Mode, start: int, end: int) -> Iterator[int]:
        for claim in self._claims_on(task, mode.machines):
            yield self._use(claim.resource).clear_from(start, end, claim.capacity - claim.demand)
        for pool, wanted in self._entries[task].demands():
            for low, up, _, _ in mode.timetable.stretches.runs(start, end - 1):
                for first, last, free in _shifts(pool, low, up):
                    yield self._use(pool).clear_from(first, last + 1, free - wanted)

    def _share(self, task: int, placement: _Placement, sign: int) -> None:
        entry = self._entries[task]
        if placement.work == 0 or not (task in self._claims or entry.rules.staff):
            return
        for claim in self._claims_on(task, placement.machines):
            self._use(claim.resource).add(placement.start, placement.end, sign * claim.demand)
        for pool, wanted in entry.demands():
            stretches = placement.mode(entry, self._bought).timetable.stretches
            for low, up, _, _ in stretches.runs(placement.start, placement.end - 1):
                self._use(pool).add(low, up + 1, sign * wanted)

    def _claims_on(self, task: int, machines: tuple[int, ...]) -> list[_Claim]:
        return [claim for claim in self._claims.get(task, ()) if claim.machine is None or claim.machine in machines]

    def _use(self, key: int | frozenset[int]) -> _Use:
        return self._uses.get(key) or self._uses.setdefault(key, _Use())

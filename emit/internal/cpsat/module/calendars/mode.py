"""A way to run a task, and the one place that works out where its work ends.

A task's position is the progress at its start. It ends after the date on which the
progress passes its position plus its size, less one.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from ..data import HORIZON
from .tables import _Range
from .timetable import _Timetable
from .window import _Window


class _Mode(NamedTuple):
    """Some work on a machine or a crew. The timetable holds the limit on pauses, as chains."""

    machines: tuple[int, ...]
    timetable: _Timetable
    work: int
    min_run: int

    @property
    def size(self) -> int:
        return self.work * self.timetable.unit

    def dates(self, position: int) -> _Range:
        return self.timetable.date_at(position), self.timetable.date_at(position + self.size - 1) + 1

    def earliest(self, date: int) -> _Range | None:
        """The start and end of the first task from a date on."""
        if self.work == 0:
            return self._earliest_milestone(date)
        if self.min_run > 1:
            for first, _ in self._positions(_Window(date, HORIZON[1], *HORIZON)):
                return self.dates(first)
            return None
        timetable = self.timetable
        marks, chains = timetable.marks, timetable.chains
        size = self.work * timetable.unit
        position = timetable.progress(max(date, HORIZON[0]))
        while position + size <= marks[-1]:
            chain = chains[bisect_right(marks, position) - 1]
            chain_end = marks[bisect_right(chains, chain)]
            if position + size <= chain_end:
                end = timetable.date_at(position + size - 1) + 1
                return (timetable.date_at(position), end) if end <= HORIZON[1] else None
            position = chain_end
        return None

    def first_start_for(self, first_end: int) -> int:
        """No task that starts before this date ends at first_end or later."""
        if self.work == 0:
            return first_end
        position = self.timetable.progress(first_end - 1) - self.size
        if position < 0:
            return HORIZON[0]
        return self.timetable.date_at(position) + 1

    def positions(self, window: _Window) -> list[_Range]:
        """Where a task of some work can lie in a window. Each range begins and ends on a start."""
        return list(self._positions(window))

    def narrow(self, window: _Window) -> _Window | None:
        """The tightest window around the tasks that fit a window, or None."""
        if self.work == 0:
            dates = self.milestones(window)
            return _Window.between(dates[0][0], dates[-1][1]) if dates else None
        ranges = self.positions(window)
        if not ranges:
            return None
        first_start, first_end = self.dates(ranges[0][0])
        last_start, last_end = self.dates(ranges[-1][1])
        return _Window(first_start, last_start, first_end, last_end)

    def milestones(self, window: _Window) -> list[_Range]:
        """The dates of a task of no work, which sits on a free date or just after one."""
        first = max(window.first_start, window.first_end, HORIZON[0])
        last = min(window.last_start, window.last_end, HORIZON[1])
        if first > last:
            return []
        return [(max(first, low), min(last, up + 1)) for low, up, _, _ in self.timetable.runs(first - 1, last)]

    def spans(self, window: _Window) -> Iterator[tuple[int, int, int]]:
        """Yields runs of starts that share their elapsed time: first, last, elapsed. There must be no rates."""
        if self.work == 0:
            for first, last in self.milestones(window):
                yield first, last, 0
            return
        timetable = self.timetable
        for positions in self._positions(window):
            for first, last, _, _ in self._between_runs(timetable, positions):
                start, end = self.dates(first)
                yield start, start + last - first, end - start

    def span_around(self, start: int) -> _Window:
        """Where a task can slide while its first and its last date stay in their runs."""
        timetable = self.timetable
        position = timetable.progress(start)
        starting = timetable.run_at(position)
        ending = timetable.run_at(position + self.size - 1)
        lows, ups = timetable.lows, timetable.ups
        return _Window(lows[starting], ups[starting], lows[ending] + 1, ups[ending] + 1)

    def _earliest_milestone(self, date: int) -> _Range | None:
        date = max(date, HORIZON[0])
        if date <= HORIZON[1]:
            for low, _, _, _ in self.timetable.runs(date - 1, HORIZON[1]):
                return max(date, low), max(date, low)
        return None

    def _positions(self, window: _Window) -> Iterator[_Range]:
        timetable = self.timetable
        size = self.size
        first = max(
            timetable.progress(max(window.first_start, HORIZON[0])),
            timetable.progress(window.first_end - 1) - size + 1,
        )
        last = min(
            timetable.progress(window.last_start + 1) - 1,
            timetable.progress(min(window.last_end, HORIZON[1])) - size,
        )
        while first <= last:
            chain = timetable.chains[timetable.run_at(first)]
            chain_end = timetable.marks[bisect_right(timetable.chains, chain)]
            in_chain = (first, min(last, chain_end - size))
            for low, up in self._with_long_runs(in_chain) if self.min_run > 1 else [in_chain]:
                low, up = self._on_starts(low, up)
                if low <= up:
                    yield low, up
            first = chain_end

    def _on_starts(self, first: int, last: int) -> _Range:
        """Under rates only some positions are the progress at a date."""
        timetable = self.timetable
        if not timetable.rated or first > last:
            return first, last
        date = timetable.date_at(first)
        if timetable.progress(date) < first:
            date += 1
        return timetable.progress(date), timetable.progress(timetable.date_at(last))

    def _between_runs(self, runs: _Timetable, positions: _Range) -> Iterator[tuple[int, int, int, int]]:
        """Cuts positions by the runs of the first and the last date: first, last, and those two runs."""
        timetable = self.timetable
        first, last = positions
        while first <= last:
            start, end = self.dates(first)
            starting = runs.runs_in(start, start).start
            ending = runs.runs_in(end - 1, end - 1).start
            last_starting = timetable.progress(runs.ups[starting] + 1) - 1
            last_ending = timetable.progress(runs.ups[ending] + 1) - self.size
            up = min(last, last_starting, last_ending)
            yield first, up, starting, ending
            first = up + 1

    def _with_long_runs(self, positions: _Range) -> Iterator[_Range]:
        """Keeps the positions at which the task does not pause, or has no run shorter than min_run."""
        timetable = self.timetable
        stretches = timetable.stretches
        lows, ups = stretches.lows, stretches.ups
        for first, last, starting, ending in self._between_runs(stretches, positions):
            if starting == ending:
                yield first, last
            elif all(ups[i] - lows[i] + 1 >= self.min_run for i in range(starting, ending + 1)):
                first_long_enough = timetable.progress(lows[ending] + self.min_run - 1) - self.size + 1
                last_long_enough = timetable.progress(ups[starting] - self.min_run + 1)
                yield max(first, first_long_enough), min(last, last_long_enough)

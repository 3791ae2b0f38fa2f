"""Free dates with their rates, and the progress that they add up to."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from .tables import _Range

_FULL_RATE = 100

# Free dates of one rate: first date, last date, rate, chain. A task can pause between
# the runs of one chain, and chains never fall.
_Run = tuple[int, int, int, int]


class _Timetable:
    """Runs of free dates, in order.

    The progress at a date is the sum of the rates before it, in the largest unit that
    keeps it whole. Like a virtual date, it gives a task a fixed length. With no rates
    it is the date's rank: the number of free dates before it.
    """

    def __init__(self, runs: Iterable[_Run]) -> None:
        self.lows: list[int] = []
        self.ups: list[int] = []
        self.rates: list[int] = []
        self.chains: list[int] = []
        for low, up, rate, chain in runs:
            if self.ups and self.ups[-1] + 1 == low and self.rates[-1] == rate:
                self.ups[-1] = up
                continue
            self.lows.append(low)
            self.ups.append(up)
            self.rates.append(rate)
            self.chains.append(chain)
        distinct = {_FULL_RATE, *self.rates}
        common = math.gcd(*distinct)
        self.rated = len(distinct) > 1
        self.fastest = max(distinct)
        self.unit = _FULL_RATE // common  # the progress that one unit of work takes
        self.slopes = [rate // common for rate in self.rates]
        self.marks = [0]  # the progress at each run's first date, and then in all
        for low, up, slope in zip(self.lows, self.ups, self.slopes):
            self.marks.append(self.marks[-1] + slope * (up - low + 1))
        self._limited: dict[int, _Timetable] = {}

    def progress(self, date: int) -> int:
        """The progress before any date."""
        i = bisect_left(self.ups, date)
        if i < len(self.lows) and date > self.lows[i]:
            return self.marks[i] + self.slopes[i] * (date - self.lows[i])
        return self.marks[i]

    def run_at(self, progress: int) -> int:
        return bisect_right(self.marks, progress) - 1

    def date_at(self, progress: int) -> int:
        """The free date on which the progress passes a value."""
        i = bisect_right(self.marks, progress) - 1
        return self.lows[i] + (progress - self.marks[i]) // self.slopes[i]

    def intercept(self, run: int) -> int:
        """Within a run, slope * date = progress + intercept."""
        return self.slopes[run] * self.lows[run] - self.marks[run]

    def runs_in(self, first: int, last: int) -> range:
        """The runs that meet the dates first..last."""
        return range(bisect_left(self.ups, first), bisect_right(self.lows, last))

    def runs(self, first: int, last: int) -> Iterator[_Run]:
        """Those runs, cut to the dates."""
        for i in self.runs_in(first, last):
            yield max(first, self.lows[i]), min(last, self.ups[i]), self.rates[i], self.chains[i]

    def is_free(self, date: int) -> bool:
        return len(self.runs_in(date, date)) > 0

    @cached_property
    def stretches(self) -> _Timetable:
        """The same dates with no rates, so that each run lasts until a stop."""
        if not self.rated:
            return self
        return _Timetable((low, up, _FULL_RATE, chain) for low, up, chain in zip(self.lows, self.ups, self.chains))

    def rank(self, date: int) -> int:
        return self.stretches.progress(date)

    def after_free_dates(self, date: int, count: int) -> int | None:
        """The first date with so many free dates between a given one and itself."""
        if count <= 0:
            return date
        stretches = self.stretches
        last = stretches.progress(date) + count - 1
        return stretches.date_at(last) + 1 if last < stretches.marks[-1] else None

    def limited(self, max_pause: int | None) -> _Timetable:
        """The same dates, with a new chain after each pause that is too long."""
        if max_pause is None:
            return self
        if max_pause not in self._limited:
            runs = []
            breaks = 0
            for i, low in enumerate(self.lows):
                if i > 0 and low - self.ups[i - 1] - 1 > max_pause:
                    breaks += 1
                runs.append((low, self.ups[i], self.rates[i], self.chains[i] + breaks))
            self._limited[max_pause] = _Timetable(runs)
        return self._limited[max_pause]


def _shared_runs(members: Sequence[_Timetable], first: int, last: int) -> Iterator[_Run]:
    """Yields the runs of a crew within some dates, each at its slowest member's rate."""
    date = first
    while date <= last:
        low, up = date, last
        rate = members[0].fastest
        chain = 0  # the sum changes when any member's chain does
        for member in members:
            i = bisect_left(member.ups, date)
            if i == len(member.ups):
                return
            low = max(low, member.lows[i])
            up = min(up, member.ups[i])
            rate = min(rate, member.rates[i])
            chain += member.chains[i]
        if low <= up:
            yield low, up, rate, chain
        date = max(low, up + 1)


def _runs_within(timetable: _Timetable, allowed: Iterable[_Range]) -> Iterator[_Run]:
    """Yields the parts of the runs that lie in some ascending ranges."""
    for first, last in allowed:
        yield from timetable.runs(first, last)

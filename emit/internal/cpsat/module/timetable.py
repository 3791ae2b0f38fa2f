"""A machine's free dates, and where a task fits into them."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from .data import HORIZON
from .tables import _Range


class _Window(NamedTuple):
    """Bounds on a task's dates, all included."""

    first_start: int
    last_start: int
    first_end: int
    last_end: int

    @staticmethod
    def between(first: int, last: int) -> _Window:
        return _Window(first, last, first, last)

    def meet(self, other: _Window) -> _Window:
        return _Window(
            max(self.first_start, other.first_start),
            min(self.last_start, other.last_start),
            max(self.first_end, other.first_end),
            min(self.last_end, other.last_end),
        )

    def hull(self, other: _Window) -> _Window:
        return _Window(
            min(self.first_start, other.first_start),
            max(self.last_start, other.last_start),
            min(self.first_end, other.first_end),
            max(self.last_end, other.last_end),
        )


class _Timetable:
    """Stretches of free dates, in order. A task can pause between those of one chain.

    The rank of a free date is the number of free dates before it. Like a virtual
    date, it gives a task a fixed length.
    """

    def __init__(self, stretches: Iterable[tuple[int, int, int]]) -> None:
        self.lows: list[int] = []
        self.ups: list[int] = []
        self.chains: list[int] = []
        self.ranks = [0]  # of each stretch's first date, and then the number of free dates
        for low, up, chain in stretches:
            self.lows.append(low)
            self.ups.append(up)
            self.chains.append(chain)
            self.ranks.append(self.ranks[-1] + up - low + 1)

    def rank(self, date: int) -> int:
        """The number of free dates before any date."""
        i = bisect_left(self.ups, date)
        if i < len(self.lows) and date > self.lows[i]:
            return self.ranks[i] + date - self.lows[i]
        return self.ranks[i]

    def stretch(self, rank: int) -> int:
        return bisect_right(self.ranks, rank) - 1

    def offset(self, stretch: int) -> int:
        """A date minus its rank."""
        return self.lows[stretch] - self.ranks[stretch]

    def date(self, rank: int) -> int:
        return rank + self.offset(self.stretch(rank))

    def stretches_in(self, first: int, last: int) -> range:
        """The stretches that meet the dates first..last."""
        return range(bisect_left(self.ups, first), bisect_right(self.lows, last))

    def is_free(self, date: int) -> bool:
        return len(self.stretches_in(date, date)) > 0

    def earliest(self, work: int, date: int, resumable: bool) -> _Range | None:
        """The start and end of the first task of some work from a date on."""
        lows, ranks, chains = self.lows, self.ranks, self.chains
        date = max(date, HORIZON[0])
        i = bisect_left(self.ups, date)
        while i < len(lows):
            start = max(date, lows[i])
            last_rank = ranks[i] + start - lows[i] + work - 1
            if last_rank >= ranks[-1]:
                return None
            j = bisect_right(ranks, last_rank, i) - 1
            if i == j or (resumable and chains[i] == chains[j]):
                end = lows[j] + last_rank - ranks[j] + 1
                return (start, end) if end <= HORIZON[1] else None
            i = bisect_right(chains, chains[i]) if resumable else i + 1
        return None

    def start_ranks(self, work: int, resumable: bool, window: _Window) -> list[_Range]:
        """The ranks at which a task of some work can start within a window."""
        window = window.meet(_Window.between(*HORIZON))
        first = max(self.rank(window.first_start), self.rank(window.first_end - 1) - work + 1)
        last = min(self.rank(window.last_start + 1) - 1, self.rank(window.last_end) - work)
        ranges = []
        while first <= last:
            i = self.stretch(first)
            after = bisect_right(self.chains, self.chains[i]) if resumable else i + 1
            up = min(last, self.ranks[after] - work)
            if first <= up:
                ranges.append((first, up))
            first = self.ranks[after]
        return ranges

    def narrow(self, work: int, resumable: bool, window: _Window) -> _Window | None:
        """The tightest window around the tasks that fit a window, or None."""
        if work == 0:
            dates = self.milestones(window)
            return _Window.between(dates[0][0], dates[-1][1]) if dates else None
        ranges = self.start_ranks(work, resumable, window)
        if not ranges:
            return None
        first, last = ranges[0][0], ranges[-1][1]
        return _Window(
            self.date(first), self.date(last), self.date(first + work - 1) + 1, self.date(last + work - 1) + 1
        )

    def milestones(self, window: _Window) -> list[_Range]:
        """The dates of a task of no work, which sits on a free date or just after one."""
        first = max(window.first_start, window.first_end, HORIZON[0])
        last = min(window.last_start, window.last_end, HORIZON[1])
        if first > last:
            return []
        return [(max(first, self.lows[i]), min(last, self.ups[i] + 1)) for i in self.stretches_in(first - 1, last)]

    def spans(self, work: int, resumable: bool, window: _Window) -> Iterator[tuple[int, int, int]]:
        """Yields runs of starts that share their elapsed time: first, last, elapsed."""
        if work == 0:
            for first, last in self.milestones(window):
                yield first, last, 0
            return
        for rank, last_rank in self.start_ranks(work, resumable, window):
            while rank <= last_rank:
                starting = self.stretch(rank)
                ending = self.stretch(rank + work - 1)
                up = min(last_rank, self.ranks[starting + 1] - 1, self.ranks[ending + 1] - work)
                offset = self.offset(starting)
                yield rank + offset, up + offset, work + self.offset(ending) - offset
                rank = up + 1


def _shared_stretches(members: Sequence[_Timetable], date: int) -> Iterator[tuple[int, int, int]]:
    """Yields the stretches of a crew from a date on: first date, last date, chain."""
    while True:
        low, up = date, HORIZON[1]
        chain = 0  # no member's chain ever falls, so the sum changes when any of them does
        for member in members:
            i = bisect_left(member.ups, date)
            if i == len(member.ups):
                return
            low = max(low, member.lows[i])
            up = min(up, member.ups[i])
            chain += member.chains[i]
        if low <= up:
            yield low, up, chain
        date = max(low, up + 1)


def _earliest_together(
    members: Sequence[_Timetable], work: int, date: int, resumable: bool, last_end: int
) -> _Range | None:
    """The first task of a crew from a date on, unless it ends after last_end."""
    if len(members) == 1 and work > 0:
        dates = members[0].earliest(work, date, resumable)
        return dates if dates is not None and dates[1] <= last_end else None
    date = max(date, HORIZON[0])
    last_end = min(last_end, HORIZON[1])
    if work == 0:
        for low, _, _ in _shared_stretches(members, date - 1):
            date = max(date, low)
            return (date, date) if date <= last_end else None
        return None
    start, left, running_chain = date, work, None
    for low, up, chain in _shared_stretches(members, date):
        if chain != running_chain or not resumable:
            start, left, running_chain = low, work, chain
        if low + left > last_end:
            return None
        if low + left <= up + 1:
            return start, low + left
        left -= up - low + 1
    return None

"""A machine's setups: how long each is, and when the next task can start."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from enum import Enum
from itertools import product
from typing import NamedTuple

from ..calendars.timetable import _Timetable
from ..data import HORIZON
from .tasks import _Entry

# Comparing all detours takes the cube of this.
_MOST_COMPARED_FAMILIES = 15


class _SetupKind(Enum):
    ELAPSED = "elapsed"
    WORKING = "working"
    ATTACHED = "attached"


class _Setups(NamedTuple):
    kind: _SetupKind
    times: Mapping[tuple[Hashable | None, Hashable], int]

    def length(self, before: _Entry | None, after: _Entry) -> int:
        """None is before the first task. A task of no family has no setup on either side."""
        if before is None:
            return self.times.get((None, after.family), 0)
        if before.family is None:
            return 0
        return self.times.get((before.family, after.family), 0)

    def first_start(self, timetable: _Timetable, idle: int, length: int, date: int) -> int:
        """The first start from a date on, on a machine that is idle from another. It may be past the horizon."""
        if self.kind is _SetupKind.ELAPSED or length == 0:
            return max(date, idle + length)
        if self.kind is _SetupKind.WORKING:
            done = timetable.after_free_dates(idle, length)
            return HORIZON[1] + 1 if done is None else max(date, done)
        for low, up, _, _ in timetable.stretches.runs(max(idle, date - length), HORIZON[1]):
            if low + length <= up:
                return low + length
        return HORIZON[1] + 1

    def holds_at_any_distance(self, entries: Sequence[_Entry]) -> bool:
        """Whether it is known that no task of these, put between two others, takes less than their setup."""
        quickest: dict[Hashable | None, _Entry] = {}
        for entry in sorted(entries, key=lambda entry: entry.shortest):
            quickest.setdefault(entry.family, entry)
        if self.kind is _SetupKind.ATTACHED or len(quickest) > _MOST_COMPARED_FAMILIES:
            return False
        tasks = list(quickest.values())
        return all(
            self.length(before, after) <= self.length(before, via) + via.shortest + self.length(via, after)
            for before, via, after in product([None, *tasks], tasks, tasks)
        )

    def shortened(self, families: set[Hashable | None]) -> _Setups:
        """Setups that still hold when any tasks of those families are taken out of a schedule."""
        named = families - {None}
        if None in families:
            return self._replace(times={})
        times = {(a, b): self.times.get((a, b), 0) for a, b in product([None, *named], named)}
        if self.kind is _SetupKind.ATTACHED:
            least = {b: min(times[a, b] for a in [None, *named]) for b in named}
            return self._replace(times={(a, b): least[b] for a, b in times})
        for via, a, b in product(named, [None, *named], named):
            times[a, b] = min(times[a, b], times[a, via] + times[via, b])
        return self._replace(times=times)

"""Bounds on a task's dates."""

from __future__ import annotations

from typing import NamedTuple

from ..data import HORIZON


class _Window(NamedTuple):
    """All four dates are included."""

    first_start: int
    last_start: int
    first_end: int
    last_end: int

    @staticmethod
    def between(first: int, last: int) -> _Window:
        return _Window(first, last, first, last)

    @staticmethod
    def exactly(start: int, end: int) -> _Window:
        return _Window(start, start, end, end)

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

    def in_horizon(self) -> _Window:
        return self.meet(_Window.between(*HORIZON))

    def is_empty(self) -> bool:
        return self.first_start > self.last_start or self.first_end > self.last_end

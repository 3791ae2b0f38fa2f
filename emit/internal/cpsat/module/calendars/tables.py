"""The tables at the end of the file. They are text, which loads ten times faster than tuples."""

from __future__ import annotations

from functools import cache

# A run of integers, both ends included.
_Range = tuple[int, int]


@cache
def _lines(table: str) -> list[str]:
    return table.strip().splitlines()


@cache
def _rows(table: str, first: int = 1, last: int | None = None) -> list[list[int]]:
    """The rows first..last, counted from 1."""
    return [list(map(int, line.split())) for line in _lines(table)[first - 1 : last]]

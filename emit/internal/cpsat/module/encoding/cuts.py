"""Time cut into pieces, wherever something changes that can stop or slow a task."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..calendars.pools import _Need, _staffed
from .options import _Options


class _Piece(NamedTuple):
    low: int
    after: int
    rates: tuple[tuple[int, int], ...]  # each candidate that may be free, with its rate; empty if no crew is
    options: tuple[tuple[int, int], ...]  # each that is free only if an option is bought, with that option


def _cut(
    machines: Sequence[int], needs: Sequence[_Need], staff: tuple[_Need, ...], options: _Options, first: int, last: int
) -> list[_Piece]:
    """Covers the dates first..last. Where a need cannot be met everyone counts as off, so a night is one piece."""
    new_rates: dict[int, dict[int, int | None]] = {}
    new_options: dict[int, dict[int, int | None]] = {}
    for machine in machines:
        timetable = options.possibly_free(machine)
        for low, up, rate, _ in (_staffed(timetable, staff) if staff else timetable).runs(first, last):
            new_rates.setdefault(low, {})[machine] = rate
            new_rates.setdefault(up + 1, {})[machine] = None
        for option in options.undecided(machine, first, last):
            new_options.setdefault(max(first, option.low), {})[machine] = option.number
            new_options.setdefault(min(last, option.up) + 1, {})[machine] = None

    pieces: list[_Piece] = []
    rates: dict[int, int | None] = dict.fromkeys(machines)
    wanted: dict[int, int | None] = dict.fromkeys(machines)
    for low, after in pairwise(sorted({first, last + 1, *new_rates, *new_options})):
        rates.update(new_rates.get(low, {}))
        wanted.update(new_options.get(low, {}))
        free = {machine: rate for machine, rate in rates.items() if rate is not None}
        if not all(len(need.pool.intersection(free)) >= need.wanted for need in needs):
            free = {}
        bought = tuple((machine, number) for machine in free if (number := wanted[machine]) is not None)
        piece = _Piece(low, after, tuple(free.items()), bought)
        if pieces and pieces[-1][2:] == piece[2:]:
            piece = piece._replace(low=pieces.pop().low)
        pieces.append(piece)
    return pieces

"""Tasks that may hold a machine, and keeping them apart.

They are kept apart by their positions, where each has a fixed size. That propagates far
better than real dates, in which a task's length depends on where it lies. Real dates are
added where some task has a calendar of its own: that of a crew, of staff or of options.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar

from ..calendars.mode import _Mode
from ..problem.tasks import _Entry
from .dates import _Dates
from .literals import _require, _Term, _Value, _when


@dataclass(eq=False)
class _Stated:
    """A task in one model."""

    task: int
    entry: _Entry
    dates: _Dates
    turn: int | None  # tasks that have a turn keep that order on their machines
    modes: list[tuple[_Mode, IntVar | None]] = field(default_factory=list)
    all_listed: bool = True  # whether those are all its modes

    @cached_property
    def elapsed(self) -> _Value:
        dates = self.dates
        window = dates.window
        if isinstance(dates.start.value, int) and isinstance(dates.end.value, int):
            return max(0, dates.end.value - dates.start.value)
        if not self.all_listed or any(mode.timetable.rated for mode, _ in self.modes):
            return dates.add_any_elapsed(self.entry.shortest)
        lengths = [sorted({elapsed for _, _, elapsed in mode.spans(window)}) for mode, _ in self.modes]
        possible = [length for of_mode in lengths for length in of_mode] or [0]
        size = dates.add_elapsed(Domain(min(possible), max(possible)))
        for (_, taken), of_mode in zip(self.modes, lengths):
            dates.model.add_linear_expression_in_domain(size, Domain.from_values(of_mode)).only_enforce_if(_when(taken))
        return size

    def interval(self, present: IntVar | None) -> IntervalVar:
        dates = self.dates
        literal = True if present is None else present
        return dates.model.new_optional_interval_var(dates.start.value, self.elapsed, dates.end.value, literal, "")


class _Holder(NamedTuple):
    stated: _Stated
    holds: IntVar | None
    position: _Term | None = None  # in the machine's own progress
    size: int = 0


def _keep_apart(model: CpModel, holders: Sequence[_Holder]) -> None:
    """Tasks that keep their turns need only follow each other, unless another may come between them."""
    in_turn = [holder for holder in holders if holder.stated.turn is not None]
    in_turn.sort(key=lambda holder: holder.stated.turn or 0)
    for earlier, later in pairwise(in_turn):
        end, start = earlier.stated.dates.end, later.stated.dates.start
        if end.up > start.low:
            _require(model, end.value <= start.value, earlier.holds, later.holds)
    loose = [holder.stated.dates.window for holder in holders if holder.stated.turn is None]
    if in_turn and all(holder.holds is None for holder in in_turn):
        first = min((window.first_start for window in loose), default=math.inf)
        last = max((window.last_end for window in loose), default=-math.inf)
        holders = [one for one in holders if one.stated.dates.end.up > first and one.stated.dates.start.low < last]
    _add_no_overlaps(model, holders)


def _add_no_overlaps(model: CpModel, holders: Sequence[_Holder]) -> None:
    in_progress = []
    for _, holds, position, size in holders:
        if position is not None:
            present = True if holds is None else holds
            in_progress.append(model.new_optional_fixed_size_interval_var(position.value, size, present, ""))
    if len(in_progress) > 1:
        model.add_no_overlap(in_progress)
    if len(in_progress) < len(holders) > 1:
        model.add_no_overlap([holder.stated.interval(holder.holds) for holder in holders])

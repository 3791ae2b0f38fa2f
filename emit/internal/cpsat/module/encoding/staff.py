"""Pools of staff. A task takes its share only while it works, so it has an interval for each stretch."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ortools.sat.python.cp_model import CpModel, IntervalVar, IntVar

from ..calendars.pools import _Need, _shifts
from .dates import _Dates
from .literals import _add_overlap


class _Staffing:
    def __init__(self, model: CpModel) -> None:
        self._model = model
        self._demands: dict[frozenset[int], list[tuple[IntervalVar, int]]] = {}
        self._reach: dict[frozenset[int], tuple[int, int]] = {}

    def add(self, dates: _Dates, staff: Sequence[_Need], pieces: Iterable[tuple[int, int, IntVar | None]]) -> None:
        """Each piece is a first date, the date after the last, and a literal for the task's working there."""
        model = self._model
        for low, after, works in pieces:
            first, length = _add_overlap(model, dates.start, dates.end, low, after)
            if length.up == 0:
                continue
            present = True if works is None else works
            if length.low == length.up:
                interval = model.new_optional_fixed_size_interval_var(first.value, length.low, present, "")
            else:
                end = model.new_int_var(first.low + length.low, max(after, first.up), "")
                model.add(end == first.value + length.value)
                interval = model.new_optional_interval_var(first.value, length.value, end, present, "")
            for pool, wanted in staff:
                self._demands.setdefault(pool, []).append((interval, wanted))
                earliest, latest = self._reach.get(pool, (low, after))
                self._reach[pool] = min(earliest, low), max(latest, after)

    def finish(self) -> None:
        model = self._model
        for pool, demands in self._demands.items():
            first, after = self._reach[pool]
            shifts = list(_shifts(pool, first, after - 1))
            most = max(free for _, _, free in shifts)
            for low, up, free in shifts:
                if 0 < free < most:
                    demands.append((model.new_fixed_size_interval_var(low, up + 1 - low, ""), most - free))
            model.add_cumulative([interval for interval, _ in demands], [demand for _, demand in demands], most)

"""The calendar of a Shop's tasks within their windows, and the machines' capacity.

Tasks are kept apart in ranks, where each has a fixed length. That propagates far better
than real dates, in which a task's length depends on where it lies.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar

from .arguments import _absent, _confine, _domain_of, _when
from .entry import _Entry, _Way
from .needs import _wanted_from
from .pieces import _add_joint_calendar
from .stairs import _Stairs
from .task import _add_elapsed
from .timetable import _Window


class _Statement:
    """Adds tasks to a copy of the user's model, and then keeps them apart."""

    def __init__(self, model: CpModel, entries: Sequence[_Entry], regular: bool, counting: bool) -> None:
        self._model = model
        self._regular = regular
        self._counting = counting
        self._crewed = {machine for entry in entries if entry.needs for machine in entry.work}
        self._pools = {need.pool for entry in entries for need in entry.needs if len(need.pool) > 1}
        self._in_ranks: dict[int, list[IntervalVar]] = {}
        self._in_dates: dict[int, list[IntervalVar]] = {}
        self._demands: dict[frozenset[int], list[tuple[IntervalVar, int]]] = {}

    def add(self, entry: _Entry, window: _Window | None) -> None:
        """The task is absent, or lies in the window."""
        if window is None:
            self._model.add_bool_or(_absent(entry.present))
        else:
            self._add(entry, window, entry.runs_on, entry.present)

    def add_loosely(self, entry: _Entry, window: _Window) -> None:
        """Outside the window the task has no calendar, and holds no machine."""
        model = self._model
        escapes = [
            entry.start < window.first_start,
            entry.start > window.last_start,
            entry.end < window.first_end,
            entry.end > window.last_end,
        ]
        literals = [model.new_bool_var("") for _ in escapes]
        for escape, literal in zip(escapes, literals):
            model.add(escape).only_enforce_if(literal)
        inside = model.new_bool_var("")
        model.add_bool_or([inside, *literals]).only_enforce_if(_when(entry.present))
        if entry.present is not None:
            model.add_implication(inside, entry.present)
        runs_on = {}
        for machine, here in entry.runs_on.items():
            runs_on[machine] = model.new_bool_var("")
            model.add_bool_and([inside, here]).only_enforce_if(runs_on[machine])
            model.add_bool_or([runs_on[machine], ~inside, ~here])
        self._add(entry, window, runs_on, inside)

    def _add(self, entry: _Entry, window: _Window, runs_on: Mapping[int, IntVar], present: IntVar | None) -> None:
        model = self._model
        _confine(model, entry.start, entry.end, window, present)
        certain = present is None and len(entry.ways) == 1
        for way in entry.ways:
            self._add_way(entry, way, window, None if certain else runs_on[way.machines[0]])
        crewed = not self._crewed.isdisjoint(entry.work)
        if self._regular and not crewed:
            return
        # Other objectives may price the pauses, which the steps hide from the LP.
        size = self._add_size(entry, window, runs_on, present)
        if crewed:
            self._add_in_dates(entry, size, runs_on, present)

    def _add_way(self, entry: _Entry, way: _Way, window: _Window, taken: IntVar | None) -> None:
        model = self._model
        when = _when(taken)
        if way.work == 0:
            model.add(entry.end == entry.start).only_enforce_if(when)
            dates = _domain_of(way.timetable.milestones(window))
            model.add_linear_expression_in_domain(entry.start, dates).only_enforce_if(when)
            return
        ranges = way.timetable.start_ranks(way.work, entry.resumable, window)
        if not ranges:
            model.add_bool_or(_absent(taken))
            return
        first, last = ranges[0][0], ranges[-1][1]
        rank = model.new_int_var_from_domain(_domain_of(ranges), "")
        if self._counting and taken is not None:
            model.add(rank == first).only_enforce_if(~taken)
        stairs = _Stairs(model, way.timetable, rank, first, last, when)
        stairs.lead_to(entry.start, 0, 0)
        stairs.lead_to(entry.end, way.work - 1, 1)
        if len(way.machines) == 1:
            interval = model.new_optional_fixed_size_interval_var(rank, way.work, True if taken is None else taken, "")
            self._in_ranks.setdefault(way.machines[0], []).append(interval)

    def _add_size(
        self, entry: _Entry, window: _Window, runs_on: Mapping[int, IntVar], present: IntVar | None
    ) -> IntVar:
        model = self._model
        if entry.pooled:
            longest = max(entry.least_work, window.last_end - window.first_start)
            size = _add_elapsed(model, Domain(entry.least_work, longest), entry.start, entry.end, present)
            dates = (entry.start, size, entry.end)
            _add_joint_calendar(model, entry.needs, runs_on, entry.least_work, entry.resumable, dates, window, present)
            return size
        lengths = {}
        for way in entry.ways:
            spans = way.timetable.spans(way.work, entry.resumable, window)
            lengths[way.machines[0]] = Domain.from_values([elapsed for _, _, elapsed in spans])
        possible = [end for domain in lengths.values() for end in domain.flattened_intervals()] or [0]
        size = _add_elapsed(model, Domain(min(possible), max(possible)), entry.start, entry.end, present)
        for machine, domain in lengths.items():
            model.add_linear_expression_in_domain(size, domain).only_enforce_if(runs_on[machine])
        return size

    def _add_in_dates(self, entry: _Entry, size: IntVar, runs_on: Mapping[int, IntVar], present: IntVar | None) -> None:
        """A crew's members have no ranks in common, so their tasks are kept apart in real dates."""
        model = self._model
        for machine, work in entry.work.items():
            if work > 0 and machine in self._crewed:
                interval = model.new_optional_interval_var(entry.start, size, entry.end, runs_on[machine], "")
                self._in_dates.setdefault(machine, []).append(interval)
        if entry.least_work == 0:
            return
        whole = model.new_optional_interval_var(entry.start, size, entry.end, True if present is None else present, "")
        for pool in self._pools:
            demand = _wanted_from(pool, entry.needs) if entry.needs else int(pool.issuperset(entry.work))
            if demand > 0:
                self._demands.setdefault(pool, []).append((whole, demand))

    def finish(self) -> None:
        model = self._model
        for intervals in [*self._in_ranks.values(), *self._in_dates.values()]:
            model.add_no_overlap(intervals)
        for pool, demands in self._demands.items():
            model.add_cumulative([interval for interval, _ in demands], [demand for _, demand in demands], len(pool))

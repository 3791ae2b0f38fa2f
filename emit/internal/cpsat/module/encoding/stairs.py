"""A task on a calendar that is known beforehand.

A real date follows from the task's position, and climbs a step at each stop or change of
rate. A literal stands for each step.
"""

from __future__ import annotations

from collections.abc import Iterator

from ortools.sat.python.cp_model import IntVar, LiteralT

from ..calendars.mode import _Mode
from ..calendars.tables import _Range
from ..calendars.timetable import _Timetable
from .dates import _Dates
from .literals import _absent, _domain_of, _require, _restrict, _Term, _Thresholds, _Value


def _add_mode(dates: _Dates, mode: _Mode, taken: IntVar | None, counting: bool) -> _Term | None:
    """Returns the task's position, unless it has no work or does not fit."""
    model = dates.model
    if mode.work == 0:
        _require(model, dates.end.value == dates.start.value, taken)
        _restrict(model, dates.start, mode.milestones(dates.window), taken)
        return None
    ranges = mode.positions(dates.window)
    if not ranges:
        model.add_bool_or(_absent(taken))
        return None
    timetable = mode.timetable
    first, last = ranges[0][0], ranges[-1][1]
    run = timetable.run_at(first)
    in_one_run = last < timetable.marks[run + 1]
    if in_one_run:
        _restrict(model, dates.start, [(timetable.date_at(low), timetable.date_at(up)) for low, up in ranges], taken)
        position = _Term(timetable.slopes[run] * dates.start.value - timetable.intercept(run), first, last)
    else:
        position = _new_position(dates, ranges, taken if counting else None)
    stairs = _Stairs(dates, timetable, position, taken)
    if not in_one_run:
        stairs.lead_to_start()
    stairs.lead_to_end(mode.size)
    return position


def _new_position(dates: _Dates, ranges: list[_Range], fixed_unless: IntVar | None) -> _Term:
    first, last = ranges[0][0], ranges[-1][1]
    position = dates.model.new_int_var_from_domain(_domain_of(ranges), "")
    if fixed_unless is not None:
        dates.model.add(position == first).only_enforce_if(~fixed_unless)
    return _Term(position, first, last)


class _Stairs:
    def __init__(self, dates: _Dates, timetable: _Timetable, position: _Term, taken: IntVar | None) -> None:
        self._model = dates.model
        self._dates = dates
        self._timetable = timetable
        self._position = position
        self._taken = taken
        self._steps = _Thresholds(dates.model, *position)

    def lead_to_start(self) -> None:
        self._lead_to(self._dates.start.value, 0, exact=True)

    def lead_to_end(self, size: int) -> None:
        self._lead_to(self._dates.end.value - 1, size - 1, exact=False)

    def _lead_to(self, date: _Value, ahead: int, exact: bool) -> None:
        """On the date, the progress passes position + ahead. If exact, that is the progress at its beginning."""
        model, timetable, taken = self._model, self._timetable, self._taken
        progress = self._position.value + ahead
        for run, climbed, halted in self._runs(ahead):
            slope = timetable.slopes[run]
            intercept = timetable.intercept(run)
            distance = slope * date - progress
            if not timetable.rated:
                # Later runs only lie further off, so each bound needs one literal.
                _require(model, distance >= intercept, taken, climbed)
                _require(model, distance <= intercept, taken, halted)
                continue
            _require(model, distance >= intercept - (0 if exact else slope - 1), taken, climbed, halted)
            _require(model, distance <= intercept, taken, climbed, halted)
            _require(model, date >= timetable.lows[run], taken, climbed)
            _require(model, date <= timetable.ups[run], taken, halted)

    def _runs(self, ahead: int) -> Iterator[tuple[int, LiteralT | None, LiteralT | None]]:
        """Yields each run that position + ahead can lie in, with literals for "no earlier" and "no later"."""
        marks = self._timetable.marks
        lowest = self._timetable.run_at(self._position.low + ahead)
        highest = self._timetable.run_at(self._position.up + ahead)
        for run in range(lowest, highest + 1):
            climbed = None if run == lowest else self._steps.reached(marks[run] - ahead)
            halted = None if run == highest else ~self._steps.reached(marks[run + 1] - ahead)
            yield run, climbed, halted

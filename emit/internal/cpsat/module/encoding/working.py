"""Working time: the number of a machine's free dates before any date."""

from __future__ import annotations

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ..data import HORIZON
from .literals import _add_overlap, _require, _Term, _Thresholds, _Value
from .options import _Options


def _add_working_time(
    model: CpModel, machine: int, options: _Options, date: _Term, first: int, last: int, when: IntVar | None
) -> _Value:
    """The count is right while `when` holds, and the caller then keeps the date in first..last."""
    timetable = options.surely_free(machine).stretches
    least, most = (timetable.progress(max(bound, HORIZON[0])) for bound in (first, last))
    rank: _Value = least
    if least < most:
        rank = model.new_int_var(least, most, "")
        steps = _Thresholds(model, date.value, first, last)
        for low, up, _, _ in timetable.runs(max(first, HORIZON[0]), last - 1):
            before = timetable.progress(low)
            _require(model, rank <= before, when, ~steps.reached(low))
            _require(model, rank <= before + date.value - low, when, steps.reached(low))
            _require(model, rank >= before + date.value - low, when, ~steps.reached(up + 1))
            _require(model, rank >= before + up + 1 - low, when, steps.reached(up + 1))
        if when is not None:
            model.add(rank == least).only_enforce_if(~when)
    return rank - timetable.progress(HORIZON[0]) + _add_overtime(model, machine, options, date, last)


def _add_overtime(model: CpModel, machine: int, options: _Options, date: _Term, last: int) -> _Value:
    """The dates before a date that the undecided options add."""
    parts = []
    for option in options.undecided(machine, HORIZON[0], last - 1):
        bought = options.literals[option.number]
        for low, up, _, _ in options.possibly_free(machine).stretches.runs(max(option.low, HORIZON[0]), option.up):
            _, length = _add_overlap(model, _Term.fixed(low), date, low, up + 1)
            if length.low == length.up:
                parts.append(length.low * bought)
                continue
            part = model.new_int_var(0, length.up, "")
            model.add(part == length.value).only_enforce_if(bought)
            model.add(part == 0).only_enforce_if(~bought)
            parts.append(part)
    return LinearExpr.sum(parts) if parts else 0

"""The work of a task whose rates depend on what the solver decides, added up piece by piece."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ..calendars.timetable import _FULL_RATE
from .cuts import _Piece
from .dates import _Dates
from .literals import _add_overlap, _require, _Term, _Value


def _add_rated_work(
    dates: _Dates,
    members: Mapping[int, IntVar | None],
    pieces: Sequence[tuple[_Piece, IntVar | None]],
    work: _Term,
    works: IntVar | None,
) -> None:
    """Each piece comes with its literal for being closed. The work is done on the last date, and not before."""
    model = dates.model
    fastest = max(rate for piece, _ in pieces for _, rate in piece.rates)
    spare = model.new_int_var(0, fastest - 1, "")
    rates: dict[tuple[object, ...], _Value] = {}
    gains = []
    for piece, closed in pieces:
        if piece[2:] not in rates:
            rates[piece[2:]] = _add_rate(model, members, piece, closed)
        rate = rates[piece[2:]]
        _, length = _add_overlap(model, dates.start, dates.end, piece.low, piece.after)
        if isinstance(rate, int):
            gains.append(rate * length.value)
        else:
            gains.append(model.new_int_var(0, fastest * length.up, ""))
            model.add_multiplication_equality(gains[-1], [rate, length.value])
        _require(model, spare < rate, works, dates.ends.reached(piece.low + 1), ~dates.ends.reached(piece.after + 1))
    _require(model, LinearExpr.sum(gains) == _FULL_RATE * work.value + spare, works)
    if works is not None:
        model.add(spare == 0).only_enforce_if(~works)


def _add_rate(model: CpModel, members: Mapping[int, IntVar | None], piece: _Piece, closed: IntVar | None) -> _Value:
    """The lowest rate among the members, or 0."""
    top = max(rate for _, rate in piece.rates)
    limits: list[_Value] = [] if closed is None else [top - top * closed]
    for machine, rate in piece.rates:
        here = members[machine]
        if rate < top:
            limits.append(rate if here is None else top - (top - rate) * here)
    if not limits:
        return top
    lowest = model.new_int_var(0, top, "")
    model.add_min_equality(lowest, limits)
    return lowest

"""The calendar of a crew that the solver chooses, without combinations of machines.

Time is cut wherever a candidate stops or starts. A chosen machine keeps the first and
the last date worked out of its stops, so a piece in which one is off lies wholly
inside the task or wholly outside. Those inside add up to the task's pauses.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from .arguments import _confine, _domain_of, _when
from .data import HORIZON
from .machines import _timetable
from .needs import _Need
from .stairs import _Thresholds
from .timetable import _Window


def _add_joint_calendar(
    model: CpModel,
    needs: Sequence[_Need],
    runs_on: Mapping[int, IntVar],
    work: int,
    resumable: bool,
    dates: tuple[IntVar, IntVar, IntVar],
    window: _Window,
    present: IntVar | None,
) -> None:
    """dates is the start, the elapsed time and the end. The task must lie in the window."""
    rs, size, re = dates
    window = window.meet(_Window.between(*HORIZON))
    _confine(model, rs, re, window, present)
    if work > 0 and resumable:
        pauses = _add_pauses(model, needs, runs_on, rs, re, window, present)
        model.add(size == work + pauses).only_enforce_if(_when(present))
        return
    model.add(size == work).only_enforce_if(_when(present))
    if work == 0:
        _add_joint_milestone(model, runs_on, rs, window)
        return
    for machine, here in runs_on.items():
        starts = [(first, last) for first, last, _ in _timetable(machine).spans(work, False, window)]
        model.add_linear_expression_in_domain(rs, _domain_of(starts)).only_enforce_if(here)


def _add_joint_milestone(model: CpModel, runs_on: Mapping[int, IntVar], date: IntVar, window: _Window) -> None:
    """All members are free on the date, or else all are on the one before."""
    blocked = model.new_bool_var("")
    blockers = []
    for machine, here in runs_on.items():
        timetable = _timetable(machine)
        stretches = timetable.stretches_in(window.first_start - 1, window.last_start)
        free = _domain_of([(timetable.lows[i], timetable.ups[i]) for i in stretches])
        blocks = model.new_bool_var("")
        model.add_implication(blocks, here)
        model.add_linear_expression_in_domain(date, free.complement()).only_enforce_if(blocks)
        model.add_linear_expression_in_domain(date, free).only_enforce_if([here, ~blocks])
        model.add_linear_expression_in_domain(date - 1, free).only_enforce_if([here, blocked])
        blockers.append(blocks)
    _add_any(model, blocked, blockers)


def _add_any(model: CpModel, result: IntVar, literals: Sequence[IntVar]) -> None:
    model.add_bool_or([~result, *literals])
    model.add_bool_and([~literal for literal in literals]).only_enforce_if(~result)


def _add_pauses(
    model: CpModel,
    needs: Sequence[_Need],
    runs_on: Mapping[int, IntVar],
    rs: IntVar,
    re: IntVar,
    window: _Window,
    present: IntVar | None,
) -> LinearExpr:
    """Returns the number of dates between rs and re on which a chosen machine is off."""
    starts = _Thresholds(model, rs, window.first_start, window.last_start)
    ends = _Thresholds(model, re, window.first_end, window.last_end)
    closed_by: dict[tuple[int, ...], IntVar] = {}
    inside = []
    lengths = []
    for low, after, off in _pieces(needs, list(runs_on), window):
        if off not in closed_by:
            closed_by[off] = _add_closed(model, off, runs_on, present)
        closed = closed_by[off]
        # Neither the first date worked nor the last lies in a closed piece.
        model.add_implication(starts.reached(low), starts.reached(after)).only_enforce_if(closed)
        model.add_implication(ends.reached(low + 1), ends.reached(after + 1)).only_enforce_if(closed)
        paused = model.new_bool_var("")
        model.add_bool_and([closed, ~starts.reached(low), ends.reached(after + 1)]).only_enforce_if(paused)
        model.add_bool_or([paused, ~closed, starts.reached(low), ~ends.reached(after + 1)])
        inside.append(paused)
        lengths.append(after - low)
    for machine, here in runs_on.items():
        timetable = _timetable(machine)
        for i, j in pairwise(timetable.stretches_in(window.first_start, window.last_end - 1)):
            if timetable.chains[i] != timetable.chains[j]:
                gap = timetable.ups[i] + 1
                model.add_bool_or([~here, starts.reached(gap), ~ends.reached(gap + 1)])
    return LinearExpr.weighted_sum(inside, lengths)


def _add_closed(model: CpModel, off: tuple[int, ...], runs_on: Mapping[int, IntVar], present: IntVar | None) -> IntVar:
    if len(off) == len(runs_on):
        return model.new_constant(1) if present is None else present
    if len(off) == 1:
        return runs_on[off[0]]
    closed = model.new_bool_var("")
    _add_any(model, closed, [runs_on[machine] for machine in off])
    return closed


def _pieces(needs: Sequence[_Need], machines: list[int], window: _Window) -> list[tuple[int, int, tuple[int, ...]]]:
    """The pieces in which a candidate is off: first date, the date after the last, and who is off.

    Where a need cannot be met, everyone counts as off, so a night is one piece.
    """
    first, after_last = window.first_start, window.last_end
    toggles: dict[int, list[int]] = {first: [], after_last: []}
    for machine in machines:
        timetable = _timetable(machine)
        for i in timetable.stretches_in(first, after_last - 1):
            toggles.setdefault(max(first, timetable.lows[i]), []).append(machine)
            toggles.setdefault(min(after_last, timetable.ups[i] + 1), []).append(machine)
    pieces: list[tuple[int, int, tuple[int, ...]]] = []
    free: set[int] = set()
    for low, after in pairwise(sorted(toggles)):
        free.symmetric_difference_update(toggles[low])
        staffed = all(len(need.pool & free) >= need.wanted for need in needs)
        off = tuple(machine for machine in machines if not staffed or machine not in free)
        if pieces and pieces[-1][1:] == (low, off):
            pieces[-1] = (pieces[-1][0], after, off)
        elif off:
            pieces.append((low, after, off))
    return pieces

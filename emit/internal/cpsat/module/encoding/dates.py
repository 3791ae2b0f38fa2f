"""A task's dates in a model, and its window there."""

from __future__ import annotations

from functools import cached_property

from ortools.sat.python.cp_model import CpModel, Domain, IntVar

from ..calendars.window import _Window
from ..data import HORIZON
from .literals import _restrict, _Term, _Thresholds, _Value, _when


class _Dates:
    """Keeps the dates in the window while the task is present."""

    def __init__(self, model: CpModel, start: _Term, end: _Term, window: _Window, present: IntVar | None) -> None:
        self.model = model
        self.present = present
        self.window = window = window.meet(_Window(start.low, start.up, end.low, end.up)).in_horizon()
        _restrict(model, start, [(window.first_start, window.last_start)], present)
        _restrict(model, end, [(window.first_end, window.last_end)], present)
        if present is None and not window.is_empty():
            start = _Term(start.value, window.first_start, window.last_start)
            end = _Term(end.value, window.first_end, window.last_end)
        self.start = start
        self.end = end

    @cached_property
    def starts(self) -> _Thresholds:
        return _Thresholds(self.model, self.start.value, self.window.first_start, self.window.last_start)

    @cached_property
    def ends(self) -> _Thresholds:
        return _Thresholds(self.model, self.end.value, self.window.first_end, self.window.last_end)

    def add_elapsed(self, lengths: Domain) -> IntVar:
        return _add_elapsed(self.model, self.start.value, self.end.value, lengths, self.present)

    def add_any_elapsed(self, shortest: int) -> IntVar:
        least = max(shortest, self.window.first_end - self.window.last_start)
        return self.add_elapsed(Domain(least, max(least, self.window.last_end - self.window.first_start)))


def _any_length(shortest: int) -> Domain:
    return Domain(shortest, max(shortest, HORIZON[1] - HORIZON[0]))


def _add_elapsed(model: CpModel, start: _Value, end: _Value, lengths: Domain, present: IntVar | None) -> IntVar:
    """The elapsed time, which is the least of the lengths while the task is absent."""
    size = model.new_int_var_from_domain(lengths, "")
    model.add(start + size == end).only_enforce_if(_when(present))
    if present is not None:
        model.add(size == lengths.min()).only_enforce_if(~present)
    return size

"""A real date is a rank plus an offset, which climbs a step at each stop. A literal stands for each step."""

from __future__ import annotations

from ortools.sat.python.cp_model import CpModel, IntVar, LiteralT

from .timetable import _Timetable


class _Thresholds:
    """Literals for `variable >= value`, each made once."""

    def __init__(self, model: CpModel, variable: IntVar, low: int, up: int) -> None:
        self._model = model
        self._variable = variable
        self._low = low
        self._up = up
        self._literals: dict[int, IntVar] = {}

    def reached(self, value: int) -> IntVar:
        """The answer is a constant outside low..up, where the caller keeps the variable."""
        if value <= self._low:
            return self._model.new_constant(1)
        if value > self._up:
            return self._model.new_constant(0)
        if value not in self._literals:
            literal = self._model.new_bool_var("")
            self._model.add(self._variable >= value).only_enforce_if(literal)
            self._model.add(self._variable < value).only_enforce_if(~literal)
            self._literals[value] = literal
        return self._literals[value]


class _Stairs:
    """Ties real dates to a rank that lies in first..last, while some literals hold."""

    def __init__(
        self, model: CpModel, timetable: _Timetable, rank: IntVar, first: int, last: int, when: list[LiteralT]
    ) -> None:
        self._model = model
        self._timetable = timetable
        self._rank = rank
        self._first = first
        self._last = last
        self._when = when
        self._steps = _Thresholds(model, rank, first, last)

    def lead_to(self, date: IntVar, ahead: int, lag: int) -> None:
        """date is lag after the free date of rank + ahead."""
        timetable = self._timetable
        lowest = timetable.stretch(self._first + ahead)
        highest = timetable.stretch(self._last + ahead)
        distance = date - self._rank
        for i in range(lowest, highest + 1):
            offset = timetable.offset(i) + ahead + lag
            climbed = [] if i == lowest else [self._steps.reached(timetable.ranks[i] - ahead)]
            halted = [] if i == highest else [~self._steps.reached(timetable.ranks[i + 1] - ahead)]
            self._model.add(distance >= offset).only_enforce_if([*self._when, *climbed])
            self._model.add(distance <= offset).only_enforce_if([*self._when, *halted])

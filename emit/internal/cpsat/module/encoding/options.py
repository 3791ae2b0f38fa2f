"""What a model knows of the options: which are bought, and which the solver decides."""

from __future__ import annotations

from collections.abc import Mapping

from ortools.sat.python.cp_model import IntVar

from ..calendars.machines import _all_options, _Bought, _Option, _timetable
from ..calendars.timetable import _Timetable


class _Options:
    def __init__(self, bought: _Bought, undecided: Mapping[int, IntVar]) -> None:
        self.bought = bought
        self.literals = undecided
        self._possible = bought.union(undecided)
        self._by_machine: dict[int, list[_Option]] = {}
        for number in sorted(undecided):
            option = _all_options()[number]
            self._by_machine.setdefault(option.machine, []).append(option)

    def undecided(self, machine: int, first: int, last: int) -> list[_Option]:
        """Those of a machine that meet some dates."""
        return [option for option in self._by_machine.get(machine, ()) if option.low <= last and option.up >= first]

    def surely_free(self, machine: int) -> _Timetable:
        return _timetable(machine, self.bought)

    def possibly_free(self, machine: int) -> _Timetable:
        return _timetable(machine, self._possible)

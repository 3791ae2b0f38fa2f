"""All that a Shop knows beyond the user's model, and a solution of both."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from ..calendars.machines import _Bought, _timetable
from ..data import HORIZON
from .setups import _Setups
from .tasks import _Entry, _Placement, _Plan, _read_placement


class _Reading(NamedTuple):
    """The variable `value` counts a machine's free dates before the variable `date`."""

    machine: int
    date: int
    value: int


class _Problem(NamedTuple):
    entries: Sequence[_Entry]
    setups: Mapping[int, _Setups]  # by machine
    readings: Sequence[_Reading]
    options: Sequence[int]  # each option's literal

    def read_bought(self, values: Sequence[int]) -> _Bought:
        return frozenset(number for number, literal in enumerate(self.options) if values[literal])

    def read_plan(self, values: Sequence[int]) -> _Plan:
        return _Plan([_read_placement(entry, values) for entry in self.entries], self.read_bought(values))

    def sequences(self, plan: _Plan) -> dict[int, list[int]]:
        """The tasks that occupy each machine, in order."""
        return _sequences(self.entries, enumerate(plan.placements))


def _sequences(entries: Sequence[_Entry], placed: Iterable[tuple[int, _Placement | None]]) -> dict[int, list[int]]:
    held: dict[int, list[tuple[int, int]]] = {}
    for task, placement in placed:
        if placement is not None and placement.work > 0 and entries[task].exclusive:
            for machine in placement.machines:
                held.setdefault(machine, []).append((placement.start, task))
    return {machine: [task for _, task in sorted(tasks)] for machine, tasks in held.items()}


def _working_time(machine: int, date: int, bought: _Bought) -> int:
    timetable = _timetable(machine, bought)
    return max(0, timetable.rank(date) - timetable.rank(HORIZON[0]))


class _Solution(NamedTuple):
    values: list[int]  # of the user's variables
    plan: _Plan
    cost: int

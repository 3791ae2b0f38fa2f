"""A Shop's record of a task, and where a schedule puts it."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ..calendars.machines import _NOTHING, _Bought, _joint_timetable, _open_timetable, _options_of, _timetable
from ..calendars.mode import _Mode
from ..calendars.numbers import _ceiling
from ..calendars.pools import _Need, _staffed
from ..calendars.timetable import _FULL_RATE, _Timetable
from .needs import _crew_size


class _Rules(NamedTuple):
    """What, besides its machines, decides on which dates a task can work."""

    max_pause: int | None = None
    min_run: int = 0
    staff: tuple[_Need, ...] = ()

    def mode(self, machines: tuple[int, ...], work: int, bought: _Bought) -> _Mode:
        if len(machines) == 1:
            joint = _timetable(machines[0], bought)
        else:
            joint = _joint_timetable(tuple(_timetable(machine, bought) for machine in machines))
        return self.mode_on(joint, machines, work)

    def mode_on(self, joint: _Timetable, machines: tuple[int, ...], work: int) -> _Mode:
        staffed = _staffed(joint, self.staff) if self.staff else joint
        return _Mode(machines, staffed.limited(self.max_pause), work, self.min_run)

    def loosest_mode(self, machines: tuple[int, ...], work: int) -> _Mode:
        """Whatever is bought, a task with these members and at least this work begins with a task of this mode."""
        joint = _joint_timetable(tuple(map(_open_timetable, machines)))
        return self._replace(min_run=0).mode_on(joint, machines, work)


@dataclass(eq=False)
class _Entry:
    start: int
    end: int
    present: int | None
    conditions: frozenset[int]  # the literals that hold whenever the task is present
    runs_on: Mapping[int, int]
    work: Mapping[int, int]  # by candidate; the least, where there is an amount
    rules: _Rules
    machine: int | None = None  # the variable that names the machine, unless it is a crew task
    needs: Sequence[_Need] = ()
    amount: int | None = None  # the variable that holds the work, unless the machine settles it
    choosing: range = range(0)  # the constraints that tie `machine` to runs_on
    lasting: range = range(0)  # those that keep the end after the start
    exclusive: bool = True
    family: Hashable | None = None
    name: str | None = None
    job: str | None = None
    leader: int | None = None  # for a mark, which Task.reached makes: the task that it shares all but its end with

    @cached_property
    def pooled(self) -> bool:
        """Whether the solver picks a crew."""
        return bool(self.needs) and len(self.work) > _crew_size(self.needs)

    @cached_property
    def crews(self) -> list[tuple[int, ...]]:
        """The machines of each mode. A pooled task has too many to list."""
        if self.pooled:
            return []
        return [tuple(self.work)] if self.needs else [(machine,) for machine in self.work]

    @cached_property
    def closed_modes(self) -> list[_Mode]:
        return [self.rules.mode(crew, self.work_of(crew), _NOTHING) for crew in self.crews]

    @cached_property
    def has_options(self) -> bool:
        return any(map(_options_of, self.work))

    @cached_property
    def least_work(self) -> int:
        if not self.needs:
            return min(self.work.values(), default=0)
        return max(sorted(self.work[machine] for machine in pool)[wanted - 1] for pool, wanted in self.needs)

    @cached_property
    def shortest(self) -> int:
        """The least elapsed time, which is less than the work where a rate is above 100%."""
        lengths = {machine: _shortest(machine, work) for machine, work in self.work.items()}
        if not self.needs:
            return min(lengths.values(), default=0)
        return max(sorted(lengths[machine] for machine in pool)[wanted - 1] for pool, wanted in self.needs)

    @cached_property
    def choices(self) -> list[int]:
        """The variables that say whether, where and for how long the task runs."""
        variables = [self.present, self.machine, self.amount, *self.runs_on.values()]
        return [variable for variable in variables if variable is not None]

    def work_of(self, machines: tuple[int, ...]) -> int:
        return max(self.work[machine] for machine in machines)

    def modes(self, bought: _Bought) -> list[_Mode]:
        if not bought or not self.has_options:
            return self.closed_modes
        return [self.rules.mode(crew, self.work_of(crew), bought) for crew in self.crews]

    def demands(self) -> Sequence[_Need]:
        """A mark follows its leader's staff, and takes none."""
        return self.rules.staff if self.leader is None else ()


def _shortest(machine: int, work: int) -> int:
    return _ceiling(work * _FULL_RATE, _open_timetable(machine).fastest)


class _Placement(NamedTuple):
    machines: tuple[int, ...]
    work: int
    start: int
    end: int

    def mode(self, entry: _Entry, bought: _Bought) -> _Mode:
        return entry.rules.mode(self.machines, self.work, bought)


class _Plan(NamedTuple):
    placements: list[_Placement | None]  # by task; None where it is absent
    bought: _Bought


def _read_placement(entry: _Entry, values: Sequence[int]) -> _Placement | None:
    machines = tuple(machine for machine, here in entry.runs_on.items() if values[here])
    if not machines:
        return None
    work = entry.work_of(machines) if entry.amount is None else values[entry.amount]
    return _Placement(machines, work, values[entry.start], values[entry.end])

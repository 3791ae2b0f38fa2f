"""What the user's constraints say of the order of tasks, and of what the objective waits for.

Each link is true of the model. Whatever is not read is left to the solver.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..calendars.timetable import _Timetable
from ..data import HORIZON
from ..problem.tasks import _Entry
from .differences import _Differences
from .model import _UserModel
from .objective import _Objective


class _Link(NamedTuple):
    """A date of the task `after` is at least lag past one of the task `before`."""

    before: int
    from_end: bool
    after: int  # -1 in a goal's links
    to_end: bool
    lag: int
    conditions: frozenset[int]  # the presence of `before` among them
    clock: int | None = None  # the machine whose free dates the lag counts

    def reach(self, date: int, clock: _Timetable | None) -> int:
        """The first date that the link allows, given the one that it comes from."""
        if clock is None:
            return date + self.lag
        reached = clock.after_free_dates(date, self.lag)
        return HORIZON[1] + 1 if reached is None else reached


class _Hold(NamedTuple):
    """A goal is at least the time by which a task's start, or its end, comes before a date."""

    task: int
    is_end: bool
    date: int


class _Goal(NamedTuple):
    """A variable that the objective pushes down, such as a makespan or a job's tardiness."""

    variable: int
    weight: int
    links: list[_Link]
    holds: list[_Hold]


class _Links:
    """`order` sorts the tasks. before[i] leads to task i from earlier ones, and back[i] from it to earlier ones."""

    def __init__(self, user: _UserModel, objective: _Objective, assumed: frozenset[int] = frozenset()) -> None:
        self._entries = user.problem.entries
        self._user = user
        presences = assumed.union(*(entry.conditions for entry in self._entries))
        self.differences = _Differences(user.constraints.values(), presences)
        self.dates: dict[int, list[tuple[int, bool]]] = {}
        for task, entry in enumerate(self._entries):
            if entry.leader is None:
                self.dates.setdefault(entry.start, []).append((task, False))
            self.dates.setdefault(entry.end, []).append((task, True))

        self.alternatives = _alternatives(self._entries)
        found = [list(self._links_to_task(task)) for task in range(len(self._entries))]
        position = self._sort([[link.before for link in links if self._orders(link)] for links in found])
        self.places = position
        self.order = list(position)
        self.before: list[list[_Link]] = [[] for _ in found]
        self.after: list[list[_Link]] = [[] for _ in found]
        self.back: list[list[_Link]] = [[] for _ in found]
        for link in (link for links in found for link in links):
            if position[link.before] < position[link.after]:
                self.before[link.after].append(link)
                self.after[link.before].append(link)
            else:
                self.back[link.before].append(link)

        self.goals = [self._goal(index, weight) for index, weight in objective.weights.items() if weight > 0]
        waiting = [goal for goal in self.goals if goal.links and not goal.holds]
        # Whether the objective only waits for tasks, as a makespan or a tardiness does.
        self.regular = 0 < len(waiting) == len(objective.weights)
        # Whether it is a single figure that waits for tasks, so that only the last of them count.
        self.makespan = self.regular and len(waiting) == 1

    @cached_property
    def jobs(self) -> list[list[int]]:
        """For each task, all that are linked to it in any number of steps, in order."""
        jobs: dict[int, list[int]] = {}
        for root in self.order:
            job: list[int] = []
            pending = [root]
            while pending:
                task = pending.pop()
                if task not in jobs:
                    jobs[task] = job
                    pending += [link.before for link in self.before[task]] + [link.after for link in self.after[task]]
        for task in self.order:
            jobs[task].append(task)
        return [jobs[task] for task in range(len(self._entries))]

    def _goal(self, variable: int, weight: int) -> _Goal:
        holds = []
        for other, least in self.differences.sums.get(variable, ()):
            holds += [_Hold(task, is_end, least) for task, is_end in self.dates.get(other, ())]
        return _Goal(variable, weight, list(self._links_to(variable, -1, False)), holds)

    def _links_to_task(self, task: int) -> Iterator[_Link]:
        entry = self._entries[task]
        dates = [(entry.end, True)]
        if entry.leader is None:
            dates.append((entry.start, False))
        else:
            yield _Link(entry.leader, False, task, False, 0, entry.conditions)
        for variable, to_end in dates:
            links = [*self._links_to(variable, task, to_end), *self._links_in_working_time(variable, task, to_end)]
            yield from (link for link in links if link.before not in self.alternatives[task])

    def _links_to(self, variable: int, after: int, to_end: bool) -> Iterator[_Link]:
        """Walks back from a variable, through any others, to the dates of tasks."""
        yield from self._links_from(variable, _Link(0, False, after, to_end, 0, frozenset()))
        seen = {variable}
        pending = [(variable, 0, frozenset[int]())]
        while pending:
            reached, lag, conditions = pending.pop()
            for earlier, _, more, more_conditions in self.differences.into.get(reached, ()):
                link = _Link(0, False, after, to_end, lag + more, conditions | more_conditions)
                if earlier in self.dates:
                    yield from self._links_from(earlier, link)
                elif earlier is not None and earlier not in seen:
                    seen.add(earlier)
                    pending.append((earlier, link.lag, link.conditions))

    def _links_in_working_time(self, variable: int, after: int, to_end: bool) -> Iterator[_Link]:
        readings = self._user.readings
        for later in (reading for reading in readings.get(variable, ()) if reading.date == variable):
            for value, _, lag, conditions in self.differences.into.get(later.value, ()):
                for earlier in readings.get(value, ()) if value is not None and lag > 0 else ():
                    if earlier.value == value and earlier.machine == later.machine:
                        link = _Link(0, False, after, to_end, lag, conditions, later.machine)
                        yield from self._links_from(earlier.date, link)

    def _links_from(self, variable: int, link: _Link) -> Iterator[_Link]:
        for task, is_end in self.dates.get(variable, ()):
            conditions = link.conditions | self._entries[task].conditions
            yield link._replace(before=task, from_end=is_end, conditions=conditions)

    def _orders(self, link: _Link) -> bool:
        """Whether a link puts one task after another. A limit on the wait between them does not."""
        if link.to_end:
            return link.from_end and link.lag >= 0
        return link.lag + link.from_end * self._entries[link.before].shortest >= 0

    def _sort(self, predecessors: list[list[int]]) -> dict[int, int]:
        """Each task's place in an order that follows the links, but for those that close a cycle."""
        position: dict[int, int] = {}
        entered = set()
        for root in range(len(predecessors)):
            stack = [root]
            while stack:
                task = stack[-1]
                if task in entered:
                    position.setdefault(stack.pop(), len(position))
                    continue
                entered.add(task)
                stack += [before for before in predecessors[task] if before not in entered]
        return position


def _alternatives(entries: Sequence[_Entry]) -> list[list[int]]:
    """For each task, itself and any other way to do the same step: an optional task with the same start and end."""
    by_dates: dict[tuple[int, int], list[int]] = {}
    for task, entry in enumerate(entries):
        if entry.present is not None:
            by_dates.setdefault((entry.start, entry.end), []).append(task)
    alternatives = []
    for task, entry in enumerate(entries):
        same_dates = [] if entry.present is None else by_dates[entry.start, entry.end]
        distinct = len({entries[other].present for other in same_dates}) == len(same_dates) > 0
        alternatives.append(same_dates if distinct else [task])
    return alternatives

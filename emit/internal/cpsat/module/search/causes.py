"""The common causes of infeasibility, which need no search: a task, a job or a machine that cannot make it alone."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel

from ..calendars.machines import _open_timetable
from ..calendars.window import _Window
from ..data import HORIZON
from ..problem.problem import _Problem
from ..problem.tasks import _Entry
from ..reading.links import _Links
from ..reading.model import _UserModel
from ..reading.objective import _Objective
from .cores import _Conflict
from .windows import _after_link, _narrow
from .wording import (
    _listing,
    _name_of_date,
    _name_of_length,
    _name_of_machines,
    _name_of_task,
    _name_of_workers,
    _rules_of,
)

_Cause = tuple[_Conflict, str]


class _Limit(NamedTuple):
    """A bound on a date, with the tasks and the literals that it rests on."""

    date: int
    tasks: tuple[int, ...]
    literals: frozenset[int]


def _plain_cause(model: CpModel, problem: _Problem) -> _Cause | None:
    return next(_Causes(model, problem).all(), None)


class _Causes:
    def __init__(self, model: CpModel, problem: _Problem) -> None:
        self._problem = problem
        self._entries = problem.entries
        self._assumed = list(model.proto.assumptions)
        self._user = _UserModel(model, problem, lambda: None)
        self._links = _Links(self._user, _Objective(CpModel()), frozenset(self._assumed))
        self._true = frozenset(self._assumed)
        self._tasks = [task for task in self._links.order if self._is_present(self._entries[task])]
        self._firsts: dict[int, tuple[_Window, _Limit]] = {}  # each task at its earliest, and why

    def all(self) -> Iterator[_Cause]:
        for task in self._tasks:
            yield from self._never_fits(task)
            yield from self._frozen_badly(task)
        for task in self._tasks:
            yield from self._late_alone(task)
        yield from self._overloads()

    def _is_present(self, entry: _Entry) -> bool:
        return entry.present is None or not self._true.isdisjoint(entry.conditions)

    def _cause(self, tasks: Sequence[int], literals: frozenset[int], sentence: str) -> _Cause:
        literals = literals.union(*(self._entries[task].conditions for task in tasks))
        leaders = {task if (leader := self._entries[task].leader) is None else leader for task in tasks}
        conflict = _Conflict(sorted(leaders), [literal for literal in self._assumed if literal in literals])
        return conflict, sentence[0].upper() + sentence[1:]

    def _limit(self, task: int, variable: int, sign: int) -> _Limit:
        """The user's own lower bound on a task's date, or with a sign of -1 the upper one."""
        differences, bounds = self._links.differences, self._user.bounds
        holding = self._true | self._entries[task].conditions
        best = _Limit(bounds[variable][sign < 0], (), frozenset())
        seen = {variable}
        pending = [(variable, 0, frozenset[int]())]
        while pending:
            reached, distance, literals = pending.pop()
            for earlier, later, lag, conditions in (differences.into if sign > 0 else differences.out_of).get(
                reached, ()
            ):
                other = earlier if sign > 0 else later
                if not conditions <= holding or other in seen:
                    continue
                date = (0 if other is None else bounds[other][sign < 0]) + sign * (distance + lag)
                if sign * date > sign * best.date and other not in self._links.dates:
                    best = _Limit(date, (), literals | conditions)
                if other is not None and other not in self._links.dates:
                    seen.add(other)
                    pending.append((other, distance + lag, literals | conditions))
        return best

    def _fit(self, task: int, window: _Window) -> _Window | None:
        return _narrow(self._entries[task], window.in_horizon(), self._user.bounds)

    def _never_fits(self, task: int) -> Iterator[_Cause]:
        entry = self._entries[task]
        if self._fit(task, _Window.between(*HORIZON)) is not None:
            return
        name, workers = _name_of_task(self._problem, task), _name_of_workers(entry)
        work = _name_of_length(entry.least_work)
        rules = f", with {_listing(_rules_of(entry))}" if _rules_of(entry) else ""
        longest = _longest_stretch(entry)
        if longest == 0:
            sentence = f"{name} has no date to work on: {workers} is never free{rules}."
        elif entry.rules.max_pause == 0:
            sentence = f"{name} may not pause, and its work of {work} is longer than any stretch of {workers}: "
            sentence += f"the longest is {_name_of_length(longest)}."
        else:
            sentence = f"{name} fits nowhere in the horizon: its work is {work} on {workers}{rules}."
        yield self._cause([task], frozenset(), sentence)

    def _frozen_badly(self, task: int) -> Iterator[_Cause]:
        entry = self._entries[task]
        first, last = self._limit(task, entry.start, 1), self._limit(task, entry.start, -1)
        name = _name_of_task(self._problem, task)
        frozen = first.date == last.date
        said = f"{name} must start {'at' if frozen else 'by'} {_name_of_date(last.date)}"
        if last.date < HORIZON[0]:
            sentence = f"{said}, before the horizon, which begins at {_name_of_date(HORIZON[0])}."
            yield self._cause([task], last.literals, sentence)
        if not frozen or last.date >= HORIZON[1] or self._fit(task, _Window(first.date, last.date, *HORIZON)):
            return
        stops = [
            _stop_at(machine, last.date) for machine in entry.work if not _open_timetable(machine).is_free(last.date)
        ]
        if stops and (entry.needs or len(stops) == len(entry.work)):
            reason = f"inside a stop: {_listing(stops)}"
        else:
            reason = f"where its work of {_name_of_length(entry.least_work)} does not fit on {_name_of_workers(entry)}"
        yield self._cause([task], first.literals | last.literals, f"{said}, {reason}.")

    def _late_alone(self, task: int) -> Iterator[_Cause]:
        entry = self._entries[task]
        why = self._limit(task, entry.start, 1)
        window = _Window(why.date, HORIZON[1], *HORIZON)
        first = self._fit(task, window)
        for link in self._links.before[task]:
            if first is None or link.before not in self._firsts:
                continue
            earlier, reason = self._firsts[link.before]
            if link.conditions <= self._true | entry.conditions | self._entries[link.before].conditions:
                later = self._fit(task, _after_link(link, earlier, window))
                if later is None or later.first_end > first.first_end:
                    first = later
                    why = _Limit(reason.date, reason.tasks, reason.literals | link.conditions)
        why = why._replace(tasks=(*why.tasks, task))
        name = _name_of_task(self._problem, task)
        steps = _listing([_name_of_task(self._problem, before) for before in why.tasks[:-1]]) if first is None else ""
        if first is None:
            since = f"after {steps}" if steps else f"from {_name_of_date(why.date)} on"
            yield self._cause(why.tasks, why.literals, f"{name} does not fit {since}, before the horizon ends.")
            return
        self._firsts[task] = first, why
        for verb, variable, date in (("end", entry.end, first.first_end), ("start", entry.start, first.first_start)):
            due = self._limit(task, variable, -1)
            if due.date < date:
                steps = _listing([_name_of_task(self._problem, before) for before in why.tasks[:-1]])
                sentence = f"{name} must {verb} by {_name_of_date(due.date)}, but even alone"
                sentence += f"{f', after {steps},' if steps else ''} its earliest {verb} is {_name_of_date(date)}."
                yield self._cause(why.tasks, why.literals | due.literals, sentence)

    def _overloads(self) -> Iterator[_Cause]:
        """Each set of machines against the tasks that have no other, by deadline."""
        deadlines: dict[int, _Limit] = {}
        for task in reversed(self._tasks):
            deadlines[task] = self._deadline(task, deadlines)
        busy = [task for task in self._tasks if self._entries[task].exclusive and self._entries[task].least_work > 0]
        busy.sort(key=lambda task: deadlines[task].date)
        pools = dict.fromkeys(pool for task in busy for pool in _pools_of(self._entries[task]))
        pools[frozenset[int]().union(*pools)] = None
        for pool in sorted(pools, key=len):
            due: list[tuple[int, int]] = []
            work = 0
            for task in busy:
                wanted = max((count for own, count in _pools_of(self._entries[task]).items() if own <= pool), default=0)
                if wanted == 0:
                    continue
                due.append((wanted * self._entries[task].least_work, task))
                work += due[-1][0]
                if work > _capacity(pool, deadlines[task].date):
                    yield self._overload(pool, due, deadlines, deadlines[task].date)

    def _deadline(self, task: int, later: dict[int, _Limit]) -> _Limit:
        deadline = self._limit(task, self._entries[task].end, -1)
        deadline = deadline._replace(date=min(deadline.date, HORIZON[1]))
        for link in self._links.after[task]:
            if link.after in later and link.from_end and not link.to_end and link.conditions <= self._true:
                date, tasks, literals = later[link.after]
                date -= self._entries[link.after].shortest + link.lag
                if date < deadline.date:
                    deadline = _Limit(date, (link.after, *tasks), literals | link.conditions)
        return deadline

    def _overload(
        self, pool: frozenset[int], due: list[tuple[int, int]], deadlines: dict[int, _Limit], date: int
    ) -> _Cause:
        capacity = _capacity(pool, date)
        tasks: list[int] = []
        work = 0
        for amount, task in sorted(due, reverse=True):
            if work <= capacity:
                tasks.append(task)
                work += amount
        names = _listing([_name_of_task(self._problem, task) for task in sorted(tasks)])
        sentence = f"more work is due by {_name_of_date(date)} than {_name_of_machines(pool)} can do by then: "
        sentence += f"{_name_of_length(work)} against {_name_of_length(capacity)}, in {names}."
        followers = [follower for task in tasks for follower in deadlines[task].tasks]
        return self._cause(
            tasks + followers, frozenset[int]().union(*(deadlines[task].literals for task in tasks)), sentence
        )


def _longest_stretch(entry: _Entry) -> int:
    crews = entry.crews or [(machine,) for machine in entry.work]
    timetables = [entry.rules.loosest_mode(crew, 0).timetable.stretches for crew in crews]
    runs = (run for timetable in timetables for run in timetable.runs(HORIZON[0], HORIZON[1] - 1))
    return max((up - low + 1 for low, up, _, _ in runs), default=0)


def _pools_of(entry: _Entry) -> dict[frozenset[int], int]:
    """How many of which machines a task takes."""
    return dict(entry.needs) or {frozenset(entry.work): 1}


def _capacity(pool: frozenset[int], date: int) -> int:
    """The work that some machines can do before a date, with every option bought."""
    timetables = [_open_timetable(machine) for machine in pool]
    return sum(max(0, one.progress(date) - one.progress(HORIZON[0])) // one.unit for one in timetables)


def _stop_at(machine: int, date: int) -> str:
    timetable = _open_timetable(machine)
    following = timetable.runs_in(date, date).start
    low = timetable.ups[following - 1] + 1 if following > 0 else HORIZON[0]
    after = timetable.lows[following] if following < len(timetable.lows) else HORIZON[1]
    return f"{_name_of_machines([machine])} is unavailable from {_name_of_date(low)} until {_name_of_date(after)}"

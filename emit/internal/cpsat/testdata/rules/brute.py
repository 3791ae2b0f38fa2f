"""The rules of docs/constraint.md, date by date. It shares no code with the module."""

from __future__ import annotations

from collections import Counter
from itertools import combinations, groupby, pairwise, product
from typing import NamedTuple


class Placement(NamedTuple):
    crew: tuple[int, ...]
    start: int
    end: int
    work: int


class Dates:
    """A calendar in which some options are bought."""

    def __init__(self, calendar, bought=()):
        self.low, self.up = calendar.low, calendar.up
        self.closed, self.walls, self.rates = set(), set(), {}
        for k, machine in calendar.machines.items():
            for period in machine["cal"]:
                if period.get("optional") and (k, period["low"], period["up"]) in bought:
                    continue
                dates = {(k, date) for date in range(period["low"], period["up"] + 1)}
                self.closed |= dates
                if not period.get("crossable", True):
                    self.walls |= dates
            for period in sorted(machine.get("rates", []), key=lambda period: -period["rate"]):
                for date in range(period["low"], period["up"] + 1):
                    self.rates[k, date] = period["rate"]

    def count_free(self, machines, date):
        return sum((k, date) not in self.closed for k in machines)

    def is_free(self, crew, date, staff=()):
        has_staff = all(self.count_free(pool, date) >= count for pool, count in staff)
        return has_staff and self.count_free(crew, date) == len(crew)

    def working_time(self, machine, date):
        return sum(self.is_free([machine], before) for before in range(self.low, min(date, self.up + 1)))

    def end(self, crew, work, start, resumable=True, max_pause=None, min_run=None, staff=(), **_):
        """Where a task ends, or None if it cannot start there."""
        if work == 0:
            return start if self.is_free(crew, start, staff) or self.is_free(crew, start - 1, staff) else None
        pattern, done = [], 0
        while done < 100 * work:
            date = start + len(pattern)
            if date >= self.up or any((k, date) in self.walls for k in crew):
                return None
            pattern.append(self.is_free(crew, date, staff))
            if pattern[-1]:
                done += min(self.rates.get((k, date), 100) for k in crew)
        lengths = [len(list(dates)) for _, dates in groupby(pattern)]
        runs, pauses = lengths[0::2], lengths[1::2]
        if not pattern[0]:
            return None
        if pauses and not resumable:
            return None
        if pauses and max_pause is not None and max(pauses) > max_pause:
            return None
        if pauses and min_run is not None and min(runs) < min_run:
            return None
        return start + len(pattern)


def work_of(work, crew):
    return max(work[k] for k in crew if k in work) if isinstance(work, dict) else work


def crews_of(task):
    """A mapping rules out the machines that it lacks, in each pool of which it names any."""
    seatings = []
    for pool, count in task.needs or [(task.machines, 1)]:
        named = [k for k in pool if isinstance(task.work, dict) and k in task.work]
        seatings.append(combinations(named or pool, count))
    crews = {tuple(sorted(sum(seats, ()))) for seats in product(*seatings)}
    return sorted(crew for crew in crews if len(set(crew)) == len(crew))


def placements(dates, task):
    first = dates.low if task.release is None else task.release
    last = min(date for date in (dates.up, task.deadline, task.promise) if date is not None)
    found = []
    for crew in crews_of(task):
        works = task.work if isinstance(task.work, range) else [work_of(task.work, crew)]
        for work, start in product(works, range(first, last + 1)):
            end = dates.end(crew, work, start, **task.rules)
            if end is not None and end <= last:
                found.append(Placement(crew, start, end, work))
    return found


def cost_of(task, placed):
    if placed is None:
        return task.penalty
    lateness = placed.end - task.due
    return task.late * max(0, lateness) + task.early * max(0, -lateness) - task.reward * placed.work


class Judge:
    """Judges schedules, which map the tasks' names to a Placement, or to None for one left out."""

    def __init__(self, plant, bought):
        self.plant = plant
        self.dates = Dates(plant.calendar, bought)
        self.tasks = {task.name: task for task in plant.tasks}
        self.paid = plant.price * len(bought)

    def holds(self, schedule):
        for name, placed in schedule.items():
            task = self.tasks[name]
            if placed not in placements(self.dates, task) and (placed is not None or task.penalty is None):
                return False
        return self.fits(schedule) and self.has_setups(schedule)

    def cost(self, schedule):
        makespan = max((placed.end for placed in schedule.values() if placed), default=self.dates.low)
        of_tasks = sum(cost_of(self.tasks[name], placed) for name, placed in schedule.items())
        return self.paid + of_tasks + self.plant.makespan * makespan

    def fits(self, schedule):
        """The rules that no further task can mend."""
        for (a, first), (b, second) in combinations(self.occupants(schedule), 2):
            if first.start < second.end and second.start < first.end and set(first.crew) & set(second.crew):
                return False
        return all(self.keeps(link, schedule) for link in self.plant.links) and self.has_staff(schedule)

    def occupants(self, schedule):
        tasks = [(self.tasks[name], placed) for name, placed in schedule.items() if placed and placed.work]
        return [(task, placed) for task, placed in tasks if task.rules.get("exclusive", True)]

    def handover(self, link, placed):
        if link.reached is None:
            return placed.end
        staff = self.tasks[link.before].rules.get("staff", ())
        return self.dates.end(placed.crew, work_of(link.reached, placed.crew), placed.start, staff=staff)

    def keeps(self, link, schedule):
        before, after = schedule.get(link.before), schedule.get(link.after)
        if before is None or after is None:
            return True
        ready = self.handover(link, before)
        if after.start < ready:
            return False
        if link.office is None:
            return True
        return (
            self.dates.working_time(link.office, after.start) - self.dates.working_time(link.office, ready) >= link.lag
        )

    def has_staff(self, schedule):
        needed = Counter()
        for name, placed in schedule.items():
            staff = self.tasks[name].rules.get("staff", ()) if placed else ()
            for pool, count in staff:
                for date in range(placed.start, placed.end):
                    if self.dates.is_free(placed.crew, date, staff):
                        needed[tuple(pool), date] += count
        return all(count <= self.dates.count_free(pool, date) for (pool, date), count in needed.items())

    def has_setups(self, schedule):
        for machine, (times, kind) in self.plant.setups.items():
            here = sorted(
                (p.start, p.end, t.rules.get("family", "none"))
                for t, p in self.occupants(schedule)
                if machine in p.crew
            )
            for (_, end, before), (start, _, after) in pairwise([(None, self.dates.low, None), *here]):
                between = [self.dates.is_free([machine], date) for date in range(end, start)]
                if room_for_setup(between, kind) < times.get((before, after), 0):
                    return False
        return True


def room_for_setup(between, kind):
    if kind == "elapsed":
        return len(between)
    if kind == "working":
        return sum(between)
    return [*reversed(between), False].index(False)


def purchases(calendar):
    options = calendar.options()
    return [bought for count in range(len(options) + 1) for bought in combinations(options, count)]


def optimum(plant):
    """The least cost, or None if there is no schedule."""
    best = None
    for bought in purchases(plant.calendar):
        best = improve(Judge(plant, bought), best)
    return best


def improve(judge, best):
    """Tries every placement of every task, but for those that already cost too much."""
    tasks = judge.plant.tasks
    choices = [placements(judge.dates, task) + ([] if task.penalty is None else [None]) for task in tasks]
    if not all(choices):
        return best
    least = [min(cost_of(task, placed) for placed in able) for task, able in zip(tasks, choices)]

    def extend(schedule):
        nonlocal best
        i = len(schedule)
        if best is not None and judge.cost(schedule) + sum(least[i:]) >= best or not judge.fits(schedule):
            return
        if i < len(tasks):
            for placed in choices[i]:
                extend({**schedule, tasks[i].name: placed})
        elif judge.has_setups(schedule):
            best = judge.cost(schedule)

    extend({})
    return best

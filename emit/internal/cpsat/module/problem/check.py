"""Shop's own check of a solution, which owes nothing to the encoding."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterator

from ..calendars.machines import _timetable
from ..calendars.pools import _shifts
from ..data import HORIZON
from .problem import _Problem, _Solution, _working_time
from .tasks import _Plan


def _faults(problem: _Problem, solution: _Solution, moved: Collection[int]) -> Iterator[str]:
    """Yields what is wrong with a solution, which was right before some tasks moved."""
    plan = solution.plan
    machines = set(problem.setups)  # a task that leaves a machine changes a setup there
    pools: set[frozenset[int]] = set()
    for task in moved:
        placement = plan.placements[task]
        if placement is None:
            continue
        entry = problem.entries[task]
        machines.update(placement.machines)
        pools.update(need.pool for need in entry.demands())
        if placement.mode(entry, plan.bought).earliest(placement.start) != (placement.start, placement.end):
            yield f"task {task + 1} does not fit its calendar as {placement}"
    for machine, sequence in problem.sequences(plan).items():
        if machine in machines:
            yield from _machine_faults(problem, plan, machine, sequence)
    for pool in pools:
        yield from _pool_faults(problem, plan, pool)
    for machine, date, value in problem.readings:
        if solution.values[value] != _working_time(machine, solution.values[date], plan.bought):
            yield f"the working time of machine {machine} at {solution.values[date]} is not {solution.values[value]}"


def _machine_faults(problem: _Problem, plan: _Plan, machine: int, sequence: list[int]) -> Iterator[str]:
    setups = problem.setups.get(machine)
    timetable = _timetable(machine, plan.bought)
    before = None
    idle = HORIZON[0]
    for task in sequence:
        entry = problem.entries[task]
        placement = plan.placements[task]
        assert placement is not None
        start = placement.start
        if start < idle:
            yield f"task {task + 1} overlaps another on machine {machine}"
        elif setups is not None and setups.first_start(timetable, idle, setups.length(before, entry), start) != start:
            yield f"task {task + 1} lacks its setup on machine {machine}"
        before = entry
        idle = placement.end


def _pool_faults(problem: _Problem, plan: _Plan, pool: frozenset[int]) -> Iterator[str]:
    changes: Counter[int] = Counter()  # in the staff that is missing
    for entry, placement in zip(problem.entries, plan.placements):
        wanted = sum(need.wanted for need in entry.demands() if need.pool == pool)
        if placement is None or wanted == 0 or placement.work == 0:
            continue
        for low, up, _, _ in placement.mode(entry, plan.bought).timetable.runs(placement.start, placement.end - 1):
            changes[low] += wanted
            changes[up + 1] -= wanted
    for low, up, free in _shifts(pool, min(changes, default=0), max(changes, default=0)):
        changes[low] -= free
        changes[up + 1] += free
    missing = 0
    for date in sorted(changes):
        missing += changes[date]
        if missing > 0:
            yield f"the pool {sorted(pool)} is {missing} short at {date}"

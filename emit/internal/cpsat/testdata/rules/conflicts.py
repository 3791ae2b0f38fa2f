"""Each set that explain returns has no schedule by brute force, and is minimal if it says so.

Usage: conflicts.py FIRST LAST
"""

from __future__ import annotations

from dataclasses import replace
from random import Random

from brute import optimum
from draw import RULES, draw_plant, rounds
from stated import Stated, new_solver

# The variables of a task that is left out stay in the model, which only a plain link survives.
EXPLAINED = [rule for rule in RULES if rule not in ("reached", "working_time", "optional")]


def without_costs(plant):
    tasks = [replace(task, late=0, early=0, reward=0) for task in plant.tasks]
    return replace(plant, tasks=tasks, price=0, makespan=0)


def tighten(plant, rng):
    """Brings deadlines forward until there is no schedule. Some of them are assumptions."""
    fields = {task.name: rng.choice(["deadline", "promise"]) for task in plant.tasks}
    dates = dict.fromkeys(fields, plant.calendar.low + 14)
    while optimum(plant) is not None:
        task = rng.choice(plant.tasks)
        dates[task.name] = max(plant.calendar.low, dates[task.name] - rng.randint(1, 3))
        setattr(task, fields[task.name], dates[task.name])
        if max(dates.values()) == plant.calendar.low:
            return False
    return True


def has_schedule(plant, members):
    """Whether some tasks hold together, with the promises among the members."""
    tasks = [task for task in plant.tasks if ("task", task.name) in members]
    tasks = [task if ("promise", task.name) in members else replace(task, promise=None) for task in tasks]
    return optimum(replace(plant, tasks=tasks)) is not None


def check(plant):
    """Returns the number of tasks in the set."""
    stated = Stated(plant)
    result = stated.shop.solve(new_solver())
    assert result.status_name == "INFEASIBLE", result
    conflict = result.explain(time_limit=120)
    indexes = {literal.index for literal in conflict.assumptions}
    members = {("task", task.name) for task in conflict.tasks}
    members |= {("promise", name) for name, literal in stated.promises.items() if literal.index in indexes}
    assert not has_schedule(plant, members), f"{members} have a schedule: {conflict}"
    for task in conflict.tasks:
        assert task.name in str(conflict), f"{task.name} is not named in: {conflict}"
    # A task can shorten the setup between two others, so with setups a smaller set may be harder.
    if conflict.minimal and not plant.setups:
        for member in members:
            assert has_schedule(plant, members - {member}), f"{members} do not need {member}: {conflict}"
    return len(conflict.tasks)


def plants(number):
    rng = Random(number)
    for rule in EXPLAINED:
        plant = without_costs(draw_plant((rule, rng.choice(EXPLAINED)), number))
        if tighten(plant, rng):
            yield plant


def main():
    sizes = []
    for number in rounds():
        for plant in plants(number):
            try:
                sizes.append(check(plant))
            except Exception as error:
                raise AssertionError(f"round {number}: {plant}") from error
    assert min(sizes) == 1 and max(sizes) > 1, f"the sets should differ in size: {sizes}"


if __name__ == "__main__":
    main()

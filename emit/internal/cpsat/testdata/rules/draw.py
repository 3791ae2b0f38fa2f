"""Draws calendars and plants that have some rules.

Usage: draw.py FIRST LAST, which writes the calendars of those rounds.
"""

from __future__ import annotations

import sys
from itertools import combinations, product
from random import Random

from plant import Calendar, Link, Plant, Task

MACHINES = [1, 2, 3]
OFFICE = 5
POOLS = [[7, 8, 9], [10, 11]]
SETUPS = ["elapsed", "working", "attached"]
CALENDAR_RULES = ["rates", "walls", "options"]  # a wall is a non-crossable stop
TASK_RULES = [
    *["crews", "crew mapping", "variable work", "max_pause", "min_run", *SETUPS],
    *["staff", "shared", "reached", "working_time", "optional"],
]
RULES = CALENDAR_RULES + TASK_RULES


def rounds():
    return range(int(sys.argv[1]), int(sys.argv[2]) + 1)


def calendar_name(rules, number):
    return "_".join(["drawn", *(rule for rule in CALENDAR_RULES if rule in rules), str(number)])


def draw_calendar(rules, number):
    name = calendar_name(rules, number)
    rng = Random(name)
    low = rng.choice([0, 0, -4, 3])
    calendar = Calendar(name, low, low + 22, {})
    for k in [*MACHINES, OFFICE, *POOLS[0], *POOLS[1]]:
        calendar.machines[k] = {"id": k, "cal": draw_stops(rng, calendar, "walls" in rules)}
        if "rates" in rules:
            calendar.machines[k]["rates"] = draw_rates(rng, calendar)
    if "options" in rules:
        for k in [1, rng.choice([1, 2, OFFICE])]:
            offer(rng, calendar.machines[k]["cal"], low)
    return calendar


def draw_stops(rng, calendar, has_walls):
    stops, low = [], calendar.low + rng.randint(-2, 4)
    while low <= calendar.up:
        up = low + rng.choice([0, 0, 1, 2])
        stops.append({"low": low, "up": up})
        if has_walls and rng.random() < 0.3:
            stops[-1]["crossable"] = False
        low = up + rng.choice([1, 2, 3, 4, 5, 6, 7, 8])
    return stops


def draw_rates(rng, calendar):
    lows = [rng.randint(calendar.low - 2, calendar.up - 6) for _ in range(4)]
    return [
        {"low": low, "up": low + rng.randint(0, 7), "rate": rng.choice([35, 60, 75, 150, 150, 200, 330])}
        for low in lows
    ]


def offer(rng, stops, first_date):
    """Makes an option of an early stop. Another stop may keep its first date closed."""
    stop = rng.choice([stop for stop in stops if stop["low"] >= first_date and "optional" not in stop][:2])
    stop.pop("crossable", None)
    stop["optional"] = True
    if stop["low"] < stop["up"] and rng.random() < 0.3:
        stops.append({"low": stop["low"], "up": stop["low"]})


def alone_and_in_pairs(rules):
    return [(rule,) for rule in rules] + list(combinations(rules, 2))


def draw_plant(rules, number, count=3):
    rng = Random(f"{rules} {number}")
    calendar = Calendar.read(calendar_name(rules, number))
    tasks = [draw_task(rng, calendar, rules, name) for name in ["gear", "axle", "lid", "hub"][:count]]
    plant = Plant(calendar, tasks, price=rng.randint(0, 3), makespan=rng.choice([0, 0, 2]))
    for before, after in rng.sample(list(combinations(tasks, 2)), 2):
        if rng.random() < (0.9 if {"reached", "working_time"} & set(rules) else 0.3):
            plant.links.append(draw_link(rng, rules, before, after))
    kinds = [kind for kind in SETUPS if kind in rules]
    families = sorted({task.rules["family"] for task in tasks if "family" in task.rules})
    for machine in MACHINES if kinds else []:
        times = {pair: rng.choice([0, 1, 2, 4]) for pair in product([None, *families], families) if rng.random() < 0.8}
        plant.setups[machine] = (times, kinds[machine % len(kinds)])
    return plant


def draw_task(rng, calendar, rules, name):
    def has(rule, share=0.7):
        return rule in rules and rng.random() < share

    task = Task(name, work=rng.choice([0, 1, 2, 2, 3, 3, 3, 4, 4, 5]), machines=rng.choice([[1], [1], [1, 2], [2]]))
    task.due = calendar.low + rng.randint(0, 10)
    task.late, task.early = rng.randint(1, 3), rng.choice([0, 0, 1, 2])
    if rng.random() < 0.3:
        task.release = calendar.low + rng.randint(1, 5)
    if rng.random() < 0.1:
        task.rules["resumable"] = False
    if has("crew mapping"):
        task.needs = [([1, 2], 1), ([3], 1)]
        task.work = {k: rng.randint(1, 4) for k in rng.choice([[1, 2], [1, 2, 3], [2, 3], [3]])}
    elif has("crews"):
        task.needs = rng.choice(
            [[([1, 2], 1), ([3], 1)], [(MACHINES, 2)], [([1], 1), ([2], 1)], [([1, 2], 1), ([2, 3], 1)]]
        )
    elif rng.random() < 0.4:
        task.work = {k: rng.randint(1, 5) for k in task.machines}
    if has("variable work", 0.6):
        least = rng.randint(0, 3)
        task.work, task.reward = range(least, least + 3), rng.randint(1, 5)
    if has("max_pause"):
        task.rules["max_pause"] = rng.choice([0, 1, 1, 2])
    if has("min_run"):
        task.rules["min_run"] = rng.choice([2, 2, 3])
    if any(has(kind, 0.9) for kind in SETUPS):
        task.rules["family"] = rng.choice("abc")
    if has("staff", 0.9):
        task.rules["staff"] = rng.choice(
            [[(POOLS[0], 2)], [(POOLS[0], 2)], [(POOLS[0], 1)], [(POOLS[0], 1), (POOLS[1], 1)]]
        )
        task.machines = task.machines if isinstance(task.work, dict) else [rng.choice(MACHINES)]
    if has("shared", 0.5):
        task.rules["exclusive"] = False
    if has("optional"):
        task.penalty = rng.randint(0, 12)
    return task


def draw_link(rng, rules, before, after):
    link = Link(before.name, after.name)
    if "reached" in rules:
        if isinstance(before.work, dict):
            link.reached = {k: rng.randint(1, work) for k, work in before.work.items()}
        else:
            least = before.work[0] if isinstance(before.work, range) else before.work
            link.reached = rng.randint(min(1, least), least)
    if "working_time" in rules:
        link.office, link.lag = rng.choice([OFFICE, OFFICE, 1]), rng.randint(1, 3)
    return link


def calendar_rule_sets():
    return [rules for count in range(len(CALENDAR_RULES) + 1) for rules in combinations(CALENDAR_RULES, count)]


if __name__ == "__main__":
    for rules, number in product(calendar_rule_sets(), rounds()):
        draw_calendar(rules, number).write()

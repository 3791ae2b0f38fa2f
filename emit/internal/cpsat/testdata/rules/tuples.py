"""Every way to state one task admits the brute-force tuples, and no others.

Usage: tuples.py FIRST LAST
"""

from __future__ import annotations

import importlib
import warnings
from itertools import product
from random import Random

from brute import Dates, placements, purchases
from draw import MACHINES, OFFICE, POOLS, calendar_name, rounds
from ortools.sat.python import cp_model
from plant import Calendar, Plant, Task
from stated import Stated, new_solver

PAUSE_RULES = [
    {},
    {"resumable": False},
    {"max_pause": 0},
    {"max_pause": 1},
    {"min_run": 2},
    {"max_pause": 2, "min_run": 3},
]
CALENDARS = [("walls",), ("rates",), ("rates", "walls", "options")]


class Collector(cp_model.CpSolverSolutionCallback):
    def __init__(self, read):
        super().__init__()
        self.read, self.found = read, []

    def on_solution_callback(self):
        self.found.append(self.read(self.value))


def enumerating_solver():
    solver = new_solver()
    solver.parameters.enumerate_all_solutions = True
    return solver


def assert_same(found, want, what):
    stray, missing = sorted(set(found) - set(want)), sorted(set(want) - set(found))
    assert sorted(found) == sorted(want), f"{what}: {len(found)} for {len(want)}; stray {stray}, missing {missing}"


def check_plain(calendar, task):
    """Without Shop, options are closed."""
    module, model = importlib.import_module(calendar.name), cp_model.CpModel()
    start, end = (model.new_int_var(calendar.low - 2, calendar.up + 2, "") for _ in range(2))
    if task.needs:
        added = module.add_crew_task(model, task.needs, task.work, start, end, **task.rules)
    else:
        machine = model.new_int_var_from_domain(cp_model.Domain.from_values(task.machines), "")
        added = module.add_task(model, machine, task.work, start, end, **task.rules)

    def read(value):
        return tuple(sorted(k for k, here in added.runs_on.items() if value(here))), value(start), value(end)

    collector = Collector(read)
    enumerating_solver().solve(model, collector)
    assert_same(collector.found, [placed[:3] for placed in placements(Dates(calendar), task)], f"{task} in {calendar}")


def check_shop(calendar, task):
    stated, found = Stated(Plant(calendar, [task])), []

    def note(result):
        found.append((tuple(stated.bought(result)), stated.placement(task, result)))

    stated.shop.solve(enumerating_solver(), note)
    want = [(bought, placed) for bought in purchases(calendar) for placed in placements(Dates(calendar, bought), task)]
    assert_same(found, want, f"Shop with {task} in {calendar}")


def check_earliest(calendar, rules):
    earliest, dates = importlib.import_module(calendar.name).earliest, Dates(calendar)
    for machine, work in product(MACHINES, range(8)):
        able = placements(dates, Task("", work, [machine], rules=rules))
        for date in range(calendar.low - 2, calendar.up + 3):
            want = next(((placed.start, placed.end) for placed in able if placed.start >= date), None)
            found = earliest(machine, work, date, **rules)
            assert found == want, f"earliest({machine}, {work}, {date}, {rules}) is {found}, not {want}, in {calendar}"


def check_working_time(calendar):
    stated, found = Stated(Plant(calendar, [])), []
    dates = range(calendar.low - 3, calendar.up + 4)
    date = stated.model.new_int_var(dates[0], dates[-1], "")
    counts = [stated.shop.working_time(machine, date) for machine in (1, OFFICE)]

    def note(result):
        found.append((tuple(stated.bought(result)), result.value(date), *map(result.value, counts)))

    stated.shop.solve(enumerating_solver(), note)
    want = []
    for bought in purchases(calendar):
        known = Dates(calendar, bought)
        want += [(bought, at, known.working_time(1, at), known.working_time(OFFICE, at)) for at in dates]
    assert_same(found, want, f"working_time in {calendar}")


def checks(number):
    rng = Random(number)
    for features in CALENDARS:
        calendar = Calendar.read(calendar_name(features, number))
        yield check_working_time, calendar
        for rules in PAUSE_RULES:
            yield check_earliest, calendar, rules
            alone = Task("alone", {k: rng.randint(0, 7) for k in MACHINES}, MACHINES, rules=rules)
            crew = Task("crew", rng.randint(0, 5), needs=[(MACHINES, 2)], rules=rules)
            varied = Task("varied", range(5), [1], rules=rules)
            staffed = Task("staffed", rng.randint(0, 5), [1, 2], rules={**rules, "staff": [(POOLS[0], 2)]})
            yield check_plain, calendar, alone
            yield check_plain, calendar, crew
            yield check_shop, calendar, alone
            yield check_shop, calendar, rng.choice([crew, varied, staffed])


if __name__ == "__main__":
    warnings.filterwarnings("ignore", ".*see options as closed")
    for number in rounds():
        for check, *arguments in checks(number):
            check(*arguments)

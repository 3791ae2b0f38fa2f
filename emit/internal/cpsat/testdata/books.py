"""Order books over year.py get a schedule within a fixed effort, whatever else their user writes.

It prints each schedule.
"""

import json
from itertools import pairwise, permutations
from random import Random

import year
from ortools.sat.python import cp_model

MACHINES = [1, 2, 3]
OFFICE = 3
DAY = 1440
FIRST_SCHEDULE_EFFORT = 2.0


class Book:
    """Jobs of four steps, with the whole year in every domain."""

    def __init__(self, jobs):
        self.rng = Random(jobs)
        self.model = cp_model.CpModel()
        self.shop = year.Shop(self.model)
        self.jobs, self.dues = [], []
        for job in range(jobs):
            release = job * DAY
            self.jobs.append([self.add_step(release) for _ in range(4)])
            self.dues.append(release + self.rng.randint(DAY, 4 * DAY))
            for (_, _, end), (_, start, _) in pairwise(self.jobs[-1]):
                self.model.add(end <= start)
        self.steps = [step for job in self.jobs for step in job]
        self.ends = [job[-1][2] for job in self.jobs]

    def date(self, first=0):
        return self.model.new_int_var(first, year.HORIZON[1], "")

    def add_step(self, release):
        work = {k: self.rng.randint(120, 720) for k in self.rng.sample(MACHINES, 2)}
        start, end = self.date(release), self.date(release)
        return self.shop.add_task(self.model.new_int_var(1, 3, ""), work, start, end), start, end

    def minimize_tardiness(self, ends=None, dues=None):
        delays = [self.date() for _ in self.jobs]
        for delay, end, due in zip(delays, ends or self.ends, dues or self.dues):
            self.model.add_max_equality(delay, [0, end - due])
        self.model.minimize(sum(self.rng.randint(1, 5) * delay for delay in delays))

    def solve(self, effort, only_the_first):
        solver = cp_model.CpSolver()
        solver.parameters.num_workers = 1
        solver.parameters.max_deterministic_time = effort
        solver.parameters.stop_after_first_solution = only_the_first
        costs = []
        result = self.shop.solve(solver, lambda better: costs.append(better.objective))
        print(json.dumps(result.schedule()))
        return costs


def a_lag_by_the_plain_add_task(book):
    for (_, _, end), (_, start, _), *_ in book.jobs:
        begun, done = book.date(), book.date()
        year.add_task(book.model, OFFICE, 240, begun, done)
        book.model.add(end <= begun)
        book.model.add(done <= start)
    book.minimize_tardiness()


def tardiness_by_add_end(book):
    virtual_ends = [book.date() for _ in book.jobs]
    for virtual, end in zip(virtual_ends, book.ends):
        delivered = book.date()
        book.model.add(delivered >= end)
        year.add_end(book.model, OFFICE, virtual, delivered)
    book.minimize_tardiness(virtual_ends, [due // 3 for due in book.dues])


def operators_by_add_cumulative(book):
    intervals = [interval for task, _, _ in book.steps for interval in task.intervals.values()]
    book.model.add_cumulative(intervals, [1] * len(intervals), 2)
    book.minimize_tardiness()


def setups_as_a_circuit(book):
    model = book.model
    for machine in MACHINES:
        nodes = dict(enumerate((step for step in book.steps if machine in step[0].intervals), 1))
        arcs = [(0, 0, model.new_bool_var(""))]
        for i, (task, _, _) in nodes.items():
            arcs += [(0, i, model.new_bool_var("")), (i, 0, model.new_bool_var("")), (i, i, ~task.runs_on[machine])]
        for (i, (_, _, end)), (k, (_, start, _)) in permutations(nodes.items(), 2):
            arcs.append((i, k, model.new_bool_var("")))
            model.add(start >= end + 20 * ((i - k) % 4)).only_enforce_if(arcs[-1][2])
        model.add_circuit(arcs)
    book.minimize_tardiness()


def starts_and_makespan_on_a_grid(book):
    slots = book.date()
    for _, start, end in book.steps:
        book.model.add(start == 5 * book.date())
        book.model.add(end <= 5 * slots)
    book.model.minimize(slots)


for rule in (
    a_lag_by_the_plain_add_task,
    tardiness_by_add_end,
    operators_by_add_cumulative,
    setups_as_a_circuit,
    starts_and_makespan_on_a_grid,
):
    small = Book(6)
    rule(small)
    assert small.solve(FIRST_SCHEDULE_EFFORT, only_the_first=True), rule.__name__

large = Book(50)
large.minimize_tardiness()
costs = large.solve(0.1, only_the_first=False)
assert costs[-1] < costs[0], "the search should improve on its first schedule"

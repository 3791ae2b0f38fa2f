"""Solves seeded models with Shop, and with the functions that state the whole calendar.

Usage: models.py FIRST_SEED LAST_SEED. It prints each of Shop's schedules.
"""

import json
import sys
from itertools import combinations
from random import Random

import calendars
from constraints import KINDS
from ortools.sat.python import cp_model
from strategies import NEIGHBOURHOODS, PROVERS, assert_true_claims, reaches, searching_by

LOW, UP = calendars.HORIZON
IDS = sorted(calendars.MACHINES.values())


class Whole:
    """The same methods as Shop, over the functions."""

    def __init__(self, model):
        self.model, self.tasks = model, []

    def add_task(self, *arguments, **keywords):
        self.tasks.append(calendars.add_task(self.model, *arguments, **keywords))
        return self.tasks[-1]

    def add_crew_task(self, *arguments, **keywords):
        self.tasks.append(calendars.add_crew_task(self.model, *arguments, **keywords))
        return self.tasks[-1]


class Builder:
    """Equal seeds give equal models, whichever way the tasks are stated."""

    def __init__(self, seed, new_shop):
        self.rng = Random(seed)
        self.model = cp_model.CpModel()
        self.shop = new_shop(self.model)
        self.low = LOW
        self.variables = []
        self.starts, self.ends, self.presences, self.tasks = [], [], [], []
        crews = self.rng.random() < 0.4
        for _ in range(self.rng.randint(1, 6)):
            self.add_task(crews and self.rng.random() < 0.6)
        for _ in range(self.rng.randint(0, 5)):
            self.add_constraint()
        if seed // len(KINDS) % 3 < 2:
            self.add_rare_constraint(KINDS[seed % len(KINDS)])
        self.sign = self.add_objective(seed)

    def variable(self, low, up):
        self.variables.append(self.model.new_int_var(low, up, ""))
        return self.variables[-1]

    def date(self):
        shape = self.rng.randrange(14)
        if shape == 0:
            return self.variable(LOW - 9, UP) + 3
        if shape == 1:
            return UP - self.variable(0, UP - LOW)
        if shape == 2:
            return self.variable(LOW, UP) + self.variable(0, 3)
        return self.variable(LOW - 2, UP + 2)

    def add_task(self, is_crew):
        rng = self.rng
        start = self.ends[-1] if self.ends and rng.random() < 0.05 else self.date()
        end = self.date()
        present = True
        if rng.random() < 0.25:
            present = self.variable(0, 1) if rng.random() < 0.7 else ~self.variable(0, 1)
        works = [0, 1, 2, 3, 3, 5, 8]
        resumable = rng.random() < 0.8
        if is_crew:
            first, second = rng.sample(IDS, rng.randint(1, 2)), rng.sample(IDS, 3)
            needs = rng.choice([[(first, 1), (second, 1)], [(first, len(first))], [(second, 2)]])
            task = self.shop.add_crew_task(needs, rng.choice(works), start, end, resumable, present=present)
        else:
            work = {k: rng.choice(works) for k in rng.sample(IDS, rng.randint(1, 3))}
            machine = self.variable(IDS[0], IDS[-1])
            task = self.shop.add_task(machine, work, start, end, resumable, present=present)
        self.starts.append(start)
        self.ends.append(end)
        self.presences.append(present)
        self.tasks.append(task)

    def add_constraint(self):
        rng, model = self.rng, self.model
        a, b = sorted([rng.randrange(len(self.tasks)), rng.randrange(len(self.tasks))])
        when = [self.presences[i] for i in (a, b) if self.presences[i] is not True and rng.random() < 0.7]
        date = rng.randint(LOW, UP)
        kind = rng.randrange(13)
        if kind <= 3 and a != b:
            model.add(self.ends[a] + rng.choice([0, 0, 2, -1]) <= self.starts[b]).only_enforce_if(when)
        elif kind == 4:
            model.add(self.starts[a] >= (LOW + date) // 2).only_enforce_if(when)
        elif kind == 5:
            model.add(rng.choice([self.ends, self.starts])[a] <= date + 8).only_enforce_if(when)
        elif kind == 6:
            model.add(self.starts[b] <= self.ends[a] + 4).only_enforce_if(when)
        elif kind == 7:
            model.add(self.starts[a] + self.starts[b] >= LOW + date)
        elif kind == 8:
            model.add(self.starts[a] == 7 * self.variable(-UP, UP) + 2)
        elif kind == 9:
            model.add(self.tasks[a].runs_on[rng.choice(IDS)] + self.tasks[b].runs_on[rng.choice(IDS)] == 1)
        elif kind == 10:
            intervals = [interval for task in self.tasks for interval in task.intervals.values()]
            model.add_cumulative(intervals, [1] * len(intervals), rng.randint(2, 3))
        elif kind == 11:
            for i, k in combinations(range(len(self.tasks)), 2):
                first = self.variable(0, 1)
                model.add(self.ends[i] + 1 <= self.starts[k]).only_enforce_if(first)
                model.add(self.ends[k] + 1 <= self.starts[i]).only_enforce_if(~first)
        elif when:
            model.add_assumption(when[0])

    def add_rare_constraint(self, add):
        add(self, *sorted(self.rng.choices(range(len(self.tasks)), k=2)))

    def add_objective(self, seed):
        """Returns 1 to minimise, -1 to maximise, and 0 for no objective."""
        rng, model = self.rng, self.model
        present = sum(rng.randint(5, 30) * literal for literal in self.presences if literal is not True)
        kind = seed % 10
        if kind == 0:
            return 0
        if kind == 1:
            objective = self.variable(LOW - 9, UP + 9)
            model.add_max_equality(objective, self.ends)
        elif kind in (2, 3):
            makespan = self.variable(LOW, UP)
            for end, literal in zip(self.ends, self.presences):
                model.add(makespan >= end + rng.choice([0, 0, 2])).only_enforce_if(literal)
            objective = 2 * makespan - present + 7
        elif kind == 4:
            delays = [self.variable(0, UP - LOW) for _ in self.ends]
            for delay, end in zip(delays, self.ends):
                model.add(delay >= end - LOW - rng.randrange(15))
            objective = sum(rng.randint(1, 3) * delay for delay in delays) - present
        elif kind == 5:
            objective = sum(self.starts) + present
        elif kind == 6:
            objective = sum(rng.randint(-2, 3) * date for date in self.starts + self.ends) + self.variable(0, 1)
        elif kind == 7:
            objective = 0.3 * self.ends[0] - 0.25 * self.starts[-1] + 0.5
        elif kind == 8:
            objective = self.ends[rng.randrange(len(self.ends))] + self.variable(0, 1)
        else:
            objective = sum(end - start for start, end in zip(self.starts, self.ends)) + self.variable(0, 1)
        maximize = kind == 5 or (kind >= 6 and rng.random() < 0.4)
        (model.maximize if maximize else model.minimize)(objective)
        return -1 if maximize else 1


WORKERS = (2, 1, 1, 8, 1, 1, 1)


def new_solver(workers=1):
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = workers
    return solver


def compare(seed):
    """Returns whether neighbourhoods alone reach the optimum, or None if they have no schedule to start from."""
    whole = Builder(seed, Whole)
    calendars.add_no_overlap(whole.model, whole.shop.tasks)
    solver = new_solver()
    status = solver.solve(whole.model)
    assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), whole.model.validate()
    optimum = solver.objective_value if status == cp_model.OPTIMAL else None

    for strategy in (PROVERS[seed // 3 % 2], "trial windows", NEIGHBOURHOODS):
        built, results = Builder(seed, calendars.Shop), []
        with searching_by(calendars, strategy):
            result = built.shop.solve(new_solver(WORKERS[seed % len(WORKERS)]), results.append)
        assert_true_claims(strategy, [*results, result], optimum, built.sign)
        if results:
            print(json.dumps(result.schedule()))
            assert_holds(whole, built, result)
    return reaches(result, optimum) if results else None


def assert_holds(whole, built, result):
    pinned = whole.model.clone()
    for theirs, ours in zip(whole.variables, built.variables, strict=True):
        pinned.add(pinned.get_int_var_from_proto_index(theirs.index) == result.value(ours))
    assert new_solver().solve(pinned) == cp_model.OPTIMAL, "the values break a constraint"


if __name__ == "__main__":
    reached = []
    for seed in range(int(sys.argv[1]), int(sys.argv[2]) + 1):
        try:
            reached.append(compare(seed))
        except BaseException:
            print("seed", seed, file=sys.stderr)
            raise
    assert reached.count(True) > reached.count(False), f"neighbourhoods should reach most optima: {reached}"

"""States a plant for Shop as its user would, and reads the answer back."""

from __future__ import annotations

import importlib
import json
import warnings
from typing import Any, NamedTuple

from brute import Placement, work_of
from ortools.sat.python import cp_model


class Variables(NamedTuple):
    task: Any
    start: Any
    end: Any
    work: Any
    present: Any


def new_solver(seed=0):
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = 120  # a search that hangs fails its test
    return solver


def print_schedule(calendar_name, result):
    """Hands a schedule to the Go test, which checks it."""
    print(calendar_name, json.dumps(result.schedule()))


class Stated:
    def __init__(self, plant):
        self.plant = plant
        self.low, self.up = plant.calendar.low, plant.calendar.up
        self.model = cp_model.CpModel()
        self.module = importlib.import_module(plant.calendar.name)
        self.shop = self.module.Shop(self.model)
        self.promises = {}
        self.variables = {task.name: self.add_task(task) for task in plant.tasks}
        self.handovers = [self.add_link(link) for link in plant.links]
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # a drawn table may name a family that cannot run on its machine
            for machine, (times, kind) in plant.setups.items():
                self.shop.add_setups(machine, times, kind)
        self.options = self.shop.options if plant.calendar.options() else []

    def add_task(self, task):
        model = self.model
        start = model.new_int_var(self.low if task.release is None else task.release, self.up, "")
        end = model.new_int_var(self.low, self.up if task.deadline is None else task.deadline, "")
        work = model.new_int_var(task.work[0], task.work[-1], "") if isinstance(task.work, range) else task.work
        present = True if task.penalty is None else model.new_bool_var("")
        keywords = {"name": task.name, "present": present, **task.rules}
        if task.needs:
            added = self.shop.add_crew_task(task.needs, work, start, end, **keywords)
        else:
            machine = model.new_int_var_from_domain(cp_model.Domain.from_values(task.machines), "")
            added = self.shop.add_task(machine, work, start, end, **keywords)
        if task.promise is not None:
            self.promises[task.name] = model.new_bool_var(f"{task.name} is on time")
            model.add(end <= task.promise).only_enforce_if(self.promises[task.name])
            model.add_assumption(self.promises[task.name])
        return Variables(added, start, end, work, present)

    def add_link(self, link):
        before, after = self.variables[link.before], self.variables[link.after]
        ready = before.end if link.reached is None else before.task.reached(link.reached)
        constraints = [self.model.add(after.start >= ready)]
        if link.office is not None:
            waited = self.shop.working_time(link.office, after.start) - self.shop.working_time(link.office, ready)
            constraints.append(self.model.add(waited >= link.lag))
        for constraint in constraints:
            constraint.only_enforce_if([v.present for v in (before, after) if v.present is not True])
        return ready

    def minimize(self):
        makespan = self.model.new_int_var(self.low, self.up, "")
        costs = [self.plant.makespan * makespan, *(self.plant.price * option.bought for option in self.options)]
        for task in self.plant.tasks:
            v = self.variables[task.name]
            costs.append(self.cost_of(task, v))
            self.model.add(makespan >= v.end).only_enforce_if([] if v.present is True else [v.present])
        self.model.minimize(sum(costs))

    def cost_of(self, task, v):
        late, early = self.model.new_int_var(0, 100, ""), self.model.new_int_var(0, 100, "")
        self.model.add_max_equality(late, [0, v.end - task.due])
        self.model.add_max_equality(early, [0, task.due - v.end])
        cost = task.late * late + task.early * early - (task.reward * v.work if task.reward else 0)
        if task.penalty is None:
            return cost
        either = self.model.new_int_var(-1000, 1000, "")
        self.model.add(either == cost).only_enforce_if(v.present)
        self.model.add(either == task.penalty).only_enforce_if(~v.present)
        return either

    def schedule(self, result):
        return {task.name: self.placement(task, result) for task in self.plant.tasks}

    def placement(self, task, result):
        v = self.variables[task.name]
        if not result.value(v.present):
            return None
        crew = tuple(sorted(k for k, here in v.task.runs_on.items() if result.value(here)))
        work = result.value(v.work) if isinstance(task.work, range) else work_of(task.work, crew)
        return Placement(crew, result.value(v.start), result.value(v.end), work)

    def bought(self, result):
        """As the calendar's file has them: the module may leave out dates that another stop closes."""
        chosen = [option for option in self.options if result.value(option.bought)]
        offered = self.plant.calendar.options()
        return [(k, low, up) for k, low, up in offered if any(o.machine == k and low <= o.start <= up for o in chosen)]

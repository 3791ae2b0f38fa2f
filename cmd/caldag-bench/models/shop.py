"""Solves shop.json with CP-SAT in one of several ways.

Usage: shop.py shop|caldag|pyjobshop|table|plain SECONDS WORKERS SEED

The clock starts once the libraries are loaded. It covers loading caldag's module,
building the model and solving it.
"""

from __future__ import annotations

import importlib
import sys
import time
from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

from instance import Instance, read_instance, report
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar, LinearExprT

PYJOBSHOP_BACKEND = "pyjobshop.solvers.ortools.CPModel"


class Built(NamedTuple):
    operations: Sequence[tuple[LinearExprT, IntVar, IntVar]]  # machine, start, end
    shop: Any = None  # caldag's Shop, if that is to solve the model


def new_operations(model: CpModel, shop: Instance) -> list[tuple[IntVar, IntVar, IntVar]]:
    """Adds all but the calendar and the machines' capacity."""
    operations = []
    for job, work in zip(shop.jobs, shop.work):
        machine = model.new_int_var_from_domain(Domain.from_values(list(work)), "")
        start = model.new_int_var(shop.releases[job], shop.horizon, "")
        operations.append((machine, start, model.new_int_var(0, shop.horizon, "")))
    for before, after in shop.precedences():
        model.add(operations[before][2] <= operations[after][1])
    if shop.dues:
        delays = [model.new_int_var(0, shop.horizon, "") for _ in shop.dues]
        for delay, last, due in zip(delays, shop.last_operations(), shop.dues):
            model.add_max_equality(delay, [0, operations[last][2] - due])
        model.minimize(sum(delays))
    else:
        makespan = model.new_int_var(0, shop.horizon, "")
        model.add_max_equality(makespan, [end for _, _, end in operations])
        model.minimize(makespan)
    return operations


def choose(model: CpModel, m: IntVar, machines: Iterable[int]) -> dict[int, IntVar]:
    literals = {machine: model.new_bool_var("") for machine in machines}
    for machine, here in literals.items():
        model.add(m == machine).only_enforce_if(here)
        model.add(m != machine).only_enforce_if(~here)
    return literals


def with_shop(model: CpModel, shop: Instance) -> Built:
    plant = importlib.import_module("calendars").Shop(model)
    operations = new_operations(model, shop)
    for (m, rs, re), work in zip(operations, shop.work):
        plant.add_task(m, work, rs, re)
    return Built(operations, plant)


def with_add_task(model: CpModel, shop: Instance) -> Built:
    calendars = importlib.import_module("calendars")
    operations = new_operations(model, shop)
    tasks = [calendars.add_task(model, m, work, rs, re) for (m, rs, re), work in zip(operations, shop.work)]
    calendars.add_no_overlap(model, tasks)
    return Built(operations)


def without_calendar(model: CpModel, shop: Instance) -> Built:
    """The usual model of a flexible job shop."""
    operations = new_operations(model, shop)
    intervals: dict[int, list[IntervalVar]] = {machine: [] for machine in shop.stops}
    for (m, rs, re), work in zip(operations, shop.work):
        size = model.new_int_var_from_domain(Domain.from_values(list(work.values())), "")
        model.new_interval_var(rs, size, re, "")
        for machine, here in choose(model, m, work).items():
            model.add(size == work[machine]).only_enforce_if(here)
            intervals[machine].append(model.new_optional_fixed_size_interval_var(rs, work[machine], here, ""))
    for on_machine in intervals.values():
        model.add_no_overlap(on_machine)
    return Built(operations)


def with_table(model: CpModel, shop: Instance) -> Built:
    """A row (machine, start, elapsed time) for every possible start."""
    free = {}
    for machine, stops in shop.stops.items():
        closed = {date for low, up in stops for date in range(low, up + 1)}
        free[machine] = [date for date in range(shop.horizon) if date not in closed]
    operations = new_operations(model, shop)
    sizes = []
    for (m, rs, _), work in zip(operations, shop.work):
        rows = [(k, first, last + 1 - first) for k, w in work.items() for first, last in zip(free[k], free[k][w - 1 :])]
        sizes.append(model.new_int_var_from_domain(Domain.from_values(list({row[2] for row in rows})), ""))
        model.add_allowed_assignments([m, rs, sizes[-1]], rows)
    intervals: dict[int, list[IntervalVar]] = {machine: [] for machine in shop.stops}
    for (m, rs, re), size, work in zip(operations, sizes, shop.work):
        model.add(re == rs + size)
        for machine, here in choose(model, m, work).items():
            intervals[machine].append(model.new_optional_interval_var(rs, size, re, here, ""))
    for on_machine in intervals.values():
        model.add_no_overlap(on_machine)
    return Built(operations)


def with_pyjobshop(model: CpModel, shop: Instance) -> Built:
    peer = sys.modules["pyjobshop"].Model()
    machines = {k: peer.add_machine(breaks=[(low, up + 1) for low, up in stops]) for k, stops in shop.stops.items()}
    dues: Sequence[int | None] = shop.dues or [None for _ in shop.releases]
    jobs = [peer.add_job(release_date=release, due_date=due) for release, due in zip(shop.releases, dues)]
    tasks = [peer.add_task(jobs[job], latest_end=shop.horizon, allow_breaks=True) for job in shop.jobs]
    for task, work in zip(tasks, shop.work):
        for machine, duration in work.items():
            peer.add_mode(task, machines[machine], duration)
    for before, after in shop.precedences():
        peer.add_end_before_start(tasks[before], tasks[after])
    if shop.dues:
        peer.set_objective(weight_total_tardiness=1)
    variables = sys.modules[PYJOBSHOP_BACKEND].CPModel(peer.data(), model).variables
    modes = iter(variables.mode_vars)
    chosen = [sum(machine * next(modes) for machine in work) for work in shop.work]
    return Built([(machine, task.start, task.end) for machine, task in zip(chosen, variables.task_vars)])


BUILDERS: dict[str, Callable[[CpModel, Instance], Built]] = {
    "shop": with_shop,
    "caldag": with_add_task,
    "pyjobshop": with_pyjobshop,
    "table": with_table,
    "plain": without_calendar,
}


def main(way: str, seconds: float, workers: int, seed: int) -> None:
    shop = read_instance()
    if way == "pyjobshop":
        importlib.import_module(PYJOBSHOP_BACKEND)
    began = time.perf_counter()
    model = CpModel()
    built = BUILDERS[way](model, shop)
    preparation = time.perf_counter() - began
    report(preparation=preparation)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0.0, seconds - preparation)
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    if built.shop is None:
        status = solver.status_name(solver.solve(model))
        value, bound = solver.value, solver.best_objective_bound
    else:
        result = built.shop.solve(solver)
        status = result.status_name
        value, bound = result.value, result.bound
    report(seconds=time.perf_counter() - began, status=status)
    if status in ("OPTIMAL", "FEASIBLE"):
        schedule = [{"machine": value(m), "start": value(rs), "end": value(re)} for m, rs, re in built.operations]
        report(bound=round(bound), schedule=schedule)


if __name__ == "__main__":
    main(sys.argv[1], float(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]))

"""Solves an order book with Shop, as its user would write it: no hints, and the whole horizon in every domain."""

from __future__ import annotations

import sys
from functools import partial
from itertools import pairwise, permutations
from typing import Any, NamedTuple

from book import LATE_FACTOR, OFFICE, Book, Job, read_book
from ortools.sat.python.cp_model import CpModel, Domain, IntVar, LinearExprT
from with_shop import Describe, solve


class Operation(NamedTuple):
    machine: IntVar
    start: IntVar
    end: IntVar
    family: int
    task: Any


class Order(NamedTuple):
    job: Job
    taken: IntVar | bool
    steps: list[Operation]


def add_order(model: CpModel, shop: Any, book: Book, job: Job) -> Order:
    taken = model.new_bool_var("") if book.kind == "selection" else True
    steps = []
    for step in job.steps:
        machine = model.new_int_var_from_domain(Domain.from_values(list(step.work)), "")
        start = model.new_int_var(job.release, book.horizon, "")
        end = model.new_int_var(job.release, book.horizon, "")
        options: dict[str, Any] = {"present": taken}
        if book.kind == "setups":
            options["family"] = job.family
        if step.pool:
            options["staff"] = [(step.pool, 1)]
        task = shop.add_task(machine, step.work, start, end, **options)
        if book.grid:
            model.add(start == book.grid * model.new_int_var(0, book.horizon, ""))
        steps.append(Operation(machine, start, end, job.family, task))
    for before, after in pairwise(steps):
        model.add(before.end <= after.start)
        if book.shelf_life:
            model.add(after.start <= before.end + book.shelf_life)
    if book.kind == "selection":
        model.add(steps[-1].end <= job.due).only_enforce_if(taken)
    if book.lag:
        add_lag(model, book, steps[0].end, steps[1].start)
    return Order(job, taken, steps)


def add_lag(model: CpModel, book: Book, after: IntVar, before: IntVar) -> None:
    start, end = model.new_int_var(0, book.horizon, ""), model.new_int_var(0, book.horizon, "")
    sys.modules["calendars"].add_task(model, OFFICE, book.lag, start, end)
    model.add(after <= start)
    model.add(end <= before)


def office_time_late(model: CpModel, book: Book, end: IntVar, due: int) -> LinearExprT:
    virtual, delivered = model.new_int_var(0, book.horizon, ""), model.new_int_var(0, book.horizon, "")
    sys.modules["calendars"].add_end(model, OFFICE, virtual, delivered)
    model.add(end <= delivered)
    return virtual - sum(max(0, min(free.end, due) - free.start) for free in book.free[OFFICE])


def add_circuit(model: CpModel, book: Book, machine: int, operations: list[Operation]) -> None:
    """States a machine's setups as OR-Tools' own examples do. Node 0 is before and after all tasks."""
    nodes = dict(enumerate((o for o in operations if machine in o.task.runs_on), 1))
    arcs: list[Any] = [(0, 0, model.new_bool_var(""))]
    for i, operation in nodes.items():
        arcs.append((0, i, model.new_bool_var("")))
        arcs.append((i, 0, model.new_bool_var("")))
        arcs.append((i, i, ~operation.task.runs_on[machine]))
    for (i, before), (k, after) in permutations(nodes.items(), 2):
        follows = model.new_bool_var("")
        model.add(after.start >= before.end + book.setups[before.family][after.family]).only_enforce_if(follows)
        arcs.append((i, k, follows))
    model.add_circuit(arcs)


def add_rules(model: CpModel, shop: Any, book: Book, operations: list[Operation]) -> None:
    if book.operators:
        intervals = [interval for o in operations for interval in o.task.intervals.values()]
        model.add_cumulative(intervals, [1] * len(intervals), book.operators)
    times = {(before, after): time for before, row in enumerate(book.setups) for after, time in enumerate(row)}
    for machine in book.free:
        if book.kind == "setups":
            shop.add_setups(machine, times, "elapsed")
        elif book.kind == "circuit":
            add_circuit(model, book, machine, operations)


def greatest(model: CpModel, book: Book, *values: LinearExprT) -> IntVar:
    result = model.new_int_var(0, book.horizon, "")
    model.add_max_equality(result, values)
    return result


def distance(model: CpModel, book: Book, date: IntVar, planned: int) -> IntVar:
    result = model.new_int_var(0, book.horizon, "")
    model.add_abs_equality(result, date - planned)
    return result


def cost_of(model: CpModel, book: Book, order: Order) -> LinearExprT:
    job, taken, steps = order
    if book.kind == "selection":
        return job.weight * (1 - taken)
    if book.kind == "reschedule":
        return sum(distance(model, book, o.start, step.planned_start) for o, step in zip(steps, job.steps))
    end = steps[-1].end
    late = office_time_late(model, book, end, job.due) if book.kind == "delivery" else end - job.due
    tardiness = job.weight * greatest(model, book, 0, late)
    if book.kind == "earliness":
        return LATE_FACTOR * tardiness + greatest(model, book, 0, job.due - end)
    if book.kind == "flow":
        return LATE_FACTOR * tardiness + end - steps[0].start
    return tardiness


def build(book: Book, model: CpModel, shop: Any) -> Describe:
    orders = [add_order(model, shop, book, job) for job in book.jobs]
    add_rules(model, shop, book, [o for order in orders for o in order.steps])
    options = shop.options if book.price else []
    if book.kind == "makespan":
        model.minimize(greatest(model, book, *(order.steps[-1].end for order in orders)))
    elif book.grid:
        slots = model.new_int_var(0, book.horizon, "")
        for order in orders:
            model.add(order.steps[-1].end <= book.grid * slots)
        model.minimize(slots)
    else:
        overtime = sum(book.price * option.bought for option in options)
        model.minimize(sum(cost_of(model, book, order) for order in orders) + overtime)

    def describe(result: Any) -> dict[str, Any]:
        value = result.value
        schedule = []
        for order in orders:
            steps = order.steps if value(order.taken) else []
            schedule.append(
                [{"machine": value(o.machine), "start": value(o.start), "end": value(o.end)} for o in steps]
            )
        bought = [{"machine": o.machine, "start": o.start, "end": o.end} for o in options if value(o.bought)]
        return {"schedule": schedule, "bought": bought}

    return describe


if __name__ == "__main__":
    solve(partial(build, read_book()))

"""Solves an order book with CP Optimizer: intensities, alternatives, and its own constraint for each rule."""

from __future__ import annotations

from functools import partial
from itertools import pairwise
from typing import Any, NamedTuple

from book import LATE_FACTOR, Book, Job, read_book
from instance import FULL_RATE, Stretch
from with_cpo import Describe, cp, intensity, paused_interval, placements, solve


class Operation(NamedTuple):
    interval: Any
    choice: dict[int, Any]  # an optional interval on each of its machines
    work: dict[int, int]
    family: int


def least_end(free: list[Stretch], start: int, work: int) -> int | None:
    """Where the work is done. Under a rate CP Optimizer admits later ends too, which gain it nothing."""
    left = FULL_RATE * work
    for stretch in free:
        first = max(start, stretch.start)
        needed = -(-left // stretch.rate)
        if first + needed <= stretch.end:
            return first + needed
        left -= stretch.rate * max(0, stretch.end - first)
    return None


def fast_interval(model: Any, work: int, free: list[Stretch]) -> Any:
    """Intensities stop at 100%, so a faster machine's task looks its length up by its start."""
    lengths = [0] * free[-1].end
    for i, stretch in enumerate(free):
        for start in range(stretch.start, stretch.end):
            lengths[start] = (least_end(free[i:], start, work) or start) - start
    interval = cp.interval_var(start=(0, len(lengths) - 1), size=(1, max(1, *lengths)))
    model.add(cp.length_of(interval) == cp.element(lengths, cp.start_of(interval)))
    return interval


def add_job(model: Any, book: Book, calendars: dict[int, Any], job: Job) -> list[Operation]:
    optional = book.kind == "selection"
    last_date = job.due if optional else book.horizon
    operations = []
    for step in job.steps:
        interval = cp.interval_var(start=(job.release, last_date), end=(job.release, last_date), optional=optional)
        choice = {}
        for machine, work in step.work.items():
            if machine in calendars:
                choice[machine] = paused_interval(model, work, calendars[machine])
            else:
                choice[machine] = fast_interval(model, work, book.free[machine])
        model.add(cp.alternative(interval, list(choice.values())))
        operations.append(Operation(interval, choice, step.work, job.family))
    for before, after in pairwise(o.interval for o in operations):
        model.add(cp.end_before_start(before, after))
        if book.shelf_life:
            model.add(cp.start_before_end(after, before, -book.shelf_life))
        if optional:
            model.add(cp.presence_of(before) == cp.presence_of(after))
    return operations


def add_machine(model: Any, book: Book, machine: int, operations: list[Operation]) -> None:
    here = [o for o in operations if machine in o.choice]
    intervals = [o.choice[machine] for o in here]
    if here and book.setups:
        sequence = cp.sequence_var(intervals, types=[o.family for o in here])
        model.add(cp.no_overlap(sequence, cp.transition_matrix(book.setups), True))
    elif here:
        model.add(cp.no_overlap(intervals))


def cost_of(book: Book, job: Job, operations: list[Operation]) -> Any:
    first, last = operations[0].interval, operations[-1].interval
    if book.kind == "selection":
        return job.weight * (1 - cp.presence_of(last))
    if book.kind == "reschedule":
        return cp.sum([cp.abs(cp.start_of(o.interval) - step.planned_start) for o, step in zip(operations, job.steps)])
    tardiness = job.weight * cp.max(0, cp.end_of(last) - job.due)
    if book.kind == "earliness":
        return LATE_FACTOR * tardiness + cp.max(0, job.due - cp.end_of(last))
    if book.kind == "flow":
        return LATE_FACTOR * tardiness + cp.end_of(last) - cp.start_of(first)
    return tardiness


def build(book: Book, model: Any) -> Describe:
    calendars = {k: intensity(free) for k, free in book.free.items() if all(s.rate <= FULL_RATE for s in free)}
    jobs = [add_job(model, book, calendars, job) for job in book.jobs]
    operations = [o for job in jobs for o in job]
    for machine in book.free:
        add_machine(model, book, machine, operations)
    if book.operators:
        model.add(cp.sum([cp.pulse(o.interval, 1) for o in operations]) <= book.operators)
    if book.kind == "makespan":
        model.add(cp.minimize(cp.max([cp.end_of(job[-1].interval) for job in jobs])))
    else:
        model.add(cp.minimize(cp.sum([cost_of(book, job, steps) for job, steps in zip(book.jobs, jobs)])))

    def describe_job(result: Any, steps: list[Operation]) -> list[dict[str, Any]]:
        described = []
        for o in steps:
            for placed in placements(result, o.choice):
                machine = placed["machine"]
                described.append({**placed, "end": least_end(book.free[machine], placed["start"], o.work[machine])})
        return described

    return lambda result: [describe_job(result, steps) for steps in jobs]


if __name__ == "__main__":
    solve(partial(build, read_book()))

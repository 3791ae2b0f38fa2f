"""Solves a printing shop with CP Optimizer: a sequence on each machine, whose types are the operations."""

from __future__ import annotations

from functools import partial
from typing import Any

from printing import PrintingShop, Step, read_printing_shop
from with_cpo import Describe, cp, intensity, paused_interval, placements, solve


def add_machine(model: Any, plant: PrintingShop, machine: int, choices: list[dict[int, Any]]) -> None:
    rows, here = plant.setups[machine], plant.steps_of(machine)
    if not here:
        return
    intervals = [choices[i][machine] for i in here]
    sequence = cp.sequence_var(intervals, types=list(range(len(here))))
    model.add(cp.no_overlap(sequence, cp.transition_matrix([[rows[i][k] for k in here] for i in here]), True))
    # A setup is attached if it fits between the opening of its task's stretch and the start.
    openings = cp.CpoSegmentedFunction((0, 0), [(stretch.start, stretch.start, 0) for stretch in plant.free[machine]])
    for k, interval in zip(here, intervals):
        lengths = [*(rows[i][k] for i in here), rows[-1][k], 0]
        before = cp.type_of_prev(sequence, interval, firstValue=len(here), absentValue=len(here) + 1)
        model.add(cp.start_of(interval) >= cp.start_eval(interval, openings) + cp.element(lengths, before))


def add_lead(model: Any, step: Step, choice: dict[int, Any], calendars: dict[int, Any]) -> Any:
    """Returns an interval over the work that a successor waits for."""
    lead = cp.interval_var()
    parts = []
    for machine, work in step.lead.items():
        part = paused_interval(model, work, calendars[machine])
        model.add(cp.presence_of(part) == cp.presence_of(choice[machine]), cp.start_at_start(part, choice[machine]))
        parts.append(part)
    model.add(cp.alternative(lead, parts))
    return lead


def build(plant: PrintingShop, model: Any) -> Describe:
    calendars = {machine: intensity(free) for machine, free in plant.free.items()}
    operations, choices = [], []
    for step in plant.steps:
        start = (step.release, plant.horizon) if step.start is None else step.start
        operations.append(cp.interval_var(start=start, end=(0, plant.horizon)))
        choices.append(
            {machine: paused_interval(model, work, calendars[machine]) for machine, work in step.work.items()}
        )
        model.add(cp.alternative(operations[-1], list(choices[-1].values())))
    for step, operation, choice in zip(plant.steps, operations, choices):
        awaited = operation
        if step.lead and step.successors:
            awaited = add_lead(model, step, choice, calendars)
            model.add(cp.start_at_start(awaited, operation))
            model.add([cp.end_before_end(operation, operations[k]) for k in step.successors])
        for k in step.successors:
            model.add(cp.end_before_start(awaited, operations[k]))
    for machine in plant.free:
        add_machine(model, plant, machine, choices)
    model.add(cp.minimize(cp.max([cp.end_of(operation) for operation in operations])))
    return lambda result: [placed for choice in choices for placed in placements(result, choice)]


if __name__ == "__main__":
    solve(partial(build, read_printing_shop()))

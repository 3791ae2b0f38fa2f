"""Solves shop.json with CP Optimizer."""

from __future__ import annotations

from functools import partial
from typing import Any

from instance import Instance, read_instance
from with_cpo import Describe, cp, paused_interval, placements, solve


def intensity(stops: list[tuple[int, int]]) -> Any:
    steps = {0: 100}
    for low, up in stops:
        steps[low] = 0
        steps[up + 1] = 100
    return cp.CpoStepFunction(sorted(steps.items()))


def build(shop: Instance, model: Any) -> Describe:
    calendars = {machine: intensity(stops) for machine, stops in shop.stops.items()}
    operations = [cp.interval_var(start=(shop.releases[job], shop.horizon), end=(0, shop.horizon)) for job in shop.jobs]
    choices = []
    for operation, work in zip(operations, shop.work):
        choice = {k: paused_interval(model, w, calendars[k]) for k, w in work.items()}
        model.add(cp.alternative(operation, list(choice.values())))
        choices.append(choice)
    for machine in calendars:
        intervals = [choice[machine] for choice in choices if machine in choice]
        if intervals:
            model.add(cp.no_overlap(intervals))
    for before, after in shop.precedences():
        model.add(cp.end_before_start(operations[before], operations[after]))
    ends = [cp.end_of(operations[i]) for i in shop.last_operations()]
    if shop.dues:
        model.add(cp.minimize(cp.sum([cp.max(0, end - due) for end, due in zip(ends, shop.dues)])))
    else:
        model.add(cp.minimize(cp.max(ends)))
    return lambda result: [placed for choice in choices for placed in placements(result, choice)]


if __name__ == "__main__":
    solve(partial(build, read_instance()))

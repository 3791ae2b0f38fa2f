"""Solves a printing shop with Shop. Each operation is a family of its own."""

from __future__ import annotations

from functools import partial
from itertools import permutations
from typing import Any

from ortools.sat.python.cp_model import CpModel, Domain
from printing import PrintingShop, read_printing_shop
from with_shop import Describe, solve


def add_setups(shop: Any, plant: PrintingShop, machine: int) -> None:
    rows, here = plant.setups[machine], plant.steps_of(machine)
    times: dict[tuple[int | None, int], int] = {(None, after): rows[-1][after] for after in here}
    for before, after in permutations(here, 2):
        times[before, after] = rows[before][after]
    shop.add_setups(machine, times, "attached")


def build(plant: PrintingShop, model: CpModel, shop: Any) -> Describe:
    machines = [model.new_int_var_from_domain(Domain.from_values(list(step.work)), "") for step in plant.steps]
    starts = [model.new_int_var(step.release, plant.horizon, "") for step in plant.steps]
    ends = [model.new_int_var(step.release, plant.horizon, "") for step in plant.steps]
    for i, step in enumerate(plant.steps):
        task = shop.add_task(machines[i], step.work, starts[i], ends[i], family=i)
        if step.start is not None:
            model.add(starts[i] == step.start)
        handover = task.reached(step.lead) if step.lead and step.successors else ends[i]
        for k in step.successors:
            model.add(starts[k] >= handover)
            if step.lead:
                model.add(ends[k] >= ends[i])
    for machine in plant.free:
        add_setups(shop, plant, machine)
    makespan = model.new_int_var(0, plant.horizon, "")
    model.add_max_equality(makespan, ends)
    model.minimize(makespan)

    def describe(result: Any) -> dict[str, Any]:
        value = result.value
        rows = zip(machines, starts, ends)
        return {"schedule": [{"machine": value(m), "start": value(rs), "end": value(re)} for m, rs, re in rows]}

    return describe


if __name__ == "__main__":
    solve(partial(build, read_printing_shop()))

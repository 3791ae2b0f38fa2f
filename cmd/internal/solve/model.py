"""Plans the jobs of orders.json in the calendar of calendars.py, as `caldag solve` does.

`python3 model.py > plan.json` writes a plan that `caldag check` and `caldag timeline`
read with --schedule. Rules of your own go into `add_job`, or after it.
"""

from __future__ import annotations

import json
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from calendars import HORIZON, Result, Shop
from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, Domain, IntVar

ORDERS = json.loads(Path(__file__).with_name("orders.json").read_text(encoding="utf-8"))

Watch = Callable[[str, Result | float], None]  # gets the goal, and each new result or bound

model = CpModel()
shop = Shop(model)


def add_step(job: str, step: dict[str, Any], start: IntVar, end: IntVar) -> None:
    """A way is a choice among machines, each with its work, or a crew with one of each pool."""
    ways = step["ways"]
    chosen: list[Any] = [True]
    if len(ways) > 1:
        chosen = [model.new_bool_var("") for _ in ways]
        model.add_exactly_one(chosen)
    labels: dict[str, Any] = {"name": step["name"], "job": job}
    if ORDERS["setups"]:
        labels["family"] = step.get("family", "")
    for way, present in zip(ways, chosen):
        if "pools" in way:
            needs = [(pool, 1) for pool in way["pools"]]
            shop.add_crew_task(needs, way["work"], start, end, present=present, **labels)
        else:
            work = dict(zip(way["machines"], way["works"]))
            machine = model.new_int_var_from_domain(Domain.from_values(way["machines"]), "")
            shop.add_task(machine, work, start, end, present=present, **labels)


def add_job(job: dict[str, Any]) -> IntVar:
    """Runs the steps one after the other, and returns the end of the last."""
    ready = job.get("release", HORIZON[0])
    for step in job["steps"]:
        start = model.new_int_var(*HORIZON, "")
        end = model.new_int_var(*HORIZON, "")
        add_step(job["name"], step, start, end)
        model.add(start >= ready)
        ready = end
    return end


makespan = model.new_int_var(*HORIZON, "makespan")
tardiness: cp_model.LinearExprT = 0
for job in ORDERS["jobs"]:
    done = add_job(job)
    model.add(makespan >= done)
    if "due" in job:
        late = model.new_int_var(0, max(0, HORIZON[1] - job["due"]), "")
        model.add(late >= done - job["due"])
        tardiness += job["weight"] * late

for table in ORDERS["setups"]:
    times = {(before, after): length for before, after, length in table["times"]}
    shop.add_setups(table["machine"], times, "working")

for option in shop.options:
    model.add(option.bought == 0)  # give overtime a price in the objective instead, to let the solver buy it


def minimize(goal: str, deadline: float, watch: Watch) -> Result:
    model.minimize(makespan if goal == "makespan" else tardiness)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0, deadline - time.monotonic())
    solver.parameters.num_workers = ORDERS["workers"]
    solver.best_bound_callback = lambda bound: watch(goal, bound)
    result = shop.solve(solver, lambda better: watch(goal, better))
    watch(goal, result)
    return result


def solve(watch: Watch = lambda goal, news: None) -> tuple[Result, bool]:
    """Returns the best result, and whether it is proved so. The makespan gets at least a tenth of the time."""
    deadline = time.monotonic() + ORDERS["seconds"]
    if ORDERS["objective"] == "makespan":
        only = minimize("makespan", deadline, watch)
        return only, only.status == cp_model.OPTIMAL
    first = minimize("tardiness", deadline - ORDERS["seconds"] / 10, watch)
    if first.objective is None:
        return first, False
    model.add(tardiness <= first.value(tardiness))
    for index in range(len(model.proto.variables)):
        variable = model.get_int_var_from_proto_index(index)
        model.add_hint(variable, first.value(variable))
    second = minimize("makespan", deadline, watch)
    if second.objective is None:
        return first, False
    return second, first.status == second.status == cp_model.OPTIMAL


if __name__ == "__main__":
    best, proved = solve()
    if best.objective is None:
        raise SystemExit(str(best.explain()) if best.status == cp_model.INFEASIBLE else "no plan was found in time")
    print("OPTIMAL" if proved else "FEASIBLE", file=sys.stderr)
    json.dump(best.schedule(), sys.stdout)

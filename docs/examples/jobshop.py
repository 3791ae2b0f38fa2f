"""A flexible job shop over a year in minutes. It prints a schedule that caldag reads."""

import json
import sys
from datetime import datetime

from calendars import HORIZON, MACHINES, Shop, from_datetime, to_datetime
from ortools.sat.python import cp_model

RELEASE = from_datetime(datetime.fromisoformat("2027-03-22 06:00+01:00"))

# Each job's steps in order, with the minutes of work on each machine that can do it.
JOBS = {
    "shaft": {"turn": {"lathe": 1200}, "mill": {"mill": 720}, "bake": {"oven": 360}},
    "gear": {"cut": {"lathe": 1080, "mill": 840}, "turn": {"lathe": 960}, "bake": {"oven": 600}},
    "hub": {"bake": {"oven": 840}, "turn": {"lathe": 900, "mill": 1020}, "mill": {"mill": 600}},
    "axle": {"bake": {"oven": 660}, "turn": {"lathe": 1140}, "mill": {"mill": 540, "lathe": 780}},
}

model = cp_model.CpModel()
shop = Shop(model)
makespan = model.new_int_var(*HORIZON, "makespan")
for job, steps in JOBS.items():
    ready: cp_model.LinearExprT = RELEASE
    for step, minutes in steps.items():
        work = {MACHINES[name]: amount for name, amount in minutes.items()}
        machine = model.new_int_var(min(work), max(work), "")
        start = model.new_int_var(*HORIZON, "")
        end = model.new_int_var(*HORIZON, "")
        shop.add_task(machine, work, start, end, name=f"{job} {step}", job=job)
        model.add(start >= ready)
        ready = end
    model.add(makespan >= ready)
model.minimize(makespan)

solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds = 60
solver.parameters.num_workers = 1  # so that every run gives the same schedule
result = shop.solve(solver)
if result.objective is None:
    raise SystemExit(f"no schedule: {result.status_name}")
print(f"{result.status_name}: done on {to_datetime(result.value(makespan)):%a %d %b at %H:%M}", file=sys.stderr)
json.dump(result.schedule(), sys.stdout)

"""Presses that need operators. It prints a schedule that caldag reads."""

import json

from calendars import HORIZON, MACHINES, Shop
from ortools.sat.python import cp_model

PRESSES = [machine for name, machine in MACHINES.items() if name.startswith("press")]
OPERATORS = [machine for name, machine in MACHINES.items() if name.endswith("operator")]

# Each order's minutes of work, and how many operators it takes.
ORDERS = {"doors": (900, 1), "roofs": (420, 2), "hoods": (660, 1), "floors": (300, 2), "sills": (780, 1)}

model = cp_model.CpModel()
shop = Shop(model)
makespan = model.new_int_var(*HORIZON, "makespan")
for order, (work, operators) in ORDERS.items():
    start = model.new_int_var(*HORIZON, "")
    end = model.new_int_var(*HORIZON, "")
    shop.add_crew_task([(PRESSES, 1), (OPERATORS, operators)], work, start, end, name=order, job=order)
    model.add(makespan >= end)
model.minimize(makespan)

solver = cp_model.CpSolver()
solver.parameters.num_workers = 1  # so that every run gives the same schedule
result = shop.solve(solver)
if result.status != cp_model.OPTIMAL:
    raise SystemExit(f"no optimum: {result.status_name}")
print(json.dumps(result.schedule()))

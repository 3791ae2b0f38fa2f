"""Solves project.json with Shop. The clock is that of shop.py.

Usage: crews.py SECONDS WORKERS SEED
"""

from __future__ import annotations

import importlib
import json
import sys
import time
from pathlib import Path
from typing import Any

from instance import report
from ortools.sat.python import cp_model


def main(seconds: float, workers: int, seed: int) -> None:
    project = json.loads(Path("project.json").read_text(encoding="utf-8"))
    began = time.perf_counter()
    model = cp_model.CpModel()
    shop = importlib.import_module("calendars").Shop(model)
    starts = [model.new_int_var(0, project["Horizon"], "") for _ in project["Tasks"]]
    ends = [model.new_int_var(0, project["Horizon"], "") for _ in project["Tasks"]]
    crews = []
    for task, start, end in zip(project["Tasks"], starts, ends):
        needs = [(need["Pool"], need["Count"]) for need in task["Needs"] or []]
        if needs:
            crews.append(shop.add_crew_task(needs, task["Work"], start, end, project["Pauses"]).runs_on)
        else:
            model.add(end == start + task["Work"])
            crews.append({})
    for before, after in project["Precedences"] or []:
        model.add(ends[before] <= starts[after])
    makespan = model.new_int_var(0, project["Horizon"], "")
    model.add_max_equality(makespan, ends)
    model.minimize(makespan)

    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = max(0.0, seconds - (time.perf_counter() - began))
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    found: list[float] = []

    def note(_: Any) -> None:
        found.append(time.perf_counter() - began)

    result = shop.solve(solver, note)
    report(seconds=time.perf_counter() - began, status=result.status_name)
    if found:
        schedule = [
            {"start": result.value(start), "end": result.value(end), "crew": [k for k in crew if result.value(crew[k])]}
            for start, end, crew in zip(starts, ends, crews)
        ]
        report(first=found[0], bound=round(result.bound), schedule=schedule)


if __name__ == "__main__":
    main(float(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3]))

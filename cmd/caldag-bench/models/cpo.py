"""Solves shop.json with CP Optimizer. The clock is that of shop.py.

Usage: cpo.py cpo SECONDS WORKERS SEED
"""

from __future__ import annotations

import importlib
import sys
import time
from typing import Any

from instance import Instance, read_instance, report

cp: Any = importlib.import_module("docplex.cp.model")
REFUSAL: Any = importlib.import_module("docplex.cp.solver.solver").CpoSolverException
importlib.import_module("docplex.cp.solver.solver_local")
STATUSES = {"Optimal": "OPTIMAL", "Infeasible": "INFEASIBLE"}


def intensity(stops: list[tuple[int, int]]) -> Any:
    steps = {0: 100}
    for low, up in stops:
        steps[low] = 0
        steps[up + 1] = 100
    return cp.CpoStepFunction(sorted(steps.items()))


def build(model: Any, shop: Instance) -> list[dict[int, Any]]:
    """Returns each operation's optional interval on each of its machines."""
    calendars = {machine: intensity(stops) for machine, stops in shop.stops.items()}
    operations = [cp.interval_var(start=(shop.releases[job], shop.horizon), end=(0, shop.horizon)) for job in shop.jobs]
    choices = []
    for operation, work in zip(operations, shop.work):
        choice = {k: cp.interval_var(size=w, intensity=calendars[k], optional=True) for k, w in work.items()}
        for machine, interval in choice.items():
            model.add(cp.forbid_start(interval, calendars[machine]), cp.forbid_end(interval, calendars[machine]))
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
    return choices


def main(seconds: float, workers: int, seed: int) -> None:
    shop = read_instance()
    began = time.perf_counter()
    model = cp.CpoModel()
    choices = build(model, shop)
    preparation = time.perf_counter() - began
    report(preparation=preparation)
    try:
        result = model.solve(
            TimeLimit=max(0.0, seconds - preparation),
            Workers=workers,
            RandomSeed=seed,
            OptimalityTolerance=0,
            RelativeOptimalityTolerance=0,
            LogVerbosity="Quiet",
        )
    except REFUSAL as error:
        if "size limit" not in str(error):
            raise
        report(status="REFUSED")
        return
    report(seconds=time.perf_counter() - began, status=STATUSES.get(result.get_solve_status(), "UNKNOWN"))
    if result:
        solved = [(k, result.get_var_solution(interval)) for choice in choices for k, interval in choice.items()]
        schedule = [{"machine": k, "start": s.get_start(), "end": s.get_end()} for k, s in solved if s.is_present()]
        report(bound=round(result.get_objective_bound()), schedule=schedule)


if __name__ == "__main__":
    main(float(sys.argv[2]), int(sys.argv[3]), int(sys.argv[4]))

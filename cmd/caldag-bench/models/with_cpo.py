"""Runs a model in CP Optimizer, and reports on it. The clock is that of shop.py.

A script's arguments are SECONDS WORKERS SEED.
"""

from __future__ import annotations

import importlib
import math
import re
import time
from collections.abc import Callable
from typing import Any

from instance import Stretch, read_settings, report

cp: Any = importlib.import_module("docplex.cp.model")
REFUSAL: Any = importlib.import_module("docplex.cp.solver.solver").CpoSolverException
importlib.import_module("docplex.cp.solver.solver_local")
STATUSES = {"Optimal": "OPTIMAL", "Infeasible": "INFEASIBLE"}
LOGGED_SOLUTION = re.compile(r"^ \*\s+\S+\s+\S+\s+([\d.]+)s", re.MULTILINE)

Describe = Callable[[Any], Any]
"""Gives the schedule of a result that has one."""


def intensity(free: list[Stretch]) -> Any:
    steps = {0: 0}
    for stretch in free:
        steps[stretch.start] = stretch.rate
        steps[stretch.end] = 0
    return cp.CpoStepFunction(sorted(steps.items()))


def paused_interval(model: Any, work: int, calendar: Any) -> Any:
    """An optional task that pauses over its machine's stops."""
    interval = cp.interval_var(size=work, intensity=calendar, optional=True)
    model.add(cp.forbid_start(interval, calendar), cp.forbid_end(interval, calendar))
    return interval


def placements(result: Any, choice: dict[int, Any]) -> list[dict[str, int]]:
    """The one of an operation's intervals, by machine, that is present; or none."""
    solved = {machine: result.get_var_solution(interval) for machine, interval in choice.items()}
    return [{"machine": k, "start": s.get_start(), "end": s.get_end()} for k, s in solved.items() if s.is_present()]


def solve(build: Callable[[Any], Describe]) -> None:
    seconds, workers, seed = read_settings()
    began = time.perf_counter()
    model = cp.CpoModel()
    describe = build(model)
    preparation = time.perf_counter() - began
    report(preparation=preparation)
    try:
        result = model.solve(
            TimeLimit=max(0.0, seconds - preparation),
            Workers=workers,
            RandomSeed=seed,
            OptimalityTolerance=0,
            RelativeOptimalityTolerance=0,
            LogVerbosity="Terse",
            log_output=None,
        )
    except REFUSAL as error:
        if "size limit" not in str(error):
            raise
        report(status="REFUSED")
        return
    total = time.perf_counter() - began
    report(seconds=total, status=STATUSES.get(result.get_solve_status(), "UNKNOWN"))
    if not result:
        return
    report(schedule=describe(result))
    logged = LOGGED_SOLUTION.search(result.get_solver_log())
    if logged:
        outside = total - result.get_solver_infos()["TotalTime"]
        report(first=min(total, outside + float(logged[1])))
    report(cost=round(result.get_objective_value()), bound=math.ceil(result.get_objective_bound() - 1e-6))

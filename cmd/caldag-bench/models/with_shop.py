"""Runs a model that uses Shop, and reports on it. The clock is that of shop.py.

A script's arguments are SECONDS WORKERS SEED, and then "log" to see the search.
"""

from __future__ import annotations

import importlib
import math
import sys
import time
from collections.abc import Callable
from typing import Any

from instance import read_settings, report
from ortools.sat.python.cp_model import CpModel, CpSolver

Describe = Callable[[Any], dict[str, Any]]
"""Gives the facts of a result that has a schedule."""


def solve(build: Callable[[CpModel, Any], Describe]) -> None:
    seconds, workers, seed = read_settings()
    began = time.perf_counter()
    model = CpModel()
    shop = importlib.import_module("calendars").Shop(model)
    describe = build(model, shop)
    preparation = time.perf_counter() - began

    solver = CpSolver()
    solver.parameters.max_time_in_seconds = max(0.0, seconds - preparation)
    solver.parameters.num_workers = workers
    solver.parameters.random_seed = seed
    if sys.argv[4:] == ["log"]:
        solver.parameters.log_search_progress = True
    found: list[float] = []

    def note(_: Any) -> None:
        found.append(time.perf_counter() - began)

    result = shop.solve(solver, note)
    facts = {"preparation": preparation, "seconds": time.perf_counter() - began, "status": result.status_name}
    if result.bound is not None:
        facts["bound"] = math.ceil(result.bound - 1e-6)
    if found:
        report(**describe(result))
        facts.update(first=found[0], cost=round(result.objective))
    report(**facts)

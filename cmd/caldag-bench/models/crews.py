"""Solves a project whose tasks need crews with Shop."""

from __future__ import annotations

from functools import partial
from typing import Any

from instance import read_problem
from ortools.sat.python.cp_model import CpModel
from with_shop import Describe, solve


def build(project: dict[str, Any], model: CpModel, shop: Any) -> Describe:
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

    def describe(result: Any) -> dict[str, Any]:
        schedule = [
            {"start": result.value(start), "end": result.value(end), "crew": [k for k in crew if result.value(crew[k])]}
            for start, end, crew in zip(starts, ends, crews)
        ]
        return {"schedule": schedule}

    return describe


if __name__ == "__main__":
    solve(partial(build, read_problem()))

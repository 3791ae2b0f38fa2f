"""A flexible job shop as shop.json has it, and the lines of JSON that report on a run."""

from __future__ import annotations

import json
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any


@dataclass
class Instance:
    horizon: int
    stops: dict[int, list[tuple[int, int]]]  # by machine: merged, both ends included
    jobs: list[int]  # by operation
    work: list[dict[int, int]]  # by operation and machine
    releases: list[int]  # by job
    dues: list[int]  # by job; with none, the objective is the makespan

    def precedences(self) -> list[tuple[int, int]]:
        return [(i, k) for i, k in pairwise(range(len(self.jobs))) if self.jobs[i] == self.jobs[k]]

    def last_operations(self) -> list[int]:
        return list({job: i for i, job in enumerate(self.jobs)}.values())


def read_instance() -> Instance:
    data = json.loads(Path("shop.json").read_text(encoding="utf-8"))
    return Instance(
        horizon=data["horizon"],
        stops={int(k): [(stop["Low"], stop["Up"]) for stop in stops] for k, stops in data["stops"].items()},
        jobs=data["jobs"],
        work=[{int(k): w for k, w in work.items()} for work in data["work"]],
        releases=data["releases"] or [0] * (data["jobs"][-1] + 1),
        dues=data["dues"] or [],
    )


def report(**facts: Any) -> None:
    """Each line adds to those before it, so a run that is cut off still tells something."""
    print(json.dumps(facts), flush=True)

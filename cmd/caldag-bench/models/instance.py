"""What a script is given, and the lines of JSON that report on its run."""

from __future__ import annotations

import json
import sys
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple

FULL_RATE = 100


class Stretch(NamedTuple):
    """The free dates start..end-1."""

    start: int
    end: int
    rate: int


@dataclass
class Instance:
    """A flexible job shop as shop.json has it."""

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


def read_problem() -> Any:
    return json.loads(Path("problem.json").read_text(encoding="utf-8"))


def read_free(problem: Any) -> dict[int, list[Stretch]]:
    return {int(k): [Stretch(s["Start"], s["End"], s["Rate"]) for s in free] for k, free in problem["Free"].items()}


def read_settings() -> tuple[float, int, int]:
    """The seconds, the workers and the seed."""
    return float(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])


def report(**facts: Any) -> None:
    """Each line adds to those before it, so a run that is cut off still tells something."""
    print(json.dumps(facts), flush=True)

"""Small plants as plain data. Nothing here knows the module or a solver."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path


@dataclass
class Calendar:
    """The file NAME.json, of which the Go test makes the module NAME.py."""

    name: str
    low: int
    up: int
    machines: dict[int, dict]  # as the file has them

    @staticmethod
    def read(name):
        document = json.loads(Path(f"{name}.json").read_text())
        horizon = document["horizon"]
        return Calendar(name, horizon["low"], horizon["up"], {m["id"]: m for m in document["machines"]})

    def write(self):
        document = {"horizon": {"low": self.low, "up": self.up}, "machines": list(self.machines.values())}
        Path(f"{self.name}.json").write_text(json.dumps(document))

    def options(self):
        """Each as its machine, its first date and its last."""
        return [(k, p["low"], p["up"]) for k, m in self.machines.items() for p in m["cal"] if p.get("optional")]


@dataclass
class Task:
    name: str
    work: int | dict[int, int] | range  # a range stands for a variable
    machines: list[int] = field(default_factory=list)
    needs: list[tuple[list[int], int]] = field(default_factory=list)  # a crew's, in place of machines
    rules: dict = field(default_factory=dict)  # the keywords of add_task
    release: int | None = None
    deadline: int | None = None
    promise: int | None = None  # a deadline that is an assumption

    due: int = 0
    late: int = 1  # the cost of each date after the due date
    early: int = 0  # and of each date before it
    reward: int = 0  # for each unit of variable work
    penalty: int | None = None  # for leaving it out, if that is allowed


@dataclass
class Link:
    """While both tasks are present, the later one waits for the end of the earlier one."""

    before: str
    after: str
    reached: int | dict[int, int] | None = None  # it waits only for this much work
    office: int | None = None  # it waits for free dates of this machine, too
    lag: int = 0


@dataclass
class Plant:
    calendar: Calendar
    tasks: list[Task]
    links: list[Link] = field(default_factory=list)
    setups: dict[int, tuple[dict, str]] = field(default_factory=dict)  # the times and the kind, by machine
    price: int = 0  # of an option
    makespan: int = 0  # its weight in the cost

"""A printing shop as problem.json has it. printing.go says what its fields mean."""

from __future__ import annotations

from dataclasses import dataclass

from instance import Stretch, read_free, read_problem


@dataclass
class Step:
    release: int
    start: int | None
    work: dict[int, int]
    lead: dict[int, int]  # empty if the successors wait for the end
    successors: list[int]


@dataclass
class PrintingShop:
    horizon: int
    free: dict[int, list[Stretch]]
    setups: dict[int, list[list[int]]]
    steps: list[Step]

    def steps_of(self, machine: int) -> list[int]:
        return [i for i, step in enumerate(self.steps) if machine in step.work]


def read_printing_shop() -> PrintingShop:
    data = read_problem()
    steps = []
    for step in data["Operations"]:
        work = {int(machine): amount for machine, amount in step["Work"].items()}
        lead = {int(machine): amount for machine, amount in (step["Lead"] or {}).items()}
        steps.append(Step(step["Release"], step["Start"], work, lead, step["Successors"]))
    setups = {int(machine): rows for machine, rows in data["Setups"].items()}
    return PrintingShop(data["Horizon"], read_free(data), setups, steps)

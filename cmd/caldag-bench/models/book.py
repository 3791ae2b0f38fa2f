"""An order book as problem.json has it. internal/book says what its fields and kinds mean."""

from __future__ import annotations

from dataclasses import dataclass

from instance import Stretch, read_free, read_problem

LATE_FACTOR = 3
OFFICE = 1


@dataclass
class Step:
    work: dict[int, int]  # by machine
    pool: list[int]
    planned_start: int


@dataclass
class Job:
    release: int
    due: int
    weight: int
    family: int
    steps: list[Step]


@dataclass
class Book:
    kind: str
    horizon: int
    free: dict[int, list[Stretch]]
    jobs: list[Job]
    operators: int
    shelf_life: int
    lag: int
    grid: int
    price: int
    setups: list[list[int]]


def read_book() -> Book:
    data = read_problem()
    jobs = []
    for job in data["Jobs"]:
        steps = []
        for step in job["Steps"]:
            work = {int(machine): amount for machine, amount in step["Work"].items()}
            steps.append(Step(work, step["Pool"] or [], step["Planned"]["Start"]))
        jobs.append(Job(job["Release"], job["Due"], job["Weight"], job["Family"], steps))
    return Book(
        kind=data["Kind"],
        horizon=data["Horizon"],
        free=read_free(data),
        jobs=jobs,
        operators=data["Operators"],
        shelf_life=data["ShelfLife"],
        lag=data["Lag"],
        grid=data["Grid"],
        price=data["Price"],
        setups=data["Setups"] or [],
    )

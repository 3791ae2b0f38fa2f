"""The user's own cumulative and no-overlap constraints, as far as they are over whole tasks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .arguments import _Linear
from .constraints import _Constraint
from .links import _Links
from .model import _UserModel


class _Claim(NamedTuple):
    """A task takes some of a resource from its start to its end."""

    resource: int
    capacity: int
    demand: int
    machine: int | None  # if it does so only on that machine


def _read_claims(user: _UserModel, links: _Links) -> dict[int, list[_Claim]]:
    """By task."""
    claims: dict[int, list[_Claim]] = {}
    for index, constraint in user.constraints.items():
        if constraint.kind == "cumulative":
            capacity = _extremes(user, constraint.expressions[0])[1]
            demands = [_extremes(user, demand)[0] for demand in constraint.expressions[1:]]
        elif constraint.kind == "no_overlap":
            capacity = 1
            demands = [1] * len(constraint.intervals)
        else:
            continue
        for interval, demand in zip(constraint.intervals, demands):
            for task, machine in _tasks_of(user, links, user.constraints[interval]):
                claims.setdefault(task, []).append(_Claim(index, capacity, demand, machine))
    return claims


def _extremes(user: _UserModel, expression: _Linear) -> tuple[int, int]:
    products = [[weight * bound for bound in user.bounds[index]] for index, weight in expression.terms]
    return expression.constant + sum(map(min, products)), expression.constant + sum(map(max, products))


def _tasks_of(user: _UserModel, links: _Links, interval: _Constraint) -> Iterator[tuple[int, int | None]]:
    start, _, end = interval.expressions
    for task, is_end in links.dates.get(start.terms[0][0], ()) if start.terms else ():
        entry = user.problem.entries[task]
        if not is_end and start == _Linear([(entry.start, 1)], 0) and end == _Linear([(entry.end, 1)], 0):
            machines = [machine for machine, here in entry.runs_on.items() if here in interval.conditions]
            yield task, machines[0] if machines else None

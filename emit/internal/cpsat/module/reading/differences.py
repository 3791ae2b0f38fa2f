"""The user's constraints on two variables, from sums, maxima and minima. Each is true of the model."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..calendars.numbers import _ceiling
from .constraints import _Constraint

# CP-SAT writes "no bound" as the end of the 64-bit range.
_UNBOUNDED = 2**62


class _Difference(NamedTuple):
    """later >= earlier + lag while the conditions hold. None is 0."""

    earlier: int | None
    later: int | None
    lag: int
    conditions: frozenset[int]


class _Differences:
    """Keeps those whose conditions are all among some literals."""

    def __init__(self, constraints: Iterable[_Constraint], literals: frozenset[int]) -> None:
        self.into: dict[int | None, list[_Difference]] = {}
        self.out_of: dict[int | None, list[_Difference]] = {}
        self.sums: dict[int, list[tuple[int, int]]] = {}  # the variable plus another is at least a number
        for constraint in constraints:
            conditions = frozenset(constraint.conditions)
            if conditions <= literals:
                for terms, least in _inequalities(constraint):
                    self._note(terms, least, conditions)

    def _note(self, terms: list[tuple[int, int]], least: int, conditions: frozenset[int]) -> None:
        sizes = {abs(weight) for _, weight in terms}
        if least <= -_UNBOUNDED or len(sizes) != 1 or 0 in sizes:
            return
        lag = _ceiling(least, sizes.pop())
        later = [variable for variable, weight in terms if weight > 0]
        earlier = [variable for variable, weight in terms if weight < 0]
        if len(later) <= 1 and len(earlier) <= 1:
            difference = _Difference(earlier[0] if earlier else None, later[0] if later else None, lag, conditions)
            self.into.setdefault(difference.later, []).append(difference)
            self.out_of.setdefault(difference.earlier, []).append(difference)
        elif len(later) == 2 and not earlier:
            self.sums.setdefault(later[0], []).append((later[1], lag))
            self.sums.setdefault(later[1], []).append((later[0], lag))


def _inequalities(constraint: _Constraint) -> Iterator[tuple[list[tuple[int, int]], int]]:
    """Yields terms, and the least that they add up to."""
    if constraint.kind == "linear" and constraint.domain:
        terms = constraint.expressions[0].terms
        if len(terms) <= 2:
            yield terms, constraint.domain[0]
            yield _negated(terms), -constraint.domain[-1]
    elif constraint.kind == "lin_max":
        target, *arguments = constraint.expressions
        for argument in arguments:
            yield target.terms + _negated(argument.terms), argument.constant - target.constant


def _negated(terms: list[tuple[int, int]]) -> list[tuple[int, int]]:
    return [(variable, -weight) for variable, weight in terms]

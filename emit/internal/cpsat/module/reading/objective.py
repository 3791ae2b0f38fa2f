"""The user's objective as a cost: a sum of whole terms that is to be low."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ortools.sat.python.cp_model import CpModel

from .arguments import _bounds
from .constraints import _terms
from .versions import _has

# Fractional weights become integers whose sum stays below this, far inside 64 bits.
_LARGEST_SCALED_COST = 2**48
# Weights such as 0.9 or 1/3 are read as the fractions that they stand for, up to this denominator.
_LARGEST_DENOMINATOR = 10**6


class _Objective:
    """CP-SAT rounds fractions coarsely under a gap limit, so it is given only this cost."""

    def __init__(self, model: CpModel) -> None:
        proto = model.proto
        fractional = _has(proto, "floating_point_objective")
        self.exists = fractional or _has(proto, "objective")
        self.terms: list[tuple[int, int]] = []
        self._scale = Fraction(1)  # from a cost to the user's value
        self._offset = Fraction(0)
        self._residues: list[tuple[int, Fraction]] = []  # what rounding took from each weight
        self._largest_residue = Fraction(0)
        if fractional:
            self._scale_up(proto.floating_point_objective, proto.variables)
        elif self.exists:
            self.terms = _terms(proto.objective)
            self._scale = Fraction(proto.objective.scaling_factor or 1)
            self._offset = self._scale * Fraction(proto.objective.offset)
        self.weights: dict[int, int] = {}
        for index, weight in self.terms:
            self.weights[index] = self.weights.get(index, 0) + weight

    def _scale_up(self, stated: Any, variables: Any) -> None:
        sign = -1 if stated.maximize else 1
        weights = [sign * _as_meant(weight) for weight in stated.coeffs]
        sizes = [max(1, *map(abs, _bounds(variables[index]))) for index in stated.vars]
        reach = sum(abs(weight) * size for weight, size in zip(weights, sizes))
        factor = Fraction(math.lcm(*(weight.denominator for weight in weights)))
        if reach * factor > _LARGEST_SCALED_COST:
            factor = Fraction(2) ** math.floor(math.log2(_LARGEST_SCALED_COST / reach))
        self._scale = sign / factor
        self._offset = Fraction(stated.offset)
        for index, weight, size in zip(stated.vars, weights, sizes):
            whole = round(weight * factor)
            self.terms.append((index, whole))
            if whole != weight * factor:
                self._residues.append((index, weight * factor - whole))
                self._largest_residue += abs(weight * factor - whole) * size

    def cost(self, values: Sequence[int]) -> int:
        return sum(weight * values[index] for index, weight in self.terms)

    def value(self, values: Sequence[int]) -> float:
        """A solution's objective, in the user's terms."""
        residue = sum(part * values[index] for index, part in self._residues)
        return float(self._scale * (self.cost(values) + residue) + self._offset)

    def bound(self, cost: int) -> float:
        """A bound on the cost, in the user's terms."""
        return float(self._scale * (cost - self._largest_residue) + self._offset)

    def within_gap(self, cost: int, bound: int, parameters: Any) -> bool:
        """Whether the user's parameters count a cost as optimal."""
        gap = float(abs(self._scale)) * (cost - bound)
        allowed = max(parameters.absolute_gap_limit, parameters.relative_gap_limit * max(1.0, abs(self.bound(cost))))
        return bool(gap <= allowed)


def _as_meant(weight: float) -> Fraction:
    simple = Fraction(weight).limit_denominator(_LARGEST_DENOMINATOR)
    return simple if float(simple) == weight else Fraction(weight)


def _proved_cost(bound: float) -> int:
    """The solver reports its bound as a float."""
    return round(bound) if abs(bound) < 2**52 else math.floor(bound - 4 * math.ulp(bound))

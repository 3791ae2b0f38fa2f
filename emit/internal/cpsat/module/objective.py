"""The user's objective as a cost: a sum of terms that is to be low."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ortools.sat.python.cp_model import CpModel, LinearExpr

from .arguments import _bounds
from .versions import _has

# Fractional coefficients become integers whose sum stays below this, far inside 64 bits.
_LARGEST_SCALED_COST = 2**48


class _Objective:
    """Costs are exact: integers, or fractions where a coefficient is not whole."""

    def __init__(self, model: CpModel) -> None:
        proto = model.proto
        self.fractional = _has(proto, "floating_point_objective")
        self.exists = self.fractional or _has(proto, "objective")
        self.terms: list[tuple[int, int | Fraction]] = []
        self._scale = 1.0
        self._offset = 0.0
        if self.fractional:
            stated = proto.floating_point_objective
            sign = -1 if stated.maximize else 1
            self.terms = [(index, sign * Fraction(weight)) for index, weight in zip(stated.vars, stated.coeffs)]
            self._scale = sign
            self._offset = sign * stated.offset
        elif self.exists:
            for reference, weight in zip(proto.objective.vars, proto.objective.coeffs):
                # Older versions maximise by negating the references.
                self.terms.append((reference, weight) if reference >= 0 else (~reference, -weight))
            self._scale = proto.objective.scaling_factor or 1.0
            self._offset = proto.objective.offset
        self._sizes = [max(map(abs, _bounds(proto.variables[index]))) for index, _ in self.terms]

    def cost(self, values: Sequence[int]) -> int | Fraction:
        return sum(weight * values[index] for index, weight in self.terms)

    def least_cost(self, bounds: Sequence[tuple[int, int]]) -> int | Fraction:
        return sum(min(weight * bounds[index][0], weight * bounds[index][1]) for index, weight in self.terms)

    def proved_cost(self, response: Any) -> int | Fraction:
        """The solver's lower bound, which it reports as a float in the user's terms."""
        cost: float = response.best_objective_bound / self._scale - self._offset
        if self.fractional:
            return Fraction(cost)
        return round(cost) if abs(cost) < 2**52 else math.floor(cost - 4 * math.ulp(cost))

    def within_gap(self, cost: int | Fraction, bound: int | Fraction, parameters: Any) -> bool:
        """Whether the user's parameters count a cost as optimal."""
        gap = abs(self._scale) * (cost - bound)
        allowed = max(parameters.absolute_gap_limit, parameters.relative_gap_limit * max(1.0, abs(self.value(cost))))
        return bool(gap <= allowed)

    def value(self, cost: float | Fraction) -> float:
        """A cost in the user's terms."""
        return self._scale * (float(cost) + self._offset) + 0.0  # adding zero turns -0.0 into 0.0

    def add_limit(self, model: CpModel, limit: int | Fraction) -> None:
        """Keeps every solution that costs at most limit, and with fractions perhaps a few more."""
        variables = [model.get_int_var_from_proto_index(index) for index, _ in self.terms]
        weights = [Fraction(weight) for _, weight in self.terms]
        if self.fractional:
            reach = sum(abs(weight) * max(1, size) for weight, size in zip(weights, self._sizes))
            factor = Fraction(2) ** math.floor(math.log2(_LARGEST_SCALED_COST / (reach or 1)))
            weights = [weight * factor for weight in weights]
            rounding = sum(abs(weight - round(weight)) * size for weight, size in zip(weights, self._sizes))
            limit = limit * factor + rounding
        model.add(LinearExpr.weighted_sum(variables, [round(weight) for weight in weights]) <= math.floor(limit))

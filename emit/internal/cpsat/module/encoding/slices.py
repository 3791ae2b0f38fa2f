"""A slice of the user's model: some variables are freed, and all others keep their values in a solution.

It has only the constraints that name a freed variable, so it costs by its own size and
not by the model's. Variables of the user's that belong to no task are freed wherever a
constraint ties them to one that is.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ortools.sat.python.cp_model import CpModel, Domain

from ..calendars.tables import _Range
from ..problem.problem import _Reading
from ..reading.arguments import _Linear
from ..reading.model import _UserModel
from .literals import _Term


class _Slice:
    """A variable that is freed to a single value becomes that number."""

    def __init__(self, user: _UserModel, values: Sequence[int], freed: Mapping[int, _Range], reach: int) -> None:
        """reach is how far a date of a reading may move, unless it is among the freed."""
        self.model = CpModel()
        self.values = list(values)
        self.terms: dict[int, _Term] = {}
        self.indexes: dict[int, int] = {}  # from the user's variables to this model's
        self.constraints: dict[int, None] = {}
        self.readings: dict[_Reading, None] = {}
        self.changing: list[int] = []
        self._user = user
        self._reach = reach
        self._settled = set(user.problem.options)
        self._pending: list[int] = []
        for variable, (low, up) in freed.items():
            self._free(variable, low, up)
        self._spread()

    def term(self, index: int) -> _Term:
        return self.terms.get(index) or _Term.fixed(self.values[index])

    def read(self, solution: Any) -> list[int]:
        solved = list(solution)
        values = list(self.values)
        for variable, index in self.indexes.items():
            values[variable] = solved[index]
        return values

    def include(self, readings: Iterable[_Reading]) -> None:
        for reading in readings:
            self._include(reading)
        self._spread()

    def substitute(self, expression: _Linear) -> tuple[list[int], list[int], int, _Range]:
        """An expression's variables and weights here, its constant, and the bounds of the whole."""
        indexes, weights = [], []
        constant = expression.constant
        low = up = 0
        for variable, weight in expression.terms:
            term = self.terms.get(variable)
            if term is None:
                constant += weight * self.values[variable]
                continue
            indexes.append(self.indexes[variable])
            weights.append(weight)
            low += weight * (term.low if weight > 0 else term.up)
            up += weight * (term.up if weight > 0 else term.low)
        return indexes, weights, constant, (constant + low, constant + up)

    def _free(self, variable: int, low: int, up: int) -> None:
        self._settled.add(variable)
        ends = self._user.domain(variable)
        if len(ends) > 2:
            ends = Domain.from_flat_intervals(ends).intersection_with(Domain(low, up)).flattened_intervals()
        else:
            ends = [max(low, ends[0]), min(up, ends[1])]
        if not ends or ends[0] > ends[-1]:
            self.model.add_bool_or([])
            return
        if ends[0] == ends[-1] == self.values[variable]:
            return
        self._pending.append(variable)
        self.changing.append(variable)
        if ends[0] == ends[-1]:
            self.values[variable] = ends[0]
            return
        new = self.model.new_int_var_from_domain(Domain.from_flat_intervals(ends), "")
        self.terms[variable] = _Term(new, ends[0], ends[-1])
        self.indexes[variable] = new.index

    def _spread(self) -> None:
        user = self._user
        while self._pending:
            variable = self._pending.pop()
            for reading in user.readings.get(variable, ()):
                self._include(reading)
            for index in user.uses.get(variable, ()):
                if index not in self.constraints:
                    self.constraints[index] = None
                    for other in user.constraints[index].variables:
                        self._follow(other)

    def _include(self, reading: _Reading) -> None:
        if reading not in self.readings:
            self.readings[reading] = None
            self._follow(reading.date)
            self._follow(reading.value)

    def _follow(self, variable: int) -> None:
        user = self._user
        if variable in self._settled or variable in user.owners:
            return
        if any(reading.date == variable for reading in user.readings.get(variable, ())):
            self._free(variable, self.values[variable] - self._reach, self.values[variable] + self._reach)
        else:
            self._free(variable, *user.bounds[variable])

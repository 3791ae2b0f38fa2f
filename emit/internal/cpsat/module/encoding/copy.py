"""A model for the solver that stands for the user's, which is never changed."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple, Protocol

from ortools.sat.python.cp_model import CpModel, IntVar

from ..calendars.tables import _Range
from .literals import _Term


class _Copy(Protocol):
    model: CpModel

    def term(self, index: int) -> _Term:
        """What stands for a variable of the user's."""

    def read(self, solution: Any) -> list[int]:
        """The values of the user's variables."""


def _variable_in(copy: _Copy, index: int) -> IntVar:
    value = copy.term(index).value
    return value if isinstance(value, IntVar) else copy.model.new_constant(copy.term(index).low)


def _literal_in(copy: _Copy, index: int | None) -> IntVar | None:
    return None if index is None or copy.term(index).low == 1 else _variable_in(copy, index)


class _WholeCopy:
    """Has every variable and constraint of the user's, under the same numbers. The bounds must be true of it."""

    def __init__(self, model: CpModel, bounds: Mapping[int, _Range]) -> None:
        self.model = model.clone()
        self._bounds = bounds
        self._size = len(model.proto.variables)
        self._terms: dict[int, _Term] = {}

    def term(self, index: int) -> _Term:
        if index not in self._terms:
            self._terms[index] = _Term(self.model.get_int_var_from_proto_index(index), *self._bounds[index])
        return self._terms[index]

    def read(self, solution: Any) -> list[int]:
        return list(solution)[: self._size]

    def hold_to_bounds(self) -> None:
        """The encodings rely on bounds that presolve found, and this model may be solved without it."""
        for index, term in self._terms.items():
            domain = self.model.proto.variables[index].domain
            if term.low > domain[0] or term.up < domain[len(domain) - 1]:
                self.model.add_linear_constraint(term.value, term.low, term.up)


class _Line(NamedTuple):
    """The tasks that matter on a machine. The anchor is the fixed one that they all come after."""

    tasks: frozenset[int]
    anchor: int | None

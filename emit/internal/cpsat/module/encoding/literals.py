"""Small pieces that every encoding uses. Where a literal may be None, that is one that always holds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

from ortools.sat.python.cp_model import CpModel, Domain, IntVar, LinearExpr, LiteralT

from ..calendars.tables import _Range
from ..reading.arguments import _bounds

_Value: TypeAlias = "LinearExpr | int"


class _Term(NamedTuple):
    """A variable, an expression or a plain number, with its bounds."""

    value: _Value
    low: int
    up: int

    @staticmethod
    def of(variable: IntVar) -> _Term:
        return _Term(variable, *_bounds(variable.proto))

    @staticmethod
    def fixed(number: int) -> _Term:
        return _Term(number, number, number)


def _when(*literals: LiteralT | None) -> list[LiteralT]:
    """The conditions of a constraint, without those that always hold."""
    return [literal for literal in literals if literal is not None]


def _absent(present: IntVar | None) -> list[LiteralT]:
    """The literal for a task's absence, in a list that is empty if there is none."""
    return [] if present is None else [~present]


def _domain_of(ranges: Sequence[_Range]) -> Domain:
    return Domain.from_intervals([list(pair) for pair in ranges])


def _require(model: CpModel, relation: Any, *conditions: LiteralT | None) -> None:
    """The relation may be a plain bool, as it is between numbers."""
    if relation is not True:
        model.add(relation).only_enforce_if(_when(*conditions))


def _restrict(model: CpModel, term: _Term, ranges: Sequence[_Range], condition: IntVar | None) -> None:
    if any(low <= term.low and term.up <= up for low, up in ranges):
        return
    if isinstance(term.value, int) or all(low > up for low, up in ranges):
        model.add_bool_or(_absent(condition))
    else:
        model.add_linear_expression_in_domain(term.value, _domain_of(ranges)).only_enforce_if(_when(condition))


def _all_of(model: CpModel, *literals: LiteralT | None) -> IntVar | None:
    needed: list[Any] = _when(*literals)
    if not needed:
        return None
    if len(needed) == 1 and isinstance(needed[0], IntVar):
        return needed[0]
    result = model.new_bool_var("")
    model.add_bool_and(needed).only_enforce_if(result)
    model.add_bool_or([result, *(~literal for literal in needed)])
    return result


def _any_of(model: CpModel, literals: Sequence[IntVar]) -> IntVar:
    if len(literals) == 1:
        return literals[0]
    result = model.new_bool_var("")
    model.add_bool_or([~result, *literals])
    model.add_bool_and([~literal for literal in literals]).only_enforce_if(~result)
    return result


def _larger(model: CpModel, term: _Term, floor: int) -> _Term:
    if term.low >= floor:
        return term
    if term.up <= floor:
        return _Term.fixed(floor)
    larger = model.new_int_var(floor, term.up, "")
    model.add_max_equality(larger, [term.value, floor])
    return _Term(larger, floor, term.up)


def _smaller(model: CpModel, term: _Term, ceiling: int) -> _Term:
    if term.up <= ceiling:
        return term
    if term.low >= ceiling:
        return _Term.fixed(ceiling)
    smaller = model.new_int_var(term.low, ceiling, "")
    model.add_min_equality(smaller, [term.value, ceiling])
    return _Term(smaller, term.low, ceiling)


def _add_overlap(model: CpModel, start: _Term, end: _Term, low: int, after: int) -> tuple[_Term, _Term]:
    """The first of the dates low..after-1 that a task covers, and how many it does."""
    first = _larger(model, start, low)
    last = _smaller(model, end, after)
    if first.low == first.up and last.low == last.up:
        return first, _Term.fixed(max(0, last.low - first.low))
    least, most = max(0, last.low - first.up), max(0, last.up - first.low)
    length = model.new_int_var(least, most, "")
    if last.low >= first.up:
        model.add(length == last.value - first.value)
    else:
        model.add_max_equality(length, [0, last.value - first.value])
    return first, _Term(length, least, most)


class _Thresholds:
    """Literals for `variable >= value`, each made once."""

    def __init__(self, model: CpModel, variable: _Value, low: int, up: int) -> None:
        self._model = model
        self._variable = variable
        self._low = low
        self._up = up
        self._literals: dict[int, IntVar] = {}

    def reached(self, value: int) -> IntVar:
        """The answer is a constant outside low..up, where the caller keeps the variable."""
        if value <= self._low:
            return self._model.new_constant(1)
        if value > self._up:
            return self._model.new_constant(0)
        if value not in self._literals:
            literal = self._model.new_bool_var("")
            self._model.add(self._variable >= value).only_enforce_if(literal)
            self._model.add(self._variable < value).only_enforce_if(~literal)
            self._literals[value] = literal
        return self._literals[value]

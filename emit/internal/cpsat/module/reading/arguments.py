"""Arguments that are variables, linear expressions or literals."""

from __future__ import annotations

from typing import Any, NamedTuple

from ortools.sat.python.cp_model import CpModel, Domain, IntVar, LinearExpr, LinearExprT, LiteralT

from ..calendars.numbers import _integer
from ..calendars.tables import _Range
from .versions import _has


class _Linear(NamedTuple):
    """A constant, plus terms of a variable's index and its coefficient."""

    terms: list[tuple[int, int]]
    constant: int


def _flatten(expression: Any, what: str) -> _Linear:
    if isinstance(expression, IntVar):
        return _Linear([(expression.index, 1)], 0)
    if not isinstance(expression, LinearExpr):
        return _Linear([], _integer(expression, what))
    # Setting an objective is the one public way to flatten that every version has.
    scratch = CpModel()
    scratch.minimize(expression)
    if _has(scratch.proto, "floating_point_objective"):
        raise TypeError(f"{what} must have integer coefficients, and {expression} has not")
    flat = scratch.proto.objective
    return _Linear(list(zip(flat.vars, flat.coeffs)), int(flat.offset))


def _variable(model: CpModel, expression: LinearExprT, what: str) -> IntVar:
    """The argument itself if it is a variable, or else a variable that equals it."""
    if isinstance(expression, IntVar):
        return expression
    linear = _flatten(expression, what)
    if not linear.terms:
        return model.new_constant(linear.constant)
    low = up = linear.constant
    for index, coefficient in linear.terms:
        extremes = [coefficient * bound for bound in _bounds(model.proto.variables[index])]
        low += min(extremes)
        up += max(extremes)
    variable = model.new_int_var(low, up, "")
    model.add(variable == expression)
    return variable


def _literal(model: CpModel, literal: LiteralT) -> IntVar | None:
    """A Boolean variable that equals a literal, or None for one that is always true."""
    if not isinstance(literal, LinearExpr):
        if literal not in (False, True):
            raise TypeError(f"present must be a literal, True or False, not {literal!r}")
        return None if literal else model.new_constant(0)
    variable = _variable(model, literal, "present")
    low, up = _bounds(variable.proto)
    if low < 0 or up > 1:
        raise TypeError(f"present must be a literal, True or False, and {literal} ranges over {low}..{up}")
    return variable


def _bounds(variable_proto: Any) -> _Range:
    domain = variable_proto.domain
    return domain[0], domain[len(domain) - 1]  # in 9.15, an index of -1 reads outside the list


def _domain(variable: IntVar) -> Domain:
    return Domain.from_flat_intervals(list(variable.proto.domain))

"""The user's constraints as plain data, read once."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from .arguments import _Linear
from .versions import _has


class _Fields(NamedTuple):
    """Where a kind of constraint names variables. A version of ortools may lack some of these fields."""

    references: tuple[str, ...] = ()  # lists of variables or literals
    expression: tuple[str, ...] = ()
    expressions: tuple[str, ...] = ()
    intervals: tuple[str, ...] = ()


_OF_LITERALS = _Fields(references=("literals",))
_ARITHMETIC = _Fields(expression=("target",), expressions=("exprs",))
_OF_VARIABLES = _Fields(references=("vars",), expressions=("exprs",))

_KINDS = {
    "linear": _Fields(references=("vars",)),
    "lin_max": _ARITHMETIC,
    "interval": _Fields(expression=("start", "size", "end")),
    "bool_or": _OF_LITERALS,
    "bool_and": _OF_LITERALS,
    "exactly_one": _OF_LITERALS,
    "at_most_one": _OF_LITERALS,
    "bool_xor": _OF_LITERALS,
    "circuit": _OF_LITERALS,
    "routes": _OF_LITERALS,
    "int_div": _ARITHMETIC,
    "int_mod": _ARITHMETIC,
    "int_prod": _ARITHMETIC,
    "all_diff": _Fields(expressions=("exprs",)),
    "table": _OF_VARIABLES,
    "automaton": _OF_VARIABLES,
    "element": _Fields(("vars",), ("linear_index", "linear_target"), ("exprs",)),
    "inverse": _Fields(references=("f_direct", "f_inverse")),
    "reservoir": _Fields(references=("active_literals",), expressions=("time_exprs", "level_changes")),
    "no_overlap": _Fields(intervals=("intervals",)),
    "no_overlap_2d": _Fields(intervals=("x_intervals", "y_intervals")),
    "cumulative": _Fields(expression=("capacity",), expressions=("demands",), intervals=("intervals",)),
}


class _Constraint(NamedTuple):
    kind: str
    conditions: list[int]
    variables: list[int]  # all that it names, but for those of its intervals
    expressions: list[_Linear]  # a sum; a target and its arguments; start, size and end; a capacity and demands
    domain: list[int]  # of a sum
    intervals: list[int]


def _variable_of(reference: int) -> int:
    return reference if reference >= 0 else ~reference


def _read_constraint(message: Any) -> _Constraint | None:
    """None is for a kind that this module does not know."""
    kind = next((kind for kind in _KINDS if _has(message, kind)), None)
    if kind is None:
        return None
    body = getattr(message, kind)
    conditions = list(message.enforcement_literal)
    variables = [_variable_of(literal) for literal in conditions]
    if kind == "linear":
        terms = _terms(body)
        variables += [index for index, _ in terms]
        return _Constraint(kind, conditions, variables, [_Linear(terms, 0)], list(body.domain), [])
    fields = _KINDS[kind]
    expressions = [_Linear(_terms(expression), expression.offset) for expression in _expressions(body, fields)]
    variables += [index for expression in expressions for index, _ in expression.terms]
    variables += [_variable_of(reference) for name in fields.references for reference in getattr(body, name)]
    variables += [_variable_of(getattr(body, name)) for name in _single_references(kind, body)]
    intervals = [interval for name in fields.intervals for interval in getattr(body, name)]
    return _Constraint(kind, conditions, variables, expressions, [], intervals)


def _expressions(body: Any, fields: _Fields) -> Iterator[Any]:
    for name in fields.expression:
        if hasattr(body, name) and _has(body, name):
            yield getattr(body, name)
    for name in fields.expressions:
        yield from getattr(body, name, ())


def _single_references(kind: str, body: Any) -> Sequence[str]:
    """An element constraint of an older version names its index and its target so."""
    return ("index", "target") if kind == "element" and len(body.vars) > 0 else ()


def _terms(expression: Any) -> list[tuple[int, int]]:
    """A negative reference is a variable's negation."""
    pairs = zip(expression.vars, expression.coeffs)
    return [(index, weight) if index >= 0 else (~index, -weight) for index, weight in pairs]

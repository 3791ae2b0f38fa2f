"""Writes the user's constraints into a slice, with numbers in place of the variables that stay."""

from __future__ import annotations

from typing import Any

from ..calendars.tables import _Range
from ..reading.arguments import _Linear
from ..reading.constraints import _KINDS, _Constraint, _expressions, _single_references, _variable_of
from ..reading.differences import _UNBOUNDED
from ..reading.model import _UserModel
from ..reading.versions import _clear, _merge
from .slices import _Slice


class _Restatement:
    def __init__(self, user: _UserModel, part: _Slice) -> None:
        self._user = user
        self._slice = part
        self._proto = part.model.proto
        self._intervals: dict[int, int] = {}
        self._changing = set(part.changing)

    def add(self, index: int) -> None:
        constraint = self._user.constraint(index)
        if constraint.kind == "interval":
            self._interval(index)
            return
        conditions = self._conditions(constraint)
        if conditions is None:
            return
        if constraint.kind == "linear":
            self._add_sum(constraint, conditions)
        elif constraint.kind == "lin_max":
            self._add_maximum(constraint, conditions)
        elif constraint.kind in ("cumulative", "no_overlap"):
            self._add_resource(constraint, conditions)
        else:
            self._add_any(index, constraint)

    def _conditions(self, constraint: _Constraint) -> list[int] | None:
        """Those that are still open, or None if one is false."""
        conditions = []
        for literal in constraint.conditions:
            variable = _variable_of(literal)
            if variable in self._slice.indexes:
                conditions.append(self._reference(literal))
            elif self._slice.values[variable] != (literal >= 0):
                return None
        return conditions

    def _reference(self, reference: int) -> int:
        variable = _variable_of(reference)
        index = self._slice.indexes.get(variable)
        if index is None:
            index = self._slice.model.new_constant(self._slice.values[variable]).index
        return index if reference >= 0 else ~index

    def _new(self, conditions: list[int]) -> Any:
        message = self._proto.constraints.add()
        if conditions:
            message.enforcement_literal.extend(conditions)
        return message

    def _write(self, message: Any, expression: _Linear) -> None:
        indexes, weights, constant, _ = self._slice.substitute(expression)
        message.vars.extend(indexes)
        message.coeffs.extend(weights)
        message.offset = constant

    def _add_sum(self, constraint: _Constraint, conditions: list[int]) -> None:
        indexes, weights, constant, (low, up) = self._slice.substitute(constraint.expressions[0])
        ranges = list(zip(constraint.domain[::2], constraint.domain[1::2]))
        if any(first <= low and up <= last for first, last in ranges):
            return
        if not any(first <= up and low <= last for first, last in ranges):
            self._slice.model.add_bool_or([]).proto.enforcement_literal.extend(conditions)
            return
        linear = self._new(conditions).linear
        linear.vars.extend(indexes)
        linear.coeffs.extend(weights)
        linear.domain.extend([end if abs(end) >= _UNBOUNDED else end - constant for end in constraint.domain])

    def _add_maximum(self, constraint: _Constraint, conditions: list[int]) -> None:
        """Of a makespan's thousand arguments, only a few can be the largest."""
        target, *arguments = constraint.expressions
        bounds = [self._slice.substitute(argument)[3] for argument in arguments]
        surest = max(range(len(bounds)), key=bounds.__getitem__)
        maximum = self._new(conditions).lin_max
        self._write(maximum.target, target)
        for i, argument in enumerate(arguments):
            if i == surest or bounds[i][1] > bounds[surest][0]:
                self._write(maximum.exprs.add(), argument)

    def _add_resource(self, constraint: _Constraint, conditions: list[int]) -> None:
        """Leaves out the intervals that stay where they are, away from any change."""
        spans = [self._span(interval) for interval in constraint.intervals]
        reaches = [span for span, interval in zip(spans, constraint.intervals) if span and self._moves(interval)]
        if not self._changing.isdisjoint(constraint.variables):
            reaches = [span for span in spans if span]
        if not reaches:
            return
        first, last = min(low for low, _ in reaches), max(up for _, up in reaches)
        near = [i for i, span in enumerate(spans) if span and span[0] <= last and span[1] >= first]
        intervals = [self._interval(constraint.intervals[i]) for i in near]
        body = getattr(self._new(conditions), constraint.kind)
        body.intervals.extend(intervals)
        if constraint.kind == "cumulative":
            self._write(body.capacity, constraint.expressions[0])
            for i in near:
                self._write(body.demands.add(), constraint.expressions[1 + i])

    def _moves(self, interval: int) -> bool:
        return not self._changing.isdisjoint(self._user.constraints[interval].variables)

    def _span(self, interval: int) -> _Range | None:
        """The dates that an interval can cover, or None if it is absent."""
        constraint = self._user.constraints[interval]
        if self._conditions(constraint) is None:
            return None
        start, _, end = constraint.expressions
        return self._slice.substitute(start)[3][0], self._slice.substitute(end)[3][1]

    def _interval(self, index: int) -> int:
        if index not in self._intervals:
            constraint = self._user.constraints[index]
            conditions = [self._reference(literal) for literal in constraint.conditions]
            self._intervals[index] = len(self._proto.constraints)
            interval = self._new(conditions).interval
            for message, expression in zip((interval.start, interval.size, interval.end), constraint.expressions):
                self._write(message, expression)
        return self._intervals[index]

    def _add_any(self, index: int, constraint: _Constraint) -> None:
        """Copies a constraint of any kind, and renumbers what it names."""
        fields = _KINDS[constraint.kind]
        intervals = {interval: self._interval(interval) for interval in constraint.intervals}
        message = self._new([])
        _merge(message, self._user.model.proto.constraints[index])
        _replace(message, "enforcement_literal", [self._reference(literal) for literal in constraint.conditions])
        body = getattr(message, constraint.kind)
        for name in _single_references(constraint.kind, body):
            setattr(body, name, self._reference(getattr(body, name)))
        for name in fields.references:
            _replace(body, name, [self._reference(reference) for reference in getattr(body, name)])
        for name in fields.intervals:
            _replace(body, name, [intervals[interval] for interval in getattr(body, name)])
        for expression in _expressions(body, fields):
            _replace(expression, "vars", [self._reference(reference) for reference in expression.vars])


def _replace(message: Any, field: str, values: list[int]) -> None:
    _clear(message, field)
    getattr(message, field).extend(values)

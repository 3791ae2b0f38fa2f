"""The user's model, and which of its constraints name each variable."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property
from typing import Any

from ortools.sat.python.cp_model import CpModel

from ..calendars.tables import _Range
from ..problem.problem import _Problem, _Reading
from .arguments import _bounds
from .constraints import _Constraint, _read_constraint, _variable_of
from .versions import _clear, _has


def _solvable_copy(model: CpModel, guard: int) -> CpModel:
    """Leaves out the constraint that keeps solvers from the model itself."""
    copy = model.clone()
    _blank(copy, guard)
    return copy


def _blank(model: CpModel, constraint: int) -> None:
    """Makes a linear constraint hold always. Removing it would renumber the intervals."""
    linear = model.proto.constraints[constraint].linear
    for part in ("vars", "coeffs", "domain"):
        _clear(linear, part)
    linear.domain.extend([0, 0])


def _read_hints(model: CpModel) -> dict[int, int]:
    if not _has(model.proto, "solution_hint"):  # merely reading it would add one
        return {}
    return dict(zip(model.proto.solution_hint.vars, model.proto.solution_hint.values))


def _enforce(model: CpModel, literals: Iterable[int]) -> None:
    """Turns assumptions into constraints, so that every run sees them."""
    for literal in literals:
        model.add(model.get_int_var_from_proto_index(_variable_of(literal)) == int(literal >= 0))
    _clear(model.proto, "assumptions")


class _Bounds(dict[int, _Range]):
    """Reads each variable's bounds on first use."""

    def __init__(self, variables: Any, owner: Any) -> None:
        super().__init__()
        self._variables = variables
        self._owner = owner  # the variables are a view into it

    def __missing__(self, index: int) -> _Range:
        self[index] = _bounds(self._variables[index])
        return self[index]


class _UserModel:
    """`constraints` leaves out Shop's own plainest ones, which can outnumber the user's twenty to one."""

    def __init__(self, model: CpModel, problem: _Problem, check_time: Callable[[], None]) -> None:
        self.model = model
        self.problem = problem
        self.size = len(model.proto.variables)
        self.bounds = _Bounds(model.proto.variables, model)
        self.constraints: dict[int, _Constraint] = {}
        self.understood = True
        self._own: dict[int, _Constraint] = {}
        self._domains: dict[int, list[int]] = {}
        own = {i for entry in problem.entries for i in (*entry.choosing, *entry.lasting)}
        messages = model.proto.constraints
        for i in range(len(messages)):
            if i in own:
                continue
            check_time()
            constraint = _read_constraint(messages[i])
            if constraint is None:
                self.understood = False
            else:
                self.constraints[i] = constraint

    def constraint(self, index: int) -> _Constraint:
        known = self.constraints.get(index) or self._own.get(index)
        if known is None:
            known = _read_constraint(self.model.proto.constraints[index])
            assert known is not None
            self._own[index] = known
        return known

    def domain(self, variable: int) -> list[int]:
        if variable not in self._domains:
            self._domains[variable] = list(self.model.proto.variables[variable].domain)
        return self._domains[variable]

    @cached_property
    def uses(self) -> dict[int, list[int]]:
        """The constraints that name each variable, themselves or through an interval."""
        uses: dict[int, list[int]] = {}
        for i, constraint in self.constraints.items():
            variables = set(constraint.variables)
            for interval in constraint.intervals:
                variables.update(self.constraints[interval].variables)
            for variable in variables:
                uses.setdefault(variable, []).append(i)
        return uses

    @cached_property
    def readings(self) -> dict[int, list[_Reading]]:
        """The readings that name each variable."""
        readings: dict[int, list[_Reading]] = {}
        for reading in self.problem.readings:
            for variable in (reading.date, reading.value):
                readings.setdefault(variable, []).append(reading)
        return readings

    @cached_property
    def owners(self) -> dict[int, list[int]]:
        """The tasks that each variable belongs to."""
        owners: dict[int, list[int]] = {}
        for task, entry in enumerate(self.problem.entries):
            for variable in {entry.start, entry.end, *entry.choices}:
                owners.setdefault(variable, []).append(task)
        return owners

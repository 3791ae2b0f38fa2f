"""The small models of the neighbourhood search. Each is a slice of the user's whole model."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import LinearExpr

from ..calendars.machines import _all_options
from ..calendars.tables import _Range
from ..encoding.literals import _require
from ..encoding.restating import _Restatement
from ..encoding.slices import _Slice
from ..encoding.statement import _Statement
from ..problem.problem import _Solution
from ..problem.tasks import _Plan, _read_placement
from .regions import _Region
from .state import _State
from .tuning import _BARE, _branch_on_costs

# Deterministic time for completing the user's variables once the tasks are placed.
_ADOPTING_EFFORT = 0.1
# An objective that could pass this is refused by the solver.
_LARGEST_OBJECTIVE = 2**60


class _Round:
    def __init__(
        self, state: _State, base: _Solution, freed: Mapping[int, _Range], options: Iterable[int], reach: int
    ) -> None:
        self._state = state
        self._base = base
        self.slice = _Slice(state.user, base.values, freed, reach)
        machines = {_all_options()[number].machine for number in options}
        self.slice.include(reading for reading in state.problem.readings if reading.machine in machines)
        owners = state.user.owners
        self.moved = sorted({task for variable in self.slice.changing for task in owners.get(variable, ())})
        self.model = self.slice.model
        self.statement = _Statement(self.slice, state.problem, counting=False)

        restatement = _Restatement(state.user, self.slice)
        changing = set(self.slice.changing)
        for task in self.moved:
            entry = state.entries[task]
            for index in () if changing.isdisjoint(entry.choices) else entry.choosing:
                restatement.add(index)
        for index in self.slice.constraints:
            restatement.add(index)

    def add_readings(self) -> None:
        for reading in self.slice.readings:
            self.statement.add_reading(reading)

    def aim(self, may_cost_more: bool, bias: Callable[[int], int]) -> None:
        """The solver lowers the cost with each variable's weight times its bias."""
        weights, values = self._state.objective.weights, self._base.values
        variables = [variable for variable in self.slice.changing if variable in weights]
        terms = [self.slice.term(variable).value for variable in variables]
        before = sum(weights[variable] * values[variable] for variable in variables)
        cost = LinearExpr.weighted_sum(terms, [weights[variable] for variable in variables])
        _require(self.model, may_cost_more or cost <= before)
        biased = [weights[variable] * bias(variable) for variable in variables]
        goal = LinearExpr.weighted_sum(terms, biased)
        self.model.minimize(self._with_thrift(goal, variables, biased) if self._state.links.makespan else goal)
        _branch_on_costs(self.model, zip(terms, biased))

    def _with_thrift(self, goal: LinearExpr, variables: list[int], weights: list[int]) -> LinearExpr:
        """Most rounds cannot lower a makespan. Less work at the same makespan makes room for those that follow."""
        literals, extras = [], []
        for entry in (self._state.entries[task] for task in self.moved):
            for machine, here in entry.runs_on.items():
                if here in self.slice.terms and entry.leader is None:
                    literals.append(self.slice.terms[here].value)
                    extras.append(max(0, entry.work[machine] - entry.least_work))
        factor = 1 + sum(extras)
        terms = [self.slice.term(variable) for variable in variables]
        reach = sum(abs(weight) * max(-term.low, term.up) for term, weight in zip(terms, weights))
        if factor * (reach + 1) > _LARGEST_OBJECTIVE:
            return goal
        return factor * goal + LinearExpr.weighted_sum(literals, extras)

    def hint_the_base(self) -> None:
        hint = self.model.proto.solution_hint
        hint.vars.extend(list(self.slice.indexes.values()))
        hint.values.extend([self._base.values[variable] for variable in self.slice.indexes])

    def read(self, response: Any) -> _Solution | None:
        if len(response.solution) == 0 and response.status != cp_model.OPTIMAL:
            return None
        state = self._state
        values = self.slice.read(response.solution)
        placements = list(self._base.plan.placements)
        for task in self.moved:
            placements[task] = _read_placement(state.entries[task], values)
        return _Solution(values, _Plan(placements, state.problem.read_bought(values)), state.objective.cost(values))


def _round_in(state: _State, base: _Solution, region: _Region) -> _Round:
    """The solver may do anything in a region."""
    part = _Round(state, base, region.freed(), region.options, region.room.reach)
    for task, window in region.windows.items():
        part.statement.add(task, window, region.kept.get(task))
    part.add_readings()
    part.statement.finish(region.lines)
    part.hint_the_base()
    return part


def _adopt(state: _State, base: _Solution, plan: _Plan, reach: int, may_cost_more: bool) -> _Solution | None:
    """Lets the solver complete the user's variables around a changed plan. None if the model does not allow it."""
    changed = [task for task, placement in enumerate(plan.placements) if placement != base.plan.placements[task]]
    options = plan.bought ^ base.plan.bought
    freed = {state.problem.options[number]: (int(number in plan.bought),) * 2 for number in options}
    for task in changed:
        freed.update(_pins(state, task, plan, base))
    part = _Round(state, base, freed, options, reach)
    part.add_readings()
    part.aim(may_cost_more, lambda _: 1)
    solution = part.read(state.runner.run(state.runner.aid(_BARE, _ADOPTING_EFFORT), part.model))
    if solution is None or solution.plan != plan or state.first_fault(solution, None if options else part.moved):
        return None
    return solution


def _pins(state: _State, task: int, plan: _Plan, base: _Solution) -> dict[int, _Range]:
    entry, placement, old = state.entries[task], plan.placements[task], base.plan.placements[task]
    pins: dict[int, _Range] = {}
    if placement is None or old is None or placement[:2] != old[:2]:
        pins = {variable: state.user.bounds[variable] for variable in entry.choices}
        for machine, here in entry.runs_on.items():
            pins[here] = (1, 1) if placement and machine in placement.machines else (0, 0)
    if placement is not None:
        pins[entry.start] = placement.start, placement.start
        pins[entry.end] = placement.end, placement.end
        if entry.amount is not None:
            pins[entry.amount] = placement.work, placement.work
    return pins

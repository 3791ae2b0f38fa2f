"""One constraint over all machines' loads, with the strength of a linear program but not its cost.

Any weighted sum of the loads is valid. The weights that say most are the prices of the
program that spreads the work evenly, and that is solved once, beforehand.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from ortools.sat.python.cp_model import IntVar, LinearExpr

from ..problem.needs import _candidates, _crew_size, _overlapping
from ..problem.tasks import _Entry
from ..reading.arguments import _bounds
from .copy import _Copy

# The dearest machine's weight, and a bound on the weighted loads that keeps them within 64 bits.
_TOP_WEIGHT = 1000
_LARGEST_WEIGHTED_LOAD = 2**56


class _Choice(NamedTuple):
    """A task takes exactly `size` of the machines."""

    entry: _Entry
    machines: list[int]
    size: int


def _add_balance(copy: _Copy, entries: Sequence[_Entry], loads: Mapping[int, IntVar]) -> None:
    """The entries are tasks that are always present, and each load includes them."""
    choices = []
    for entry in entries:
        if entry.needs:
            choices += [_Choice(entry, _candidates(group), _crew_size(group)) for group in _overlapping(entry.needs)]
        else:
            choices.append(_Choice(entry, list(entry.work), 1))
    choices = [choice for choice in choices if choice.machines and choice.entry.least_work > 0]
    capacities = {machine: _bounds(load.proto)[1] for machine, load in loads.items()}
    volume = sum(capacities.values()) + sum(sum(entry.work.values()) for entry in entries)
    if all(len(choice.machines) == choice.size for choice in choices) or volume * _TOP_WEIGHT > _LARGEST_WEIGHTED_LOAD:
        return
    weights = _weights(choices, capacities)
    literals = []
    surcharges = []
    least = 0
    for entry, machines, size in choices:
        # With its usual price taken out, a literal shows at once what it would waste.
        prices = [weights.get(machine, 0) * entry.work[machine] for machine in machines]
        usual = sorted(prices)[size - 1]
        least += usual * size
        literals += [copy.term(entry.runs_on[machine]).value for machine in machines]
        surcharges += [price - usual for price in prices]
    weighted_loads = LinearExpr.weighted_sum(list(loads.values()), [weights[machine] for machine in loads])
    copy.model.add(weighted_loads >= least + LinearExpr.weighted_sum(literals, surcharges))


def _weights(choices: Sequence[_Choice], capacities: Mapping[int, int]) -> dict[int, int]:
    # Loading this takes as long as a small shop does to solve, and most runs never need it.
    from ortools.linear_solver import pywraplp  # type: ignore[import-untyped]

    program = pywraplp.Solver.CreateSolver("GLOP")
    fullest = program.NumVar(0, program.infinity(), "")
    program.Minimize(fullest)
    rows = {machine: program.Constraint(-program.infinity(), 0) for machine in capacities}
    for machine, row in rows.items():
        row.SetCoefficient(fullest, -capacities[machine])
    for entry, machines, size in choices:
        whole = program.Constraint(size, size)
        for machine in machines:
            share = program.NumVar(0, 1, "")
            whole.SetCoefficient(share, 1)
            if machine in rows:  # a member may have no work of its own
                rows[machine].SetCoefficient(share, entry.work[machine])
    if program.Solve() != pywraplp.Solver.OPTIMAL:
        return dict.fromkeys(capacities, 0)
    prices = {machine: abs(row.dual_value()) for machine, row in rows.items()}
    dearest = max(prices.values()) or 1.0
    return {machine: round(_TOP_WEIGHT * price / dearest) for machine, price in prices.items()}

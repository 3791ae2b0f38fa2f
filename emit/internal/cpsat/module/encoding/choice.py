"""Which machines a task takes: one of its candidates, or a crew that meets its needs."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from ..calendars.pools import _Need
from ..problem.needs import _candidates, _crew_size, _overlapping, _wanted_from
from .literals import _absent, _Term, _Value

# Up to this many unions of overlapping pools get a constraint each.
_MOST_UNIONS = 2000


def _add_choice(model: CpModel, machine: IntVar, runs_on: Mapping[int, IntVar], present: IntVar | None) -> None:
    model.add_exactly_one([*_absent(present), *runs_on.values()])
    for candidate, here in runs_on.items():
        model.add(machine == candidate).only_enforce_if(here)


def _add_work(model: CpModel, amount: _Term, works: Mapping[int, _Value], runs_on: Mapping[int, IntVar]) -> None:
    """The amount is the largest work among the machines taken, and 0 if there are none."""
    shares: list[_Value] = []
    for machine, work in works.items():
        if isinstance(work, int):
            shares.append(work * runs_on[machine])
            continue
        share = model.new_int_var(0, amount.up, "")
        model.add(share == work).only_enforce_if(runs_on[machine])
        model.add(share == 0).only_enforce_if(~runs_on[machine])
        shares.append(share)
    model.add_max_equality(amount.value, [0, *shares])


def _add_needs(model: CpModel, needs: Sequence[_Need], runs_on: Mapping[int, IntVar], present: IntVar | None) -> None:
    """By Hall's theorem the chosen machines can be seated if each union of pools holds enough of them."""
    times = 1 if present is None else present
    for group in _overlapping(needs):
        everyone = _candidates(group)
        model.add(LinearExpr.sum([runs_on[machine] for machine in everyone]) == _crew_size(group) * times)
        unions = _unions(group)
        if unions is None:
            _add_seats(model, group, runs_on, times)
            continue
        for union in unions:
            if len(union) < len(everyone):
                chosen = LinearExpr.sum([runs_on[machine] for machine in sorted(union)])
                model.add(chosen >= _wanted_from(union, group) * times)


def _unions(needs: Sequence[_Need]) -> list[frozenset[int]] | None:
    """The distinct unions of pools that hang together, or None if there are too many."""
    unions = list(dict.fromkeys(need.pool for need in needs))
    seen = set(unions)
    for union in unions:
        for need in needs:
            wider = union | need.pool
            if wider not in seen and not union.isdisjoint(need.pool):
                seen.add(wider)
                unions.append(wider)
        if len(unions) > _MOST_UNIONS:
            return None
    return unions


def _add_seats(model: CpModel, needs: Sequence[_Need], runs_on: Mapping[int, IntVar], times: IntVar | int) -> None:
    """A literal per need and machine. One crew may have several seatings, so solutions repeat."""
    seats: dict[int, list[IntVar]] = {}
    for need in needs:
        literals = [model.new_bool_var("") for _ in need.pool]
        model.add(LinearExpr.sum(literals) == need.wanted * times)
        for machine, literal in zip(sorted(need.pool), literals):
            seats.setdefault(machine, []).append(literal)
    for machine, literals in seats.items():
        model.add(LinearExpr.sum(literals) == runs_on[machine])

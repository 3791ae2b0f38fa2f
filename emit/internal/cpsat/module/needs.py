"""What a crew task needs: some machines from each of its pools, none counted twice."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from .arguments import _integer
from .machines import _known_machine

# Up to this many unions of overlapping pools get a constraint each.
_MOST_UNIONS = 2000


class _Need(NamedTuple):
    pool: frozenset[int]
    wanted: int


def _read_needs(needs: Iterable[Any]) -> list[_Need]:
    checked = []
    for i, need in enumerate(needs):
        try:
            machines, count = need
            machines = list(machines)
        except (TypeError, ValueError):
            raise TypeError(f"needs[{i}] is {need!r}; write (machine ids, how many), as in ([1, 2], 1)") from None
        pool = frozenset(_known_machine(machine, f"needs[{i}]") for machine in machines)
        wanted = _integer(count, f"the count in needs[{i}]")
        said = f"needs[{i}] asks for {wanted} of the machines {sorted(pool)}"
        if wanted < 1:
            raise ValueError(f"{said}; ask for at least 1, or leave this need out")
        if wanted > len(pool):
            raise ValueError(f"{said}, which can never be met; add machines or ask for fewer")
        checked.append(_Need(pool, wanted))
        if _Seating(checked).fill(_candidates(checked)) < _crew_size(checked):
            raise ValueError(f"{said}, which can never be met beside the needs before it: a machine counts once")
    if not checked:
        raise ValueError("needs is empty; a crew has at least one machine, as in [([1, 2], 1)]")
    return checked


def _candidates(needs: Sequence[_Need]) -> list[int]:
    return sorted({machine for need in needs for machine in need.pool})


def _crew_size(needs: Sequence[_Need]) -> int:
    return sum(need.wanted for need in needs)


class _Seating:
    """A matching of machines to needs. Any part of a crew can be extended to a whole one."""

    def __init__(self, needs: Sequence[_Need]) -> None:
        self._needs = needs
        self._seated: list[list[int]] = [[] for _ in needs]

    def fill(self, machines: Iterable[int]) -> int:
        return sum(self.seat(machine) for machine in machines)

    def seat(self, machine: int, tried: set[int] | None = None) -> bool:
        """Finds a machine a place, moving others to another need if it must."""
        tried = set() if tried is None else tried
        for i, need in enumerate(self._needs):
            if i in tried or machine not in need.pool:
                continue
            tried.add(i)
            seated = self._seated[i]
            if len(seated) < need.wanted:
                seated.append(machine)
                return True
            for place, other in enumerate(seated):
                if self.seat(other, tried):
                    seated[place] = machine
                    return True
        return False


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


def _wanted_from(machines: frozenset[int], needs: Sequence[_Need]) -> int:
    """How many of these machines any crew holds, at least."""
    return _crew_size([need for need in needs if need.pool <= machines])


def _overlapping(needs: Sequence[_Need]) -> list[list[_Need]]:
    """Splits needs into groups that share no machine."""
    groups: list[list[_Need]] = []
    for need in needs:
        joined = [need]
        for group in list(groups):
            if not need.pool.isdisjoint(_candidates(group)):
                groups.remove(group)
                joined += group
        groups.append(joined)
    return groups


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

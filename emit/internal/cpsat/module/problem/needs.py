"""What a crew task needs: some machines from each of its pools, none counted twice."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..calendars.pools import _Need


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

"""The checks on a Shop's staff and setups, which involve more than one call."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from ..calendars.machines import _options_of
from ..calendars.pools import _Need, _shifts
from ..data import HORIZON
from ..problem.setups import _SetupKind, _Setups
from ..problem.tasks import _Entry
from .checks import _length, _read_needs, _warn


class _Roster:
    """Two pools are equal or disjoint, and a member of one has no task of its own."""

    def __init__(self) -> None:
        self._pools: dict[int, frozenset[int]] = {}  # by member
        self._workers: set[int] = set()

    def admit(self, machines: Iterable[int], staff: Iterable[Any]) -> tuple[_Need, ...]:
        """Checks a task's machines and staff, and notes them if all is well."""
        pools = dict(self._pools) if staff else self._pools
        wanted: dict[frozenset[int], int] = {}
        for i, need in enumerate(_read_needs(staff, "staff")):
            wanted[need.pool] = wanted.get(need.pool, 0) + need.wanted
            _check_pool(f"staff[{i}]", need.pool, wanted[need.pool], pools)
            pools.update(dict.fromkeys(need.pool, need.pool))
        workers = self._workers.union(machines)
        for machine in sorted(workers.intersection(pools)):
            raise ValueError(
                f"machine {machine} has a task of its own and is in the pool of staff {sorted(pools[machine])}; "
                "leave it out of one, or make it a member of a crew"
            )
        self._pools, self._workers = pools, workers
        return tuple(_Need(pool, count) for pool, count in wanted.items())


def _check_pool(what: str, pool: frozenset[int], wanted: int, pools: Mapping[int, frozenset[int]]) -> None:
    for machine in sorted(pool):
        if pools.get(machine, pool) != pool:
            raise ValueError(
                f"{what} is the pool {sorted(pool)}, which overlaps the pool {sorted(pools[machine])} in part; "
                "pools of staff must be equal or disjoint"
            )
        if _options_of(machine):
            raise NotImplementedError(
                f"{what} has machine {machine}, which has options, and staff cannot be combined with options on "
                "the pool's own members; put the options on the task's machine, or use a crew"
            )
    most = max(free for _, _, free in _shifts(pool, HORIZON[0], max(HORIZON[0], HORIZON[1] - 1)))
    if wanted > most:
        raise ValueError(
            f"{what} asks for {wanted} of the pool {sorted(pool)}, which never has more than {most} on shift; "
            "add machines or ask for fewer"
        )


def _read_family(family: Any) -> Hashable | None:
    if not isinstance(family, Hashable):
        raise TypeError(f"family must be a name or a number, not {family!r}")
    return family


def _read_setups(times: Any, kind: Any) -> _Setups:
    if kind not in [known.value for known in _SetupKind]:
        raise ValueError(f'kind is {kind!r}; use "elapsed", "working" or "attached"')
    if not isinstance(times, Mapping):
        raise TypeError(f'times must map pairs of families to lengths, as in {{("a", "b"): 30}}, not {times!r}')
    checked = {}
    for pair, length in times.items():
        if not isinstance(pair, tuple) or len(pair) != 2 or pair[1] is None:
            raise TypeError(
                f"times has the key {pair!r}; write (family before, family after), with None before the first"
            )
        checked[pair] = _length(length, f"the setup time of {pair!r}")
    return _Setups(_SetupKind(kind), checked)


def _warn_of_unused_families(machine: int, setups: _Setups, entries: Sequence[_Entry]) -> None:
    used = {entry.family for entry in entries}
    named = dict.fromkeys(family for pair in setups.times for family in pair)
    unused = [family for family in named if family is not None and family not in used]
    if unused:
        _warn(
            f"the setups of machine {machine} name the families {unused}, which no task has; pass family= to add_task"
        )

"""Arguments that name machines, work and rules, checked and turned into plain data."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from ortools.sat.python.cp_model import Domain, LinearExpr

from ..calendars.machines import _id_ranges, _is_machine
from ..calendars.numbers import _integer
from ..calendars.pools import _Need
from ..problem.needs import _candidates, _crew_size, _Seating
from ..problem.tasks import _Rules

_Work = TypeVar("_Work")

# An error lists at most so many ranges of ids.
_LISTED_RANGES = 10


def _warn(message: str) -> None:
    """Points at the user's call."""
    frame = sys._getframe()
    depth = 1
    while frame.f_back is not None and frame.f_globals is globals():
        frame = frame.f_back
        depth += 1
    warnings.warn(message, stacklevel=depth)


def _listed(ranges: Sequence[Sequence[int]]) -> str:
    shown = ", ".join(str(low) if low == up else f"{low}..{up}" for low, up in ranges[:_LISTED_RANGES])
    return shown + (" and more" if len(ranges) > _LISTED_RANGES else "")


def _ranges(domain: Domain) -> list[tuple[int, int]]:
    ends = domain.flattened_intervals()
    return list(zip(ends[::2], ends[1::2]))


def _known_machine(value: Any, what: str) -> int:
    machine = _integer(value, f"a machine in {what}")
    if not _is_machine(machine):
        raise ValueError(
            f"{what} names machine {machine}, which the calendar lacks; its ids are {_listed(_id_ranges())}"
        )
    return machine


def _flag(value: Any, what: str) -> bool:
    if isinstance(value, LinearExpr) or value not in (False, True):
        raise TypeError(f"{what} must be True or False, not {value!r}")
    return bool(value)


def _length(value: Any, what: str) -> int:
    length = _integer(value, what)
    if length < 0:
        raise ValueError(f"{what} must not be negative: {length}")
    return length


def _work(value: Any) -> int:
    work = _integer(value, "work")
    if work < 0:
        raise ValueError(f"work must not be negative: {work}; to rule a machine out, leave it out of the mapping")
    return work


def _read_rules(resumable: Any, max_pause: Any, min_run: Any) -> _Rules:
    longest = None if max_pause is None else _length(max_pause, "max_pause")
    shortest = 0 if min_run is None else _length(min_run, "min_run")
    return _Rules(longest if _flag(resumable, "resumable") else 0, shortest)


def _work_by_machine(work: Any, allowed: Domain, optional: bool, read: Callable[[Any], _Work]) -> dict[int, _Work]:
    """The machines that a task can take, in order, with its work on each."""
    if isinstance(work, Mapping):
        checked = {_known_machine(machine, "work"): read(amount) for machine, amount in work.items()}
        works = {machine: checked[machine] for machine in sorted(checked) if allowed.contains(machine)}
        fault = f"work names the machines {sorted(checked)}, and m can only be {_listed(_ranges(allowed))}"
    else:
        known = _ranges(Domain.from_intervals([list(ids) for ids in _id_ranges()]).intersection_with(allowed))
        works = dict.fromkeys((machine for low, up in known for machine in range(low, up + 1)), read(work))
        fault = f"m is {_listed(_ranges(allowed))}, which the calendar lacks; its ids are {_listed(_id_ranges())}"
    if not works and optional:
        _warn(f"{fault}, so this task is always absent")
    elif not works:
        raise ValueError(f"{fault}; give the task a machine that it can run on")
    return works


def _work_by_member(
    work: Any, needs: Iterable[Any], read: Callable[[Any], _Work]
) -> tuple[list[_Need], dict[int, _Work]]:
    """A mapping rules out what it lacks of each pool that it names. Any other pool adds no work."""
    checked = _read_needs(needs, "needs")
    if not checked:
        raise ValueError("needs is empty; a crew has at least one machine, as in [([1, 2], 1)]")
    _check_seats(checked, "")
    if not isinstance(work, Mapping):
        return checked, dict.fromkeys(_candidates(checked), read(work))
    works = {_known_machine(machine, "work"): read(amount) for machine, amount in work.items()}
    if works.keys().isdisjoint(_candidates(checked)):
        raise ValueError(f"work names the machines {sorted(works)}, and needs has only {_candidates(checked)}")
    checked = [need._replace(pool=need.pool.intersection(works) or need.pool) for need in checked]
    _check_seats(checked, " that work names")
    return checked, {machine: works.get(machine, read(0)) for machine in _candidates(checked)}


def _read_needs(needs: Iterable[Any], what: str) -> list[_Need]:
    checked = []
    for i, need in enumerate(needs):
        try:
            machines, count = need
            machines = list(machines)
        except (TypeError, ValueError):
            raise TypeError(f"{what}[{i}] is {need!r}; write (machine ids, how many), as in ([1, 2], 1)") from None
        pool = frozenset(_known_machine(machine, f"{what}[{i}]") for machine in machines)
        wanted = _integer(count, f"the count in {what}[{i}]")
        if wanted < 1:
            said = f"{what}[{i}] asks for {wanted} of the machines {sorted(pool)}"
            raise ValueError(f"{said}; ask for at least 1, or leave this need out")
        checked.append(_Need(pool, wanted))
    return checked


def _check_seats(needs: Sequence[_Need], which: str) -> None:
    for i, (pool, wanted) in enumerate(needs):
        said = f"needs[{i}] asks for {wanted} of the machines {sorted(pool)}{which}"
        if wanted > len(pool):
            raise ValueError(f"{said}, which can never be met; add machines or ask for fewer")
        so_far = needs[: i + 1]
        if _Seating(so_far).fill(_candidates(so_far)) < _crew_size(so_far):
            raise ValueError(f"{said}, which can never be met beside the needs before it: a machine counts once")

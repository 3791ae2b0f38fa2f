"""A machine's work must fit into its free dates. This is redundant, and it is what proves a makespan."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ortools.sat.python.cp_model import CpModel, LinearExpr

from .balance import _add_balance
from .entry import _Entry
from .links import _Goal, _Links
from .machines import _timetable
from .stairs import _Thresholds
from .windows import _Windows


def _add_loads(model: CpModel, entries: Sequence[_Entry], windows: _Windows, links: _Links) -> None:
    """States each machine's load against the dates of its windows, and against a makespan if there is one."""
    goal = max(links.goals, key=lambda goal: len(goal.links), default=None)
    tails = {} if goal is None else _tails(goal, entries, links)
    if 2 * len(tails) <= len(entries):
        goal = None
    by_machine = _by_machine(entries, range(len(entries)) if goal is None else tails, windows)
    loads = {}
    for machine, tasks in by_machine.items():
        spans = [window for window in (windows[task] for task in tasks) if window is not None]
        timetable = _timetable(machine)
        first = timetable.rank(min(window.first_start for window in spans))
        after = max(first, timetable.rank(max(window.last_end for window in spans)))
        literals = [entries[task].runs_on[machine] for task in tasks]
        load = LinearExpr.weighted_sum(literals, [entries[task].work[machine] for task in tasks])
        loads[machine] = model.new_int_var(0, after - first, "")
        model.add(loads[machine] == load)
        if goal is None or after == first:
            continue
        steps = _Thresholds(model, loads[machine], 0, after - first)
        makespan = model.get_int_var_from_proto_index(goal.variable)
        tail = min(tails[task] for task in tasks)
        for i in range(timetable.stretch(first), timetable.stretch(after - 1) + 1):
            reached = steps.reached(max(0, timetable.ranks[i] - first) + 1)
            model.add(makespan >= first + loads[machine] + timetable.offset(i) + tail).only_enforce_if(reached)
    if goal is not None:
        _add_balance(model, [entries[task] for task in tails if entries[task].present is None], loads)


def _by_machine(entries: Sequence[_Entry], tasks: Iterable[int], windows: _Windows) -> dict[int, list[int]]:
    by_machine: dict[int, list[int]] = {}
    for task in tasks:
        for machine, work in entries[task].work.items():
            if work > 0 and windows[task] is not None:
                by_machine.setdefault(machine, []).append(task)
    return by_machine


def _tails(goal: _Goal, entries: Sequence[_Entry], links: _Links) -> dict[int, int]:
    """The tasks that a goal waits for whenever they are present, each with the least time after its end."""
    tails: dict[int, int] = {}

    def note(task: int, tail: int) -> None:
        tails[task] = max(tail, tails.get(task, tail))

    for link in goal.links:
        if link.from_end and link.conditions <= entries[link.before].conditions:
            note(link.before, link.lag)
    for task in reversed(links.order):
        for link in links.before[task]:
            certain = link.conditions | entries[task].conditions <= entries[link.before].conditions
            if task in tails and link.from_end and certain:
                note(link.before, link.lag + entries[task].least_work + tails[task])
    return tails

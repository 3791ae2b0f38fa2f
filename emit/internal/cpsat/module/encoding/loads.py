"""A machine's work must fit into its free dates. This is redundant, and it is what proves a makespan."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ortools.sat.python.cp_model import CpModel, LinearExpr

from ..calendars.machines import _open_timetable
from ..calendars.timetable import _Timetable
from ..calendars.window import _Window
from ..problem.tasks import _Entry
from ..reading.links import _Goal, _Links
from .balance import _add_balance
from .copy import _Copy
from .literals import _require, _Term, _Thresholds, _Value


def _add_loads(copy: _Copy, entries: Sequence[_Entry], windows: Mapping[int, _Window], links: _Links) -> None:
    """States each machine's load against the dates of its windows, and against a makespan if there is one."""
    model = copy.model
    goal = max(links.goals, key=lambda goal: len(goal.links), default=None)
    tails = {} if goal is None else _tails(goal, entries, links)
    if 2 * len(tails) <= len(entries):
        goal = None
    counted = [task for task in windows if entries[task].exclusive and (goal is None or task in tails)]
    loads = {}
    for machine, tasks in _by_machine(entries, counted).items():
        timetable = _open_timetable(machine)
        first = timetable.progress(min(windows[task].first_start for task in tasks))
        after = max(first, timetable.progress(max(windows[task].last_end for task in tasks)))
        capacity = (after - first) // timetable.unit
        literals = [copy.term(entries[task].runs_on[machine]).value for task in tasks]
        loads[machine] = model.new_int_var(0, capacity, "")
        model.add(loads[machine] == LinearExpr.weighted_sum(literals, [entries[task].work[machine] for task in tasks]))
        if goal is not None and capacity > 0:
            last_end = copy.term(goal.variable).value - min(tails[task] for task in tasks)
            _add_last_end(model, timetable, first, _Term(loads[machine], 0, capacity), last_end)
    if goal is not None:
        _add_balance(copy, [entries[task] for task in counted if entries[task].present is None], loads)


def _add_last_end(model: CpModel, timetable: _Timetable, first: int, load: _Term, last_end: _Value) -> None:
    """A load that begins at the progress `first` is not done before last_end."""
    steps = _Thresholds(model, *load)
    done = first + timetable.unit * load.value
    for run in range(timetable.run_at(first), timetable.run_at(first + timetable.unit * load.up - 1) + 1):
        reached = steps.reached(max(0, timetable.marks[run] - first) // timetable.unit + 1)
        on_the_line = timetable.slopes[run] * last_end >= done + timetable.intercept(run)
        if not timetable.rated:
            _require(model, on_the_line, reached)
            continue
        passed = steps.reached((timetable.marks[run + 1] - first) // timetable.unit + 1)
        _require(model, on_the_line, reached, ~passed)
        _require(model, last_end > timetable.lows[run], reached)


def _by_machine(entries: Sequence[_Entry], tasks: Iterable[int]) -> dict[int, list[int]]:
    by_machine: dict[int, list[int]] = {}
    for task in tasks:
        for machine, work in entries[task].work.items():
            if work > 0:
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
                note(link.before, link.lag + (0 if link.to_end else entries[task].shortest) + tails[task])
    return tails

"""Tasks that hold several machines at once."""

from __future__ import annotations

from collections.abc import Iterable

from ortools.sat.python.cp_model import CpModel, Domain, LinearExprT, LiteralT

from .arguments import _literal, _variable, _window_of
from .data import HORIZON
from .machines import _joint_timetable, _work
from .needs import _add_needs, _candidates, _crew_size, _read_needs
from .pieces import _add_joint_calendar
from .task import Task, _add_elapsed, _add_groups, _add_size, _groups, _RunsOn


def add_crew_task(
    model: CpModel,
    needs: Iterable[tuple[Iterable[int], int]],
    work: int,
    rs: LinearExprT,
    re: LinearExprT,
    resumable: bool = True,
    present: LiteralT = True,
) -> Task:
    """A crew works from rs to re, on `work` dates that are free for all its members.

    Each need is (machine ids, how many of them): [([1, 2], 1), ([7, 8, 9], 2)] is one
    of two presses and two of three operators. No machine meets two needs. The task
    holds its members through its pauses. The rest is as in add_task.
    """
    checked = _read_needs(needs)
    amount = _work(work)
    start = _variable(model, rs, "rs")
    end = _variable(model, re, "re")
    presence = _literal(model, present)
    candidates = _candidates(checked)
    runs_on = _RunsOn(model, candidates)
    _add_needs(model, checked, runs_on, presence)

    if len(candidates) == _crew_size(checked):
        groups = _groups(_joint_timetable(tuple(candidates)), amount, resumable, start, end)
        size = _add_size(model, list(groups), start, end, presence)
        _add_groups(model, groups, start, size, end, runs_on[candidates[0]])
    else:
        size = _add_elapsed(model, Domain(amount, max(amount, HORIZON[1] - HORIZON[0])), start, end, presence)
        dates = (start, size, end)
        _add_joint_calendar(model, checked, runs_on, amount, resumable, dates, _window_of(start, end), presence)

    intervals = {}
    if amount > 0:
        intervals = {k: model.new_optional_interval_var(start, size, end, here, "") for k, here in runs_on.items()}
    return Task(runs_on, intervals)

"""Tasks, machines and dates in the words of caldag check."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence

from ortools.sat.python.cp_model import CpModel

from ..calendars.clock import to_datetime
from ..data import _NAMES, _UNIT_SECONDS, _ZONE, HORIZON
from ..problem.problem import _Problem
from ..problem.tasks import _Entry
from ..reading.arguments import _bounds
from ..reading.constraints import _variable_of

# A text names at most so many things of a kind.
_MOST_NAMED = 12


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=not text.isprintable())


def _listing(items: Sequence[str], conjunction: str = "and") -> str:
    if len(items) > _MOST_NAMED:
        items = [*items[:_MOST_NAMED], f"{len(items) - _MOST_NAMED} more"]
    return f"{', '.join(items[:-1])} {conjunction} {items[-1]}" if len(items) > 1 else "".join(items)


def _name_of_task(problem: _Problem, task: int) -> str:
    """Tasks count from 1 in the order of the calls."""
    leader = problem.entries[task].leader
    entry = problem.entries[task if leader is None else leader]
    number = sum(other.leader is None for other in problem.entries[: problem.entries.index(entry) + 1])
    name = f"task {number}" if entry.name is None else f"task {_quoted(entry.name)}"
    return name if entry.job is None else f"{name} of job {_quoted(entry.job)}"


def _name_of_machines(machines: Iterable[int], conjunction: str = "and") -> str:
    names = [f"{k} ({_quoted(_NAMES[k])})" if k in _NAMES else str(k) for k in sorted(machines)]
    several = len(names) > 1 and conjunction == "and"
    return f"{'machines' if several else 'machine'} {_listing(names, conjunction)}"


def _name_of_workers(entry: _Entry) -> str:
    if not entry.needs:
        return _name_of_machines(entry.work, "or")
    return f"{'a crew from' if entry.pooled else 'the crew of'} {_name_of_machines(entry.work)}"


def _name_of_date(date: int) -> str:
    if _ZONE is None or abs(date - HORIZON[0]) > 10 * (HORIZON[1] - HORIZON[0] + 1):
        return str(date)
    form = "%Y-%m-%d" if _UNIT_SECONDS == 0 else "%Y-%m-%d %H:%M" if _UNIT_SECONDS % 60 == 0 else "%Y-%m-%d %H:%M:%S"
    return f"{date} ({to_datetime(date).strftime(form)})"


def _name_of_length(dates: int) -> str:
    minutes, seconds = divmod(dates * _UNIT_SECONDS, 60)
    parts = [f"{count}{unit}" for count, unit in zip((*divmod(minutes, 60), seconds), "hms") if count]
    return f"{dates} ({''.join(parts)})" if parts else str(dates)


def _name_of_literal(model: CpModel, literal: int) -> str:
    name = model.proto.variables[_variable_of(literal)].name
    variable = _quoted(name) if name else f"variable {_variable_of(literal)}"
    return variable if literal >= 0 else f"not {variable}"


def _describe_conflict(model: CpModel, problem: _Problem, tasks: Sequence[int]) -> list[str]:
    """For a set that only the solver could find."""
    if not tasks:
        return ["The model's own constraints cannot hold, whatever the calendar says of its tasks."]
    these = "This task has" if len(tasks) == 1 else f"These {len(tasks)} tasks have"
    lines = [f"{these} no schedule under the calendar and the model's constraints:"]
    for task in tasks[:_MOST_NAMED]:
        entry = problem.entries[task]
        facts = [f"work {_name_of_length(entry.least_work)}{'' if len(set(entry.work.values())) == 1 else ' or more'}"]
        facts[0] += f" on {_name_of_workers(entry)}"
        facts += _rules_of(entry)
        first, last = _bounds(model.proto.variables[entry.start])[0], _bounds(model.proto.variables[entry.end])[1]
        if first > HORIZON[0]:
            facts.append(f"from {_name_of_date(first)}")
        if last < HORIZON[1]:
            facts.append(f"by {_name_of_date(last)}")
        lines.append(f"  {_name_of_task(problem, task)}: {', '.join(facts)}")
    if len(tasks) > _MOST_NAMED:
        lines.append(f"  and {len(tasks) - _MOST_NAMED} more")
    return lines


def _rules_of(entry: _Entry) -> list[str]:
    rules = []
    if entry.rules.max_pause is not None:
        rules.append(
            "no pause"
            if entry.rules.max_pause == 0
            else f"no pause longer than {_name_of_length(entry.rules.max_pause)}"
        )
    if entry.rules.min_run > 1:
        rules.append(f"no run shorter than {_name_of_length(entry.rules.min_run)}")
    if entry.family is not None:
        rules.append(f"family {_quoted(str(entry.family))}")
    return rules + [f"{wanted} of {_name_of_machines(pool)} as staff" for pool, wanted in entry.rules.staff]

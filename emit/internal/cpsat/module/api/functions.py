"""Tasks with their whole calendar stated at once, for a model that the user solves. Options stay closed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Protocol

from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar, LinearExprT, LiteralT

from ..calendars.machines import _NOTHING, _options_of
from ..calendars.mode import _Mode
from ..calendars.numbers import _integer
from ..calendars.window import _Window
from ..data import HORIZON
from ..encoding.choice import _add_choice, _add_needs, _add_work
from ..encoding.dates import _Dates
from ..encoding.groups import _add_groups, _groups
from ..encoding.literals import _all_of, _require, _Term
from ..encoding.options import _Options
from ..encoding.pieces import _Crew, _Pieces
from ..encoding.stairs import _add_mode
from ..problem.needs import _crew_size
from ..problem.tasks import _shortest
from ..reading.arguments import _domain, _literal, _variable
from .checks import _known_machine, _read_rules, _warn, _work, _work_by_machine, _work_by_member
from .task import Task, _RunsOn


class _AnyTask(Protocol):
    """A Task of this module, or of one that was compiled from another calendar."""

    @property
    def intervals(self) -> Mapping[int, IntervalVar]: ...


def earliest(
    m: int, work: int, date: int, resumable: bool = True, *, max_pause: int | None = None, min_run: int | None = None
) -> tuple[int, int] | None:
    """The start and end of the first task on machine m from a date on, or None."""
    machine = _known_machine(m, "m")
    mode = _read_rules(resumable, max_pause, min_run).mode((machine,), _work(work), _NOTHING)
    return mode.earliest(_integer(date, "date"))


def add_task(
    model: CpModel,
    m: LinearExprT,
    work: int | Mapping[int, int],
    rs: LinearExprT,
    re: LinearExprT,
    resumable: bool = True,
    present: LiteralT = True,
    *,
    max_pause: int | None = None,
    min_run: int | None = None,
) -> Task:
    """A task runs on machine m from rs to re, and needs `work` free dates there at a rate of 100%.

    It pauses over crossable periods unless resumable is false. No pause is longer than
    max_pause, and if it pauses, no run is shorter than min_run. A mapping gives the
    work by machine id, and rules out the machines that it lacks. Negative work is
    an error, whereas in MiniZinc it rules a machine out. While present is false,
    m, rs and re are left free.
    """
    rules = _read_rules(resumable, max_pause, min_run)
    machine = _variable(model, m, "m")
    presence = _literal(model, present)
    works = _work_by_machine(work, _domain(machine), presence is not None, _work)
    dates = _dates_in(model, rs, re, presence, works)
    runs_on = _RunsOn(model, works)
    _add_choice(model, machine, runs_on, presence)
    size = _add_modes(dates, [(rules.mode((k,), works[k], _NOTHING), runs_on[k]) for k in works])
    # This is implied, but it is what lets a Shop in the same model see the task as a lag.
    shortest = min((_shortest(k, works[k]) for k in works), default=0)
    _require(model, dates.end.value >= dates.start.value + shortest, presence)
    return Task(runs_on, {k: _interval(dates, size, runs_on[k]) for k in works if works[k] > 0})


def add_crew_task(
    model: CpModel,
    needs: Iterable[tuple[Iterable[int], int]],
    work: int | Mapping[int, int],
    rs: LinearExprT,
    re: LinearExprT,
    resumable: bool = True,
    present: LiteralT = True,
    *,
    max_pause: int | None = None,
    min_run: int | None = None,
) -> Task:
    """A crew works from rs to re, on dates that are free for all its members, at the lowest of their rates.

    Each need is (machine ids, how many of them): [([1, 2], 1), ([7, 8, 9], 2)] is one
    of two presses and two of three operators. No machine meets two needs. The task
    holds its members through its pauses. Of a mapping, the largest work among the
    members counts. The rest is as in add_task.
    """
    rules = _read_rules(resumable, max_pause, min_run)
    checked, works = _work_by_member(work, needs, _work)
    dates = _dates_in(model, rs, re, _literal(model, present), works)
    runs_on = _RunsOn(model, works)
    _add_needs(model, checked, runs_on, dates.present)
    most = max(works.values())
    busy = None
    if len(works) == _crew_size(checked):
        size = _add_modes(dates, [(rules.mode(tuple(works), most, _NOTHING), runs_on[min(works)])])
    else:
        amount = _Term.fixed(most)
        if min(works.values()) < most:
            amount = _Term.of(model.new_int_var(0, most, ""))
            _add_work(model, amount, works, runs_on)
        pieces = _Pieces(dates, _Crew(runs_on, checked, dates.present), amount, rules, _Options(_NOTHING, {}))
        pieces.state()
        busy = pieces.works if amount.low == 0 else None
        size = dates.add_any_elapsed(min(_shortest(k, works[k]) for k in works))
    held = runs_on.items() if most > 0 else ()
    return Task(runs_on, {k: _interval(dates, size, _all_of(model, here, busy)) for k, here in held})


def add_no_overlap(model: CpModel, tasks: Iterable[_AnyTask]) -> None:
    """Tasks on one machine do not overlap, pauses included.

    The machines of two modules are different ones, even where their ids are equal.
    """
    by_machine: dict[tuple[str, int], list[IntervalVar]] = {}
    for task in tasks:
        for machine, interval in task.intervals.items():
            by_machine.setdefault((type(task).__module__, machine), []).append(interval)
    for intervals in by_machine.values():
        model.add_no_overlap(intervals)


def _dates_in(
    model: CpModel, rs: LinearExprT, re: LinearExprT, present: IntVar | None, machines: Iterable[int]
) -> _Dates:
    if any(map(_options_of, machines)):
        _warn("add_task and add_crew_task see options as closed; Shop can buy them")
    start, end = _Term.of(_variable(model, rs, "rs")), _Term.of(_variable(model, re, "re"))
    return _Dates(model, start, end, _Window.between(*HORIZON), present)


def _add_modes(dates: _Dates, modes: list[tuple[_Mode, IntVar]]) -> IntVar:
    """Returns the elapsed time. Under rates it has too many values to choose among."""
    if any(mode.timetable.rated for mode, _ in modes):
        for mode, taken in modes:
            _add_mode(dates, mode, taken, counting=True)
        return dates.add_any_elapsed(min(_shortest(mode.machines[0], mode.work) for mode, _ in modes))
    start, end = dates.start.value, dates.end.value
    assert isinstance(start, IntVar) and isinstance(end, IntVar)
    groups = [_groups(mode, start, end) for mode, _ in modes]
    size = dates.add_elapsed(Domain.from_values([elapsed for of_mode in groups for elapsed in of_mode] or [0]))
    for of_mode, (_, taken) in zip(groups, modes):
        _add_groups(dates.model, of_mode, start, size, end, taken)
    return size


def _interval(dates: _Dates, size: IntVar, present: IntVar | None) -> IntervalVar:
    literal = True if present is None else present
    return dates.model.new_optional_interval_var(dates.start.value, size, dates.end.value, literal, "")

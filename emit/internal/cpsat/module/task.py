"""Tasks with their whole calendar stated at once, as a choice of elapsed time."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple, Protocol

from ortools.sat.python.cp_model import CpModel, Domain, IntervalVar, IntVar, LinearExprT, LiteralT

from .arguments import _absent, _bounds, _domain, _domain_of, _literal, _variable, _when
from .data import HORIZON
from .machines import _ids, _timetable, _work_by_machine
from .tables import _Range
from .timetable import _Timetable, _Window

# Up to this many intervals of starts are cheaper to state than to give a variable.
_FEW_INTERVALS = 4

# Each elapsed time, with the starts that take it.
_Groups = dict[int, Domain]


class Task(NamedTuple):
    """What a task adds to a model, by machine id."""

    runs_on: Mapping[int, IntVar]
    """Whether the task holds a machine. One that it can never hold gives a false literal."""
    intervals: Mapping[int, IntervalVar]
    """Optional intervals, pauses included. There is none where the work is 0."""


class _AnyTask(Protocol):
    """A Task of this module, or of one that was compiled from another calendar."""

    @property
    def intervals(self) -> Mapping[int, IntervalVar]: ...


class _RunsOn(dict[int, IntVar]):
    """Lists a task's candidates, and answers for the calendar's other machines too."""

    def __init__(self, model: CpModel, candidates: Iterable[int]) -> None:
        super().__init__((machine, model.new_bool_var("")) for machine in candidates)
        self._model = model

    def __missing__(self, machine: int) -> IntVar:
        if not _ids().contains(machine):
            raise KeyError(machine)
        return self._model.new_constant(0)


def add_task(
    model: CpModel,
    m: LinearExprT,
    work: int | Mapping[int, int],
    rs: LinearExprT,
    re: LinearExprT,
    resumable: bool = True,
    present: LiteralT = True,
) -> Task:
    """A task runs on machine m from rs to re, and needs `work` free dates there.

    It pauses over crossable periods unless resumable is false. A mapping gives the
    work by machine id, and rules out the machines that it lacks. Negative work is
    an error, whereas in MiniZinc it rules a machine out. While present is false,
    m, rs and re are left free.
    """
    machine = _variable(model, m, "m")
    works = _work_by_machine(work, _domain(machine))
    start = _variable(model, rs, "rs")
    end = _variable(model, re, "re")
    presence = _literal(model, present)
    choices = {}
    for candidate, amount in works.items():
        groups = _groups(_timetable(candidate), amount, resumable, start, end)
        if groups:
            choices[candidate] = groups

    runs_on = _add_choice(model, machine, choices, presence)
    size = _add_size(model, [elapsed for groups in choices.values() for elapsed in groups], start, end, presence)
    intervals = {}
    for candidate, groups in choices.items():
        _add_groups(model, groups, start, size, end, runs_on[candidate])
        if works[candidate] > 0:
            intervals[candidate] = model.new_optional_interval_var(start, size, end, runs_on[candidate], "")
    return Task(runs_on, intervals)


def add_no_overlap(model: CpModel, tasks: Iterable[_AnyTask]) -> None:
    """Tasks on one machine do not overlap, pauses included.

    The machines of two modules are different ones, even where their ids are equal.
    """
    by_machine: dict[tuple[type, int], list[IntervalVar]] = {}
    for task in tasks:
        for machine, interval in task.intervals.items():
            by_machine.setdefault((type(task), machine), []).append(interval)
    for intervals in by_machine.values():
        model.add_no_overlap(intervals)


def _add_choice(model: CpModel, machine: IntVar, candidates: Iterable[int], present: IntVar | None) -> _RunsOn:
    runs_on = _RunsOn(model, candidates)
    model.add_exactly_one([*_absent(present), *runs_on.values()])
    for candidate, here in runs_on.items():
        model.add(machine == candidate).only_enforce_if(here)
    return runs_on


def _add_size(model: CpModel, lengths: list[int], rs: IntVar, re: IntVar, present: IntVar | None) -> IntVar:
    """The elapsed time, which is one of the lengths."""
    return _add_elapsed(model, Domain.from_values(lengths or [0]), rs, re, present)


def _add_elapsed(model: CpModel, lengths: Domain, rs: IntVar, re: IntVar, present: IntVar | None) -> IntVar:
    size = model.new_int_var_from_domain(lengths, "")
    model.add(re == rs + size).only_enforce_if(_when(present))
    if present is not None:
        model.add(size == lengths.min()).only_enforce_if(~present)
    return size


def _add_groups(model: CpModel, groups: _Groups, rs: IntVar, size: IntVar, re: IntVar, here: IntVar) -> None:
    chosen = [model.new_bool_var("") for _ in groups]
    model.add_exactly_one([~here, *chosen])
    for literal, (elapsed, starts) in zip(chosen, groups.items()):
        model.add(size == elapsed).only_enforce_if(literal)
        if len(starts.flattened_intervals()) <= 2 * _FEW_INTERVALS:
            model.add_linear_expression_in_domain(rs, starts).only_enforce_if(literal)
            continue
        # Holes in a variable's own domain cost nothing, while presolve
        # probes each hole of a domain that a constraint states.
        start = model.new_int_var_from_domain(starts, "")
        model.add(rs == start).only_enforce_if(literal)
        model.add(re == start + elapsed).only_enforce_if(literal)
        model.add(start == starts.min()).only_enforce_if(~literal)


def _groups(timetable: _Timetable, work: int, resumable: bool, rs: IntVar, re: IntVar) -> _Groups:
    """Keeps of each group what the domain of rs and the bounds of re allow."""
    allowed = _domain(rs)
    first_end, last_end = _bounds(re.proto)
    groups = {}
    for elapsed, starts in _all_groups(timetable, work, bool(resumable)).items():
        kept = starts.intersection_with(allowed).intersection_with(Domain(first_end - elapsed, last_end - elapsed))
        if not kept.is_empty():
            groups[elapsed] = kept
    return groups


@lru_cache(maxsize=4096)
def _all_groups(timetable: _Timetable, work: int, resumable: bool) -> _Groups:
    """Groups the starts of a task by elapsed time, once for all tasks like it."""
    starts: dict[int, list[_Range]] = {}
    for first, last, elapsed in timetable.spans(work, resumable, _Window.between(*HORIZON)):
        starts.setdefault(elapsed, []).append((first, last))
    return {elapsed: _domain_of(ranges) for elapsed, ranges in starts.items()}

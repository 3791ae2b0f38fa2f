"""A Shop's tasks and readings: what each adds to the user's model, and its record."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple, TypeAlias

from ortools.sat.python.cp_model import CpModel, IntervalVar, IntVar, LinearExpr, LinearExprT, LiteralT

from ..calendars.machines import _open_timetable
from ..calendars.timetable import _FULL_RATE
from ..data import HORIZON
from ..encoding.choice import _add_work
from ..encoding.dates import _add_elapsed, _any_length
from ..encoding.literals import _all_of, _Term, _Thresholds, _when
from ..problem.problem import _Reading
from ..problem.tasks import _Entry, _Rules
from ..reading.arguments import _bounds, _variable
from .checks import _known_machine, _work
from .task import Task

_ShopWork: TypeAlias = "LinearExprT | Mapping[int, Any]"


class ShopTask(Task):
    """A task of a Shop. It equals only itself."""

    name: str | None
    _ledger: _Ledger
    _number: int

    def reached(self, work: _ShopWork) -> IntVar:
        """A variable for where a task of that work, with this one's start and machines, would end."""
        return self._ledger.add_mark(self._number, work)

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    def __hash__(self) -> int:
        return id(self)

    def __repr__(self) -> str:
        return f"ShopTask({self.name!r})"


class _Call(NamedTuple):
    """The arguments that a task has however its machines are chosen."""

    rs: LinearExprT
    re: LinearExprT
    present: LiteralT
    presence: IntVar | None
    name: str | None
    job: str | int | None
    family: Hashable | None
    exclusive: bool


class _Ledger:
    def __init__(self, model: CpModel) -> None:
        self.entries: list[_Entry] = []
        self.tasks: list[ShopTask] = []  # by entry; a mark has its leader's
        self.readings: list[_Reading] = []
        self._model = model
        self._counts: dict[tuple[int, int], IntVar] = {}

    def read_work(self, work: Any) -> int | IntVar:
        return _variable(self._model, work, "work") if isinstance(work, LinearExpr) else _work(work)

    def add_task(
        self,
        request: _Call,
        works: Mapping[int, int | IntVar],
        runs_on: Mapping[int, IntVar],
        rules: _Rules,
        **more: Any,
    ) -> ShopTask:
        presence = request.presence
        entry = _Entry(
            start=_variable(self._model, request.rs, "rs").index,
            end=_variable(self._model, request.re, "re").index,
            present=None if presence is None else presence.index,
            conditions=_conditions(request.present, presence),
            runs_on={machine: here.index for machine, here in runs_on.items()},
            work=_least(works),
            rules=rules,
            exclusive=request.exclusive,
            family=request.family,
            name=None if request.name is None else str(request.name),
            job=None if request.job is None else str(request.job),
            **more,
        )
        task = ShopTask(runs_on, _Intervals(self._model, entry, runs_on))
        task.name = entry.name
        task._ledger = self
        task._number = len(self.entries)
        self._enter(entry, works, task)
        return task

    def add_mark(self, number: int, work: _ShopWork) -> IntVar:
        """A mark is a task that occupies nothing, and shares all but its end and its work with its leader."""
        leader, task = self.entries[number], self.tasks[number]
        if isinstance(work, Mapping):
            given = {_known_machine(machine, "work"): self.read_work(amount) for machine, amount in work.items()}
            lacking = [machine for machine in leader.work if machine not in given]
            if lacking and (not leader.needs or len(lacking) == len(leader.work)):
                raise ValueError(f"work lacks the machines {lacking}, which the task can run on; name them all")
            works = {machine: given.get(machine, 0) for machine in leader.work}
        else:
            works = dict.fromkeys(leader.work, self.read_work(work))
        end = self._model.new_int_var(*HORIZON, "")
        if leader.present is not None:
            self._model.add(end == HORIZON[0]).only_enforce_if(~self._variable(leader.present))
        mark = replace(leader, end=end.index, work=_least(works), rules=_Rules(staff=leader.rules.staff), leader=number)
        self._enter(replace(mark, amount=None, choosing=range(0), exclusive=False), works, task)
        return end

    def add_reading(self, machine: int, date: LinearExprT) -> IntVar:
        index = _variable(self._model, date, "date").index
        if (machine, index) not in self._counts:
            count = self._model.new_int_var(0, _open_timetable(machine).rank(HORIZON[1] + 1), "")
            self._counts[machine, index] = count
            self.readings.append(_Reading(machine, index, count.index))
        return self._counts[machine, index]

    def _enter(self, entry: _Entry, works: Mapping[int, int | IntVar], task: ShopTask) -> None:
        """What holds under any calendar goes into the model, where presolve draws bounds from it."""
        model = self._model
        when = _when(None if entry.present is None else self._variable(entry.present))
        amount = None
        if any(isinstance(work, IntVar) for work in works.values()) or (
            entry.pooled and len(set(entry.work.values())) > 1
        ):
            most = max(work if isinstance(work, int) else _bounds(work.proto)[1] for work in works.values())
            amount = model.new_int_var(
                entry.least_work if entry.present is None else 0, max(entry.least_work, most), ""
            )
            _add_work(model, _Term.of(amount), works, task.runs_on)
            entry.amount = amount.index
        elapsed = self._variable(entry.end) - self._variable(entry.start)
        first = len(model.proto.constraints)
        model.add(elapsed >= entry.shortest).only_enforce_if(when)
        if amount is not None:
            fastest = max(_open_timetable(machine).fastest for machine in works)
            model.add(fastest * elapsed >= _FULL_RATE * amount).only_enforce_if(when)
        entry.lasting = range(first, len(model.proto.constraints))
        self.entries.append(entry)
        self.tasks.append(task)

    def _variable(self, index: int) -> IntVar:
        return self._model.get_int_var_from_proto_index(index)


def _least(works: Mapping[int, int | IntVar]) -> dict[int, int]:
    return {k: work if isinstance(work, int) else max(0, _bounds(work.proto)[0]) for k, work in works.items()}


def _conditions(present: LiteralT, presence: IntVar | None) -> frozenset[int]:
    """A negated literal gets a variable of its own, while the user's constraints still name the literal."""
    if presence is None:
        return frozenset()
    return frozenset([presence.index, getattr(present, "index", presence.index)])


class _Intervals(Mapping[int, IntervalVar]):
    """A task's intervals in the user's model. Shop needs none, so they are made on first use."""

    def __init__(self, model: CpModel, entry: _Entry, runs_on: Mapping[int, IntVar]) -> None:
        self._model = model
        self._entry = entry
        self._runs_on = runs_on
        self._made: dict[int, IntervalVar] = {}

    def __getitem__(self, machine: int) -> IntervalVar:
        if not self._made and machine in self._machines():
            self._make()
        return self._made[machine]

    def __iter__(self) -> Iterator[int]:
        return iter(self._machines())

    def __len__(self) -> int:
        return len(self._machines())

    def _machines(self) -> list[int]:
        entry = self._entry
        shared = entry.amount is not None or (entry.needs and entry.least_work > 0)
        return [machine for machine, work in entry.work.items() if work > 0 or shared]

    def _make(self) -> None:
        model, entry = self._model, self._entry
        variable = model.get_int_var_from_proto_index
        start, end = variable(entry.start), variable(entry.end)
        present = None if entry.present is None else variable(entry.present)
        size = _add_elapsed(model, start, end, _any_length(entry.shortest), present)
        busy = None
        if entry.amount is not None and entry.least_work == 0:
            busy = _Thresholds(model, *_Term.of(variable(entry.amount))).reached(1)
        for machine in self._machines():
            holds = _all_of(model, self._runs_on[machine], busy)
            assert holds is not None
            self._made[machine] = model.new_optional_interval_var(start, size, end, holds, "")

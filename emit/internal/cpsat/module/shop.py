"""Shop: tasks that share machines, with the calendar stated when the model is solved."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import (
    CpModel,
    CpSolver,
    Domain,
    IntervalVar,
    IntVar,
    LinearExprT,
    LiteralT,
)

from .arguments import _domain, _literal, _variable, _when
from .data import HORIZON
from .entry import _Entry, _Way
from .machines import _joint_timetable, _timetable, _work, _work_by_machine
from .needs import _add_needs, _candidates, _crew_size, _read_needs
from .result import Result
from .runner import _Runner
from .search import _Search
from .task import Task, _add_choice, _add_elapsed, _RunsOn


class Shop:
    """Tasks that never overlap on a machine, within a model of yours.

    The model gets each task's choice of machines, but neither the calendar nor the
    machines' capacity. So solve it with Shop.solve, which adds both to a copy.
    """

    def __init__(self, model: CpModel) -> None:
        if hasattr(model, "_has_shop"):
            raise ValueError(
                "this model already has a Shop, and neither would see the other's calendar; "
                "use that Shop, or add_task and add_no_overlap for the tasks of another calendar"
            )
        vars(model)["_has_shop"] = True
        self._model = model
        self._entries: list[_Entry] = []
        self._runner: _Runner | None = None

    def add_task(
        self,
        m: LinearExprT,
        work: int | Mapping[int, int],
        rs: LinearExprT,
        re: LinearExprT,
        resumable: bool = True,
        present: LiteralT = True,
        *,
        name: str | None = None,
        job: str | int | None = None,
    ) -> Task:
        """Like the function add_task. The name and the job go into the schedule."""
        machine = _variable(self._model, m, "m")
        works = _work_by_machine(work, _domain(machine))
        entry = self._new_entry(works, rs, re, resumable, present, name, job)
        entry.runs_on = _add_choice(self._model, machine, works, entry.present)
        entry.ways = [_Way((k,), _timetable(k), works[k], here) for k, here in entry.runs_on.items()]
        return self._enter(entry)

    def add_crew_task(
        self,
        needs: Iterable[tuple[Iterable[int], int]],
        work: int,
        rs: LinearExprT,
        re: LinearExprT,
        resumable: bool = True,
        present: LiteralT = True,
        *,
        name: str | None = None,
        job: str | int | None = None,
    ) -> Task:
        """Like the function add_crew_task. The name and the job go into the schedule."""
        checked = _read_needs(needs)
        candidates = tuple(_candidates(checked))
        entry = self._new_entry(dict.fromkeys(candidates, _work(work)), rs, re, resumable, present, name, job)
        entry.needs = checked
        entry.runs_on = _RunsOn(self._model, candidates)
        _add_needs(self._model, checked, entry.runs_on, entry.present)
        if len(candidates) == _crew_size(checked):
            entry.ways = [
                _Way(candidates, _joint_timetable(candidates), entry.least_work, entry.runs_on[candidates[0]])
            ]
        return self._enter(entry)

    def solve(self, solver: CpSolver | None = None, callback: Callable[[Result], Any] | None = None) -> Result:
        """Solves the whole model, and leaves it and the solver as they were.

        The time limit, workers, seed and logging are the solver's. The callback gets
        each better result. At the limit, or on Ctrl-C, the best so far is returned.
        """
        if callback is not None and not callable(callback):
            raise TypeError("callback must be a function of a Result; read values there, and end with Shop.stop_search")
        if self._model.validate():
            return Result(cp_model.MODEL_INVALID, None, None, [], None)
        self._runner = _Runner(solver or CpSolver())
        with self._runner.catching_interrupts():
            return _Search(self._model, list(self._entries), self._runner, callback).run()

    def stop_search(self) -> None:
        """Makes solve return its best result. Call it from the callback or from another thread."""
        if self._runner is not None:
            self._runner.stop()

    def _new_entry(
        self,
        works: Mapping[int, int],
        rs: LinearExprT,
        re: LinearExprT,
        resumable: bool,
        present: LiteralT,
        name: str | None,
        job: str | int | None,
    ) -> _Entry:
        presence = _literal(self._model, present)
        return _Entry(
            start=_variable(self._model, rs, "rs"),
            end=_variable(self._model, re, "re"),
            present=presence,
            conditions=_conditions(present, presence),
            resumable=bool(resumable),
            runs_on={},
            work=works,
            ways=[],
            needs=[],
            name=None if name is None else str(name),
            job=None if job is None else str(job),
        )

    def _enter(self, entry: _Entry) -> Task:
        """What holds under any calendar goes into the model, where presolve draws bounds from it."""
        when = _when(entry.present)
        self._model.add(entry.end >= entry.start + entry.least_work).only_enforce_if(when)
        self._entries.append(entry)
        return Task(entry.runs_on, _Intervals(self._model, entry))


def _conditions(present: LiteralT, presence: IntVar | None) -> frozenset[int]:
    """A negated literal gets a variable of its own, while the user's constraints still name the literal."""
    if presence is None:
        return frozenset()
    return frozenset([presence.index, getattr(present, "index", presence.index)])


class _Intervals(Mapping[int, IntervalVar]):
    """A task's intervals in the user's model. Shop needs none, so they are made on first use."""

    def __init__(self, model: CpModel, entry: _Entry) -> None:
        self._model = model
        self._entry = entry
        self._machines = [machine for machine, work in entry.work.items() if work > 0]
        self._made: dict[int, IntervalVar] = {}

    def __getitem__(self, machine: int) -> IntervalVar:
        entry = self._entry
        if not self._made and machine in self._machines:
            longest = max(entry.least_work, HORIZON[1] - HORIZON[0])
            size = _add_elapsed(self._model, Domain(entry.least_work, longest), entry.start, entry.end, entry.present)
            for k in self._machines:
                self._made[k] = self._model.new_optional_interval_var(
                    entry.start, size, entry.end, entry.runs_on[k], ""
                )
        return self._made[machine]

    def __iter__(self) -> Iterator[int]:
        return iter(self._machines)

    def __len__(self) -> int:
        return len(self._machines)

"""Shop: tasks that share machines, with the calendar stated when the model is solved."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, NamedTuple

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, IntVar, LinearExprT, LiteralT

from ..calendars.machines import _all_options
from ..data import HORIZON
from ..encoding.choice import _add_choice, _add_needs
from ..problem.problem import _Problem
from ..problem.setups import _Setups
from ..reading.arguments import _domain, _literal, _variable
from ..reading.model import _enforce, _read_hints, _solvable_copy
from ..search.progress import _Outcome
from ..search.runner import _Runner
from ..search.search import _search
from .checks import _flag, _known_machine, _read_rules, _work_by_machine, _work_by_member
from .ledger import ShopTask, _Call, _Ledger, _ShopWork
from .result import Result, _Solved
from .roster import _read_family, _read_setups, _Roster, _warn_of_unused_families
from .task import _RunsOn

_WRONG_SOLVE = "this model has a Shop and lacks the calendar: call shop.solve(solver), not solver.solve(model)"


class Option(NamedTuple):
    """A period of a machine, from start to end, that is closed unless it is bought."""

    machine: int
    start: int
    end: int
    name: str | None
    bought: IntVar


class Shop:
    """Tasks that never overlap on a machine, within a model of yours.

    The model gets each task's choice of machines, but neither the calendar nor the
    machines' capacity. So solve it with Shop.solve, which adds both to a copy.
    """

    options: list[Option]
    """The calendar's options. Price or limit their literals in the model, or else they are free to buy."""

    def __init__(self, model: CpModel) -> None:
        if hasattr(model, "_has_shop"):
            raise ValueError(
                "this model already has a Shop, and neither would see the other's calendar; "
                "use that Shop, or add_task and add_no_overlap for the tasks of another calendar"
            )
        vars(model)["_has_shop"] = True
        self._model = model
        self._guard = _add_guard(model)
        self._ledger = _Ledger(model)
        self._roster = _Roster()
        self._setups: dict[int, _Setups] = {}
        self._unchecked_setups: list[int] = []
        self._runner: _Runner | None = None
        self.options = [
            Option(option.machine, option.low, option.up + 1, option.name or None, model.new_bool_var(""))
            for option in _all_options()
        ]

    def add_task(
        self,
        m: LinearExprT,
        work: _ShopWork,
        rs: LinearExprT,
        re: LinearExprT,
        resumable: bool = True,
        present: LiteralT = True,
        *,
        name: str | None = None,
        job: str | int | None = None,
        max_pause: int | None = None,
        min_run: int | None = None,
        family: Hashable | None = None,
        staff: Iterable[tuple[Iterable[int], int]] = (),
        exclusive: bool = True,
    ) -> ShopTask:
        """Like the function add_task, and the work may be a variable.

        The name and the job go into the schedule. The family decides the setups. Staff
        is like a crew's needs, but names nobody: it hands over at a change of shift, and
        is released during a pause. A task that is not exclusive follows its machine's
        calendar without occupying it.
        """
        rules = _read_rules(resumable, max_pause, min_run)
        machine = _variable(self._model, m, "m")
        presence = _literal(self._model, present)
        works = _work_by_machine(work, _domain(machine), presence is not None, self._ledger.read_work)
        request = _Call(rs, re, present, presence, name, job, _read_family(family), _flag(exclusive, "exclusive"))
        rules = rules._replace(staff=self._roster.admit(works, list(staff)))
        runs_on = _RunsOn(self._model, works)
        first = len(self._model.proto.constraints)
        _add_choice(self._model, machine, runs_on, presence)
        choosing = range(first, len(self._model.proto.constraints))
        return self._ledger.add_task(request, works, runs_on, rules, machine=machine.index, choosing=choosing)

    def add_crew_task(
        self,
        needs: Iterable[tuple[Iterable[int], int]],
        work: _ShopWork,
        rs: LinearExprT,
        re: LinearExprT,
        resumable: bool = True,
        present: LiteralT = True,
        *,
        name: str | None = None,
        job: str | int | None = None,
        max_pause: int | None = None,
        min_run: int | None = None,
        family: Hashable | None = None,
        staff: Iterable[tuple[Iterable[int], int]] = (),
        exclusive: bool = True,
    ) -> ShopTask:
        """Like the function add_crew_task, with the options of Shop.add_task."""
        rules = _read_rules(resumable, max_pause, min_run)
        checked, works = _work_by_member(work, needs, self._ledger.read_work)
        presence = _literal(self._model, present)
        request = _Call(rs, re, present, presence, name, job, _read_family(family), _flag(exclusive, "exclusive"))
        rules = rules._replace(staff=self._roster.admit(works, list(staff)))
        runs_on = _RunsOn(self._model, works)
        _add_needs(self._model, checked, runs_on, presence)
        return self._ledger.add_task(request, works, runs_on, rules, needs=checked)

    def add_setups(self, m: int, times: Mapping[tuple[Any, Any], int], kind: str) -> None:
        """On machine m, times[family before, family after] lies between a task and the next.

        None stands before the first task, and a pair that is left out takes 0. The kind
        says what counts: "elapsed" dates, "working" dates, or free dates that are
        "attached" to the later task's start.
        """
        machine = _known_machine(m, "m")
        if machine in self._setups:
            raise ValueError(f"machine {machine} has setups already; put all its times into one call")
        self._setups[machine] = _read_setups(times, kind)
        if self._ledger.entries:
            _warn_of_unused_families(machine, self._setups[machine], self._ledger.entries)
        else:
            self._unchecked_setups.append(machine)

    def working_time(self, m: LinearExprT, date: LinearExprT) -> IntVar:
        """A variable for the number of the horizon's free dates of machine m before a date, which may be any."""
        machine = _variable(self._model, m, "m")
        machines = _work_by_machine(0, _domain(machine), False, int)
        counts = {k: self._ledger.add_reading(k, date) for k in machines}
        if _domain(machine).size() == 1:
            return counts[min(counts)]
        count = self._model.new_int_var(0, HORIZON[1] - HORIZON[0] + 1, "")
        chosen = _RunsOn(self._model, machines)
        _add_choice(self._model, machine, chosen, None)
        for k, here in chosen.items():
            self._model.add(count == counts[k]).only_enforce_if(here)
        return count

    def solve(self, solver: CpSolver | None = None, callback: Callable[[Result], Any] | None = None) -> Result:
        """Solves the whole model, and leaves it and the solver as they were.

        The time limit, workers, seed and logging are the solver's. The callback gets
        each better result. At the limit, or on Ctrl-C, the best so far is returned.
        """
        if solver is not None and not isinstance(solver, CpSolver):
            raise TypeError(f"the first argument must be a CpSolver, not {solver!r}; pass a function as callback=")
        if callback is not None and not callable(callback):
            raise TypeError("callback must be a function of a Result; read values there, and end with Shop.stop_search")
        runner = self._runner = _Runner(solver or CpSolver())
        while self._unchecked_setups:
            machine = self._unchecked_setups.pop(0)
            _warn_of_unused_families(machine, self._setups[machine], self._ledger.entries)

        model = _solvable_copy(self._model, self._guard)
        literals = [option.bought.index for option in self.options]
        problem = _Problem(list(self._ledger.entries), dict(self._setups), list(self._ledger.readings), literals)
        solved = _Solved(model, problem, list(self._ledger.tasks))
        reason = model.validate()
        if reason:
            return Result(_Outcome(cp_model.MODEL_INVALID, None, None, None), solved, reason)
        if runner.user.parameters.fix_variables_to_their_hinted_value:
            for index, value in _read_hints(model).items():
                model.add(model.get_int_var_from_proto_index(index) == value)
        searched = model.clone()
        _enforce(searched, list(model.proto.assumptions))
        report = None if callback is None else lambda outcome: callback(Result(outcome, solved))
        with runner.catching_interrupts():
            return Result(_search(searched, problem, runner, report), solved)

    def stop_search(self) -> None:
        """Makes solve return its best result. Call it from the callback or from another thread."""
        if self._runner is not None:
            self._runner.stop()


def _add_guard(model: CpModel) -> int:
    """A constraint that is malformed on purpose. A solver refuses the model, and quotes the name as its reason."""
    guard = model.proto.constraints.add()
    guard.name = _WRONG_SOLVE
    guard.linear.coeffs.append(1)
    guard.linear.domain.extend([0, 0])
    return len(model.proto.constraints) - 1

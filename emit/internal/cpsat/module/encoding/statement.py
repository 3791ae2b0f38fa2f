"""The calendars of a Shop's tasks within their windows, and all that keeps the tasks apart."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ortools.sat.python.cp_model import IntervalVar, IntVar

from ..calendars.tables import _Range
from ..calendars.window import _Window
from ..problem.needs import _wanted_from
from ..problem.problem import _Problem, _Reading
from ..problem.tasks import _Entry, _Placement
from .copy import _Copy, _Line, _literal_in, _variable_in
from .dates import _Dates
from .holders import _Holder, _keep_apart, _Stated
from .literals import _absent, _all_of, _require, _Term, _when
from .options import _Options
from .pieces import _Crew, _Pieces
from .sequence import _Sequence
from .staff import _Staffing
from .stairs import _add_mode
from .working import _add_working_time


class _Statement:
    """Add the tasks, then the readings, and finish."""

    def __init__(self, copy: _Copy, problem: _Problem, counting: bool) -> None:
        self._copy = copy
        self._model = copy.model
        self._problem = problem
        self._counting = counting
        self._options = _options_in(copy, problem.options)
        self._staffing = _Staffing(copy.model)
        self._stated: list[_Stated] = []
        self._holders: dict[int, list[_Holder]] = {}
        self._narrowed: dict[int, _Range] = {}

    def add(self, task: int, window: _Window | None, kept: _Placement | None = None) -> None:
        """The task is absent, or lies in the window."""
        entry = self._problem.entries[task]
        present = _literal_in(self._copy, entry.present)
        if window is None:
            self._model.add_bool_or(_absent(present))
        elif kept is not None:
            stated = self._enter(task, window, present, kept.start)
            self._add_crew(stated, kept.machines, _Term.fixed(kept.work), present)
        else:
            self._add_choices(self._enter(task, window, present, None), self._candidates(entry))

    def add_loosely(self, task: int, window: _Window) -> None:
        """Outside the window the task has no calendar, and holds no machine."""
        model, entry = self._model, self._problem.entries[task]
        present = _literal_in(self._copy, entry.present)
        start, end = self._copy.term(entry.start).value, self._copy.term(entry.end).value
        escapes = [start < window.first_start, start > window.last_start, end < window.first_end, end > window.last_end]
        literals = [model.new_bool_var("") for _ in escapes]
        for escape, literal in zip(escapes, literals):
            _require(model, escape, literal)
        inside = model.new_bool_var("")
        model.add_bool_or([inside, *literals]).only_enforce_if(_when(present))
        if present is not None:
            model.add_implication(inside, present)
        candidates = {machine: _all_of(model, inside, here) for machine, here in self._candidates(entry).items()}
        self._add_choices(self._enter(task, window, inside, None), candidates)

    def add_reading(self, reading: _Reading) -> None:
        date = self._copy.term(reading.date)
        first, last = self._narrowed.get(reading.date, (date.low, date.up))
        count = _add_working_time(self._model, reading.machine, self._options, date, first, last, None)
        _require(self._model, self._copy.term(reading.value).value == count)

    def show_pauses(self) -> None:
        """An objective may price the pauses, which the steps hide from the LP."""
        for stated in self._stated:
            _ = stated.elapsed

    def finish(self, lines: Mapping[int, _Line] | None, with_setups: bool = True) -> None:
        for machine, holders in self._holders.items():
            anchor = None
            if lines is not None:
                tasks, anchor = lines.get(machine, _Line(frozenset(), None))
                holders = [holder for holder in holders if holder.stated.task in tasks]
            _keep_apart(self._model, holders)
            setups = self._problem.setups.get(machine)
            if setups is not None and holders and with_setups:
                _Sequence(self._model, machine, setups, self._options, holders, anchor).state()
        self._staffing.finish()
        self._add_pools()

    def _candidates(self, entry: _Entry) -> dict[int, IntVar | None]:
        runs_on = entry.runs_on.items()
        return {machine: _literal_in(self._copy, here) for machine, here in runs_on if self._copy.term(here).up == 1}

    def _enter(self, task: int, window: _Window, present: IntVar | None, turn: int | None) -> _Stated:
        entry = self._problem.entries[task]
        dates = _Dates(self._model, self._copy.term(entry.start), self._copy.term(entry.end), window, present)
        if present is None:
            self._narrowed[entry.start] = dates.start.low, dates.start.up
            self._narrowed[entry.end] = dates.end.low, dates.end.up
        self._stated.append(_Stated(task, entry, dates, turn))
        return self._stated[-1]

    def _add_choices(self, stated: _Stated, candidates: Mapping[int, IntVar | None]) -> None:
        entry, present = stated.entry, stated.dates.present
        amount = None if entry.amount is None else self._copy.term(entry.amount)
        if stated.dates.window.is_empty():
            return
        if entry.pooled:
            work = amount or _Term.fixed(entry.least_work)
            self._add_open(stated, _Crew(candidates, entry.needs, present), work)
            return
        crews = [crew for crew in entry.crews if crew[0] in candidates]
        for crew in crews:
            taken = present if len(crews) == 1 else candidates[crew[0]]
            self._add_crew(stated, crew, amount or _Term.fixed(entry.work_of(crew)), taken)

    def _add_crew(self, stated: _Stated, machines: tuple[int, ...], work: _Term, taken: IntVar | None) -> None:
        entry, dates = stated.entry, stated.dates
        first, last = dates.window.first_start, dates.window.last_end
        if dates.window.is_empty():
            return
        undecided = any(self._options.undecided(machine, first - 1, last) for machine in machines)
        if undecided or work.low < work.up:
            self._add_open(stated, _Crew(dict.fromkeys(machines, taken), (), taken), work)
            return
        mode = entry.rules.mode(machines, work.low, self._options.bought)
        stated.modes.append((mode, taken))
        position = _add_mode(dates, mode, taken, self._counting)
        if position is None:
            return
        own_progress = len(machines) == 1 and not entry.rules.staff
        for machine in machines:
            self._hold(machine, _Holder(stated, taken, position if own_progress else None, mode.size))
        if entry.demands():
            stretches = mode.timetable.stretches.runs(first, last - 1)
            self._staffing.add(dates, entry.demands(), [(low, up + 1, taken) for low, up, _, _ in stretches])

    def _add_open(self, stated: _Stated, crew: _Crew, work: _Term) -> None:
        entry = stated.entry
        stated.all_listed = False
        pieces = _Pieces(stated.dates, crew, work, entry.rules, self._options)
        pieces.state()
        if work.up == 0:
            return
        for machine, here in crew.members.items():
            self._hold(machine, _Holder(stated, here if work.low > 0 else _all_of(self._model, here, pieces.works)))
        if entry.demands():
            self._staffing.add(stated.dates, entry.demands(), pieces.open_dates())

    def _hold(self, machine: int, holder: _Holder) -> None:
        if holder.stated.entry.exclusive:
            self._holders.setdefault(machine, []).append(holder)

    def _add_pools(self) -> None:
        """A pool as a whole is a resource too. That is redundant, and propagates before a crew is chosen."""
        pools = {need.pool for stated in self._stated if stated.turn is None for need in stated.entry.needs}
        demands: dict[frozenset[int], list[tuple[IntervalVar, int]]] = {pool: [] for pool in pools if len(pool) > 1}
        for stated in self._stated:
            entry = stated.entry
            wanted = {pool: _demand_on(pool, entry) for pool in demands}
            if any(wanted.values()) and entry.least_work > 0 and entry.exclusive:
                whole = stated.interval(stated.dates.present)
                for pool in (pool for pool in demands if wanted[pool] > 0):
                    demands[pool].append((whole, wanted[pool]))
        for pool, of_pool in demands.items():
            self._model.add_cumulative([part for part, _ in of_pool], [demand for _, demand in of_pool], len(pool))


def _demand_on(pool: frozenset[int], entry: _Entry) -> int:
    return _wanted_from(pool, entry.needs) if entry.needs else int(pool.issuperset(entry.work))


def _options_in(copy: _Copy, literals: Sequence[int]) -> _Options:
    terms = [copy.term(literal) for literal in literals]
    bought = frozenset(number for number, term in enumerate(terms) if term.low == 1)
    undecided = [number for number, term in enumerate(terms) if term.low < term.up]
    return _Options(bought, {number: _variable_in(copy, literals[number]) for number in undecided})

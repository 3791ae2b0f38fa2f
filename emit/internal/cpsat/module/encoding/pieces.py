"""A task on a calendar that the solver decides: it picks the crew, buys options or sets the work.

A literal says whether each piece of time is closed for the task. Its first and its last
date lie in no closed piece, so such a piece is wholly inside it or wholly outside. Those
inside are its pauses. No combination of machines is ever listed.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from ortools.sat.python.cp_model import IntVar, LinearExpr

from ..calendars.pools import _Need
from ..calendars.timetable import _FULL_RATE
from ..problem.tasks import _Rules
from .cuts import _cut, _Piece
from .dates import _Dates
from .literals import _absent, _all_of, _any_of, _require, _restrict, _Term, _Thresholds, _when
from .options import _Options
from .rates import _add_rated_work


class _Crew(NamedTuple):
    """While `taken` holds, the task runs on the members whose literals do."""

    members: Mapping[int, IntVar | None]
    needs: Sequence[_Need]
    taken: IntVar | None


class _Pause(NamedTuple):
    low: int
    after: int
    happens: IntVar


class _Pieces:
    def __init__(self, dates: _Dates, crew: _Crew, work: _Term, rules: _Rules, options: _Options) -> None:
        self._model = dates.model
        self._dates = dates
        self._crew = crew
        self._work = work
        self._rules = rules
        self._options = options
        window = dates.window
        first, last = window.first_start - 1, max(window.last_start, window.last_end)
        self._pieces = _cut(list(crew.members), crew.needs, rules.staff, options, first, last)
        self._closed_by: dict[tuple[object, ...], IntVar | None] = {}
        self.works = self._add_works()

    def state(self) -> None:
        if self._work.low == 0:
            self._add_milestone()
        if self._work.up == 0:
            return
        rated = any(rate != _FULL_RATE for piece in self._pieces for _, rate in piece.rates)
        plain = not rated and not self._rules.staff and not any(piece.options for piece in self._pieces)
        if plain and self._rules.max_pause == 0 and self._work.low == self._work.up:
            self._add_unbroken()
            return
        pauses = self._add_pauses()
        self._add_barriers()
        self._limit_pauses(pauses)
        self._limit_runs(pauses)
        if rated:
            closed = [(piece, self._closed(piece)) for piece in self._pieces if piece.rates]
            _add_rated_work(self._dates, self._crew.members, closed, self._work, self.works)
            return
        lengths = [pause.after - pause.low for pause in pauses]
        paused = LinearExpr.weighted_sum([pause.happens for pause in pauses], lengths)
        elapsed = self._dates.end.value - self._dates.start.value
        _require(self._model, elapsed == self._work.value + paused, self._crew.taken)

    def open_dates(self) -> Iterator[tuple[int, int, IntVar | None]]:
        """Yields each piece that the task may work in, with the literal for "it does, if it covers it"."""
        for piece in self._pieces:
            if piece.rates:
                closed = self._closed(piece)
                yield piece.low, piece.after, _all_of(self._model, self.works, None if closed is None else ~closed)

    def _add_works(self) -> IntVar | None:
        """The literal for "it is taken, and has some work"."""
        if self._work.low > 0:
            return self._crew.taken
        return _all_of(self._model, self._crew.taken, _Thresholds(self._model, *self._work).reached(1))

    def _closed(self, piece: _Piece) -> IntVar | None:
        """It is false unless the crew is taken. None is for a piece that is never closed."""
        free = tuple(machine for machine, _ in piece.rates)
        key = (free, piece.options)
        if key not in self._closed_by:
            model, members = self._model, self._crew.members
            causes = [here for machine, here in members.items() if machine not in free] if free else [self._crew.taken]
            for machine, number in piece.options:
                causes.append(_all_of(model, members[machine], ~self._options.literals[number]))
            literals = [model.new_constant(1) if cause is None else cause for cause in causes]
            self._closed_by[key] = _any_of(model, literals) if literals else None
        return self._closed_by[key]

    def _add_milestone(self) -> None:
        """With no work, its date is free or the one before is."""
        model, dates = self._model, self._dates
        idle = _all_of(model, self._crew.taken, *_absent(self.works))
        _require(model, dates.end.value == dates.start.value, idle)
        closed_before = None
        for piece in self._pieces:
            closed = self._closed(piece)
            if closed is not None:
                inside = [~dates.starts.reached(piece.low + 1), dates.starts.reached(piece.after)]
                model.add_bool_or([*_absent(idle), ~closed, *inside])
            if closed is not None and closed_before is not None:
                _require(model, dates.start.value != piece.low, idle, closed, closed_before)
            closed_before = closed

    def _add_unbroken(self) -> None:
        dates = self._dates
        _require(self._model, dates.end.value == dates.start.value + self._work.low, self._crew.taken)
        for machine, here in self._crew.members.items():
            mode = self._rules.mode((machine,), self._work.low, self._options.bought)
            _restrict(self._model, dates.start, [(first, last) for first, last, _ in mode.spans(dates.window)], here)

    def _add_pauses(self) -> list[_Pause]:
        model, starts, ends = self._model, self._dates.starts, self._dates.ends
        pauses = []
        for piece in self._pieces:
            closed = self._closed(piece)
            if closed is None:
                continue
            low, after = piece.low, piece.after
            when = _when(closed, self.works if self._work.low == 0 else None)
            model.add_implication(starts.reached(low), starts.reached(after)).only_enforce_if(when)
            model.add_implication(ends.reached(low + 1), ends.reached(after + 1)).only_enforce_if(when)
            happens = _all_of(model, closed, ~starts.reached(low), ends.reached(after + 1))
            assert happens is not None
            pauses.append(_Pause(low, after, happens))
        return pauses

    def _add_barriers(self) -> None:
        """The task covers no date of a non-crossable period."""
        starts, ends, window = self._dates.starts, self._dates.ends, self._dates.window
        for machine, here in self._crew.members.items():
            timetable = self._options.possibly_free(machine)
            for i, j in pairwise(timetable.runs_in(window.first_start, window.last_end - 1)):
                if timetable.chains[i] != timetable.chains[j]:
                    gap = timetable.ups[i] + 1
                    self._model.add_bool_or([*_absent(here), starts.reached(gap), ~ends.reached(gap + 1)])
            for option in self._options.undecided(machine, window.first_start, window.last_end - 1):
                if not option.crossable:
                    clear = [starts.reached(option.up + 1), ~ends.reached(option.low + 1)]
                    bought = self._options.literals[option.number]
                    self._model.add_bool_or([*_absent(here), *_absent(self.works), bought, *clear])

    def _limit_pauses(self, pauses: list[_Pause]) -> None:
        """Pieces that touch, and together are too long, are not all pauses."""
        longest = self._rules.max_pause
        if longest is None:
            return
        for i, first in enumerate(pauses):
            for j in range(i, len(pauses)):
                if j > i and pauses[j].low != pauses[j - 1].after:
                    break
                if pauses[j].after - first.low > longest:
                    self._model.add_bool_or([~pause.happens for pause in pauses[i : j + 1]])
                    break

    def _limit_runs(self, pauses: list[_Pause]) -> None:
        """The start and the end keep clear of every pause, and two pauses that lie close are one."""
        model, dates, shortest = self._model, self._dates, self._rules.min_run
        if shortest <= 1:
            return
        for i, pause in enumerate(pauses):
            _require(model, dates.start.value <= pause.low - shortest, pause.happens)
            _require(model, dates.end.value >= pause.after + shortest, pause.happens)
            joined = [pauses[i + 1].happens] if i + 1 < len(pauses) and pauses[i + 1].low == pause.after else []
            for later in pauses[i + 1 :]:
                if later.low - pause.after >= shortest:
                    break
                if later.low > pause.after:
                    model.add_bool_or([~pause.happens, ~later.happens, *joined])

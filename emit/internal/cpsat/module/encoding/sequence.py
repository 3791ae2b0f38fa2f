"""Setups between a machine's tasks.

In general they take a circuit, with a literal for each pair that can be neighbours. Mostly
no task in between can shorten a setup. Then each holds between any two tasks, neighbours
or not, and a literal for their order is enough. That searches far better.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations

from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr, LiteralT

from ..data import HORIZON
from ..problem.setups import _SetupKind, _Setups
from .cuts import _cut
from .holders import _Holder
from .literals import _all_of, _require, _Term, _Value, _when
from .options import _Options
from .working import _add_working_time


class _Sequence:
    """If there is an anchor, that task comes first here, and what precedes it is left as it is."""

    def __init__(
        self,
        model: CpModel,
        machine: int,
        setups: _Setups,
        options: _Options,
        holders: Sequence[_Holder],
        anchor: int | None,
    ) -> None:
        self._model = model
        self._machine = machine
        self._setups = setups
        self._options = options
        self._holders = holders
        self._anchor = anchor
        self._times = [self._add_times(holder) for holder in holders]

    def state(self) -> None:
        if self._setups.holds_at_any_distance([holder.stated.entry for holder in self._holders]):
            self._add_pairs()
        else:
            self._add_circuit()

    def _add_pairs(self) -> None:
        holders = self._holders
        for j, holder in enumerate(holders if self._anchor is None else ()):
            self._add_gap(None, j, self._length(None, j), holder.holds)
        for pair in combinations(range(len(holders)), 2):
            both = [holders[i].holds for i in pair]
            orders = [(i, j) for i, j in (pair, pair[::-1]) if self._can_precede(i, j)]
            if len(orders) == 1 and not self._lie_apart(*orders[0]):
                self._add_gap(*orders[0], self._length(*orders[0]), *both)
            elif len(orders) == 2:
                in_order = self._model.new_bool_var("")
                for holds in _when(*both):
                    self._model.add_implication(in_order, holds)
                self._add_gap(*orders[0], self._length(*orders[0]), in_order)
                self._add_gap(*orders[1], self._length(*orders[1]), ~in_order, *both)

    def _lie_apart(self, i: int, j: int) -> bool:
        """Whether the windows alone leave room for the setup."""
        idle, start = self._holders[i].stated.dates.window.last_end, self._holders[j].stated.dates.window.first_start
        timetable = self._options.surely_free(self._machine)
        return self._setups.first_start(timetable, idle, self._length(i, j), start) == start

    def _add_circuit(self) -> None:
        model, holders = self._model, self._holders
        arcs: list[tuple[int, int, LiteralT]] = []
        entries: list[list[tuple[IntVar, int]]] = [[] for _ in holders]
        for i, j in self._neighbours():
            follows = model.new_bool_var("")
            arcs.append((0 if i is None else i + 1, 0 if j is None else j + 1, follows))
            if j is not None and holders[j].stated.task != self._anchor:
                length = self._length(i, j)
                entries[j].append((follows, length))
                self._add_gap(i, j, length, follows)
        for j, holder in enumerate(holders):
            arcs.append((j + 1, j + 1, False if holder.holds is None else ~holder.holds))
        if all(holder.holds is not None for holder in holders):
            unused = _all_of(model, *(~holder.holds for holder in holders if holder.holds is not None))
            assert unused is not None
            arcs.append((0, 0, unused))
        else:
            arcs.append((0, 0, False))
        model.add_circuit(arcs)
        if self._setups.kind is _SetupKind.ATTACHED:
            for holder, choices in zip(holders, entries):
                self._attach(holder, choices)

    def _length(self, i: int | None, j: int) -> int:
        before = None if i is None else self._holders[i].stated.entry
        return self._setups.length(before, self._holders[j].stated.entry)

    def _add_gap(self, i: int | None, j: int, length: int, *when: LiteralT | None) -> None:
        if i is None:
            origin = 0 if self._setups.kind is _SetupKind.WORKING else HORIZON[0]
            _require(self._model, length == 0 or self._times[j][0] >= origin + length, *when)
            return
        _require(self._model, self._times[j][0] >= self._times[i][1] + length, *when)

    def _add_times(self, holder: _Holder) -> tuple[_Value, _Value]:
        """The start and the end, in the time that setups count."""
        dates = holder.stated.dates
        if self._setups.kind is not _SetupKind.WORKING:
            return dates.start.value, dates.end.value
        window = dates.window
        timetable = self._options.surely_free(self._machine)
        known = not timetable.rated and not self._options.undecided(self._machine, *HORIZON)
        if holder.position is not None and known:
            start = holder.position.value - timetable.progress(HORIZON[0])
            return start, start + holder.size
        return (
            self._working_time(dates.start, window.first_start, window.last_start, holder),
            self._working_time(dates.end, window.first_end, window.last_end, holder),
        )

    def _working_time(self, date: _Term, first: int, last: int, holder: _Holder) -> _Value:
        return _add_working_time(self._model, self._machine, self._options, date, first, last, holder.holds)

    def _attach(self, holder: _Holder, choices: list[tuple[IntVar, int]]) -> None:
        """A task that starts after a closed piece has its whole setup after that piece."""
        longest = max((length for _, length in choices), default=0)
        if longest == 0:
            return
        model, dates = self._model, holder.stated.dates
        setup = model.new_int_var(0, longest, "")
        model.add(setup == LinearExpr.weighted_sum([arc for arc, _ in choices], [length for _, length in choices]))
        window = dates.window
        for piece in _cut([self._machine], (), (), self._options, window.first_start - longest, window.last_start):
            unbought = [~self._options.literals[number] for _, number in piece.options]
            if piece.rates and not unbought:
                continue
            passed = dates.starts.reached(piece.after)
            _require(model, dates.start.value - setup >= piece.after, holder.holds, passed, *unbought)

    def _neighbours(self) -> Iterator[tuple[int | None, int | None]]:
        """Yields the pairs with no task that must lie between them. None is before the first and after the last."""
        count = len(self._holders)
        later = [{j for j in range(count) if j != i and not self._can_precede(j, i)} for i in range(count)]
        earlier = [{i for i in range(count) if j in later[i]} for j in range(count)]
        sure = {i for i, holder in enumerate(self._holders) if holder.holds is None}
        for i in range(count):
            surely_later = later[i] & sure
            if earlier[i].isdisjoint(sure):
                yield None, i
            if not surely_later:
                yield i, None
            for j in range(count):
                if j != i and j not in earlier[i] and surely_later.isdisjoint(earlier[j]):
                    yield i, j

    def _can_precede(self, i: int, j: int) -> bool:
        first, second = self._holders[i].stated, self._holders[j].stated
        if first.turn is not None and second.turn is not None:
            return first.turn < second.turn
        return first.dates.window.first_end <= second.dates.window.last_start

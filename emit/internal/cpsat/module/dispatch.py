"""A first plan, by list scheduling. It knows only the links, so the solver must confirm it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from random import Random
from typing import NamedTuple

from .bookings import _Bookings
from .data import HORIZON
from .entry import _Entry, _Placement, _Plan
from .links import _Link, _Links
from .machines import _timetable
from .needs import _crew_size, _Seating
from .tables import _Range
from .timetable import _Window
from .windows import _open_ways, _Windows

# More plans than this cost more time than they save the solver.
_PLANS = 20
# How much a machine's price weighs against a task's end.
_THRIFTS = (0.0, 1.0, 2.0, 4.0, 8.0, 16.0)
_PRICE_STEP = 0.5
_LOWEST_PRICE = 0.1


class _Attempt(NamedTuple):
    plan: _Plan
    thrift: float
    score: tuple[float, ...]


class _Dispatcher:
    """Takes the tasks by priority, and gives each the first gap on its best machines.

    The best are those that end it soonest, plus a price for their time. Prices rise
    on the machines that the plans so far have kept busiest.
    """

    def __init__(
        self, entries: Sequence[_Entry], links: _Links, windows: _Windows, bounds: Sequence[_Range], seed: int
    ) -> None:
        self._entries = entries
        self._links = links
        self._windows = windows
        self._bounds = bounds
        self._random = Random(seed)
        self._ways = [_open_ways(entry, bounds) for entry in entries]
        self._prices = {machine: 1.0 for entry in entries for machine in entry.work}
        self._rules = self._priority_rules()

    def best_plan(self, goes_on: Callable[[], bool]) -> _Plan:
        """Makes one plan, and more while there is time."""
        best = self._attempt(self._rules[0], 0.0)
        for made in range(1, _PLANS):
            if not goes_on() or not self._entries:
                break
            attempt = self._attempt(*self._recipe(made, best))
            if attempt.score <= best.score:
                best = attempt
        return best.plan

    def _attempt(self, priorities: list[float], thrift: float) -> _Attempt:
        plan = self._dispatch(priorities, thrift)
        self._reprice(plan)
        return _Attempt(plan, thrift, self._score(plan))

    def _recipe(self, made: int, best: _Attempt) -> tuple[list[float], float]:
        """First each rule as it is, then by turns a blurred rule and the blurred best plan."""
        if made < len(self._rules):
            return self._rules[made], 0.0
        if made % 2 == 0:
            priorities = self._random.choice(self._rules)
            thrift = self._random.choice(_THRIFTS)
        else:
            priorities = [HORIZON[1] if placement is None else placement.start for placement in best.plan]
            thrift = self._random.choice([best.thrift, self._random.choice(_THRIFTS)])
        blur = self._random.uniform(0, 4) * sum(entry.least_work for entry in self._entries) / len(self._entries)
        return [priority + self._random.gauss(0, blur) for priority in priorities], thrift

    def _priority_rules(self) -> list[list[float]]:
        """By latest start, by latest start for the objective, by job, and by earliest start."""
        deadlines: list[float] = [HORIZON[1] if window is None else window.last_end for window in self._windows]
        dues = list(deadlines)
        for goal in self._links.goals:
            for link in goal.links:
                dues[link.before] = min(dues[link.before], self._bounds[goal.variable][0] - link.lag)
        releases: list[float] = [HORIZON[1] if window is None else window.first_start for window in self._windows]
        return [
            self._ahead_of(dues, 1),
            self._ahead_of(dues, 3),
            self._ahead_of(deadlines, 1),
            self._ahead_of(dues, 0),
            releases,
        ]

    def _ahead_of(self, ends: list[float], stretch: int) -> list[float]:
        """The latest starts that meet some ends, if all work takes `stretch` times its length."""
        dates = list(ends)
        for task in reversed(self._links.order):
            dates[task] -= stretch * self._entries[task].least_work
            for link in self._links.before[task]:
                dates[link.before] = min(dates[link.before], dates[task] - link.lag)
        return dates

    def _dispatch(self, priorities: list[float], thrift: float) -> _Plan:
        before = self._links.before
        priorities = list(priorities)
        for task in reversed(self._links.order):
            for link in before[task]:
                priorities[link.before] = min(priorities[link.before], priorities[task])
        plan: _Plan = [None] * len(self._entries)
        bookings = _Bookings()
        for task in sorted(self._links.order, key=priorities.__getitem__):
            window = self._windows[task]
            if window is None:
                continue
            date = _after(before[task], plan, window.first_start)
            if self._entries[task].pooled:
                placement = self._place_crew(self._entries[task], date, bookings, thrift)
            else:
                placement = self._place(task, date, bookings, thrift)
            if placement is not None and (self._entries[task].present is None or _lateness(placement, window) == 0):
                plan[task] = placement
                bookings.book(placement)
        return plan

    def _place(self, task: int, date: int, bookings: _Bookings, thrift: float) -> _Placement | None:
        best = None
        best_score = math.inf
        resumable = self._entries[task].resumable
        for machines, timetable, work, _ in self._ways[task]:
            price = thrift * work * self._prices[machines[0]]
            last_end = int(min(HORIZON[1], best_score - price))
            dates = bookings.first_gap(machines, [timetable], work, date, resumable, last_end)
            if dates is not None and dates[1] + price < best_score:
                best = _Placement(machines, *dates)
                best_score = dates[1] + price
        return best

    def _place_crew(self, entry: _Entry, date: int, bookings: _Bookings, thrift: float) -> _Placement | None:
        """Adds one member at a time: the one with whom the crew ends soonest."""
        crew: tuple[int, ...] = ()
        seating = _Seating(entry.needs)
        others = list(entry.work)
        work = entry.least_work
        placement = None
        while len(crew) < _crew_size(entry.needs):
            offers = []
            for machine in others:
                members = [_timetable(member) for member in (*crew, machine)]
                dates = bookings.first_gap((*crew, machine), members, work, date, entry.resumable, HORIZON[1])
                if dates is not None and self._bounds[entry.runs_on[machine].index][1] > 0:
                    offers.append((dates[1] + thrift * work * self._prices[machine], machine, dates))
            offers.sort(reverse=True)
            while offers and not seating.seat(offers[-1][1]):
                offers.pop()
            if not offers:
                return None
            _, chosen, dates = offers.pop()
            crew = (*crew, chosen)
            others = [machine for _, machine, _ in offers]
            placement = _Placement(tuple(sorted(crew)), *dates)
        return placement

    def _reprice(self, plan: _Plan) -> None:
        placed = [(entry, placement) for entry, placement in zip(self._entries, plan) if placement is not None]
        if not placed:
            return
        first = min(placement.start for _, placement in placed)
        last = max(placement.end for _, placement in placed)
        loads = dict.fromkeys(self._prices, 0)
        for entry, placement in placed:
            for machine in placement.machines:
                loads[machine] += entry.work[machine]
        for machine, load in loads.items():
            capacity = _timetable(machine).rank(last) - _timetable(machine).rank(first)
            self._prices[machine] *= math.exp(_PRICE_STEP * load / max(1, capacity))
        mean = sum(self._prices.values()) / len(self._prices)
        for machine, price in self._prices.items():
            self._prices[machine] = max(_LOWEST_PRICE, price / mean)

    def _score(self, plan: _Plan) -> tuple[float, ...]:
        """Lower is better: tasks left out, dates beyond the windows, the objective, the ends."""
        missing = lateness = ends = 0
        for entry, placement, window in zip(self._entries, plan, self._windows):
            if placement is None or window is None:
                missing += entry.present is None
            else:
                lateness += _lateness(placement, window)
                ends += placement.end
        goals = self._links.goals
        cost = sum(goal.weight * _after(goal.links, plan, self._bounds[goal.variable][0]) for goal in goals)
        return missing, lateness, plan.count(None), cost, ends


def _after(links: list[_Link], plan: _Plan, date: int) -> int:
    """The first date, from a given one on, that some links allow."""
    for link in links:
        placement = plan[link.before]
        if placement is not None:
            date = max(date, link.lag + (placement.end if link.from_end else placement.start))
    return date


def _lateness(placement: _Placement, window: _Window) -> int:
    return max(0, placement.start - window.last_start, placement.end - window.last_end)

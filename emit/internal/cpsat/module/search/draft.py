"""Plans that are made without the solver. They know only what was read of the model, so it must confirm them."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence

from ..calendars.machines import _Bought, _timetable
from ..calendars.mode import _Mode
from ..calendars.tables import _Range
from ..calendars.timetable import _shared_runs, _Timetable
from ..data import HORIZON
from ..problem.needs import _crew_size, _Seating
from ..problem.tasks import _Entry, _Placement, _Plan
from ..reading.links import _Link
from .bookings import _Bookings
from .state import _State
from .windows import _open_modes

# What it costs to give a machine some work, in dates by which the task may end later elsewhere.
_Price = Callable[[int, int], float]


class _Brief:
    """What all plans have in common, with some options bought."""

    def __init__(self, state: _State, bought: _Bought) -> None:
        self.state = state
        self.bought = bought
        self.entries = state.entries
        self.links = state.links
        self.windows = state.proved
        self.modes = [self._modes(entry) for entry in self.entries]
        self.groups: dict[int, list[int]] = {}  # the optional tasks that come and go together
        for task, entry in enumerate(self.entries):
            for literal in entry.conditions:
                self.groups.setdefault(literal, []).append(task)

    def least_work(self, entry: _Entry) -> int:
        return entry.least_work if entry.amount is None else max(entry.least_work, self.state.bounds[entry.amount][0])

    def dues(self) -> list[float]:
        """The end by which each task costs nothing, or else its deadline."""
        dues = self.deadlines()
        for goal in self.links.goals:
            for link in goal.links:
                dues[link.before] = min(dues[link.before], self.state.bounds[goal.variable][0] - link.lag)
        return dues

    def deadlines(self) -> list[float]:
        return [HORIZON[1] if window is None else window.last_end for window in self.windows.values()]

    def latest_starts(self, ends: Sequence[float], stretch: float) -> list[float]:
        """Those that meet some ends, if all work takes `stretch` times its length."""
        dates = list(ends)
        for task in reversed(self.links.order):
            dates[task] -= stretch * self.entries[task].shortest
            for link in self.links.before[task]:
                dates[link.before] = min(dates[link.before], dates[task] - link.lag)
        return dates

    def score(self, plan: _Plan) -> tuple[float, ...]:
        """Lower is better: tasks left out, dates beyond the windows, the objective, optional tasks left out, the ends."""
        placements = plan.placements
        missing = overruns = ends = 0
        for task, placement in enumerate(placements):
            if placement is None:
                missing += self.entries[task].present is None
            else:
                overruns += self.overrun(task, placement)
                overruns += sum(_shortfall(link, placements) for link in self.links.back[task])
                ends += placement.end
        return missing, overruns, self._cost(placements), placements.count(None), ends

    def overrun(self, task: int, placement: _Placement) -> int:
        window = self.windows[task]
        return 0 if window is None else max(0, placement.start - window.last_start, placement.end - window.last_end)

    def _cost(self, placements: Sequence[_Placement | None]) -> float:
        weights = self.state.objective.weights
        cost = 0.0
        for goal in self.links.goals:
            value: float = self.state.bounds[goal.variable][0]
            for link in goal.links:
                value = max(value, _date_of(placements[link.before], link.from_end, -math.inf) + link.lag)
            for task, is_end, date in goal.holds:
                value = max(value, date - _date_of(placements[task], is_end, math.inf))
            cost += goal.weight * value
        for literal, tasks in self.groups.items():
            cost += weights.get(literal, 0) * (placements[tasks[0]] is not None)
        return cost

    def _modes(self, entry: _Entry) -> list[_Mode]:
        self.state.runner.check_time()
        modes = _open_modes(entry, entry.modes(self.bought), self.state.bounds)
        if entry.amount is None:
            return modes
        return [mode._replace(work=max(mode.work, self.least_work(entry))) for mode in modes]


def _later(ready: _Range, floor: _Range | None) -> _Range:
    return ready if floor is None else (max(ready[0], floor[0]), max(ready[1], floor[1]))


def _date_of(placement: _Placement | None, is_end: bool, otherwise: float) -> float:
    if placement is None:
        return otherwise
    return placement.end if is_end else placement.start


def _shortfall(link: _Link, placements: Sequence[_Placement | None]) -> int:
    """How much later the date that a link leads to should be."""
    before, after = placements[link.before], placements[link.after]
    if before is None or after is None:
        return 0
    reached = (before.end if link.from_end else before.start) + link.lag
    return max(0, reached - (after.end if link.to_end else after.start))


class _Draft:
    """One plan, task by task."""

    def __init__(self, brief: _Brief) -> None:
        self.placements: list[_Placement | None] = [None] * len(brief.entries)
        self._brief = brief
        self._bookings = _Bookings(brief.state.problem, brief.state.claims, brief.bought)

    def plan(self) -> _Plan:
        return _Plan(self.placements, self._brief.bought)

    def place(self, task: int, placement: _Placement) -> None:
        self.placements[task] = placement
        self._bookings.book(task, placement)

    def withdraw(self, tasks: Iterable[int]) -> None:
        for task in tasks:
            placement = self.placements[task]
            if placement is not None:
                self._bookings.cancel(task, placement)
                self.placements[task] = None

    def ready(self, task: int) -> _Range:
        """The first start and the first end that the window and the tasks placed so far allow."""
        window = self._brief.windows[task]
        assert window is not None
        first_start, first_end = window.first_start, window.first_end
        for link in self._brief.links.before[task]:
            placement = self.placements[link.before]
            if placement is None:
                continue
            clock = None if link.clock is None else _timetable(link.clock, self._brief.bought)
            date = link.reach(placement.end if link.from_end else placement.start, clock)
            if link.to_end:
                first_end = max(first_end, date)
            elif date > first_start:
                first_start = date
        return first_start, first_end

    def offer(self, task: int, mode: _Mode, ready: _Range, last_end: int = HORIZON[1]) -> _Placement | None:
        """The task's first gap in a mode."""
        dates = self._bookings.first_gap(task, mode, ready[0], last_end)
        if dates is not None and dates[1] < ready[1]:
            dates = self._bookings.first_gap(task, mode, max(ready[0], mode.first_start_for(ready[1])), last_end)
        return None if dates is None else _Placement(mode.machines, mode.work, *dates)

    def best_alternative(self, task: int, ready: _Range, price: _Price) -> tuple[int, _Placement | None]:
        """The way to do a step that ends it soonest. Returns its task."""
        brief = self._brief
        ways = brief.links.alternatives[task]
        if len(ways) == 1:
            return task, self.best_offer(task, ready, price)
        offers = []
        for way in ways:
            placement = (
                None if brief.windows[way] is None else self.best_offer(way, _later(ready, self.ready(way)), price)
            )
            if placement is not None:
                cost = placement.end + sum(price(machine, placement.work) for machine in placement.machines)
                offers.append((cost, way, placement))
        return min(offers)[1:] if offers else (task, None)

    def is_done(self, task: int) -> bool:
        return any(self.placements[way] is not None for way in self._brief.links.alternatives[task])

    def best_offer(self, task: int, ready: _Range, price: _Price) -> _Placement | None:
        entry = self._brief.entries[task]
        if entry.leader is not None:
            return self._follow(entry, self.placements[entry.leader])
        if entry.pooled:
            return self._gather_crew(task, ready, price)
        best = None
        best_score = math.inf
        for mode in self._brief.modes[task]:
            cost = price(mode.machines[0], mode.work)
            placement = self.offer(task, mode, ready, int(min(HORIZON[1], best_score - cost)))
            if placement is not None and placement.end + cost < best_score:
                best = placement
                best_score = placement.end + cost
        return best

    def _follow(self, entry: _Entry, leader: _Placement | None) -> _Placement | None:
        if leader is None:
            return None
        work = max(entry.work_of(leader.machines), self._brief.least_work(entry))
        dates = entry.rules.mode(leader.machines, work, self._brief.bought).earliest(leader.start)
        return None if dates is None else _Placement(leader.machines, work, *dates)

    def _gather_crew(self, task: int, ready: _Range, price: _Price) -> _Placement | None:
        """Adds one member at a time: the one with whom the crew ends soonest."""
        entry = self._brief.entries[task]
        bounds = self._brief.state.bounds
        seating = _Seating(entry.needs)
        # No crew ends sooner than a part of it does, so each end is a bound for the rounds after it.
        ends = {machine: ready[0] for machine in entry.work if bounds[entry.runs_on[machine]][1] > 0}
        placement = None
        for _ in range(_crew_size(entry.needs)):
            placement = self._add_member(task, placement, seating, ends, ready, price)
            if placement is None:
                return None
        return placement

    def _add_member(
        self, task: int, crew: _Placement | None, seating: _Seating, ends: dict[int, int], ready: _Range, price: _Price
    ) -> _Placement | None:
        entry = self._brief.entries[task]
        members = () if crew is None else crew.machines
        date = ready[0] if crew is None else crew.start
        costs = {machine: price(machine, entry.least_work) for machine in ends}
        offers: dict[int, _Placement] = {}
        while ends:
            machine = min(ends, key=lambda machine: ends[machine] + costs[machine])
            if machine in offers:
                del ends[machine]
                if seating.seat(machine):
                    return offers[machine]
                continue
            offer = self._crew_offer(task, tuple(sorted((*members, machine))), (date, ready[1]))
            if offer is None:
                del ends[machine]
            else:
                offers[machine] = offer
                ends[machine] = offer.end
        return None

    def _crew_offer(self, task: int, crew: tuple[int, ...], ready: _Range) -> _Placement | None:
        """Crews are too many to keep their timetables, so this joins only as much as it needs."""
        entry, bought = self._brief.entries[task], self._brief.bought
        work = max(entry.work_of(crew), self._brief.least_work(entry))
        if len(crew) == 1:
            return self.offer(task, entry.rules.mode(crew, work, bought), ready)
        members = [_timetable(machine, bought) for machine in crew]
        ahead = 8 * (work + 1)
        while True:
            last = min(HORIZON[1], max(ready) + ahead)
            joint = _Timetable(_shared_runs(members, ready[0] - 1, last))
            placement = self.offer(task, entry.rules.mode_on(joint, crew, work), ready)
            if placement is not None or last == HORIZON[1]:
                return placement
            ahead *= 4


def _loads(plan: _Plan, machines: Iterable[int]) -> Mapping[int, float]:
    """The share of each machine's time that a plan uses, between its first date and its last."""
    placed = [placement for placement in plan.placements if placement is not None]
    first = min((placement.start for placement in placed), default=0)
    last = max((placement.end for placement in placed), default=0)
    loads = dict.fromkeys(machines, 0.0)
    for placement in placed:
        for machine in placement.machines:
            loads[machine] += placement.work
    for machine in loads:
        timetable = _timetable(machine, plan.bought)
        loads[machine] *= timetable.unit / max(1, timetable.progress(last) - timetable.progress(first))
    return loads

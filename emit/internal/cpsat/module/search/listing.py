"""Plans by list scheduling: the tasks by priority, each into the first gap on its best machines.

The best are those that end it soonest, plus a price for their time. Prices rise on the
machines that the plans so far have kept busiest.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from random import Random

from ..calendars.tables import _Range
from ..data import HORIZON
from ..problem.tasks import _Plan
from .draft import _Brief, _Draft, _later, _loads, _Price, _shortfall

# How much a machine's price weighs against a task's end.
_THRIFTS = (0.0, 1.0, 2.0, 4.0, 8.0, 16.0)
_PRICE_STEP = 0.5
_LOWEST_PRICE = 0.1
# How many placements may be taken back to keep a limit on a wait, for each task of the shop.
_RETRIES = 20


class _Listing:
    """Each call makes a plan: first by each rule as it is, then by turns a blurred rule and the blurred best plan."""

    def __init__(self, brief: _Brief, random: Random) -> None:
        self._brief = brief
        self._random = random
        self._prices = {machine: 1.0 for entry in brief.entries for machine in entry.work}
        self._rules = self._priority_rules()
        self._made = 0
        self._best: tuple[tuple[float, ...], _Plan, float] | None = None

    def attempt(self) -> tuple[tuple[float, ...], _Plan]:
        priorities, thrift = self._recipe()
        holding = self._made % 2 == 1
        self._made += 1
        plan = self._list(priorities, lambda machine, work: thrift * work * self._prices[machine], holding)
        self._reprice(plan)
        score = self._brief.score(plan)
        if self._best is None or score <= self._best[0]:
            self._best = score, plan, thrift
        return score, plan

    def scramble(self, plan: _Plan, length: int) -> _Plan:
        """A plan that takes the jobs in about the order of another. length is that of a typical task."""
        random, jobs = self._random, self._brief.links.jobs
        blur = length * random.uniform(0.5, 3)
        shifts = {job[0]: random.gauss(0, blur) for job in jobs}
        starts = [
            self._rules[0][task] if placed is None else placed.start for task, placed in enumerate(plan.placements)
        ]
        priorities = [start + shifts[jobs[task][0]] + random.gauss(0, length / 4) for task, start in enumerate(starts)]
        thrift = random.choice(_THRIFTS)
        return self._list(priorities, lambda _, work: thrift * work, holding=random.random() < 0.7)

    def _recipe(self) -> tuple[Sequence[float], float]:
        if self._best is None or self._made < len(self._rules):
            return self._rules[self._made], 0.0
        _, plan, thrift = self._best
        if self._made % 2 == 0:
            priorities = self._random.choice(self._rules)
            thrift = self._random.choice(_THRIFTS)
        else:
            priorities = [HORIZON[1] if placement is None else placement.start for placement in plan.placements]
            thrift = self._random.choice([thrift, self._random.choice(_THRIFTS)])
        entries = self._brief.entries
        blur = self._random.uniform(0, 4) * sum(entry.shortest for entry in entries) / len(entries)
        return [priority + self._random.gauss(0, blur) for priority in priorities], thrift

    def _priority_rules(self) -> list[list[float]]:
        """By latest start, by latest start for the objective, by job, and by earliest start."""
        brief = self._brief
        dues = brief.dues()
        releases: list[float] = [
            HORIZON[1] if window is None else window.first_start for window in brief.windows.values()
        ]
        return [
            brief.latest_starts(dues, 1),
            brief.latest_starts(dues, 3),
            brief.latest_starts(brief.deadlines(), 1),
            brief.latest_starts(dues, 0),
            releases,
        ]

    def _order(self, priorities: Sequence[float]) -> list[int]:
        """Tasks that may wait only so long for each other, or that come and go together, follow at once."""
        links, entries = self._brief.links, self._brief.entries
        keys = list(priorities)
        for task in reversed(links.order):
            for link in links.before[task]:
                keys[link.before] = min(keys[link.before], keys[task])
        for task in reversed(links.order):
            for link in links.back[task]:
                keys[link.after] = max(keys[link.after], keys[task])
            for link in links.before[task]:
                if entries[task].conditions and entries[task].conditions == entries[link.before].conditions:
                    keys[link.before] = keys[task]
        for task in links.order:
            for link in links.before[task]:
                keys[task] = max(keys[task], keys[link.before])
        return sorted(links.order, key=keys.__getitem__)

    def _list(self, priorities: Sequence[float], price: _Price, holding: bool) -> _Plan:
        brief = self._brief
        order = [task for task in self._order(priorities) if brief.windows[task] is not None]
        places = {task: i for i, task in enumerate(order)}
        floors = self._holds() if holding else {}
        draft = _Draft(brief)
        dropped: set[int] = set()
        retries = _RETRIES * len(order)
        i = 0
        while i < len(order):
            brief.state.runner.check_time()
            task = order[i]
            i += 1
            if task in dropped or draft.is_done(task):
                continue
            ready = _later(draft.ready(task), floors.get(task))
            task, placement = draft.best_alternative(task, ready, price)
            conditions = brief.entries[task].conditions
            may_go = conditions and len(brief.links.alternatives[task]) == 1
            if may_go and (placement is None or brief.overrun(task, placement) > 0):
                group = [other for literal in conditions for other in brief.groups[literal]]
                draft.withdraw(group)
                dropped.update(group)
            elif placement is not None:
                draft.place(task, placement)
                delayed = self._delay_for(task, draft, floors) if retries > 0 else []
                again = min((places[other] for other in delayed), default=i)
                draft.withdraw(way for other in order[again:i] for way in brief.links.alternatives[other])
                retries -= i - again
                i = again
        return draft.plan()

    def _delay_for(self, task: int, draft: _Draft, floors: dict[int, _Range]) -> list[int]:
        """Raises the floors of the earlier tasks that this one comes too long after, and returns them."""
        delayed = []
        for link in self._brief.links.back[task]:
            shortfall = _shortfall(link, draft.placements)
            earlier = draft.placements[link.after]
            if shortfall > 0 and earlier is not None:
                floor = (
                    (HORIZON[0], earlier.end + shortfall) if link.to_end else (earlier.start + shortfall, HORIZON[0])
                )
                floors[link.after] = _later(floor, floors.get(link.after))
                delayed.append(link.after)
        return delayed

    def _holds(self) -> dict[int, _Range]:
        """The dates before which the objective charges for a start or an end."""
        floors: dict[int, _Range] = {}
        for goal in self._brief.links.goals:
            free_of_charge = self._brief.state.bounds[goal.variable][0]
            for task, is_end, date in goal.holds:
                floor = (HORIZON[0], date - free_of_charge) if is_end else (date - free_of_charge, HORIZON[0])
                floors[task] = _later(floor, floors.get(task))
        return floors

    def _reprice(self, plan: _Plan) -> None:
        for machine, load in _loads(plan, self._prices).items():
            self._prices[machine] *= math.exp(_PRICE_STEP * load)
        mean = sum(self._prices.values()) / max(1, len(self._prices))
        for machine, price in self._prices.items():
            self._prices[machine] = max(_LOWEST_PRICE, price / mean)


def _shifted_left(brief: _Brief, plan: _Plan) -> _Plan | None:
    """Every task as early as it can be on the same machines, taken in the order of the starts."""
    draft = _Draft(brief)
    placements = plan.placements
    present = [
        (placement.start, i, task) for i, task in enumerate(brief.links.order) if (placement := placements[task])
    ]
    for _, _, task in sorted(present):
        entry, old = brief.entries[task], placements[task]
        assert old is not None
        leader = None if entry.leader is None else draft.placements[entry.leader]
        ready = draft.ready(task) if leader is None else (leader.start, HORIZON[0])
        placement = draft.offer(task, old.mode(entry, plan.bought), ready)
        if placement is None:
            return None
        draft.place(task, placement)
    return draft.plan()

"""Plans for due dates, by dispatching on events.

A machine that falls idle takes, of the tasks that wait for it, the one with the most
weight for its work, discounted by its slack. It passes over a task that another machine
does much more cheaply, unless that has waited long. Random tries tune how much each of
these counts, and the machines' prices.
"""

from __future__ import annotations

import math
from heapq import heappop, heappush
from random import Random
from typing import NamedTuple

from ..calendars.mode import _Mode
from ..calendars.tables import _Range
from ..data import HORIZON
from ..problem.tasks import _Plan
from .draft import _Brief, _Draft


class _Taste(NamedTuple):
    """Lengths of time are in units of a task's mean work."""

    brevity: float = 1.0  # how much short work is preferred
    foresight: float = 6.0  # the slack that makes a task e times less pressing
    stretch: float = 3.0  # the time that is set aside for a job's work, as a multiple of it
    thrift: float = 2.0  # how much a dearer machine is avoided
    tolerance: float = 0.3  # the extra cost, as a logarithm, up to which a machine takes a task at once
    patience: float = 8.0  # the wait that makes up for each further unit of that cost
    haste: float = 2.0  # the harm of standing idle, or of a setup


class _Recipe(NamedTuple):
    taste: _Taste
    prices: dict[int, float]  # by machine, as logarithms
    favours: dict[int, float]  # by a job's first task, as logarithms


class _Events:
    """Each call makes a plan, by a recipe close to the best so far."""

    def __init__(self, brief: _Brief, random: Random) -> None:
        self._brief = brief
        self._random = random
        self._dues = brief.dues()
        self._weights = self._task_weights()
        self._unit = max(1.0, sum(entry.shortest for entry in brief.entries) / len(brief.entries))
        self._best: tuple[tuple[float, ...], _Recipe, _Plan] | None = None

    def attempt(self) -> tuple[tuple[float, ...], _Plan]:
        if self._best is None:
            recipe = _Recipe(_Taste(), {machine: 0.0 for entry in self._brief.entries for machine in entry.work}, {})
        else:
            recipe = self._vary(*self._best[1:])
        starts = self._brief.latest_starts(self._dues, recipe.taste.stretch)
        plan = _Floor(self._brief, recipe, self._weights, starts, self._unit).run()
        score = self._brief.score(plan)
        if self._best is None or score <= self._best[0]:
            self._best = score, recipe, plan
        return score, plan

    def _vary(self, recipe: _Recipe, plan: _Plan) -> _Recipe:
        random = self._random
        taste, prices, favours = recipe
        change = random.random()
        if change < 0.4:
            taste = _Taste(
                *(value * math.exp(random.gauss(0, 0.4)) if random.random() < 0.4 else value for value in taste)
            )
        elif change < 0.8:
            prices = {
                machine: price + random.gauss(0, 0.15) * (random.random() < 0.4) for machine, price in prices.items()
            }
        else:
            late = [task for task, placed in enumerate(plan.placements) if placed and placed.end > self._dues[task]]
            favours = dict(favours)
            for task in random.sample(late, min(len(late), 2)):
                first = self._brief.links.jobs[task][0]
                favours[first] = favours.get(first, 0.0) + random.gauss(0.3, 1.0)
        return _Recipe(taste, prices, favours)

    def _task_weights(self) -> list[float]:
        """The logarithm of what the goals that wait for each task weigh."""
        links = self._brief.links
        weights = [0.0] * len(self._brief.entries)
        for goal in links.goals:
            for link in goal.links:
                weights[link.before] += goal.weight
        for task in reversed(links.order):
            for link in links.before[task]:
                weights[link.before] = max(weights[link.before], weights[task])
        least = min((weight for weight in weights if weight > 0), default=1.0) / 10
        return [math.log(max(weight, least)) for weight in weights]


class _Request(NamedTuple):
    """A task that waits for a machine."""

    task: int
    mode: _Mode
    ready: _Range
    due: float  # the date from which the machine no longer passes it over
    merit: float


class _Floor:
    """One pass through time."""

    def __init__(self, brief: _Brief, recipe: _Recipe, weights: list[float], starts: list[float], unit: float) -> None:
        self._brief = brief
        self._recipe = recipe
        self._weights = weights
        self._latest_starts = starts
        self._unit = unit
        self._draft = _Draft(brief)
        self._missing = [len(links) for links in brief.links.before]
        self._done = [False] * len(brief.entries)
        self._requests: dict[int, list[_Request]] = {machine: [] for machine in recipe.prices}
        self._idle = dict.fromkeys(recipe.prices, HORIZON[0])
        self._last: dict[int, int] = {}
        self._alarms = dict.fromkeys(recipe.prices, math.inf)
        self._events: list[tuple[float, int, bool]] = []  # a date, and a task that is released or a machine that wakes

    def run(self) -> _Plan:
        for task, missing in enumerate(self._missing):
            if missing == 0:
                self._announce(task)
        while self._events:
            date, subject, is_task = heappop(self._events)
            if is_task:
                self._release(subject)
            elif self._alarms[subject] == date:
                self._alarms[subject] = math.inf
                self._serve(subject, int(date))
        return self._draft.plan()

    def _announce(self, task: int) -> None:
        """Machines learn of a task a little before it is ready, so that one may wait for it."""
        window = self._brief.windows[task]
        date = HORIZON[0] if window is None else self._draft.ready(task)[0]
        heappush(self._events, (date - 2 * self._unit, task, True))

    def _release(self, task: int) -> None:
        brief, (taste, prices, favours) = self._brief, self._recipe
        brief.state.runner.check_time()
        entry, modes = brief.entries[task], brief.modes[task]
        if brief.windows[task] is None or self._draft.is_done(task):
            self._finish(task)
            return
        ready = self._draft.ready(task)
        if not entry.exclusive or entry.least_work == 0 or not modes or len(brief.links.alternatives[task]) > 1:
            way, placement = self._draft.best_alternative(task, ready, lambda k, work: work * math.exp(prices[k]))
            if placement is not None:
                self._draft.place(way, placement)
            self._finish(task)
            return
        costs = [math.log(mode.work) + prices[mode.machines[0]] for mode in modes]
        cheapest = min(costs)
        weight = self._weights[task] + favours.get(brief.links.jobs[task][0], 0.0)
        for mode, cost in zip(modes, costs):
            extra = cost - cheapest
            due = ready[0] + int(max(0.0, extra - taste.tolerance) * taste.patience * self._unit)
            merit = weight - taste.brevity * math.log(mode.work) - taste.thrift * extra
            machine = mode.machines[0]
            self._requests[machine].append(_Request(task, mode, ready, due, merit))
            self._wake(machine, mode, due)

    def _wake(self, machine: int, mode: _Mode, date: float) -> None:
        """A machine decides on its first free date, when it knows most."""
        timetable = mode.timetable
        progress = timetable.progress(int(max(date, self._idle[machine])))
        free = timetable.date_at(progress) if progress < timetable.marks[-1] else HORIZON[1]
        if free < self._alarms[machine]:
            self._alarms[machine] = free
            heappush(self._events, (free, machine, False))

    def _serve(self, machine: int, now: int) -> None:
        done = self._done
        requests = self._requests[machine] = [request for request in self._requests[machine] if not done[request.task]]
        if any(request.due <= now for request in requests) or (requests and now >= HORIZON[1]):
            request = self._most_pressing(machine, requests, now)
            requests.remove(request)
            placement = self._draft.offer(request.task, request.mode, request.ready)
            if placement is not None:
                self._draft.place(request.task, placement)
                self._idle[machine] = max(self._idle[machine], placement.end)
                self._last[machine] = request.task
                self._finish(request.task)
        if requests:
            first = min(requests, key=lambda request: request.due)
            self._wake(machine, first.mode, max(now, first.due))

    def _most_pressing(self, machine: int, requests: list[_Request], now: int) -> _Request:
        taste, entries = self._recipe.taste, self._brief.entries
        setups = self._brief.state.problem.setups.get(machine)
        before = entries[self._last[machine]] if machine in self._last else None
        slack_weight = 1 / (taste.foresight * self._unit)
        idle_weight = taste.haste / self._unit

        def urgency(request: _Request) -> float:
            slack = max(0.0, self._latest_starts[request.task] - now)
            wait = max(0.0, request.due - now)
            if setups is not None:
                wait = max(wait, setups.length(before, entries[request.task]))
            return request.merit - slack * slack_weight - wait * idle_weight

        return max(requests, key=urgency)

    def _finish(self, task: int) -> None:
        self._done[task] = True
        for link in self._brief.links.after[task]:
            self._missing[link.after] -= 1
            if self._missing[link.after] == 0:
                self._announce(link.after)

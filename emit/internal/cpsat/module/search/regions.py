"""From some chosen tasks to a region of the schedule that the solver may change.

The chosen tasks are free within their reach. The tasks around them keep their machines
and their order, and slide. Those further off stay, and matter only as obstacles.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ..calendars.machines import _all_options, _options_of
from ..calendars.tables import _Range
from ..calendars.window import _Window
from ..encoding.copy import _Line
from ..problem.tasks import _Placement
from .layout import _Layout
from .state import _State
from .windows import _hull_of_modes, _narrow, _tighten, _Windows


class _Room(NamedTuple):
    reach: int  # how far a free task may move
    slide: int  # how far any other may; with 0, as far as its elapsed time stays the same
    sliders: int | None  # how many others may; with None, all that end after the region begins
    buying: bool  # whether the options within reach are open to decision


class _Region:
    def __init__(self, state: _State, layout: _Layout, chosen: Iterable[int], room: _Room) -> None:
        self._state = state
        self._layout = layout
        self.room = room
        self.free = self._with_companions(chosen)
        self.windows: _Windows = {task: self._free_window(task) for task in self.free}
        self.kept: dict[int, _Placement] = {}
        self._tighten(loosely=True)
        self.options = self._options_in_reach() if room.buying else []
        for task in self._with_marks(self._sliders()):
            self.kept[task] = layout.placed(task)
            self.windows[task] = self._sliding_window(task)
        self._tighten(loosely=False)
        self.moving = list(self.windows)
        self.lines = self._lines()
        for task in self._obstacles():
            if task not in self.windows:
                placement = self.kept[task] = layout.placed(task)
                self.windows[task] = _Window.exactly(placement.start, placement.end)

    def freed(self) -> dict[int, _Range]:
        """The variables whose tasks all move, with their bounds."""
        state = self._state
        offers: dict[int, dict[int, _Range]] = {}
        for task in self.moving:
            entry, window = state.entries[task], self.windows[task]
            if window is None:
                continue
            if task in self.kept or entry.present is None:
                offers.setdefault(entry.end, {})[task] = window.first_end, window.last_end
                offers.setdefault(entry.start, {})[task] = window.first_start, window.last_start
            else:
                for date in (entry.start, entry.end):
                    offers.setdefault(date, {})[task] = state.user.bounds[date]
            for variable in entry.choices if task not in self.kept else ():
                offers.setdefault(variable, {}).setdefault(task, state.user.bounds[variable])
        freed = {state.problem.options[number]: (0, 1) for number in self.options}
        for variable, by_task in offers.items():
            staying = (task for task in state.user.owners[variable] if task not in by_task)
            if all(self._ignores(task, variable) for task in staying):
                freed[variable] = max(low for low, _ in by_task.values()), min(up for _, up in by_task.values())
        return freed

    def _ignores(self, task: int, variable: int) -> bool:
        """An absent task has no say in its dates."""
        return self._layout.placements[task] is None and variable not in self._state.entries[task].choices

    def _with_companions(self, chosen: Iterable[int]) -> list[int]:
        """Tasks that share a presence come and go together, and one way to do a step goes when another comes."""
        state = self._state
        tasks = dict.fromkeys(way for task in chosen for way in state.links.alternatives[task] if state.proved[way])
        for task in list(tasks):
            present = state.entries[task].present
            if present is not None:
                tasks.update(dict.fromkeys(other for other in state.user.owners[present] if state.proved[other]))
        return self._with_marks(tasks)

    def _with_marks(self, tasks: Iterable[int]) -> list[int]:
        entries, after = self._state.entries, self._state.links.after
        with_marks = dict.fromkeys(tasks)
        for task in list(with_marks):
            with_marks.update((link.after, None) for link in after[task] if entries[link.after].leader == task)
        return list(with_marks)

    def _free_window(self, task: int) -> _Window | None:
        placement, proved = self._layout.placements[task], self._state.proved[task]
        reach = self.room.reach
        if placement is None:
            date = self._layout.date_of(task)
            return proved and proved.meet(_Window.between(date - reach, date + 4 * reach))
        return self._near(task, _Window.between(placement.start - reach, placement.end + reach))

    def _sliding_window(self, task: int) -> _Window:
        placement, slide = self.kept[task], self.room.slide
        if slide > 0 or placement.work == 0:
            start, end = placement.start, placement.end
            return self._near(task, _Window(start - slide, start + slide, start - slide, end + 3 * slide))
        mode = placement.mode(self._state.entries[task], self._layout.solution.plan.bought)
        reach = _Window.between(placement.start - self.room.reach, placement.end + self.room.reach)
        return self._near(task, mode.span_around(placement.start).meet(reach))

    def _near(self, task: int, window: _Window) -> _Window:
        """Keeps to the proved window, but for the task's own place: the search may stand on a worse schedule."""
        placement, proved = self._layout.placed(task), self._state.proved[task]
        own = _Window.exactly(placement.start, placement.end)
        return own if proved is None else window.meet(proved.hull(own))

    def _tighten(self, loosely: bool) -> None:
        """While it is open which neighbours slide, each is taken to move by the reach."""
        state, links = self._state, self._state.links
        known = dict(self.windows)
        give = self.room.reach if loosely else 0
        for task in self.windows:
            for other in [link.before for link in links.before[task]] + [link.after for link in links.after[task]]:
                placement = self._layout.placements[other]
                if other not in known and placement is not None:
                    start, end = placement.start, placement.end
                    known[other] = self._near(other, _Window(start - give, start + give, end - give, end + give))
                known.setdefault(other, None)
        order = sorted(self.windows, key=links.places.__getitem__)
        _tighten(state.entries, links, order, known, (lambda _, window: window) if loosely else self._narrow)
        self.windows = {task: known[task] for task in self.windows}

    def _narrow(self, task: int, window: _Window) -> _Window | None:
        entry = self._state.entries[task]
        bought = self._layout.solution.plan.bought
        if self.options and entry.has_options:
            return window
        if task in self.kept:
            return self.kept[task].mode(entry, bought).narrow(window)
        if entry.pooled or entry.amount is not None:
            return _narrow(entry, window, self._state.user.bounds)
        return _hull_of_modes(entry.modes(bought), window)

    def _reaches(self) -> dict[int, _Range]:
        """The dates of each machine on which a task may come or go."""
        reaches: dict[int, _Range] = {}
        for task, window in self.windows.items():
            kept = self.kept.get(task)
            for machine in kept.machines if kept else self._state.entries[task].work:
                if window is not None:
                    _widen(reaches, machine, window.first_start, window.last_end)
        return reaches

    def _options_in_reach(self) -> list[int]:
        numbers = []
        for machine, (first, last) in self._reaches().items():
            numbers += [option.number for option in _options_of(machine) if option.low <= last and option.up >= first]
        return numbers

    def _sliders(self) -> list[int]:
        """Those in the way of a free task, the closest first, and what is linked to any task that moves."""
        layout, links, entries = self._layout, self._state.links, self._state.entries
        if self.room.sliders is None:
            first = min((window.first_start for window in self.windows.values() if window), default=0)
            others = (task for _, task in layout.by_date if task not in self.windows)
            return [task for task in others if (placement := layout.placements[task]) and placement.end > first]
        distances: dict[int, int] = {}
        for task, window in self.windows.items():
            date = layout.date_of(task)
            for machine in entries[task].work if window else ():
                assert window is not None
                for other in layout.on_machine(machine, window.first_start, window.last_end):
                    distance = abs(layout.date_of(other) - date)
                    distances[other] = min(distance, distances.get(other, distance))
        sliders: dict[int, None] = {}
        for task in [*self.free, *sorted(distances, key=distances.__getitem__)]:
            if len(sliders) >= self.room.sliders:
                break
            job = links.jobs[task]
            if len(job) > 8:
                job = [task, *(link.before for link in links.before[task]), *(link.after for link in links.after[task])]
            for other in job:
                if other not in self.windows and layout.placements[other] and entries[other].leader is None:
                    sliders[other] = None
        return list(sliders)

    def _lines(self) -> Mapping[int, _Line]:
        reaches = self._reaches()
        for number in self.options:
            option = _all_options()[number]
            _widen(reaches, option.machine, option.low - 1, option.up + 1)
        lines = {}
        for machine, (first, last) in reaches.items():
            tasks, anchor = self._layout.line(machine, first, last)
            lines[machine] = _Line(tasks.union(self.moving), anchor)
        return lines

    def _obstacles(self) -> list[int]:
        """The tasks that stay but share a machine or staff with one that moves, or use an option that may go."""
        state, layout = self._state, self._layout
        obstacles = [task for line in self.lines.values() for task in sorted(line.tasks)]
        if not self.options and not any(state.entries[task].rules.staff for task in self.moving):
            return obstacles
        spans = [(window.first_start, window.last_end) for window in self.windows.values() if window]
        spans += [(_all_options()[number].low, _all_options()[number].up + 1) for number in self.options]
        first, last = min(low for low, _ in spans), max(up for _, up in spans)
        for task, (entry, placement) in enumerate(zip(state.entries, layout.placements)):
            concerned = entry.rules.staff or (self.options and entry.has_options)
            if concerned and placement is not None and placement.start <= last and placement.end >= first:
                obstacles.append(task)
        return obstacles


def _widen(reaches: dict[int, _Range], machine: int, first: int, last: int) -> None:
    low, up = reaches.get(machine, (first, last))
    reaches[machine] = min(low, first), max(up, last)

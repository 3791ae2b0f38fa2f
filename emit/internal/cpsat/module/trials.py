"""Trial windows: guesses around a plan, for when the proved windows are too wide to state."""

from __future__ import annotations

from collections.abc import Sequence

from .entry import _Entry, _Plan
from .machines import _timetable
from .timetable import _Window
from .windows import _Windows


def _steps(entry: _Entry, window: _Window | None) -> int:
    """What a window costs: the stretches that it meets on each candidate."""
    if window is None:
        return 0
    timetables = [way.timetable for way in entry.ways] or [_timetable(machine) for machine in entry.work]
    return sum(len(timetable.stretches_in(window.first_start, window.last_end)) for timetable in timetables)


def _all_steps(entries: Sequence[_Entry], windows: _Windows) -> int:
    return sum(map(_steps, entries, windows))


def _first_margin(entries: Sequence[_Entry], plan: _Plan) -> int:
    """About the time that a task takes, pauses included."""
    lengths = [entry.least_work if place is None else place.end - place.start for entry, place in zip(entries, plan)]
    return 1 + sum(lengths) // max(1, len(lengths))


def _around(entries: Sequence[_Entry], plan: _Plan, margin: int, proved: _Windows) -> _Windows:
    """A task that the plan leaves out may come anywhere among the others."""
    starts = [placement.start for placement in plan if placement is not None]
    windows: _Windows = []
    for entry, placement, window in zip(entries, plan, proved):
        if window is None:
            windows.append(None)
            continue
        if placement is None:
            first = min(starts, default=window.first_start)
            last = max(starts, default=window.first_start)
            length = entry.least_work
        else:
            first = last = placement.start
            length = placement.end - placement.start
        first = min(first, window.last_start)
        last = max(last, window.first_start)
        windows.append(window.meet(_Window.between(first - margin, max(last + length, window.first_end) + margin)))
    return windows

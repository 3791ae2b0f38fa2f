"""Trial windows: guesses around a plan, for when the proved windows are too wide to state."""

from __future__ import annotations

from collections.abc import Sequence

from ..calendars.window import _Window
from ..problem.tasks import _Entry, _Plan
from .windows import _Windows


def _typical_length(entries: Sequence[_Entry], plan: _Plan) -> int:
    """About the time that a task takes, pauses included."""
    placed = zip(entries, plan.placements)
    lengths = [entry.shortest if place is None else place.end - place.start for entry, place in placed]
    return 1 + sum(lengths) // max(1, len(lengths))


def _around(entries: Sequence[_Entry], plan: _Plan, margin: int, proved: _Windows) -> _Windows:
    """A task that the plan leaves out may come anywhere among the others."""
    starts = [placement.start for placement in plan.placements if placement is not None]
    windows: _Windows = {}
    for task, (entry, placement) in enumerate(zip(entries, plan.placements)):
        window = proved[task]
        if window is None:
            windows[task] = None
            continue
        if placement is None:
            first = min(starts, default=window.first_start)
            last = max(starts, default=window.first_start)
            length = entry.shortest
        else:
            first = last = placement.start
            length = placement.end - placement.start
        first = min(first, window.last_start)
        last = max(last, window.first_start)
        windows[task] = window.meet(_Window.between(first - margin, max(last + length, window.first_end) + margin))
    return windows

"""Windows that are proved: every solution of the model has each present task in its own."""

from __future__ import annotations

from collections.abc import Sequence

from .data import HORIZON
from .entry import _Entry, _Way
from .links import _Links
from .machines import _timetable
from .tables import _Range
from .timetable import _Window

# A window for each entry, or None where the task can only be absent.
_Windows = list[_Window | None]


def _prove_windows(entries: Sequence[_Entry], links: _Links, bounds: Sequence[_Range]) -> _Windows:
    """Starts from bounds on all variables, and counts the calendar along the links."""
    windows: _Windows = [_own_window(entry, links, bounds) for entry in entries]
    for task in links.order:
        window = windows[task]
        for link in links.before[task]:
            earlier = windows[link.before]
            if window is not None and earlier is not None and link.conditions <= entries[task].conditions:
                date = earlier.first_end if link.from_end else earlier.first_start
                window = window._replace(first_start=max(window.first_start, date + link.lag))
        windows[task] = _narrow(entries[task], window, bounds)
    for task in reversed(links.order):
        window = windows[task] = _narrow(entries[task], windows[task], bounds)
        for link in links.before[task]:
            earlier = windows[link.before]
            if window is None or earlier is None:
                continue
            if link.conditions | entries[task].conditions <= entries[link.before].conditions:
                date = window.last_start - link.lag
                last_end = date if link.from_end else HORIZON[1]
                windows[link.before] = earlier.meet(_Window(HORIZON[0], date, HORIZON[0], last_end))
    return windows


def _own_window(entry: _Entry, links: _Links, bounds: Sequence[_Range]) -> _Window | None:
    if entry.present is not None and bounds[entry.present.index][1] == 0:
        return None
    starts = _bounds_if_present(entry, entry.start.index, links, bounds)
    ends = _bounds_if_present(entry, entry.end.index, links, bounds)
    return _Window(*starts, *ends).meet(_Window.between(*HORIZON))


def _bounds_if_present(entry: _Entry, variable: int, links: _Links, bounds: Sequence[_Range]) -> _Range:
    """Presolve's bounds leave out the constraints that hold only while a task is present."""
    low, up = bounds[variable]
    if entry.present is None:
        return low, up
    for earlier, _, lag, conditions in links.into.get(variable, ()):
        if conditions <= entry.conditions:
            low = max(low, lag if earlier is None else bounds[earlier][0] + lag)
    for _, later, lag, conditions in links.out_of.get(variable, ()):
        if conditions <= entry.conditions:
            up = min(up, -lag if later is None else bounds[later][1] - lag)
    return low, up


def _open_ways(entry: _Entry, bounds: Sequence[_Range]) -> list[_Way]:
    return [way for way in entry.ways if bounds[way.taken.index][1] > 0]


def _narrow(entry: _Entry, window: _Window | None, bounds: Sequence[_Range]) -> _Window | None:
    """Cuts a window to the dates that the task's calendars allow."""
    if window is None:
        return None
    if entry.pooled:
        return _narrow_for_pools(entry, window)
    narrowed = None
    for way in _open_ways(entry, bounds):
        fitting = way.timetable.narrow(way.work, entry.resumable, window)
        if fitting is not None:
            narrowed = fitting if narrowed is None else narrowed.hull(fitting)
    return narrowed


def _narrow_for_pools(entry: _Entry, window: _Window) -> _Window | None:
    """Each member, alone, could start when its crew does, and would end no later."""
    alone = window._replace(first_end=HORIZON[0])
    for need in entry.needs:
        tried = [_timetable(machine).narrow(entry.least_work, entry.resumable, alone) for machine in need.pool]
        fitting = [member for member in tried if member is not None]
        if len(fitting) < need.wanted:
            return None
        first_start = sorted(member.first_start for member in fitting)[need.wanted - 1]
        last_start = sorted(member.last_start for member in fitting)[-need.wanted]
        first_end = sorted(member.first_end for member in fitting)[need.wanted - 1]
        window = window.meet(_Window(first_start, last_start, first_end, window.last_end))
    if window.first_start > window.last_start or window.first_end > window.last_end:
        return None
    return window

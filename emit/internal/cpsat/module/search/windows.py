"""Windows that are proved: every solution of the model has each present task in its own."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence

from ..calendars.machines import _open_timetable
from ..calendars.mode import _Mode
from ..calendars.tables import _Range
from ..calendars.window import _Window
from ..data import HORIZON
from ..problem.tasks import _Entry
from ..reading.links import _Link, _Links

# By task. None is for a task that can only be absent.
_Windows = dict[int, _Window | None]


def _prove_windows(
    entries: Sequence[_Entry], links: _Links, bounds: Mapping[int, _Range], check_time: Callable[[], None]
) -> _Windows:
    """Starts from bounds on all variables, and counts the calendar along the links."""

    def narrow(task: int, window: _Window) -> _Window | None:
        check_time()
        return _narrow(entries[task], window, bounds)

    windows = {task: _own_window(entry, links, bounds) for task, entry in enumerate(entries)}
    _tighten(entries, links, links.order, windows, narrow)
    return windows


def _tighten(
    entries: Sequence[_Entry],
    links: _Links,
    order: Sequence[int],
    windows: _Windows,
    narrow: Callable[[int, _Window], _Window | None],
) -> None:
    """Goes forwards and then backwards through some tasks. `windows` must have their neighbours too."""
    for task in order:
        window = windows[task]
        for link in links.before[task]:
            earlier = windows[link.before]
            if window is not None and earlier is not None and link.conditions <= entries[task].conditions:
                window = _after_link(link, earlier, window)
        windows[task] = None if window is None else narrow(task, window)
    for task in reversed(order):
        window = windows[task]
        for link in links.after[task]:
            later = windows[link.after]
            certain = link.conditions | entries[link.after].conditions <= entries[task].conditions
            if window is not None and later is not None and certain:
                window = _before_link(link, later, window)
        if window is not None and window != windows[task]:
            windows[task] = narrow(task, window)


def _after_link(link: _Link, earlier: _Window, window: _Window) -> _Window:
    clock = None if link.clock is None else _open_timetable(link.clock)
    date = link.reach(earlier.first_end if link.from_end else earlier.first_start, clock)
    if link.to_end:
        return window._replace(first_end=max(window.first_end, date))
    return window._replace(first_start=max(window.first_start, date))


def _before_link(link: _Link, later: _Window, window: _Window) -> _Window:
    date = (later.last_end if link.to_end else later.last_start) - link.lag
    return window.meet(_Window(HORIZON[0], date, HORIZON[0], date if link.from_end else HORIZON[1]))


def _own_window(entry: _Entry, links: _Links, bounds: Mapping[int, _Range]) -> _Window | None:
    if entry.present is not None and bounds[entry.present][1] == 0:
        return None
    starts = _bounds_if_present(entry, entry.start, links, bounds)
    ends = _bounds_if_present(entry, entry.end, links, bounds)
    return _Window(*starts, *ends).in_horizon()


def _bounds_if_present(entry: _Entry, variable: int, links: _Links, bounds: Mapping[int, _Range]) -> _Range:
    """Presolve's bounds leave out the constraints that hold only while a task is present."""
    low, up = bounds[variable]
    if entry.present is None:
        return low, up
    for earlier, _, lag, conditions in links.differences.into.get(variable, ()):
        if conditions <= entry.conditions:
            low = max(low, lag if earlier is None else bounds[earlier][0] + lag)
    for _, later, lag, conditions in links.differences.out_of.get(variable, ()):
        if conditions <= entry.conditions:
            up = min(up, -lag if later is None else bounds[later][1] - lag)
    return low, up


def _open_modes(entry: _Entry, modes: Iterable[_Mode], bounds: Mapping[int, _Range]) -> list[_Mode]:
    return [mode for mode in modes if bounds[entry.runs_on[mode.machines[0]]][1] > 0]


def _narrow(entry: _Entry, window: _Window, bounds: Mapping[int, _Range]) -> _Window | None:
    """Cuts a window to the dates that the task's calendars allow, whatever is bought."""
    if entry.amount is None and not entry.pooled and not entry.has_options:
        return _hull_of_modes(_open_modes(entry, entry.closed_modes, bounds), window)
    least = 0 if entry.amount is None else bounds[entry.amount][0]
    # A task with fewer members, less work or more dates could start when this one does, and would end no later.
    alone = window._replace(first_end=HORIZON[0])

    def fitting(crews: Iterable[tuple[int, ...]]) -> list[_Window]:
        modes = [entry.rules.loosest_mode(crew, max(least, entry.least_work, entry.work_of(crew))) for crew in crews]
        return [fit for mode in modes if (fit := mode.narrow(alone)) is not None]

    if entry.pooled:
        choices = [(fitting((machine,) for machine in need.pool), need.wanted) for need in entry.needs]
    else:
        choices = [(fitting(entry.crews), 1)]
    for fits, wanted in choices:
        if len(fits) < wanted:
            return None
        first_start = sorted(fit.first_start for fit in fits)[wanted - 1]
        last_start = sorted(fit.last_start for fit in fits)[-wanted]
        first_end = sorted(fit.first_end for fit in fits)[wanted - 1]
        window = window.meet(_Window(first_start, last_start, first_end, window.last_end))
    return None if window.is_empty() else window


def _hull_of_modes(modes: Iterable[_Mode], window: _Window) -> _Window | None:
    hull = None
    for mode in modes:
        fit = mode.narrow(window)
        if fit is not None:
            hull = fit if hull is None else hull.hull(fit)
    return hull


def _steps(entry: _Entry, window: _Window | None) -> int:
    """What a window costs: the runs that it meets on each candidate."""
    if window is None:
        return 0
    if entry.pooled or entry.has_options:
        timetables = [_open_timetable(machine) for machine in entry.work]
    else:
        timetables = [mode.timetable for mode in entry.closed_modes]
    return sum(len(timetable.runs_in(window.first_start, window.last_end)) for timetable in timetables)


def _all_steps(entries: Sequence[_Entry], windows: _Windows) -> int:
    return sum(_steps(entries[task], window) for task, window in windows.items())

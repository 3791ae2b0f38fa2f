"""Bounds on the cost that need no search."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ..calendars.tables import _Range
from ..problem.tasks import _Entry
from ..reading.links import _Links
from .windows import _Windows


def _best_values(
    weights: Mapping[int, int], links: _Links, bounds: Mapping[int, _Range], proved: _Windows
) -> dict[int, int]:
    """The best that each variable of the objective can be. A goal waits at least for its tasks' earliest dates."""
    values = {index: bounds[index][weight < 0] for index, weight in weights.items()}
    for goal in links.goals:
        for link in goal.links:
            window = proved[link.before]
            if window is not None and not link.conditions:
                date = window.first_end if link.from_end else window.first_start
                values[goal.variable] = max(values[goal.variable], date + link.lag)
    return values


def _least_cost(
    weights: Mapping[int, int], best_values: Mapping[int, int], entries: Sequence[_Entry], links: _Links
) -> int:
    """An end less a start is at least the work between them, however late that start may be."""
    left = dict(weights)
    cost = 0
    for task in reversed(links.order):
        start = entries[task].start
        if left.get(start, 0) >= 0 or entries[task].present is not None:
            continue
        for end, distance in _ends_after(task, entries, links):
            weight = min(-left[start], left.get(end, 0))
            if weight > 0 and distance > best_values[end] - best_values[start]:
                cost += weight * distance
                left[start] += weight
                left[end] -= weight
            if left[start] == 0:
                break
    return cost + sum(weight * best_values[index] for index, weight in left.items())


def _ends_after(first: int, entries: Sequence[_Entry], links: _Links) -> Iterator[tuple[int, int]]:
    """Yields the ends of a task and of those that surely follow it, each with the least time since its start."""
    starts = {first: 0}
    for task in links.jobs[first]:
        if task not in starts:
            continue
        end = starts[task] + entries[task].shortest
        yield entries[task].end, end
        for link in links.after[task]:
            if not link.to_end and not link.conditions and entries[link.after].present is None:
                reached = (end if link.from_end else starts[task]) + link.lag
                starts[link.after] = max(reached, starts.get(link.after, reached))

"""What the user's constraints say of the order of tasks, and of what the objective waits for.

Only differences are read: `later >= earlier + lag`, from linear constraints, maxima and
minima. Each is true of the model. Whatever is not read is left to the solver.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from ortools.sat.python.cp_model import CpModel

from .entry import _Entry
from .objective import _Objective
from .versions import _has


class _Difference(NamedTuple):
    """later >= earlier + lag while the conditions hold. A variable is its index, and None is 0."""

    earlier: int | None
    later: int | None
    lag: int
    conditions: frozenset[int]


class _Link(NamedTuple):
    """A date is at least lag after the end, or the start, of the task at position `before`."""

    before: int
    from_end: bool
    lag: int
    conditions: frozenset[int]  # that task's presence among them


class _Goal(NamedTuple):
    """A variable that the objective pushes down, such as a makespan or a job's tardiness."""

    variable: int
    weight: float
    links: list[_Link]


class _Links:
    """links.before[i] are the links to the start of task i."""

    def __init__(self, model: CpModel, entries: Sequence[_Entry], objective: _Objective) -> None:
        self._entries = entries
        self.into: dict[int | None, list[_Difference]] = {}
        self.out_of: dict[int | None, list[_Difference]] = {}
        presences = frozenset[int]().union(*(entry.conditions for entry in entries))
        for difference in _differences(model):
            if difference.conditions <= presences:
                self.into.setdefault(difference.later, []).append(difference)
                self.out_of.setdefault(difference.earlier, []).append(difference)
        self._dates: dict[int, list[tuple[int, bool]]] = {}
        for i, entry in enumerate(entries):
            self._dates.setdefault(entry.start.index, []).append((i, False))
            self._dates.setdefault(entry.end.index, []).append((i, True))

        self.before = [self._links_to_start(i) for i in range(len(entries))]
        self.order = self._sort()
        self.goals = [
            _Goal(index, float(weight), self._links_to(index)) for index, weight in objective.terms if weight > 0
        ]
        waiting = [goal for goal in self.goals if goal.links]
        # Whether the objective only waits for tasks, as a makespan or a tardiness does.
        self.regular = 0 < len(waiting) == len(objective.terms)

    def _links_to_start(self, task: int) -> list[_Link]:
        links = self._links_to(self._entries[task].start.index)
        # A start that may lie before another one is no precedence, and may close a cycle.
        return [link for link in links if link.before != task and (link.from_end or link.lag >= 0)]

    def _links_to(self, variable: int) -> list[_Link]:
        """Walks back from a variable, through any others, to the dates of tasks."""
        links = []
        seen = {variable}
        pending = [(variable, 0, frozenset[int]())]
        while pending:
            reached, lag, conditions = pending.pop()
            for task, is_end in self._dates.get(reached, ()):
                links.append(self._link(task, is_end, lag, conditions))
            for earlier, _, more, more_conditions in self.into.get(reached, ()):
                if earlier is None:
                    continue
                total = lag + more
                all_conditions = conditions | more_conditions
                if earlier in self._dates:
                    links += [self._link(task, is_end, total, all_conditions) for task, is_end in self._dates[earlier]]
                elif earlier not in seen:
                    seen.add(earlier)
                    pending.append((earlier, total, all_conditions))
        return links

    def _link(self, task: int, is_end: bool, lag: int, conditions: frozenset[int]) -> _Link:
        return _Link(task, is_end, lag, conditions | self._entries[task].conditions)

    def _sort(self) -> list[int]:
        """Orders the tasks along their links, and drops those links that close a cycle."""
        position: dict[int, int] = {}
        entered = set()
        for root in range(len(self._entries)):
            stack = [root]
            while stack:
                task = stack[-1]
                if task in entered:
                    position.setdefault(stack.pop(), len(position))
                    continue
                entered.add(task)
                stack += [link.before for link in self.before[task] if link.before not in entered]
        for task, links in enumerate(self.before):
            links[:] = [link for link in links if position[link.before] < position[task]]
        return list(position)


def _differences(model: CpModel) -> Iterator[_Difference]:
    for constraint in model.proto.constraints:
        if _has(constraint, "linear"):
            linear = constraint.linear
            if len(linear.vars) > 2 or len(linear.domain) == 0:
                continue
            conditions = frozenset(constraint.enforcement_literal)
            domain = list(linear.domain)
            terms = _terms(linear)
            yield from _at_least(terms, domain[0], conditions)
            yield from _at_least(_negated(terms), -domain[-1], conditions)
        elif _has(constraint, "lin_max"):
            conditions = frozenset(constraint.enforcement_literal)
            target = constraint.lin_max.target
            for expression in constraint.lin_max.exprs:
                terms = _terms(target) + _negated(_terms(expression))
                yield from _at_least(terms, expression.offset - target.offset, conditions)


def _terms(expression: Any) -> list[tuple[int, int]]:
    return list(zip(expression.vars, expression.coeffs))


def _negated(terms: list[tuple[int, int]]) -> list[tuple[int, int]]:
    return [(variable, -weight) for variable, weight in terms]


def _at_least(terms: list[tuple[int, int]], least: int, conditions: frozenset[int]) -> Iterator[_Difference]:
    """Reads `sum of terms >= least` as a difference, if it is one."""
    unbounded = least <= -(2**62)
    sizes = {abs(weight) for _, weight in terms}
    later = [variable for variable, weight in terms if weight > 0]
    earlier = [variable for variable, weight in terms if weight < 0]
    if unbounded or len(sizes) != 1 or 0 in sizes or len(later) > 1 or len(earlier) > 1:
        return
    if min(later + earlier) >= 0:
        lag = -(-least // sizes.pop())
        yield _Difference(earlier[0] if earlier else None, later[0] if later else None, lag, conditions)

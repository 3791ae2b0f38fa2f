"""Ways to choose the tasks that a neighbourhood frees. Each yields them from the most wanted on."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from .layout import _Layout
from .state import _State

# Takes the task that the neighbourhood is about.
_Chooser = Callable[[_State, _Layout, int], Iterator[int]]


def _by_time(state: _State, layout: _Layout, pivot: int) -> Iterator[int]:
    """Whatever happens at about the same time."""
    yield pivot
    yield from layout.nearest(layout.date_of(pivot))


def _by_machines(state: _State, layout: _Layout, pivot: int) -> Iterator[int]:
    """The tasks of the pivot's candidates, and of a few machines that those could move to."""
    machines = set(_some_candidates(state, layout, pivot))
    near = (
        task for task in layout.nearest(layout.date_of(pivot)) if task != pivot and _runs_on(layout, task, machines)
    )
    if state.random.random() < 0.5:
        machines.update(_some_candidates(state, layout, next(near, pivot)))
    yield pivot
    yield from (task for task in layout.nearest(layout.date_of(pivot)) if _runs_on(layout, task, machines))


def _by_jobs(state: _State, layout: _Layout, pivot: int) -> Iterator[int]:
    """The pivot's job, and the jobs of tasks that it could trade places with."""
    yield from _job_around(state, layout, pivot)
    for rival in _by_rivals(state, layout, pivot):
        yield from _job_around(state, layout, rival)


def _by_rivals(state: _State, layout: _Layout, pivot: int) -> Iterator[int]:
    """The pivot's job, and then again and again a task that is in the way of one chosen before."""
    chosen = _job_around(state, layout, pivot)
    yield from chosen
    for _ in range(len(state.entries)):
        task = state.random.choice(chosen)
        machines = set(_some_candidates(state, layout, task))
        rivals = (other for other in layout.nearest(layout.date_of(task)) if _runs_on(layout, other, machines))
        rival = next((other for other in rivals if other not in chosen and state.random.random() < 0.6), None)
        if rival is not None:
            chosen.append(rival)
            yield rival


_CHOOSERS: tuple[_Chooser, ...] = (_by_time, _by_machines, _by_jobs, _by_rivals)

# Of a job with more tasks than this, only the nearest count.
_LONGEST_JOB = 6
_MOST_CANDIDATES = 3


def _job_around(state: _State, layout: _Layout, task: int) -> list[int]:
    date = layout.date_of(task)
    job = [other for other in state.links.jobs[task] if state.entries[other].leader is None and state.proved[other]]
    return sorted(job, key=lambda other: abs(layout.date_of(other) - date))[:_LONGEST_JOB]


def _some_candidates(state: _State, layout: _Layout, task: int) -> list[int]:
    candidates = list(state.entries[task].work)
    if len(candidates) <= _MOST_CANDIDATES:
        return candidates
    placement = layout.placements[task]
    return [*(placement.machines if placement else ()), *state.random.sample(candidates, _MOST_CANDIDATES - 1)]


def _runs_on(layout: _Layout, task: int, machines: set[int]) -> bool:
    placement = layout.placements[task]
    return placement is None or not machines.isdisjoint(placement.machines)


class _Blame:
    """Picks the task that a neighbourhood is about: more often one whose job costs much."""

    def __init__(self, state: _State) -> None:
        self._state = state
        self._tasks = {variable: self._tasks_near(variable) for variable in state.objective.weights}

    def pick(self, layout: _Layout) -> int:
        state, values = self._state, layout.solution.values
        weights = state.objective.weights
        variables = [variable for variable in weights if self._tasks[variable]]
        excess = [abs(weights[v] * (values[v] - state.best_values[v])) ** 0.5 for v in variables]
        if not any(excess) or state.random.random() < 0.3:
            return state.random.choice(layout.by_date)[1]
        tasks = self._tasks[state.random.choices(variables, excess)[0]]
        latest = max(state.random.sample(tasks, min(len(tasks), 8)), key=layout.date_of)
        job = [task for task in state.links.jobs[latest] if state.entries[task].leader is None and state.proved[task]]
        return state.random.choice(job) if job else state.random.choice(layout.by_date)[1]

    def job_of(self, variable: int) -> int | None:
        """The first task of the job that a variable of the objective is about."""
        tasks = self._tasks[variable]
        return self._state.links.jobs[tasks[0]][0] if tasks else None

    def _tasks_near(self, variable: int) -> list[int]:
        """The tasks that the fewest constraints lead to from a variable."""
        user = self._state.user
        seen = {variable}
        frontier = [variable]
        for _ in range(3):
            tasks = [task for reached in frontier for task in user.owners.get(reached, ())]
            if tasks:
                return tasks
            constraints = {index for reached in frontier for index in user.uses.get(reached, ())}
            frontier = sorted({other for i in constraints for other in user.constraints[i].variables} - seen)
            seen.update(frontier)
        return []

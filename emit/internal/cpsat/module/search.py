"""How a Shop is solved: a first schedule, windows from its cost, and CP-SAT within them.

There are three kinds of run:

exact       the calendar in proved windows; its schedules and its bound are true
restricted  the calendar in trial windows; its schedules are true, its bound is not
relaxed     the calendar in trial windows, which tasks may leave; its bound is true

The last two are made only while the proved windows are too wide to state.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel

from .arguments import _bounds
from .copies import _Copies
from .dispatch import _Dispatcher
from .entry import _Entry, _Plan, _read_plan
from .links import _Links
from .objective import _Objective
from .progress import _Progress
from .result import Result
from .runner import _Listener, _Runner
from .tables import _Range
from .trials import _all_steps, _around, _first_margin
from .tuning import _BOUNDS_ONLY, _ONE_WORKER, _QUICK_START, _search_defaults
from .windows import _narrow, _prove_windows, _Windows

# Proved windows of up to this many steps are stated at once.
_AFFORDABLE_STEPS = 10_000
# An exact run of more steps than this starts again, in narrower windows, once its gap has halved.
_RESTART_STEPS = 3_000
# So does any run that has found this many schedules, and one more for so many steps: it
# has stopped bisecting and crawls, and a new run bisects again.
_CRAWL_SCHEDULES = 12
_STEPS_PER_SCHEDULE = 500
# Deterministic time for confirming a plan, and for a first trial.
_CONFIRMING_EFFORT = 1.0
_FIRST_EFFORT = 0.1


class _Search:
    def __init__(
        self, model: CpModel, entries: Sequence[_Entry], runner: _Runner, callback: Callable[[Result], Any] | None
    ) -> None:
        self._entries = entries
        self._runner = runner
        self._objective = _Objective(model)
        self._links = _Links(model, entries, self._objective)
        self._progress = _Progress(entries, len(model.proto.variables), self._objective, runner, callback)
        self._copies = _Copies(model, entries, self._objective, self._links, self._progress, runner)
        self._defaults = _search_defaults(self._links, runner.user.parameters)
        self._bounds: list[_Range] = []
        self._proved: _Windows = []
        self._margin = 0
        self._effort = _FIRST_EFFORT
        self._outlined = False  # by a relaxed run with no calendar at all
        self._relaxing = True

    def run(self) -> Result:
        self._prove()
        if self._goes_on() and self._progress.counting:
            self._run_exact()
        elif self._goes_on():
            self._try_hints()
            self._improve(self._dispatch())
        return self._progress.result()

    def _goes_on(self) -> bool:
        return not self._progress.settled() and self._runner.seconds_left() > 0

    def _prove(self) -> None:
        """Presolve bounds every variable without the calendar, and the windows follow."""
        model = self._copies.for_bounds()
        response = self._runner.run(model, _QUICK_START, {**_ONE_WORKER, **_BOUNDS_ONLY})
        if response.status == cp_model.INFEASIBLE:
            self._progress.exhausted = True
            return
        variables = response.tightened_variables if len(response.tightened_variables) else model.proto.variables
        self._bounds = [_bounds(variable) for variable in variables]
        self._proved = _prove_windows(self._entries, self._links, self._bounds)
        self._progress.raise_bound(self._objective.least_cost(self._bounds))
        self._progress.exhausted = not self._holds_every_task(self._proved)

    def _holds_every_task(self, windows: _Windows) -> bool:
        return all(window is not None or entry.present is not None for entry, window in zip(self._entries, windows))

    def _try_hints(self) -> None:
        """A user who hints every start has a schedule already."""
        hints = self._copies.hints
        if not hints or any(entry.start.index not in hints for entry in self._entries):
            return
        windows: _Windows = []
        for entry, window in zip(self._entries, self._proved):
            start = hints[entry.start.index]
            hinted = None if window is None else window._replace(first_start=start, last_start=start)
            windows.append(_narrow(entry, hinted, self._bounds))
        self._run_restricted(windows)

    def _dispatch(self) -> _Plan:
        """Lets the solver confirm a plan, and complete the user's other variables."""
        seed = self._runner.user.parameters.random_seed
        dispatcher = _Dispatcher(self._entries, self._links, self._proved, self._bounds, seed)
        reserve = self._runner.seconds_left() * 2 / 3
        plan = dispatcher.best_plan(lambda: self._goes_on() and self._runner.seconds_left() >= reserve)
        if self._goes_on():
            self._runner.run(self._copies.pinned(plan), _QUICK_START, _ONE_WORKER, self._listen, _CONFIRMING_EFFORT)
        return plan

    def _improve(self, guess: _Plan) -> None:
        self._margin = _first_margin(self._entries, guess)
        while self._goes_on():
            if self._progress.cost is not None:
                self._prove()
            if not self._goes_on():
                return
            trial = _around(self._entries, self._progress.plan or guess, self._margin, self._proved)
            if _all_steps(self._entries, self._proved) <= _AFFORDABLE_STEPS or self._is_most_of_proved(trial):
                if not self._run_exact():
                    return
            elif self._outlined:
                self._explore(trial)
            else:
                self._outlined = True
                self._run_relaxed([None for _ in trial])

    def _is_most_of_proved(self, trial: _Windows) -> bool:
        return 2 * _all_steps(self._entries, trial) >= _all_steps(self._entries, self._proved)

    def _explore(self, trial: _Windows) -> None:
        """Looks around the best schedule. Once that gains little, the next trial is wider."""
        cost = self._progress.cost
        searched_through = self._run_restricted(trial) in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        if self._progress.cost != cost and not searched_through:
            return
        if not searched_through:
            self._effort *= 2
        self._margin *= 2
        if self._relaxing:
            self._run_relaxed(trial)

    def _follow(self, lead: _Plan) -> None:
        """Looks where a relaxation has put the tasks, in the narrowest windows that hold them."""
        margin = _first_margin(self._entries, lead)
        while True:
            trial = _around(self._entries, lead, margin, self._proved)
            if self._is_most_of_proved(trial) or self._run_restricted(trial) != cp_model.INFEASIBLE:
                return
            margin *= 2

    def _run_exact(self) -> bool:
        """Returns whether it stopped to start again."""
        progress = self._progress
        steps = _all_steps(self._entries, self._proved)
        floor = self._objective.least_cost(self._bounds)
        gap = math.inf if progress.cost is None else progress.cost - floor
        crawls = self._crawl_test(steps)

        def restarts() -> bool:
            if progress.counting or progress.cost is None:
                return False
            halved = steps > _RESTART_STEPS and 2 * (progress.cost - floor) < gap
            return halved or crawls()

        def listen(response: Any) -> bool:
            self._learn_bound(response)
            return self._listen(response) or restarts()

        response = self._run(self._copies.within(self._proved), listen, math.inf)
        if response is None:
            return False
        self._learn_bound(response)
        progress.exhausted = response.status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)
        return restarts()

    def _crawl_test(self, steps: int) -> Callable[[], bool]:
        patience = self._progress.improvements + _CRAWL_SCHEDULES + steps // _STEPS_PER_SCHEDULE
        return lambda: self._progress.improvements >= patience

    def _run_restricted(self, windows: _Windows) -> Any:
        """Returns the status within the windows."""
        if not self._holds_every_task(windows):
            return cp_model.INFEASIBLE
        crawls = self._crawl_test(_all_steps(self._entries, windows))
        model = self._copies.within(windows)
        response = self._run(model, lambda response: self._listen(response) or crawls(), self._effort)
        return cp_model.UNKNOWN if response is None else response.status

    def _run_relaxed(self, trial: _Windows) -> None:
        response = self._run(self._copies.relaxed(trial, self._proved), self._listen, self._effort)
        if response is None:
            return
        self._learn_bound(response)
        self._progress.exhausted = response.status == cp_model.INFEASIBLE
        # If even this is too hard to finish, a tighter relaxation will prove nothing either.
        self._relaxing = response.status == cp_model.OPTIMAL
        if len(response.solution) > 0:
            self._follow(_read_plan(self._entries, list(response.solution)))

    def _run(self, model: CpModel | None, listener: _Listener, effort: float) -> Any:
        """Returns the response, or None if there is no more reason or time to ask."""
        if model is None or not self._goes_on():
            return None
        overrides = {"enumerate_all_solutions": self._progress.counting}
        return self._runner.run(model, self._defaults, overrides, listener, effort)

    def _listen(self, response: Any) -> bool:
        self._progress.offer(response)
        return self._progress.settled()

    def _learn_bound(self, response: Any) -> None:
        # A solver that is stopped early leaves its bound at 0, whatever the objective.
        known = len(response.solution) > 0 or response.best_objective_bound != 0
        if known and self._objective.exists and response.status != cp_model.INFEASIBLE:
            self._progress.raise_bound(self._objective.proved_cost(response))

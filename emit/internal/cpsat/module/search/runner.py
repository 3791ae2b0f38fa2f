"""Runs CP-SAT many times, within the user's one set of limits."""

from __future__ import annotations

import math
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverSolutionCallback

from ..reading.versions import _merge

# How often a waiting thread looks whether the search should stop.
_POLL_SECONDS = 0.02


class _OutOfTime(Exception):
    """Ends the search from wherever it is."""


def _assign(parameters: Any, values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        if isinstance(value, list):
            getattr(parameters, name).extend(value)
        else:
            setattr(parameters, name, value)


class _Relay(CpSolverSolutionCallback):
    """Hands on solutions and bounds. Each listener says whether the run should end."""

    def __init__(self, on_solution: Callable[[Any], bool], on_bound: Callable[[float], bool] | None = None) -> None:
        super().__init__()
        self._on_solution = on_solution
        self._on_bound = on_bound
        self.ended = False
        self.error: BaseException | None = None  # it cannot cross the solver's threads

    def on_solution_callback(self) -> None:
        self._tell(self._on_solution, self.response_proto)
        if self.ended:
            self.stop_search()

    def on_bound(self, bound: float) -> None:
        if self._on_bound is not None:
            self._tell(self._on_bound, bound)

    def _tell(self, listener: Callable[[Any], bool], news: Any) -> None:
        try:
            self.ended = self.error is not None or listener(news) or self.ended
        except BaseException as error:  # noqa: BLE001
            self.error = error
            self.ended = True


class _Runner:
    def __init__(self, solver: CpSolver) -> None:
        self.user = solver
        parameters = solver.parameters
        self.seed: int = parameters.random_seed
        self.workers: int = parameters.num_workers or parameters.num_search_workers or os.cpu_count() or 1
        self._began = time.monotonic()
        self._deadline: float = self._began + parameters.max_time_in_seconds
        self._effort_left: float = parameters.max_deterministic_time
        self._stopped = False

    def stop(self) -> None:
        self._stopped = True

    def seconds_left(self) -> float:
        return 0.0 if self._stopped or self._effort_left <= 0 else max(0.0, self._deadline - time.monotonic())

    def seconds_spent(self) -> float:
        return time.monotonic() - self._began

    def check_time(self) -> None:
        if self.seconds_left() == 0:
            raise _OutOfTime

    def set_aside(self, seconds: float) -> None:
        """Keeps some of the time for what must be done after the search."""
        self._deadline -= seconds

    def log(self, line: str) -> None:
        parameters = self.user.parameters
        if not parameters.log_search_progress:
            return
        if self.user.log_callback is not None:
            self.user.log_callback(line)
        if parameters.log_to_stdout:
            print(line, flush=True)

    @contextmanager
    def catching_interrupts(self) -> Iterator[None]:
        """CP-SAT's own handler would end only one run, and say nothing of it."""
        previous = signal.getsignal(signal.SIGINT)
        in_main_thread = threading.current_thread() is threading.main_thread()
        if previous is None or not in_main_thread or not self.user.parameters.catch_sigint_signal:
            yield
            return
        signal.signal(signal.SIGINT, lambda *_: self.stop())
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, previous)

    def aid(self, settings: Mapping[str, Any], effort: float = math.inf) -> CpSolver:
        """A silent solver on one worker, for a run that only serves the search. Effort is deterministic time."""
        solver = CpSolver()
        _assign(solver.parameters, {"num_workers": 1, "random_seed": self.seed, **settings})
        return self._limited(solver, effort)

    def main(self, defaults: Mapping[str, Any], label: str, counting: bool, effort: float) -> CpSolver:
        """A solver with the user's parameters, which beat the defaults. Gaps are left to Shop, which knows them."""
        solver = CpSolver()
        parameters = solver.parameters
        _assign(parameters, defaults)
        _merge(parameters, self.user.parameters)
        _assign(parameters, {"absolute_gap_limit": 0, "relative_gap_limit": 0, "log_to_stdout": False})
        _assign(parameters, {"enumerate_all_solutions": counting, "fix_variables_to_their_hinted_value": False})
        if parameters.log_search_progress:
            solver.log_callback = lambda text: self._log_as(label, text)
        return self._limited(solver, effort)

    def run(self, solver: CpSolver, model: CpModel, relay: _Relay | None = None) -> Any:
        """Returns the response."""
        if relay is not None and hasattr(solver, "best_bound_callback"):
            solver.best_bound_callback = relay.on_bound
        return self.run_all([(solver, model)], relay)[0]

    def run_all(self, runs: Sequence[tuple[CpSolver, CpModel]], relay: _Relay | None = None) -> list[Any]:
        """Python handles a signal only in the main thread, so each solver gets another."""
        with ThreadPoolExecutor(len(runs)) as pool:
            solving = [pool.submit(solver.solve, model, relay) for solver, model in runs]
            try:
                while not self._stopped and not (relay and relay.ended) and wait(solving, _POLL_SECONDS).not_done:
                    pass
            finally:
                # A request to stop is lost if it comes before the solver has begun.
                while not all(future.done() for future in solving):
                    for solver, _ in runs:
                        solver.stop_search()
                    wait(solving, _POLL_SECONDS)
        for future in solving:
            future.result()
        if relay is not None and relay.error is not None:
            raise relay.error
        return [self._account(solver.response_proto, model) for solver, model in runs]

    def _account(self, response: Any, model: CpModel) -> Any:
        if response.status == cp_model.MODEL_INVALID:
            reason = model.validate() or response.solution_info
            raise ValueError(f"CP-SAT refuses its parameters, or the model with its calendar: {reason}")
        self._effort_left -= response.deterministic_time
        return response

    def _limited(self, solver: CpSolver, effort: float) -> CpSolver:
        self.check_time()
        solver.parameters.max_time_in_seconds = self.seconds_left()
        solver.parameters.max_deterministic_time = min(effort, self._effort_left)
        solver.parameters.catch_sigint_signal = False
        return solver

    def _log_as(self, label: str, text: str) -> None:
        for line in text.splitlines():
            self.log(f"  [{label}] {line}")

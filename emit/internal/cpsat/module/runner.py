"""Runs CP-SAT several times, within the user's one set of parameters and limits."""

from __future__ import annotations

import math
import signal
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, CpSolver, CpSolverSolutionCallback

from .versions import _merge

# How often a waiting thread looks whether the search should stop.
_POLL_SECONDS = 0.02

# Takes a response that holds a solution, and says whether this run should end.
_Listener = Callable[[Any], bool]


def _assign(parameters: Any, values: Mapping[str, Any]) -> None:
    for name, value in values.items():
        if isinstance(value, list):
            getattr(parameters, name).extend(value)
        else:
            setattr(parameters, name, value)


class _Relay(CpSolverSolutionCallback):
    """Keeps an error for the caller, since it cannot cross the solver's threads."""

    def __init__(self, listener: _Listener) -> None:
        super().__init__()
        self._listener = listener
        self.error: BaseException | None = None

    def on_solution_callback(self) -> None:
        try:
            ends = self.error is not None or self._listener(self.response_proto)
        except BaseException as error:  # noqa: BLE001
            self.error = error
            ends = True
        if ends:
            self.stop_search()


class _Runner:
    def __init__(self, solver: CpSolver) -> None:
        self.user = solver
        self._deadline = time.monotonic() + solver.parameters.max_time_in_seconds
        self._effort_left: float = solver.parameters.max_deterministic_time
        self._stopped = False

    def stop(self) -> None:
        self._stopped = True

    def seconds_left(self) -> float:
        return 0.0 if self._stopped or self._effort_left <= 0 else max(0.0, self._deadline - time.monotonic())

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

    def run(
        self,
        model: CpModel,
        defaults: Mapping[str, Any],
        overrides: Mapping[str, Any],
        listener: _Listener | None = None,
        effort: float = math.inf,
    ) -> Any:
        """Returns the response. What the user has set beats the defaults; effort is deterministic time."""
        solver = CpSolver()
        parameters = solver.parameters
        _assign(parameters, defaults)
        _merge(parameters, self.user.parameters)
        _assign(parameters, overrides)
        parameters.max_time_in_seconds = self.seconds_left()
        parameters.max_deterministic_time = max(0.0, min(effort, self._effort_left))
        parameters.catch_sigint_signal = False
        parameters.fix_variables_to_their_hinted_value = False
        solver.log_callback = self.user.log_callback
        relay = None if listener is None else _Relay(listener)
        self._wait_for(solver, model, relay)
        if relay is not None and relay.error is not None:
            raise relay.error
        response = solver.response_proto
        if response.status == cp_model.MODEL_INVALID:
            raise ValueError(f"CP-SAT refuses its parameters, or the model with its calendar: {response.solution_info}")
        self._effort_left -= response.deterministic_time
        return response

    def _wait_for(self, solver: CpSolver, model: CpModel, relay: _Relay | None) -> None:
        """Python handles a signal only in the main thread, so the solver gets another."""
        with ThreadPoolExecutor(1) as pool:
            solving = pool.submit(solver.solve, model, relay)
            try:
                while not self._stopped and not solving.done():
                    wait([solving], _POLL_SECONDS)
            finally:
                # A request to stop is lost if it comes before the solver has begun.
                while not solving.done():
                    solver.stop_search()
                    wait([solving], _POLL_SECONDS)
            solving.result()

"""What adding a task returns."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ortools.sat.python.cp_model import CpModel, IntervalVar, IntVar

from ..calendars.machines import _is_machine


class Task(NamedTuple):
    """What a task adds to a model, by machine id."""

    runs_on: Mapping[int, IntVar]
    """Whether the task holds a machine. One that it can never hold gives a false literal."""
    intervals: Mapping[int, IntervalVar]
    """Optional intervals, pauses included. There is none where the work is 0."""


class _RunsOn(dict[int, IntVar]):
    """Lists a task's candidates, and answers for the calendar's other machines too."""

    def __init__(self, model: CpModel, candidates: Iterable[int]) -> None:
        super().__init__((machine, model.new_bool_var("")) for machine in candidates)
        self._model = model

    def __missing__(self, machine: int) -> IntVar:
        if not _is_machine(machine):
            raise KeyError(machine)
        return self._model.new_constant(0)

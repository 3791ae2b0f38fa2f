"""The models that go to the solver. Each is a copy of the user's, which is never changed."""

from __future__ import annotations

from collections.abc import Sequence

from ortools.sat.python.cp_model import CpModel

from .arguments import _absent, _confine, _when
from .entry import _Entry, _Plan
from .links import _Links
from .loads import _add_loads
from .objective import _Objective
from .progress import _Progress
from .runner import _Runner
from .statement import _Statement
from .trials import _steps
from .versions import _clear, _has
from .windows import _Windows


class _Copies:
    """No copy admits a schedule that is worse than the best one so far."""

    def __init__(
        self,
        model: CpModel,
        entries: Sequence[_Entry],
        objective: _Objective,
        links: _Links,
        progress: _Progress,
        runner: _Runner,
    ) -> None:
        self._entries = entries
        self._objective = objective
        self._links = links
        self._progress = progress
        self._runner = runner
        self.hints: dict[int, int] = {}
        if _has(model.proto, "solution_hint"):  # merely reading it would add one
            self.hints = dict(zip(model.proto.solution_hint.vars, model.proto.solution_hint.values))

        # What the user has only assumed becomes a constraint, so that every run sees it.
        self._base = model.clone()
        _clear(self._base.proto, "assumptions")
        fixed = [(max(literal, ~literal), int(literal >= 0)) for literal in model.proto.assumptions]
        if runner.user.parameters.fix_variables_to_their_hinted_value:
            fixed += self.hints.items()
        for index, value in fixed:
            self._base.add(self._base.get_int_var_from_proto_index(index) == value)

    def _copy(self) -> CpModel:
        model = self._base.clone()
        if self._progress.cost is not None and self._objective.terms:
            self._objective.add_limit(model, self._progress.cost)
        return model

    def for_bounds(self) -> CpModel:
        """With no objective, presolve cannot drop a value for being worse than another."""
        model = self._copy()
        for part in ("objective", "floating_point_objective", "solution_hint"):
            _clear(model.proto, part)
        return model

    def pinned(self, plan: _Plan) -> CpModel:
        """Each task is where the plan has it, or absent."""
        model = self._copy()
        for entry, placement in zip(self._entries, plan):
            if placement is None:
                model.add_bool_or(_absent(entry.present))
                continue
            when = _when(entry.present)
            model.add(entry.start == placement.start).only_enforce_if(when)
            model.add(entry.end == placement.end).only_enforce_if(when)
            model.add_bool_and([entry.runs_on[machine] for machine in placement.machines]).only_enforce_if(when)
        return model

    def within(self, windows: _Windows) -> CpModel | None:
        """Each task lies in its window, or is absent. None means that time ran out."""
        model = self._copy()
        statement = _Statement(model, self._entries, self._links.regular, self._progress.counting)
        for entry, window in zip(self._entries, windows):
            if self._runner.seconds_left() == 0:
                return None
            statement.add(entry, window)
        return self._finish(model, statement, windows)

    def relaxed(self, trial: _Windows, proved: _Windows) -> CpModel | None:
        """Like within, but a task may leave its trial window, and its calendar with it."""
        model = self._copy()
        statement = _Statement(model, self._entries, self._links.regular, counting=False)
        for entry, window, widest in zip(self._entries, trial, proved):
            if self._runner.seconds_left() == 0:
                return None
            if widest is None or _steps(entry, widest) <= 2 * _steps(entry, window):
                statement.add(entry, widest)
                continue
            _confine(model, entry.start, entry.end, widest, entry.present)
            if window is not None:
                statement.add_loosely(entry, window)
        return self._finish(model, statement, proved)

    def _finish(self, model: CpModel, statement: _Statement, windows: _Windows) -> CpModel:
        statement.finish()
        _add_loads(model, self._entries, windows, self._links)
        best = self._progress.values
        if best is not None:
            _clear(model.proto, "solution_hint")
            model.proto.solution_hint.vars.extend(range(len(best)))
            model.proto.solution_hint.values.extend(best)
        return model

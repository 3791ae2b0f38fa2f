"""Why a model has no schedule."""

from __future__ import annotations

import time
from collections.abc import Sequence

from ortools.sat.python.cp_model import CpModel, LiteralT

from ..problem.problem import _Problem
from ..reading.constraints import _variable_of
from ..search.causes import _plain_cause
from ..search.cores import _Conflict, _Subsets
from ..search.wording import _describe_conflict, _listing, _name_of_literal
from .ledger import ShopTask


class Explanation:
    """Tasks and assumptions that cannot hold together with the model's constraints. str() says why."""

    tasks: list[ShopTask]
    assumptions: list[LiteralT]
    minimal: bool
    """Whether it is known that there is a schedule without any one of them."""

    def __init__(self, tasks: list[ShopTask], assumptions: list[LiteralT], minimal: bool, text: str) -> None:
        self.tasks = tasks
        self.assumptions = assumptions
        self.minimal = minimal
        self._text = text

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        return f"Explanation({self._text!r})"


def _explain(model: CpModel, problem: _Problem, tasks: Sequence[ShopTask], time_limit: float) -> Explanation:
    subsets = _Subsets(model, problem, time.monotonic() + time_limit)
    cause = _plain_cause(model, problem)
    if cause is None:
        leaders = [task for task, entry in enumerate(problem.entries) if entry.leader is None]
        conflict, minimal = subsets.shrink(_Conflict(leaders, list(model.proto.assumptions)))
        lines = _describe_conflict(model, problem, conflict.tasks)
    else:
        conflict, sentence = cause
        minimal = subsets.is_minimal(conflict)
        lines = [sentence]
    if conflict.assumptions:
        lines.append(
            f"This assumes {_listing([_name_of_literal(model, literal) for literal in conflict.assumptions])}."
        )
    if conflict.tasks or conflict.assumptions:
        lines.append("This set is minimal." if minimal else "This set may not be minimal.")
    assumptions: list[LiteralT] = []
    for literal in conflict.assumptions:
        variable = model.get_int_var_from_proto_index(_variable_of(literal))
        assumptions.append(variable if literal >= 0 else ~variable)
    return Explanation([tasks[task] for task in conflict.tasks], assumptions, minimal, "\n".join(lines))

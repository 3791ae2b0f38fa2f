"""Starts and ends: a choice among the paths of a DAG."""

from __future__ import annotations

from ortools.sat.python.cp_model import CpModel, Domain, LinearExprT

from ..calendars.tables import _rows
from ..reading.arguments import _bounds, _domain, _variable


def _add_instant(model: CpModel, classes: str, segments: str, m: LinearExprT, v: LinearExprT, r: LinearExprT) -> None:
    """Chooses one path, among those that the domains allow."""
    machine = _variable(model, m, "m")
    virtual = _variable(model, v, "a virtual date")
    real = _variable(model, r, "a real date")
    ids = _domain(machine)
    virtuals = _domain(virtual)
    first_real, last_real = _bounds(real.proto)
    paths = []
    for lowest_id, highest_id, first, last in _rows(classes):
        if ids.intersection_with(Domain(lowest_id, highest_id)).is_empty():
            continue
        # The solver first tries each literal as false, so the one that is made last is its first choice.
        for low, up, offset in reversed(_rows(segments, first, last)):
            allowed = Domain(max(low, first_real - offset), min(up, last_real - offset)).intersection_with(virtuals)
            if allowed.is_empty():
                continue
            taken = model.new_bool_var("")
            model.add_linear_constraint(machine, lowest_id, highest_id).only_enforce_if(taken)
            model.add_linear_constraint(virtual, allowed.min(), allowed.max()).only_enforce_if(taken)
            model.add(real == virtual + offset).only_enforce_if(taken)
            paths.append(taken)
    model.add_exactly_one(paths)

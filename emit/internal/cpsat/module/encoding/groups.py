"""A task's whole calendar at once, as a choice of elapsed time. A weekly pattern has few, however long the horizon."""

from __future__ import annotations

from functools import lru_cache

from ortools.sat.python.cp_model import CpModel, Domain, IntVar

from ..calendars.mode import _Mode
from ..calendars.tables import _Range
from ..calendars.window import _Window
from ..data import HORIZON
from ..reading.arguments import _bounds, _domain
from .literals import _domain_of

# Up to this many intervals of starts are cheaper to state than to give a variable.
_FEW_INTERVALS = 4

# Each elapsed time, with the starts that take it.
_Groups = dict[int, Domain]


def _add_groups(model: CpModel, groups: _Groups, rs: IntVar, size: IntVar, re: IntVar, here: IntVar) -> None:
    chosen = [model.new_bool_var("") for _ in groups]
    model.add_exactly_one([~here, *chosen])
    for literal, (elapsed, starts) in zip(chosen, groups.items()):
        model.add(size == elapsed).only_enforce_if(literal)
        if len(starts.flattened_intervals()) <= 2 * _FEW_INTERVALS:
            model.add_linear_expression_in_domain(rs, starts).only_enforce_if(literal)
            continue
        # Holes in a variable's own domain cost nothing, while presolve
        # probes each hole of a domain that a constraint states.
        start = model.new_int_var_from_domain(starts, "")
        model.add(rs == start).only_enforce_if(literal)
        model.add(re == start + elapsed).only_enforce_if(literal)
        model.add(start == starts.min()).only_enforce_if(~literal)


def _groups(mode: _Mode, rs: IntVar, re: IntVar) -> _Groups:
    """Keeps of each group what the domain of rs and the bounds of re allow."""
    allowed = _domain(rs)
    first_end, last_end = _bounds(re.proto)
    groups = {}
    for elapsed, starts in _all_groups(mode._replace(machines=())).items():
        kept = starts.intersection_with(allowed).intersection_with(Domain(first_end - elapsed, last_end - elapsed))
        if not kept.is_empty():
            groups[elapsed] = kept
    return groups


@lru_cache(maxsize=4096)
def _all_groups(mode: _Mode) -> _Groups:
    """Groups the starts of a task by elapsed time, once for all tasks like it."""
    starts: dict[int, list[_Range]] = {}
    for first, last, elapsed in mode.spans(_Window.between(*HORIZON)):
        starts.setdefault(elapsed, []).append((first, last))
    # The solver's first choice is the last group, which should be a common one.
    rarest_first = sorted(starts, key=lambda elapsed: sum(last - first + 1 for first, last in starts[elapsed]))
    return {elapsed: _domain_of(starts[elapsed]) for elapsed in rarest_first}

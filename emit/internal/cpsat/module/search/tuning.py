"""CP-SAT's parameters for Shop's runs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ortools.sat.python import cp_model
from ortools.sat.python.cp_model import CpModel, IntVar

from ..encoding.literals import _Value
from ..reading.links import _Links

# Probing every step of the calendar costs more than all the search on most shops.
_QUICK_START = {"cp_model_probing_level": 0, "symmetry_level": 0, "use_sat_inprocessing": False}

# On a small model, or one with little left open, presolve and the LP cost more than they bring.
_BARE = {**_QUICK_START, "cp_model_presolve": False, "linearization_level": 0}

# Presolve finds tighter bounds than propagation does, but on more constraints than this it takes seconds.
_MOST_PRESOLVED_CONSTRAINTS = 8000


def _bounding(model: CpModel) -> dict[str, Any]:
    """For a run that only bounds the variables."""
    settings = {"fill_tightened_domains_in_response": True, "keep_all_feasible_solutions_in_presolve": True}
    if len(model.proto.constraints) > _MOST_PRESOLVED_CONSTRAINTS:
        return {**settings, **_BARE, "stop_after_root_propagation": True}
    return {**settings, **_QUICK_START, "stop_after_presolve": True}


def _search_defaults(links: _Links, user: Any) -> dict[str, Any]:
    """For the runs on the whole model. Whatever the user has set beats them."""
    # Left alone, one worker improves a makespan minute by minute; bisection leaps.
    defaults: dict[str, Any] = {**_QUICK_START, "binary_search_num_conflicts": 100}
    if not links.regular or len(user.subsolvers) > 0 or len(user.extra_subsolvers) > 0:
        return defaults
    defaults.update(_BARE)
    # With few workers only the first subsolver can prove anything, and CP-SAT's first has the LP.
    defaults["extra_subsolvers"] = ["no_lp"]
    # Local search relies on presolve: without that, 9.15 crashes on a cumulative whose tasks are all fixed.
    defaults["use_feasibility_jump"] = False
    if hasattr(user, "filter_subsolvers"):  # patterns came with it, in 9.11
        defaults["ignore_subsolvers"] = ["ls*"]
    return defaults


def _branch_on_costs(model: CpModel, terms: Iterable[tuple[_Value, int]]) -> None:
    """Left alone, the solver starts every task at its earliest, and then mends an earliness minute by minute."""
    for variable, weight in sorted(terms, key=lambda term: (-abs(term[1]), -term[1])):
        if isinstance(variable, IntVar):
            half = cp_model.SELECT_LOWER_HALF if weight > 0 else cp_model.SELECT_UPPER_HALF
            model.add_decision_strategy([variable], cp_model.CHOOSE_FIRST, half)

"""CP-SAT's parameters for Shop's runs. Whatever the user has set beats the defaults here."""

from __future__ import annotations

from typing import Any

from .links import _Links

# Probing every step of the calendar costs more than all the search on most shops.
_QUICK_START = {"cp_model_probing_level": 0, "symmetry_level": 0, "use_sat_inprocessing": False}

# These two are no defaults: they beat the user's settings, in runs that only prepare the search.
_ONE_WORKER = {"num_workers": 1, "num_search_workers": 0, "enumerate_all_solutions": False}
_BOUNDS_ONLY = {
    "cp_model_presolve": True,
    "stop_after_presolve": True,
    "fill_tightened_domains_in_response": True,
    "keep_all_feasible_solutions_in_presolve": True,
    "log_search_progress": False,
}


def _search_defaults(links: _Links, user: Any) -> dict[str, Any]:
    # Left alone, one worker improves a makespan minute by minute; bisection leaps.
    defaults: dict[str, Any] = {**_QUICK_START, "binary_search_num_conflicts": 100}
    if links.regular:
        # Here presolve and the LP cost more than they bring.
        defaults.update(cp_model_presolve=False, linearization_level=0)
        defaults.update(_without_local_search(user))
        if len(user.subsolvers) == 0 and len(user.extra_subsolvers) == 0:
            # With few workers only the first subsolver can prove anything, and CP-SAT's first has the LP.
            defaults["extra_subsolvers"] = ["no_lp"]
    return defaults


def _without_local_search(user: Any) -> dict[str, Any]:
    """It relies on presolve: without that, 9.15 crashes on a cumulative whose tasks are all fixed."""
    takes_patterns = hasattr(user, "filter_subsolvers")  # since 9.11
    return {"use_feasibility_jump": False, "ignore_subsolvers": ["ls*"] if takes_patterns else []}

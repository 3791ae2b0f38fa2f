"""Makes a module search with one strategy alone, so that no other covers for it."""

from contextlib import contextmanager
from itertools import repeat
from unittest.mock import patch

PROVERS = ("all", "complete", "trial windows")
NEIGHBOURHOODS = "neighbourhoods"


@contextmanager
def searching_by(module, strategy):
    """patch refuses a name that the module lacks, so a renamed constant cannot pass unnoticed."""

    def complete(_):
        return repeat(module._Complete(0.03))

    def neighbourhoods(_):
        return [module._Dispatching(), module._Repair(), module._Improving()]

    changes = {
        "all": {"_strategies": module._strategies},
        "complete": {"_strategies": complete},
        # With no budget of steps, even small models go through trial windows and restarts.
        "trial windows": {"_strategies": complete, "_AFFORDABLE_STEPS": 0, "_RESTART_STEPS": 0},
        NEIGHBOURHOODS: {"_strategies": neighbourhoods},
    }
    with patch.multiple(module, **changes[strategy]):
        yield


def assert_true_claims(strategy, results, optimum, sign=1):
    """Judges the results on the way and the last one. The optimum is None if there is no schedule."""
    last = results[-1]
    if optimum is None:
        allowed = ("INFEASIBLE",) if strategy in PROVERS else ("INFEASIBLE", "UNKNOWN")
        assert len(results) == 1 and last.status_name in allowed, f"{strategy}: {last}, but there is no schedule"
        return
    assert last.status_name == "OPTIMAL" or strategy not in PROVERS, f"{strategy}: {last}, not {optimum}"
    for result in results:
        claim = f"{strategy}: {result}, but the optimum is {optimum}"
        assert result.status_name != "INFEASIBLE", claim
        assert result.bound is None or sign * (result.bound - optimum) < 1e-3, claim
        assert result.objective is None or sign * (optimum - result.objective) < 1e-3, claim
        if result.status_name == "OPTIMAL":
            assert reaches(result, optimum) and abs(result.bound - optimum) < 1e-3, claim
    assert last.objective is None or results[-2].objective == last.objective, "the callback missed the best schedule"


def reaches(result, optimum):
    return result.objective is not None and abs(result.objective - optimum) < 1e-3

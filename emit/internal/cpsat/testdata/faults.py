"""With a fault put into it on purpose, Shop raises an internal error. It never passes off a false proof.

calendars.py has a machine 1 that stops on 10..19, in a horizon of 0..100.
"""

import unittest
from unittest.mock import patch

import calendars
from ortools.sat.python import cp_model
from strategies import NEIGHBOURHOODS, searching_by
from tuples import enumerate_all

WEIGHTED_WORK = [(8, 0.9), (8, 0.1), (30, 2.5), (20, 0.1)]
OPTIMUM = 140.4


def solve(results, costs=True, **parameters):
    """Adds the results on the way, and the last one, to a list."""
    model = cp_model.CpModel()
    shop = calendars.Shop(model)
    ends = [model.new_int_var(0, 100, "") for _ in WEIGHTED_WORK]
    starts = [model.new_int_var(0, 100, "") for _ in WEIGHTED_WORK]
    for (work, _), start, end in zip(WEIGHTED_WORK, starts, ends):
        shop.add_task(1, work, start, end)
    if costs:
        model.minimize(sum(weight * end for (_, weight), end in zip(WEIGHTED_WORK, ends)))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    results.append(shop.solve(solver, results.append))
    return results


class Faults(unittest.TestCase):
    def assert_loud(self, fault, strategy="all", **arguments):
        self.results = []
        with searching_by(calendars, strategy), self.assertRaisesRegex(RuntimeError, f"internal error.*{fault}"):
            solve(self.results, **arguments)

    def test_without_a_fault_the_bound_never_passes_the_optimum(self):
        self.assertAlmostEqual(solve([])[-1].objective, OPTIMUM)
        for gap in (0, 1, 10):
            for result in solve([], absolute_gap_limit=gap):
                self.assertLessEqual(result.bound, OPTIMUM + 1e-9)
            self.assertLessEqual(result.objective, OPTIMUM + gap + 1e-9)

    def test_tasks_that_may_overlap(self):
        with patch.object(calendars, "_keep_apart", lambda *_: None):
            self.assert_loud("breaks the calendar")
            self.assert_loud("breaks the calendar", "trial windows")
            self.assert_loud("breaks the calendar", "complete", costs=False)

    def test_an_encoding_that_is_too_loose_fails_the_tests_of_tuples(self):
        with (
            patch.object(calendars, "_add_mode", lambda *_: None),
            self.assertRaisesRegex(RuntimeError, "internal error"),
        ):
            enumerate_all("", [(1, 1), (0, 30), (0, 30)], lambda _, shop, m, x, y: shop.add_task(m, 5, x, y), True)

    def test_an_encoding_that_is_too_tight_for_the_schedule_in_hand(self):
        keep_apart = calendars._keep_apart

        def too_tight(model, holders):
            keep_apart(model, holders)
            if self.results:
                model.add_bool_or([])

        with patch.object(calendars, "_keep_apart", too_tight):
            self.assert_loud("should hold the best schedule", num_workers=2)
            self.assert_loud("does not hold that schedule", NEIGHBOURHOODS)
            self.assert_loud("infeasible, though it has a schedule")

    def test_an_optimum_that_is_not_in_hand(self):
        with patch.object(calendars._State, "accept", lambda *_: None):
            self.assert_loud("the least cost was proved", "complete")

    def test_a_bound_that_passes_a_schedule(self):
        with patch.object(calendars, "_least_cost", lambda *_: 10**18):
            self.assert_loud("bound")


if __name__ == "__main__":
    unittest.main()

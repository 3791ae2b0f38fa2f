"""Needs that users of other schedulers have raised, and what Shop says to a slip or a dead end.

The dates of week.yaml and overtime.yaml are hours from Monday 00:00.
"""

from __future__ import annotations

import importlib
import unittest
import warnings
from itertools import pairwise, permutations

from ortools.sat.python import cp_model
from stated import new_solver, print_schedule
from strategies import searching_by

PRESS, EARLY, LATE, LATHE, BENCH, MILL = 1, 6, 9, 10, 11, 12
OPERATORS = [6, 7, 8, 9]


class Case(unittest.TestCase):
    def setUp(self):
        self.open("week")

    def open(self, calendar):
        self.calendar = calendar
        module = importlib.import_module(calendar)
        self.last_date = module.HORIZON[1]
        self.model = cp_model.CpModel()
        self.shop = module.Shop(self.model)
        self.starts, self.ends = [], []

    def dates(self, first=0):
        self.starts.append(self.model.new_int_var(first, self.last_date, ""))
        self.ends.append(self.model.new_int_var(first, self.last_date, ""))
        return self.starts[-1], self.ends[-1]

    def add(self, machine, work, **rules):
        return self.shop.add_task(machine, work, *self.dates(), **rules)

    def least(self, cost):
        self.model.minimize(cost)
        self.result = self.shop.solve(new_solver())
        self.assertEqual(self.result.status_name, "OPTIMAL")
        print_schedule(self.calendar, self.result)
        return self.result.objective

    def makespan(self):
        last = self.model.new_int_var(0, self.last_date, "")
        self.model.add_max_equality(last, self.ends)
        return self.least(last)


class Needs(Case):
    def test_work_goes_on_with_whoever_is_on_shift(self):
        self.add(PRESS, 12, staff=[([EARLY, LATE], 1)])
        self.assertEqual(self.makespan(), 18)
        self.open("week")
        self.shop.add_crew_task([([PRESS], 1), ([EARLY, LATE], 1)], 12, *self.dates())
        self.assertEqual(self.makespan(), 34)

    def test_capacity_varies_by_shift(self):
        for machine, (work, people) in enumerate([(7, 2), (6, 1), (10, 1), (5, 2), (4, 1)], 1):
            self.add(machine, work, staff=[(OPERATORS, people)])
        self.assertEqual(self.makespan(), 34)

    def test_a_paused_task_needs_no_staff(self):
        # Both rest overnight, while nobody is there.
        for machine in (1, 2):
            self.add(machine, 10, staff=[([6, 7], 1)])
        self.assertEqual(self.makespan(), 32)

    def test_setups_depend_on_the_order(self):
        times = dict.fromkeys(permutations("abc", 2), 4) | dict.fromkeys(pairwise("abca"), 3)
        for kind, want in {"elapsed": 61, "working": 64, "attached": 81}.items():
            self.open("week")
            for family, work in zip("abc", (7, 6, 5)):
                self.add(LATHE, work, family=family)
            self.shop.add_setups(LATHE, times, kind)
            self.assertEqual(self.makespan(), want, kind)

    def test_a_lag_in_working_days_on_a_third_calendar(self):
        self.open("days")
        self.add(PRESS, 6)
        self.add(PRESS, 1)
        self.model.add(self.ends[0] == 6)
        self.model.add(self.shop.working_time(2, self.starts[1]) >= self.shop.working_time(2, self.ends[0]) + 3)
        self.assertEqual(self.makespan(), 11)

    def test_lags_as_tasks_do_not_queue_for_the_office(self):
        self.open("days")
        for _ in range(2):
            self.shop.add_task(2, 3, *self.dates(first=6), exclusive=False)
        self.assertEqual(self.makespan(), 10)

    def test_no_sliver_before_or_after_a_pause(self):
        for min_run, want in {2: 40, None: 38}.items():
            self.open("week")
            for work in (5, 3, 5):
                self.add(BENCH, work, min_run=min_run)
            self.assertEqual(self.makespan(), want)

    def test_one_task_stays_within_a_day(self):
        for work, max_pause in [(1, None), (8, 1), (10, None)]:
            self.add(BENCH, work, max_pause=max_pause)
        for end, start in zip(self.ends, self.starts[1:]):
            self.model.add(end <= start)
        self.assertEqual(self.makespan(), 82)

    def test_the_solver_buys_overtime(self):
        self.open("overtime")
        options = self.shop.options
        self.assertEqual(
            [(o.machine, o.start, o.end, o.name) for o in options],
            [(1, 16 + 24 * day, 18 + 24 * day, "evening") for day in range(5)],
        )
        self.add(1, 25)
        self.model.add(self.ends[0] <= 64)
        self.assertEqual(self.least(sum(option.bought for option in options)), 1)
        listed = [(o["machine"], o["start"], o["end"]) for o in self.result.schedule()["bought"]]
        self.assertEqual(listed, [(o.machine, o.start, o.end) for o in options if self.result.value(o.bought)])

    def test_a_crews_work_may_follow_one_pool_alone(self):
        for _ in range(3):
            self.shop.add_crew_task([([1, 2], 1), ([6, 7], 1)], {1: 3, 2: 4}, *self.dates())
        with searching_by(importlib.import_module("week"), "complete"):
            self.assertEqual(self.makespan(), 12)

    def test_a_slow_shift(self):
        self.add(MILL, 11)
        self.assertEqual(self.makespan(), 20)


class DeadEnds(Case):
    def setUp(self):
        super().setUp()
        self.add(PRESS, 1, name="bystander")

    def assert_explained(self, names, *phrases):
        result = self.shop.solve(new_solver())
        self.assertEqual(result.status_name, "INFEASIBLE")
        conflict = result.explain()
        self.assertEqual(sorted(task.name for task in conflict.tasks), names)
        for phrase in (*names, *phrases):
            self.assertIn(phrase, str(conflict))

    def test_a_job_is_late_even_alone(self):
        self.add(LATHE, 6, name="turn")
        self.add(BENCH, 5, name="file")
        self.model.add(self.ends[1] <= self.starts[2])
        self.model.add(self.ends[2] <= 33)
        self.assert_explained(["file", "turn"], "2027-01-05 09:00", "2027-01-05 10:00")

    def test_a_task_that_may_not_pause_fits_no_stretch(self):
        self.add(LATHE, 9, resumable=False, name="cast")
        self.assert_explained(["cast"], "lathe", "pause", "9", "8")

    def test_a_frozen_start_lies_in_a_stop(self):
        self.add(LATHE, 2, name="frozen")
        self.model.add(self.starts[1] == 20)
        self.assert_explained(["frozen"], "lathe", "2027-01-04 20:00")

    def test_a_frozen_start_lies_before_the_horizon(self):
        self.shop.add_task(PRESS, 5, -2, self.dates()[1], name="running")
        self.assert_explained(["running"], "horizon", "2027-01-03 22:00")

    def test_more_work_is_due_than_the_machine_has_hours(self):
        for name in ("first", "second", "third"):
            self.add(LATHE, 6, name=name)
            self.model.add(self.ends[-1] <= 48)
        self.assert_explained(["first", "second", "third"], "lathe", "18", "16", "2027-01-06 00:00")


class Slips(Case):
    def assert_told(self, pattern, call):
        """The call raises an error, or warns."""
        with warnings.catch_warnings(), self.assertRaisesRegex((ValueError, Warning), pattern):
            warnings.simplefilter("error")
            call()

    def test_a_negative_setup(self):
        self.add(LATHE, 1, family="a")
        with self.assertRaisesRegex(ValueError, "-1"):
            self.shop.add_setups(LATHE, {("a", "a"): -1}, "elapsed")

    def test_an_unknown_kind_of_setup(self):
        with self.assertRaisesRegex(ValueError, "attached"):
            self.shop.add_setups(LATHE, {}, "atached")

    def test_a_family_that_no_task_has(self):
        self.add(LATHE, 1, family="steel")

        def add_and_solve():
            self.shop.add_setups(LATHE, {("steel", "stell"): 1}, "elapsed")
            self.shop.solve(new_solver())

        self.assert_told("stell", add_and_solve)

    def test_pools_that_overlap_in_part(self):
        self.add(PRESS, 1, staff=[([6, 7], 1)])
        with self.assertRaisesRegex(ValueError, "pool"):
            self.add(PRESS, 1, staff=[([7, 8], 1)])

    def test_more_staff_than_a_pool_has(self):
        self.assert_told("pool|staff", lambda: self.add(PRESS, 1, staff=[([EARLY, LATE], 3)]))

    def test_more_staff_than_are_ever_on_shift(self):
        self.assert_told("pool|staff", lambda: self.add(PRESS, 1, staff=[([EARLY, LATE], 2)]))

    def test_a_member_of_a_pool_has_no_task_of_its_own(self):
        def staff_first():
            self.add(PRESS, 1, staff=[([EARLY, LATE], 1)])
            self.add(EARLY, 1)

        def task_first():
            self.add(EARLY, 1)
            self.add(PRESS, 1, staff=[([EARLY, LATE], 1)])

        for call in (staff_first, task_first):
            self.open("week")
            self.assert_told("pool|staff", call)

    def test_negative_pause_rules(self):
        for rule in ("max_pause", "min_run"):
            with self.assertRaisesRegex(ValueError, rule):
                self.add(LATHE, 1, **{rule: -1})

    def test_what_is_not_supported_is_named(self):
        self.open("overtime")
        with self.assertRaisesRegex(NotImplementedError, "option"):
            self.add(2, 1, staff=[([1], 1)])


if __name__ == "__main__":
    unittest.main()

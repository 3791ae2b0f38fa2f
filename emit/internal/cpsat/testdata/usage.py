"""The module as a library. year.py is a plant's year in minutes; small.py and other.py are the catalog's machines."""

import importlib
import os
import re
import signal
import subprocess
import sys
import threading
import unittest
from datetime import datetime, timedelta, timezone
from itertools import combinations
from random import Random
from unittest.mock import patch

import numpy
import small
import year
from ortools.sat.python import cp_model
from strategies import searching_by


def new_solver(**parameters):
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    for name, value in parameters.items():
        setattr(solver.parameters, name, value)
    return solver


def logged(shop, **parameters):
    """Solves, and returns the result with the lines of its log."""
    solver, lines = new_solver(log_search_progress=True, log_to_stdout=False, **parameters), []
    solver.log_callback = lines.append
    return shop.solve(solver), lines


def number_of_variables(line):
    found = re.search(r"#Variables: ([\d']+)", line)
    return int(found[1].replace("'", "")) if found else 0


class JobShop:
    """Jobs of three operations, with the whole year in every domain."""

    def __init__(self, jobs):
        rng = Random(1)
        self.model = cp_model.CpModel()
        self.shop = year.Shop(self.model)
        self.starts, self.ends = [], []
        self.least_work = 0
        for i in range(3 * jobs):
            self.starts.append(self.model.new_int_var(*year.HORIZON, ""))
            self.ends.append(self.model.new_int_var(*year.HORIZON, ""))
            work = {k: rng.randint(120, 720) for k in rng.sample([1, 2, 3], 2)}
            self.least_work += min(work.values())
            self.shop.add_task(self.model.new_int_var(1, 3, ""), work, self.starts[i], self.ends[i])
            if i % 3:
                self.model.add(self.ends[i - 1] <= self.starts[i])
        self.model.minimize(sum(self.ends[2::3]))


class Solving(unittest.TestCase):
    def test_the_model_is_reusable(self):
        plant = JobShop(2)
        before = str(plant.model.proto)
        first = plant.shop.solve(new_solver())
        self.assertEqual(str(plant.model.proto), before)
        plant.model.add(plant.starts[0] >= 300_000)
        second = plant.shop.solve()
        self.assertEqual((first.status, second.status), (cp_model.OPTIMAL, cp_model.OPTIMAL))
        self.assertLess(first.value(plant.starts[0]), 10_000)
        self.assertGreaterEqual(second.value(plant.starts[0] + 1), 300_001)

    def test_a_late_start_is_proved_without_stating_the_year(self):
        plant = JobShop(1)
        plant.model.add(plant.ends[2] <= 400_000)
        plant.model.maximize(plant.starts[0])
        with patch.object(year, "_AFFORDABLE_STEPS", 0):  # or else a year of three tasks is small enough to state
            late, log = logged(plant.shop)
        # A task that may start all year takes a variable for each of its machines' stretches, at the least.
        self.assertIn(max(map(number_of_variables, log)), range(1, 250))
        self.assertEqual(late.status, cp_model.OPTIMAL)
        self.assertGreater(late.objective, 390_000)
        plant.model.add(plant.starts[0] >= int(late.objective) + 1)
        self.assertEqual(plant.shop.solve(new_solver()).status, cp_model.INFEASIBLE)

    def test_the_callback_sees_better_and_better_schedules(self):
        plant, seen = JobShop(4), []
        result = plant.shop.solve(new_solver(), lambda better: seen.append(better.objective))
        self.assertGreater(len(seen), 1)
        self.assertEqual(seen, sorted(set(seen), reverse=True))
        self.assertEqual(seen[-1], result.objective)

    def assert_unproved(self, result):
        self.assertEqual(result.status, cp_model.FEASIBLE)
        self.assertLess(result.bound, result.objective)
        self.assertEqual(len(result.schedule()["tasks"]), 60)

    def test_ctrl_c_returns_the_best_so_far(self):
        plant, seen = JobShop(20), []

        def interrupt(result):
            seen.append(result)
            if len(seen) == 2:
                os.kill(os.getpid(), signal.SIGINT)

        signal.signal(signal.SIGINT, signal.default_int_handler)
        result = plant.shop.solve(new_solver(), interrupt)
        self.assert_unproved(result)
        self.assertEqual(result.objective, seen[-1].objective)
        self.assertIs(signal.getsignal(signal.SIGINT), signal.default_int_handler)

    def test_another_thread_can_stop_the_search(self):
        plant = JobShop(20)
        self.assert_unproved(
            plant.shop.solve(new_solver(), lambda _: threading.Thread(target=plant.shop.stop_search).start())
        )

    def test_limits(self):
        plant = JobShop(20)
        self.assertEqual(plant.shop.solve(new_solver(max_time_in_seconds=0)).status, cp_model.UNKNOWN)
        self.assertIn(plant.shop.solve(new_solver(max_time_in_seconds=0.5)).status_name, ("FEASIBLE", "UNKNOWN"))
        self.assert_unproved(plant.shop.solve(new_solver(stop_after_first_solution=True)))
        loose = plant.shop.solve(new_solver(relative_gap_limit=0.99))
        self.assertEqual(loose.status, cp_model.OPTIMAL)
        self.assertLess(loose.bound, loose.objective)

    def test_a_seed_gives_one_result(self):
        plant = JobShop(20)
        runs = [plant.shop.solve(new_solver(max_deterministic_time=0.02, random_seed=seed)) for seed in (1, 1, 2)]
        self.assert_unproved(runs[0])
        self.assertEqual(runs[0].schedule(), runs[1].schedule())
        self.assertNotEqual(runs[0].schedule(), runs[2].schedule())

    def test_the_log_shows_the_users_parameters(self):
        solver = new_solver(
            num_workers=3, random_seed=42, linearization_level=2, log_search_progress=True, log_to_stdout=False
        )
        lines = []
        solver.log_callback = lines.append
        before = str(solver.parameters)
        JobShop(3).shop.solve(solver)
        last = [line for line in lines if "Parameters:" in line][-1]
        for setting in ("num_workers: 3", "random_seed: 42", "linearization_level: 2"):
            self.assertIn(setting, last)
        self.assertEqual(str(solver.parameters), before)

    def test_several_workers_bear_windows_that_fix_every_task(self):
        for workers in (2, 8):
            model = cp_model.CpModel()
            shop = year.Shop(model)
            ready = 0
            for operators, work in ((1, 60), (2, 60), (1, 300)):
                start, end = model.new_int_var(*year.HORIZON, ""), model.new_int_var(*year.HORIZON, "")
                shop.add_crew_task([([1, 2], operators)], work, start, end)
                model.add(start >= ready)
                ready = end
            model.minimize(ready)
            with searching_by(year, "complete"):
                result, log = logged(shop, num_workers=workers)
            self.assertTrue(any(f"num_workers: {workers}" in line for line in log))
            self.assertEqual((result.status, result.objective), (cp_model.OPTIMAL, 13 * 60))

    def test_a_hinted_schedule_comes_first(self):
        plant, seen = JobShop(4), []
        best = plant.shop.solve(new_solver())
        # The same schedule a week later, which no search would try first.
        hinted = [best.value(start) + 7 * 1440 for start in plant.starts]
        for start, date in zip(plant.starts, hinted):
            plant.model.add_hint(start, date)
        plant.shop.solve(new_solver(), seen.append)
        self.assertEqual([seen[0].value(start) for start in plant.starts], hinted)
        self.assertEqual(seen[-1].objective, best.objective)

    def test_the_log_tells_shops_lines_from_those_of_its_runs(self):
        result, log = logged(JobShop(3).shop)
        ours = [line for line in log if line.startswith("Shop ")]
        self.assertRegex(ours[-1], rf"^Shop +[\d.]+s \w.* cost {result.objective:.0f} bound {result.objective:.0f}")
        self.assertTrue(any(line.startswith("  [exact] ") for line in log))
        for line in log:
            self.assertRegex(line, r"^(Shop |  \[\w+\] )")

    def test_the_users_subsolvers_stand_alone(self):
        solver, lines = new_solver(num_workers=2, log_search_progress=True, log_to_stdout=False), []
        solver.parameters.subsolvers.append("quick_restart_no_lp")
        solver.log_callback = lines.append
        JobShop(3).shop.solve(solver)
        named = {name for line in lines for name in re.findall(r'\b(?:extra_|ignore_)?subsolvers: "(\w+)"', line)}
        self.assertEqual(named, {"quick_restart_no_lp"})

    def test_the_bound_callback_sees_better_and_better_bounds(self):
        solver, bounds = new_solver(), []
        solver.best_bound_callback = bounds.append
        result = JobShop(3).shop.solve(solver)
        self.assertGreater(len(bounds), 1)
        self.assertEqual(bounds, sorted(set(bounds)))
        self.assertEqual(bounds[-1], result.objective)

    def test_a_sum_of_durations_is_bounded_by_the_work(self):
        plant = JobShop(20)
        plant.model.minimize(sum(plant.ends[2::3]) - sum(plant.starts[::3]))
        result = plant.shop.solve(new_solver(stop_after_first_solution=True))
        self.assertGreaterEqual(result.bound, plant.least_work)

    def test_a_plain_solve_gives_no_schedule(self):
        plant = JobShop(1)
        self.assertEqual(new_solver().solve(plant.model), cp_model.MODEL_INVALID)
        self.assertIn("call shop.solve(solver)", plant.model.validate())

    def test_an_error_in_the_callback_reaches_the_caller(self):
        with self.assertRaises(ZeroDivisionError):
            JobShop(2).shop.solve(new_solver(), lambda _: 1 / 0)

    def test_an_invalid_model_is_reported(self):
        plant = JobShop(1)
        plant.model.add(2**61 * plant.starts[0] + 2**61 * plant.starts[1] <= 5)
        result = plant.shop.solve(new_solver())
        self.assertEqual(result.status, cp_model.MODEL_INVALID)
        self.assertIn("overflow", result.reason)

    def test_a_schedule_has_names_jobs_and_crews(self):
        model = cp_model.CpModel()
        shop = small.Shop(model)
        shop.add_task(3, 2, 1, model.new_int_var(1, 9, ""), False, name="cut", job=7)
        shop.add_crew_task([([1], 1), ([4], 1)], 2, 1, model.new_int_var(1, 9, ""))
        shop.add_task(3, 2, 1, 3, present=False)
        cut = {"name": "cut", "job": "7", "machine": 3, "start": 1, "end": 3, "work": 2, "resumable": False}
        self.assertEqual(
            shop.solve().schedule(), {"tasks": [cut, {"machines": [1, 4], "start": 1, "end": 6, "work": 2}]}
        )


class Arguments(unittest.TestCase):
    def test_small_integer_types_do_not_wrap(self):
        want = year.earliest(1, 400, 70_000)
        for work in (numpy.uint16(400), {numpy.uint8(1): numpy.int16(400)}, 400):
            model = cp_model.CpModel()
            end = model.new_int_var(*year.HORIZON, "")
            year.add_task(model, numpy.int8(1), work, numpy.int32(want[0]), end)
            solver = new_solver()
            self.assertEqual(solver.solve(model), cp_model.OPTIMAL)
            self.assertEqual(solver.value(end), want[1])

    def test_machines_of_two_modules_are_different(self):
        for second, status in ((importlib.import_module("other"), cp_model.OPTIMAL), (small, cp_model.INFEASIBLE)):
            model = cp_model.CpModel()
            small.add_no_overlap(model, [small.add_task(model, 3, 2, 1, 3), second.add_task(model, 3, 2, 1, 3)])
            self.assertEqual(new_solver().solve(model), status)

    def test_many_overlapping_pools_count_a_machine_once(self):
        # Each pool alone is content with 1, 3 and 4, but only if 1 takes two seats.
        needs = [([1, 2], 1), ([1, 2], 1), ([2, 3, 4], 1)]
        sizes = []
        for most_unions in (0, small._MOST_UNIONS):
            for crew in [*combinations(range(1, 5), 2), *combinations(range(1, 5), 3)]:
                model = cp_model.CpModel()
                with patch.object(small, "_MOST_UNIONS", most_unions):
                    task = small.add_crew_task(model, needs, 1, 1, 2)
                for machine in range(1, 5):
                    model.add(task.runs_on[machine] == int(machine in crew))
                self.assertEqual(new_solver().solve(model) == cp_model.OPTIMAL, crew in [(1, 2, 3), (1, 2, 4)], crew)
            sizes.append(len(model.proto.variables))
        self.assertGreater(*sizes, "with too many unions, each seat should have variables")

    def test_errors_name_the_fault(self):
        model = cp_model.CpModel()
        x = model.new_int_var(1, 9, "x")
        shop = small.Shop(model)
        for message, call in {
            "work names machine 9, which the calendar lacks; its ids are 1..4": lambda: small.add_task(
                model, x, {9: 1}, x, x
            ),
            "MACHINES maps names to ids": lambda: shop.add_task(x, {"lathe": 1}, x, x),
            "work must not be negative: -1": lambda: shop.add_task(x, {1: -1}, x, x),
            "work must be an integer, not 1.5": lambda: small.add_task(model, x, 1.5, x, x),
            "rs must have integer coefficients": lambda: shop.add_task(x, 1, 0.5 * x, x),
            "present must be a literal": lambda: shop.add_task(x, 1, x, x, present=x),
            "needs is empty": lambda: shop.add_crew_task([], 1, x, x),
            "needs[0] is 1; write (machine ids, how many)": lambda: shop.add_crew_task([1, 2], 1, x, x),
            "needs[1] names machine 7": lambda: shop.add_crew_task([([1], 1), ([2, 7], 1)], 1, x, x),
            "needs[0] asks for 0 of the machines [1]; ask for at least 1": lambda: shop.add_crew_task(
                [([1], 0)], 1, x, x
            ),
            "asks for 3 of the machines [1, 2], which can never be met": lambda: shop.add_crew_task(
                [([1, 2, 2], 3)], 1, x, x
            ),
            "needs[1] asks for 1 of the machines [2], which can never be met beside": lambda: shop.add_crew_task(
                [([1, 2], 2), ([2], 1)], 1, x, x
            ),
            "m names machine 5": lambda: small.earliest(5, 1, 1),
            "m is 6, which the calendar lacks; its ids are 1..4": lambda: shop.add_task(6, 1, x, x),
            "[3], and m can only be 1..2": lambda: shop.add_task(model.new_int_var(1, 2, ""), {3: 1}, x, x),
            "resumable must be True or False": lambda: shop.add_task(x, 1, x, x, resumable="no"),
            "pass a function as callback=": lambda: shop.solve(print),
            "already has a Shop": lambda: year.Shop(model),
            "callback must be a function": lambda: shop.solve(None, cp_model.ObjectiveSolutionPrinter()),
            "there is no schedule, since the status is UNKNOWN": lambda: shop.solve(
                new_solver(max_time_in_seconds=0)
            ).schedule(),
            "this calendar has integer dates": lambda: small.to_datetime(1),
            "is not an aware datetime": lambda: year.from_datetime(datetime.fromisoformat("2027-05-01")),
        }.items():
            with self.subTest(message), self.assertRaises((TypeError, ValueError)) as raised:
                call()
            self.assertIn(message, str(raised.exception))

    def test_an_old_ortools_is_refused(self):
        code = "import ortools; ortools.__version__ = '9.9.3963'; import small"
        run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=False)
        self.assertIn("ImportError: this module needs ortools 9.10 or later, not 9.9.3963", run.stderr)

    def test_names(self):
        self.assertEqual(year.MACHINES, {"lathe": 1, 'mill "B"\n\\': 2})

    def test_clock_times(self):
        self.assertEqual(year.to_datetime(0).isoformat(), "2027-01-04T00:00:00+01:00")
        summer = datetime(2027, 7, 1, 10, tzinfo=timezone.utc)
        date = year.from_datetime(summer)
        self.assertEqual(date, 178 * 1440 + 11 * 60)
        self.assertEqual(year.to_datetime(date).isoformat(), "2027-07-01T12:00:00+02:00")
        inside = summer + timedelta(seconds=1)
        self.assertEqual((year.from_datetime(inside, "down"), year.from_datetime(inside, "up")), (date, date + 1))
        self.assertRaisesRegex(ValueError, f"falls between the dates {date} and {date + 1}", year.from_datetime, inside)


if __name__ == "__main__":
    unittest.main()

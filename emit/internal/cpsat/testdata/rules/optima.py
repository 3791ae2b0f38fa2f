"""Plants with each rule, with each pair of rules, and with many, have their brute-force optima.

Usage: optima.py FIRST LAST
"""

from __future__ import annotations

from random import Random

from brute import Judge, optimum
from draw import RULES, alone_and_in_pairs, draw_plant, rounds
from stated import Stated, new_solver, print_schedule


def check(plant, seed):
    """Returns whether the plant has a schedule."""
    stated = Stated(plant)
    stated.minimize()

    def judge(result):
        schedule, referee = stated.schedule(result), Judge(plant, stated.bought(result))
        assert referee.holds(schedule), f"{schedule} breaks a rule, with {stated.bought(result)} bought"
        assert referee.cost(schedule) <= result.objective, f"{schedule} costs more than {result.objective}"
        for link, ready in zip(plant.links, stated.handovers):
            before = schedule[link.before]
            assert before is None or result.value(ready) == referee.handover(link, before), f"{link} in {schedule}"

    met = []
    result = stated.shop.solve(new_solver(seed), met.append)
    want = optimum(plant)
    if want is None:
        assert result.status_name == "INFEASIBLE", f"{result}, but there is no schedule"
        return False
    assert (result.status_name, result.objective, result.bound) == ("OPTIMAL", want, want), f"{result}, not {want}"
    for step in [*met, result]:
        judge(step)
        assert step.bound is None or step.bound <= want, f"on the way, {step} passes the optimum of {want}"
    print_schedule(plant.calendar.name, result)
    return True


def rule_sets(number):
    rng = Random(number)
    return alone_and_in_pairs(RULES) + [tuple(rng.sample(RULES, 5)) for _ in range(8)]


def main():
    solved = []
    for number in rounds():
        for rules in rule_sets(number):
            plant = draw_plant(rules, number)
            try:
                solved.append(check(plant, number))
            except Exception as error:
                raise AssertionError(f"{rules} in round {number}: {plant}") from error
    assert sum(solved) > 0.8 * len(solved), "most plants should have a schedule"


if __name__ == "__main__":
    main()

"""Plants with each rule, with each pair of rules, and with many, have their brute-force optima.

Usage: optima.py FIRST LAST
"""

from __future__ import annotations

from random import Random

from brute import Judge, optimum
from draw import RULES, alone_and_in_pairs, draw_plant, rounds
from stated import Stated, new_solver, print_schedule
from strategies import NEIGHBOURHOODS, PROVERS, assert_true_claims, reaches, searching_by


def check(plant, seed, strategy):
    """Returns whether the strategy reaches the optimum, or None if it finds no schedule."""
    stated, results = Stated(plant), []
    stated.minimize()
    with searching_by(stated.module, strategy):
        result = stated.shop.solve(new_solver(seed), results.append)
    want = optimum(plant)
    assert_true_claims(strategy, [*results, result], want)
    if not results:
        return None
    for step in results:
        assert_holds(stated, step)
    print_schedule(plant.calendar.name, result)
    return reaches(result, want)


def assert_holds(stated, result):
    schedule, bought = stated.schedule(result), stated.bought(result)
    judge = Judge(stated.plant, bought)
    assert judge.holds(schedule), f"{schedule} breaks a rule, with {bought} bought"
    assert judge.cost(schedule) <= result.objective, f"{schedule} costs more than {result.objective}"
    for link, ready in zip(stated.plant.links, stated.handovers):
        before = schedule[link.before]
        assert before is None or result.value(ready) == judge.handover(link, before), f"{link} in {schedule}"


def rule_sets(number):
    rng = Random(number)
    return alone_and_in_pairs(RULES) + [tuple(rng.sample(RULES, 5)) for _ in range(8)]


def main():
    proved, reached = [], []
    for number in rounds():
        for i, rules in enumerate(rule_sets(number), number):
            plant = draw_plant(rules, number)
            try:
                proved.append(check(plant, number, PROVERS[i % len(PROVERS)]))
                if i % 4 == 0:
                    reached.append(check(plant, number, NEIGHBOURHOODS))
            except Exception as error:
                raise AssertionError(f"{rules} in round {number}: {plant}") from error
    assert proved.count(True) > 0.8 * len(proved), "most plants should have a schedule"
    assert reached.count(True) > 0.7 * len(reached), f"neighbourhoods should reach most optima: {reached}"


if __name__ == "__main__":
    main()

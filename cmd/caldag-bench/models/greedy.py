"""List scheduling by earliest end: of all ready operations and their machines, take the one that ends first."""

from __future__ import annotations

import importlib
import time

from instance import read_instance, report


def main() -> None:
    shop = read_instance()
    began = time.perf_counter()
    earliest = importlib.import_module("calendars").earliest
    successors = dict(shop.precedences())
    ready = {i: shop.releases[job] for i, job in enumerate(shop.jobs) if i not in successors.values()}
    free_from = dict.fromkeys(shop.stops, 0)
    schedule = {}
    while ready:
        offers = []
        for operation, date in ready.items():
            for machine, work in shop.work[operation].items():
                dates = earliest(machine, work, max(date, free_from[machine]))
                if dates is not None:
                    offers.append((dates[1], operation, machine, dates[0]))
        if not offers:
            return
        end, operation, machine, start = min(offers)
        schedule[operation] = {"machine": machine, "start": start, "end": end}
        free_from[machine] = end
        del ready[operation]
        if operation in successors:
            ready[successors[operation]] = end
    report(seconds=time.perf_counter() - began, schedule=[schedule[i] for i in sorted(schedule)])


if __name__ == "__main__":
    main()

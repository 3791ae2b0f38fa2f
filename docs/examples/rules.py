"""The rules of docs/cpsat.md, one to a function. Dates are hours from Monday 00:00."""

from calendars import HORIZON, MACHINES, Shop, to_datetime
from ortools.sat.python.cp_model import CpModel, IntVar

PRESS, BENCH, KILN, LATHE = (MACHINES[name] for name in ("press", "bench", "kiln", "lathe"))
EARLY, LATE = MACHINES["early"], MACHINES["late"]


def dates(model: CpModel) -> tuple[IntVar, IntVar]:
    return model.new_int_var(*HORIZON, "start"), model.new_int_var(*HORIZON, "end")


def soonest(model: CpModel, shop: Shop, *ends: IntVar) -> str:
    last = model.new_int_var(*HORIZON, "last")
    model.add_max_equality(last, ends)
    model.minimize(last)
    return f"{to_datetime(shop.solve().value(last)):%A %H:%M}"


def slow_shift(model: CpModel, shop: Shop) -> str:
    start, end = dates(model)
    shop.add_task(KILN, 11, start, end)
    return soonest(model, shop, end)


def short_pauses(model: CpModel, shop: Shop) -> str:
    start, end = dates(model)
    model.add(start >= 11)
    shop.add_task(BENCH, 5, start, end, max_pause=1, min_run=2)
    return soonest(model, shop, end)


def overtime(model: CpModel, shop: Shop) -> str:
    start, end = dates(model)
    shop.add_task(LATHE, 25, start, end)
    model.add(end <= 64)
    model.minimize(sum(option.bought for option in shop.options))
    return f"{len(shop.solve().schedule()['bought'])} evening"


def setups(model: CpModel, shop: Shop) -> str:
    ends = []
    for colour in ("black", "white"):
        start, end = dates(model)
        shop.add_task(BENCH, 3, start, end, family=colour)
        ends.append(end)
    shop.add_setups(BENCH, {("black", "white"): 4, ("white", "black"): 1}, "working")
    return soonest(model, shop, *ends)


def staff(model: CpModel, shop: Shop) -> str:
    start, end = dates(model)
    shop.add_task(PRESS, 12, start, end, staff=[([EARLY, LATE], 1)])
    return soonest(model, shop, end)


def overlap(model: CpModel, shop: Shop) -> str:
    (start, end), (next_start, next_end) = dates(model), dates(model)
    first = shop.add_task(BENCH, 8, start, end)
    shop.add_task(PRESS, 6, next_start, next_end)
    model.add(next_start >= first.reached(4))
    return soonest(model, shop, end, next_end)


def office_lag(model: CpModel, shop: Shop) -> str:
    (start, end), (next_start, next_end) = dates(model), dates(model)
    shop.add_task(PRESS, 20, start, end)
    shop.add_task(PRESS, 1, next_start, next_end)
    model.add(shop.working_time(BENCH, next_start) >= shop.working_time(BENCH, end) + 6)
    return soonest(model, shop, next_end)


def no_schedule(model: CpModel, shop: Shop) -> str:
    start, end = dates(model)
    shop.add_task(BENCH, 10, start, end, name="glue")
    model.add(end <= 17)
    return str(shop.solve().explain())


for rule in (slow_shift, short_pauses, overtime, setups, staff, overlap, office_lag, no_schedule):
    model = CpModel()
    print(f"{rule.__name__}: {rule(model, Shop(model))}")

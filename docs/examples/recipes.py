"""The recipes of docs/recipes.md. Dates are minutes from Monday 00:00."""

from calendars import HORIZON, MACHINES, Result, Shop, earliest, to_datetime
from ortools.sat.python.cp_model import OPTIMAL, CpModel, IntVar, LinearExprT

HOUR = 60
DAY = 24 * HOUR
OVEN, PRESS, LATHE, MILL = (MACHINES[name] for name in ("oven", "press", "lathe", "mill"))
OPERATOR, SETTER = MACHINES["operator"], MACHINES["setter"]


class Step:
    def __init__(self, model: CpModel) -> None:
        self.start = model.new_int_var(*HORIZON, "start")
        self.end = model.new_int_var(*HORIZON, "end")


def least(model: CpModel, shop: Shop, cost: LinearExprT) -> Result:
    model.minimize(cost)
    result = shop.solve()
    assert result.status == OPTIMAL
    return result


def soonest(model: CpModel, shop: Shop, *ends: IntVar) -> str:
    last = model.new_int_var(*HORIZON, "last")
    model.add_max_equality(last, ends)
    return f"{to_datetime(least(model, shop, last).value(last)):%A %H:%M}"


def unattended(model: CpModel, shop: Shop) -> str:
    ends = []
    for _ in range(2):
        load, unload = Step(model), Step(model)
        shop.add_task(OPERATOR, 30, load.start, load.end, resumable=False)
        shop.add_task(OPERATOR, 30, unload.start, unload.end, resumable=False)
        model.add(unload.start >= load.end + 10 * HOUR)
        held = model.new_int_var(0, 4 * DAY, "held")
        shop.add_task(OVEN, held, load.start, unload.end)
        ends.append(unload.end)
    return soonest(model, shop, *ends)


def curing(model: CpModel, shop: Shop) -> str:
    glue, trim = Step(model), Step(model)
    shop.add_task(OPERATOR, 6 * HOUR, glue.start, glue.end)
    shop.add_task(LATHE, 2 * HOUR, trim.start, trim.end)
    model.add(trim.start >= glue.end + 20 * HOUR)
    return soonest(model, shop, trim.end)


def setter(model: CpModel, shop: Shop) -> str:
    setup, run = Step(model), Step(model)
    shop.add_crew_task([([LATHE], 1), ([SETTER], 1)], HOUR, setup.start, setup.end)
    shop.add_task(LATHE, 6 * HOUR, run.start, run.end)
    model.add(shop.working_time(LATHE, run.start) == shop.working_time(LATHE, setup.end))
    return soonest(model, shop, run.end)


def running(model: CpModel, shop: Shop) -> str:
    rush = Step(model)
    rest = earliest(LATHE, 3 * HOUR, 0)
    assert rest is not None
    shop.add_task(LATHE, 3 * HOUR, *rest)
    shop.add_task(LATHE, 2 * HOUR, rush.start, rush.end)
    return soonest(model, shop, rush.end)


def frozen(model: CpModel, shop: Shop) -> str:
    rush = Step(model)
    fence = 12 * HOUR
    for work, planned in [(3 * HOUR, 8 * HOUR), (2 * HOUR, 11 * HOUR), (3 * HOUR, 13 * HOUR)]:
        step = Step(model)
        shop.add_task(LATHE, work, step.start, step.end)
        model.add(step.start == planned if planned < fence else step.start >= fence)
    shop.add_task(LATHE, 2 * HOUR, rush.start, rush.end)
    model.add(rush.start >= fence)
    return soonest(model, shop, rush.end)


def shifts(model: CpModel, shop: Shop) -> str:
    steps = [Step(model) for _ in range(3)]
    for step in steps:
        shop.add_task(PRESS, 5 * HOUR, step.start, step.end)
        shift = model.new_int_var(0, HORIZON[1] // (8 * HOUR), "shift")
        opening = 6 * HOUR + 8 * HOUR * shift
        model.add(step.start >= opening)
        model.add(step.end <= opening + 8 * HOUR)
    return soonest(model, shop, *(step.end for step in steps))


def grid(model: CpModel, shop: Shop) -> str:
    steps = [Step(model) for _ in range(2)]
    for step in steps:
        shop.add_task(LATHE, 50, step.start, step.end)
        slot = model.new_int_var(0, HORIZON[1] // 15, "slot")
        model.add(step.start == 15 * slot)
    return soonest(model, shop, *(step.end for step in steps))


def days_late(model: CpModel, shop: Shop) -> str:
    order, due = Step(model), 3 * DAY + 16 * HOUR
    shop.add_task(LATHE, 44 * HOUR, order.start, order.end)
    days = model.new_int_var(0, 10, "days")
    model.add(8 * HOUR * days >= shop.working_time(OPERATOR, order.end) - shop.working_time(OPERATOR, due))
    return f"{least(model, shop, days).value(days)} days"


def breakdown(model: CpModel, shop: Shop) -> str:
    now, moves = 10 * HOUR, []
    for work, planned in [(3 * HOUR, 8 * HOUR), (2 * HOUR, 11 * HOUR), (4 * HOUR, DAY + 8 * HOUR)]:
        step = Step(model)
        shop.add_task(MILL, work, step.start, step.end)
        model.add(step.start == planned if planned < now else step.start >= now)
        moved = model.new_int_var(0, HORIZON[1], "moved")
        model.add_abs_equality(moved, step.start - planned)
        moves.append(moved)
    return f"{least(model, shop, sum(moves)).value(sum(moves))} minutes"


for recipe in (unattended, curing, setter, running, frozen, shifts, grid, days_late, breakdown):
    model = CpModel()
    print(f"{recipe.__name__}: {recipe(model, Shop(model))}")

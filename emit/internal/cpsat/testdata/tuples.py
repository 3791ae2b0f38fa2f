"""Lists every solution of a model, so a helper variable that is not determined shows as a repeat."""

from calendars import Shop, add_crew_task
from ortools.sat.python import cp_model


class Printer(cp_model.CpSolverSolutionCallback):
    def __init__(self, key, variables):
        super().__init__()
        self.key, self.variables = key, variables

    def on_solution_callback(self):
        print("tuple", self.key, *map(self.value, self.variables))


def enumerate_all(key, box, post, in_shop=False):
    """post gets the model, or a Shop over it, and three variables."""
    model = cp_model.CpModel()
    variables = [model.new_int_var(low, up, "") for low, up in box]
    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.num_workers = 1
    if in_shop:
        shop = Shop(model)
        post(model, shop, *variables)
        status = shop.solve(solver, lambda result: print("tuple", key, *map(result.value, variables))).status
    else:
        post(model, None, *variables)
        status = solver.solve(model, Printer(key, variables))
    assert status in (cp_model.OPTIMAL, cp_model.INFEASIBLE), model.validate()


def literal(model, value):
    b = model.new_bool_var("")
    model.add(b == value)
    return b


def crew(model, shop, members, ids, *arguments, **keywords):
    """Bit i of members tells whether the crew holds ids[i]."""
    task = shop.add_crew_task(*arguments, **keywords) if shop else add_crew_task(model, *arguments, **keywords)
    model.add(members == sum(2**i * task.runs_on[machine] for i, machine in enumerate(ids)))

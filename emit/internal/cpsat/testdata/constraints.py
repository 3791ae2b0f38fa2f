"""One use of each kind of CP-SAT constraint, tied to the dates of a model that models.py builds."""

from itertools import permutations, product


def copy_of(builder, date):
    """A variable that is never negative. The oldest ortools takes no expression in some constraints."""
    variable = builder.variable(0, 200)
    builder.model.add(variable == date + 40)
    return variable


def digit(builder, base):
    """The remainder of some task's start or end."""
    remainder = builder.variable(0, base - 1)
    date = builder.rng.choice(builder.starts + builder.ends)
    builder.model.add_modulo_equality(remainder, copy_of(builder, date), base)
    return remainder


def element(builder, a, b):
    wait = builder.variable(0, 6)
    builder.model.add_element(digit(builder, 4), [builder.rng.randint(0, 6) for _ in range(4)], wait)
    builder.model.add(builder.starts[a] >= builder.low + 2 * wait)


def element_of_variables(builder, a, b):
    chosen = builder.variable(0, 200)
    builder.model.add_element(builder.variable(0, 1), [copy_of(builder, builder.ends[i]) for i in (a, b)], chosen)
    builder.model.add(chosen >= builder.low + 55)


def table(builder, a, b):
    rows = builder.rng.sample(list(product(range(3), repeat=2)), 5)
    add = builder.rng.choice([builder.model.add_allowed_assignments, builder.model.add_forbidden_assignments])
    add([digit(builder, 3), digit(builder, 3)], rows)


def automaton(builder, a, b):
    never_two_even = [(0, 1, 0), (0, 0, 1), (1, 1, 0)]
    builder.model.add_automaton([digit(builder, 2) for _ in range(3)], 0, [0, 1], never_two_even)


def arcs(builder):
    """Node 0 is a depot, and an arc between two others puts their tasks in order."""
    found = []
    for tail, head in permutations(range(min(4, len(builder.tasks) + 1)), 2):
        found.append((tail, head, builder.variable(0, 1)))
        if tail and head:
            builder.model.add(builder.starts[head - 1] >= builder.ends[tail - 1] + tail).only_enforce_if(found[-1][2])
    return found


def circuit(builder, a, b):
    builder.model.add_circuit(arcs(builder))


def routes(builder, a, b):
    found = arcs(builder)
    builder.model.add_multiple_circuit(found)
    builder.model.add(sum(used for tail, _, used in found if tail == 0) <= 2)


def inverse(builder, a, b):
    places = [digit(builder, 3), builder.variable(0, 2), builder.variable(0, 2)]
    builder.model.add_inverse(places, [digit(builder, 3), builder.variable(0, 2), builder.variable(0, 2)])


def reservoir(builder, a, b):
    times = [copy_of(builder, builder.starts[a]), copy_of(builder, builder.ends[b])]
    if builder.rng.random() < 0.5:
        builder.model.add_reservoir_constraint(times, [2, -1], -1, 1)
    else:
        builder.model.add_reservoir_constraint_with_active(
            times, [2, -1], [digit(builder, 2), builder.variable(0, 1)], -1, 1
        )


def division(builder, a, b):
    day = builder.variable(0, 200)
    builder.model.add_division_equality(day, copy_of(builder, builder.starts[a]), 6)
    builder.model.add_division_equality(day, copy_of(builder, builder.starts[b] + 2), 6)


def multiplication(builder, a, b):
    builder.model.add_multiplication_equality(builder.variable(2, 6), [digit(builder, 4), digit(builder, 5)])


def extremes(builder, a, b):
    builder.model.add_min_equality(builder.variable(builder.low + 4, builder.low + 12), builder.starts)
    builder.model.add_abs_equality(builder.variable(3, 20), builder.ends[b] - builder.starts[a])


def all_different(builder, a, b):
    builder.model.add_all_different([digit(builder, 3), digit(builder, 4), digit(builder, 5)])


def intervals(builder, size):
    model = builder.model
    starts = [copy_of(builder, start) for start in builder.starts]
    return [model.new_optional_fixed_size_interval_var(s, size, p, "") for s, p in zip(starts, builder.presences)]


def no_overlap(builder, a, b):
    builder.model.add_no_overlap(intervals(builder, 2))


def no_overlap_2d(builder, a, b):
    lanes = [builder.model.new_fixed_size_interval_var(builder.variable(0, 2), 2, "") for _ in builder.tasks]
    builder.model.add_no_overlap_2d(intervals(builder, 4), lanes)


def variable_cumulative(builder, a, b):
    demands = [digit(builder, 2) + 1 for _ in builder.tasks]
    builder.model.add_cumulative(intervals(builder, 5), demands, builder.variable(2, 3))


def logic(builder, a, b):
    model = builder.model
    add = builder.rng.choice([model.add_bool_xor, model.add_bool_or, model.add_at_most_one, model.add_exactly_one])
    literals = [digit(builder, 2), ~digit(builder, 2), builder.variable(0, 1)]
    add(literals)
    model.add_bool_and([~digit(builder, 2)]).only_enforce_if(literals[-1])


KINDS = [
    *[element, element_of_variables, table, automaton, circuit, routes, inverse, reservoir, division],
    *[multiplication, extremes, all_different, no_overlap, no_overlap_2d, variable_cumulative, logic],
]

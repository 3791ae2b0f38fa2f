"""Prints the solutions of each XCSP3 instance in this folder, as CPMpy finds them.

CPMpy reads an instance with PyCSP3's parser and callbacks, so this tries both.
"""

from pathlib import Path

from cpmpy.tools.xcsp3 import load_xcsp3  # type: ignore[import-untyped]
from cpmpy.transformations import get_variables  # type: ignore[import-untyped]

RELATIONS = (("m", "vs", "rs"), ("m", "ve", "re"), ("m", "rs", "re"))


def print_solutions(path: Path) -> None:
    model = load_xcsp3(path)
    variables = {v.name: v for v in get_variables.get_variables_model(model)}
    names = next(names for names in RELATIONS if set(names) <= variables.keys())

    def show() -> None:
        print("tuple", path.name, *(int(variables[name].value()) for name in names))

    model.solveAll(display=show)


for instance in Path().glob("*.xml"):
    print_solutions(instance)

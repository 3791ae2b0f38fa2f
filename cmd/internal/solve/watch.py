"""Runs model.py for `caldag solve`, and prints a line of JSON for each thing that happens.

Every better plan is sent at once, so caldag can end this process at any time.
"""

from __future__ import annotations

import json
import sys
import sysconfig
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from calendars import Result


def send(**event: object) -> None:
    print(json.dumps(event) + "\n", end="", flush=True)  # one write, since the solver calls from its threads


def watch(goal: str, news: Result | float) -> None:
    if isinstance(news, float | int):
        send(goal=goal, bound=news)
        return
    plan = None if news.objective is None else news.schedule()
    send(goal=goal, status=news.status_name, cost=news.objective, bound=news.bound, plan=plan)


def refuses_pip() -> bool:
    """Whether this Python belongs to the system, which lets pip install only into a virtual environment."""
    return sys.prefix == sys.base_prefix and Path(sysconfig.get_path("stdlib"), "EXTERNALLY-MANAGED").exists()


def main() -> None:
    if find_spec("ortools") is None:
        send(lacks="environment" if refuses_pip() else "ortools")
        return
    import model

    result, _ = model.solve(watch)
    if result.status_name == "INFEASIBLE":
        send(explanation=str(result.explain()))


if __name__ == "__main__":
    main()

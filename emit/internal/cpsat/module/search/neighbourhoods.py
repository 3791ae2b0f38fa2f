"""Kinds of neighbourhood, and which of them to try next."""

from __future__ import annotations

import math

from .choices import _CHOOSERS, _Chooser
from .layout import _Layout
from .regions import _Region, _Room
from .state import _State

# How far a free task may move, and how far one around it may, in typical lengths of a task.
_SHAPES = ((2.5, 0.0), (3.0, 0.7), (8.0, 0.0), (8.0, 2.0))
_LEAST_SLIDE_FOR_A_MAKESPAN = 0.5
_FIRST_SIZE = 10.0
# A kind's size changes by the first factor at first, and in the end by the last.
_FIRST_GROWTH = 1.5
_LAST_GROWTH = 1.08
_SLIDERS_PER_FREE_TASK = 3.0
# The share of the rounds in which options are open to decision.
_BUYING_SHARE = 0.3
# How much of a kind's record outlasts a round.
_MEMORY = 0.95


class _Neighbourhood:
    """It grows while the solver searches it through, and shrinks when it cannot."""

    def __init__(self, choose: _Chooser, reach: float, slide: float) -> None:
        self._choose = choose
        self._reach = reach
        self._slide = slide
        self._size = _FIRST_SIZE
        self._growth = _FIRST_GROWTH
        self._gain = 0.0
        self._effort = 0.0

    @property
    def payoff(self) -> float:
        return self._gain / self._effort if self._effort else 0.0

    def region(self, state: _State, layout: _Layout, pivot: int, length: int) -> _Region:
        chosen: dict[int, None] = {}
        for task in self._choose(state, layout, pivot):
            chosen[task] = None
            if len(chosen) >= self._size:
                break
        self._size = min(self._size, len(chosen) + 1)
        reach = math.ceil(length * self._reach * state.random.uniform(0.6, 1.5))
        buying = bool(state.problem.options) and state.random.random() < _BUYING_SHARE
        # A gain reaches a makespan only if all that comes after it can follow.
        sliders = None if state.links.makespan else int(_SLIDERS_PER_FREE_TASK * self._size)
        slide = max(self._slide, _LEAST_SLIDE_FOR_A_MAKESPAN) if state.links.makespan else self._slide
        room = _Room(reach, math.ceil(length * slide), sliders, buying)
        return _Region(state, layout, chosen, room)

    def learn(self, searched_through: bool, gain: int, effort: float) -> None:
        self._size = max(2.0, self._size * self._growth if searched_through else self._size / self._growth)
        self._growth = max(_LAST_GROWTH, self._growth**0.8)
        # The root keeps one lucky round from deciding the next hundred.
        self._gain = _MEMORY * self._gain + math.sqrt(max(0, gain))
        self._effort = _MEMORY * self._effort + effort


class _Portfolio:
    def __init__(self) -> None:
        self._kinds = [_Neighbourhood(choose, *shape) for choose in _CHOOSERS for shape in _SHAPES]

    def pick(self, state: _State) -> _Neighbourhood:
        """By what each has lately paid, and none is ever left out."""
        payoffs = [kind.payoff for kind in self._kinds]
        floor = sum(payoffs) / len(payoffs) or 1.0
        return state.random.choices(self._kinds, [payoff + floor for payoff in payoffs])[0]

"""The strategy that improves: walks from the best schedule, and then from others, each until it stalls."""

from __future__ import annotations

from .choices import _Blame
from .listing import _Listing
from .neighbourhoods import _Portfolio
from .state import _State
from .walk import _Walk

# The first walk of a turn stalls after so many rounds for each task with no gain, and any other after so many in all.
_PATIENCE_PER_TASK = 0.7
_PATIENCE = 25
# Up to this many tasks, a walk from a fresh plan soon catches up with the best schedule.
_FEW_TASKS = 100
_FRESH_SHARE = 0.5


class _Improving:
    """Each turn has twice as many walks as the last."""

    name = "neighbourhoods"

    def __init__(self) -> None:
        self._portfolio = _Portfolio()
        self._walks = 1
        self._stalled_at = -1

    def advance(self, state: _State) -> None:
        if state.progress.best is None or not state.user.understood or not state.objective.terms:
            return
        blame = _Blame(state)
        for _ in range(self._walks):
            state.prove()
            if not state.goes_on() or not any(state.proved.values()):
                return
            walk = _Walk(state, self._portfolio, blame)
            if state.progress.improvements != self._stalled_at:
                walk.descend(_PATIENCE_PER_TASK * len(state.entries))
                self._stalled_at = state.progress.improvements
                continue
            fresh = len(state.entries) <= _FEW_TASKS and state.random.random() < _FRESH_SHARE
            if not (fresh and walk.jump(_Listing(walk.brief, state.random).scramble(walk.plan, walk.length))):
                walk.shake()
            walk.descend(_PATIENCE)
        self._walks *= 2

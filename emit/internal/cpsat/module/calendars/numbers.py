"""Numbers that users pass, of any integer type."""

from __future__ import annotations

import operator
from typing import Any


def _integer(value: Any, what: str) -> int:
    """A plain int, since numpy's small integers wrap around in arithmetic."""
    try:
        return operator.index(value)
    except TypeError:
        hint = "; MACHINES maps names to ids" if isinstance(value, str) else ""
        raise TypeError(f"{what} must be an integer, not {value!r}{hint}") from None


def _ceiling(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)

"""What the compiler fills in; see module.py.tmpl."""

from collections.abc import Mapping, Sequence

HORIZON: tuple[int, int]
_NAMES: Mapping[int, str]
_IDS: str
_FREE_CLASSES: str
_FREE: str
_OPTIONS: Sequence[tuple[int, int, int, bool, str]]
_ORIGIN: int
_UNIT_SECONDS: int
_UNIT_DAYS: int
_ZONE: str | int | None

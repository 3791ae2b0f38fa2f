"""What the compiler fills in; see the end of module.py.tmpl."""

HORIZON: tuple[int, int]
_IDS: str
_FREE_CLASSES: str
_FREE: str
_ORIGIN: int
_UNIT_SECONDS: int
_UNIT_DAYS: int
_ZONE: str | int | None

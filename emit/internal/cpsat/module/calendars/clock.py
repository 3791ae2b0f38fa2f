"""Dates as clock times, for a calendar with real dates."""

from __future__ import annotations

from datetime import datetime, timedelta, timezone, tzinfo
from typing import Literal
from zoneinfo import ZoneInfo

from ..data import _ORIGIN, _UNIT_DAYS, _UNIT_SECONDS, _ZONE
from .numbers import _integer

_EPOCH = datetime.fromisoformat("1970-01-01T00:00+00:00")


def to_datetime(date: int) -> datetime:
    """The moment at which a date begins, in the calendar's zone."""
    return (_EPOCH + _since_epoch(_integer(date, "date"))).astimezone(_zone())


def from_datetime(moment: datetime, rounding: Literal["down", "up"] | None = None) -> int:
    """The date that begins at an aware moment. One inside a unit needs a rounding."""
    zone = _zone()
    if not isinstance(moment, datetime) or moment.utcoffset() is None:
        raise ValueError(f"{moment!r} is not an aware datetime; give it a tzinfo, such as the calendar's {zone}")
    if rounding not in ("down", "up", None):
        raise ValueError(f'rounding is {rounding!r}; use "down" or "up"')
    elapsed = moment - _EPOCH
    date = (elapsed - _since_epoch(0)) // timedelta(days=_UNIT_DAYS, seconds=_UNIT_SECONDS)
    # Local days differ in length, so that estimate can be off.
    while _since_epoch(date) > elapsed:
        date -= 1
    while _since_epoch(date + 1) <= elapsed:
        date += 1
    if _since_epoch(date) == elapsed or rounding == "down":
        return date
    if rounding == "up":
        return date + 1
    raise ValueError(f'{moment} falls between the dates {date} and {date + 1}; pass rounding="down" or "up"')


def _zone() -> tzinfo:
    if _ZONE is None:
        raise ValueError("this calendar has integer dates; clock times need an input with a time section")
    if isinstance(_ZONE, int):
        return timezone(timedelta(seconds=_ZONE))
    return ZoneInfo(_ZONE)


def _since_epoch(date: int) -> timedelta:
    """Python compares the datetimes of one zone by their faces, so moments are kept as lengths."""
    origin = timedelta(seconds=_ORIGIN)
    if _UNIT_DAYS == 0 or date == 0:
        return origin + timedelta(seconds=date * _UNIT_SECONDS)
    local = (_EPOCH + origin).astimezone(_zone()) + timedelta(days=date * _UNIT_DAYS)
    return local - _EPOCH

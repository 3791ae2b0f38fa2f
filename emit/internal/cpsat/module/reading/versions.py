"""Versions of ortools. Since 9.15 its messages are no longer protobuf's own classes."""

from __future__ import annotations

from typing import Any


def _has(message: Any, name: str) -> bool:
    if hasattr(message, "HasField"):
        return bool(message.HasField(name))
    return bool(getattr(message, "has_" + name)())


def _clear(message: Any, name: str) -> None:
    if hasattr(message, "ClearField"):
        message.ClearField(name)
    elif hasattr(message, "clear_" + name):
        getattr(message, "clear_" + name)()
    else:
        getattr(message, name).clear()


def _merge(message: Any, other: Any) -> None:
    """Copies the fields that are set in other."""
    if hasattr(message, "MergeFrom"):
        message.MergeFrom(other)
    else:
        message.merge_from(other)

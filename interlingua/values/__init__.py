"""Resolve the numbers, times and durations in a frame to plain values, given the present moment."""

from interlingua.values.framing import as_parts
from interlingua.values.now import read_now
from interlingua.values.slots import resolve_slots

__all__ = ["as_parts", "read_now", "resolve_slots"]

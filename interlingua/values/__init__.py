"""Resolve the numbers, times and durations in a frame to plain values, given the present moment."""

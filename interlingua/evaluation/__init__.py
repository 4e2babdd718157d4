"""Measure a grammar by the round trip through it, and report the result."""

"""Parsing one word at a time."""

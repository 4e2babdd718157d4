"""Measure a language against sentences that people have labelled."""

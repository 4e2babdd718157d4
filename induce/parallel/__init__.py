"""Induce a grammar from translated sentences, with no generator of their language."""

"""Grammars: rules, trees, the notation and other formats."""

"""A generator from the labelled translations."""

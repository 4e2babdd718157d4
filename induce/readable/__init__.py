"""Rewrite induced rules as a grammarian would have written them."""

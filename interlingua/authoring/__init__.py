"""Tools for the author of a domain."""

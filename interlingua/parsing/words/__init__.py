"""The first step: find the grammar's words, numbers and names in the input."""

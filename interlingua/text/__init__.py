"""Language as such: tokens, lattices, numbers, CLDR's names and romanisation."""

"""Users' text: files, normalisation, lattices, numbers, names and romanisation."""

"""A domain: its ontology, and the grammar and generator of each language."""

"""Meaning: frames, the ontology that they follow, and their flat views."""

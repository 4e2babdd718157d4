"""Parsing with a guide: trained weights that choose the intent and the slots which the grammar then reads."""

"""Translate word by word, as the speaker talks."""

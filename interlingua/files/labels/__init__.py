"""Sentences with their intents and slots, in the formats that people have them in."""

"""The grammar as a listener: how well a transcript fits it so far, one letter at a time."""

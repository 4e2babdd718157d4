"""Learn a grammar, and from it a whole domain, from labelled examples."""

"""The full method: rules read off trees that the generation history brackets, then generalised."""

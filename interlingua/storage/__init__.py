"""What the package keeps on disk: atomic writing, the cache, and the shipped data."""

"""Whether a reading deserves to be believed."""

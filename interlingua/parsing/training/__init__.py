"""Rule weights from sentences, with or without labels."""

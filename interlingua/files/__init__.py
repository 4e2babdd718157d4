"""Users' files: encodings, corpora, tables, and what the notations share."""

"""Grammar induction: from a source grammar and a generator or translations, to a new grammar."""

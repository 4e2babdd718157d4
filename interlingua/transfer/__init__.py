"""Transfer: frame-to-frame rules, and synchronous tree grammars."""

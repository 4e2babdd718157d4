"""From frames to text: rule templates, the lexicon, and the history of each word."""

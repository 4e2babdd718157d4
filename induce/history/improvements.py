"""What the full method adds to reading trees off. Each can be left out, to measure what it gives."""

from typing import NamedTuple


class Improvements(NamedTuple):
    # Learn from every wording that the generator has, not just the preferred one.
    variants: bool = True
    # Let each lexicon entry join its class, even if the corpus never used it.
    lexicon: bool = True
    # Keep names, numbers and CLDR's names open.
    open_classes: bool = True
    # Let modifiers change places.
    modifier_order: bool = True
    # Also learn from new frames, made of the parts of the corpus's own.
    recombination: bool = True
    # Name the phrases that may stand alone when recovery joins fragments.
    fragments: bool = True

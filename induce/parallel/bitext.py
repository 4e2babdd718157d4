"""Align a whole set of pairs, with all that is known beforehand."""

from collections.abc import Sequence
from typing import NamedTuple

from induce.parallel.aligner import align
from induce.parallel.clues import gather
from induce.parallel.company import Company
from induce.parallel.endings import Affixes, find_affixes
from induce.parallel.glossary import Glossary
from induce.parallel.linking import Aligned, link
from induce.parallel.mismatches import mismatches
from induce.parallel.pairs import MISMATCHED, Example
from induce.shared.selection import Dropped
from interlingua.frames.frame import plain


class AlignedPairs(NamedTuple):
    sentences: list[Aligned]
    dropped: list[Dropped]
    glossary: Glossary
    affixes: Affixes


def align_pairs(examples: Sequence[Example], glossary: Glossary) -> AlignedPairs:
    # A pair that occurs twice must not vouch for itself, so each is aligned once.
    distinct = list({_identity(example): example for example in examples}.values())
    known = {
        word for table in (glossary.names, glossary.given) for forms in table.values() for f in forms for word in f
    }
    affixes = find_affixes((token.text for example in distinct for token in example.tokens), known)
    clues = [gather(example, glossary, affixes) for example in distinct]
    linked = link(distinct, clues, align([each.bitext for each in clues]), Company(distinct, affixes.stem))
    outcomes = {
        _identity(each.example): (each, lacking) for each, lacking in zip(linked, mismatches(linked), strict=True)
    }
    sentences, dropped = [], []
    for example in examples:
        sentence, lacking = outcomes[_identity(example)]
        if lacking:
            values = ", ".join(str(plain(value)) for value in lacking)
            dropped.append(Dropped(example.pair.source, MISMATCHED, f'"{example.pair.target}" does not say {values}'))
        else:
            sentences.append(sentence)
    return AlignedPairs(sentences, dropped, glossary, affixes)


def _identity(example: Example) -> tuple[object, ...]:
    sides = (tuple(token.text for token in tokens) for tokens in (example.meaning.tokens, example.tokens))
    return (*sides, example.pair.links, example.stock)

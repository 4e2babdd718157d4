"""Split the affixes off aligned phrases, so that "Bostonda" teaches both "Boston" and "da"."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from induce.parallel.endings import Affixes, peel
from induce.parallel.glossary import Glossary, Phrase
from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT
from interlingua.frames.frame import Value
from interlingua.grammar import rules

# A shorter form counts as the stem unless it is this much rarer, and so probably a slip.
_RAREST_STEM = 0.02
_LONGEST_ENDING = 4


def split_affixes(sentences: Sequence[Aligned], glossary: Glossary, found: Affixes) -> tuple[list[Aligned], Affixes]:
    """An affix is split off only where what remains is known to have the same meaning."""
    seen: dict[Value | None, Counter[Phrase]] = defaultdict(Counter)
    for sentence in sentences:
        for piece in sentence.pieces:
            if piece.component != ROOT and piece.kind == rules.WORD:
                seen[sentence.value(piece)][piece.phrase] += 1
    meaningful = {phrase[0] for phrases in seen.values() for phrase in phrases if len(phrase[0]) > 3}
    prefixes, suffixes = set(found.prefixes), set(found.suffixes)
    # What an apostrophe sets off may also be written without one.
    for sentence in sentences:
        for host, piece in pairwise(sentence.pieces):
            if piece.glued and host.component != ROOT and host.phrase[-1].isalpha() and _is_ending(piece.phrase[0]):
                suffixes.add(piece.phrase[0])

    def split(piece: Piece, value: Value | None) -> Iterator[Piece]:
        if value is not None and piece.kind == rules.WORD and piece.phrase not in glossary.phrases(value):
            least = _RAREST_STEM * seen[value][piece.phrase]
            stems = sorted((stem for stem, count in seen[value].items() if count >= least), key=_letters)
            for stem in (*sorted(glossary.phrases(value), key=_letters, reverse=True), *stems):
                if (affixes := _around(piece.phrase, stem)) and meaningful.isdisjoint(affixes):
                    before, after = affixes
                    prefixes.update([before] if before else [])
                    suffixes.update([after] if after else [])
                    yield from [Piece((before,), piece.first, piece.first + 1, glued=1)] if before else []
                    yield piece._replace(phrase=stem, core=piece.core if piece.core in stem else "")
                    yield from [Piece((after,), piece.last - 1, piece.last, glued=-1)] if after else []
                    return
        yield piece

    stemmed = [
        sentence._replace(pieces=tuple(new for piece in sentence.pieces for new in split(piece, sentence.value(piece))))
        for sentence in sentences
    ]
    return stemmed, Affixes(frozenset(prefixes), frozenset(suffixes))


def _letters(phrase: Phrase) -> int:
    return len("".join(phrase))


def _is_ending(word: str) -> bool:
    return word.isalpha() and len(word) <= _LONGEST_ENDING


def _around(phrase: Phrase, stem: Phrase) -> tuple[str, str] | None:
    if len(phrase) != len(stem):
        return None
    if len(phrase) == 1:
        return peel(phrase[0], stem[0])
    if phrase[:-1] == stem[:-1] and phrase[-1].startswith(stem[-1]):
        return peel(phrase[-1], stem[-1])
    return peel(phrase[0], stem[0]) if phrase[1:] == stem[1:] and phrase[0].endswith(stem[0]) else None

"""The beginnings and endings that a language adds to its words, found by comparing the words."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import NamedTuple

from interlingua.text.tokens import is_unspaced, without_accents

_SHORTEST_STEM = 3
_LONGEST_ENDING = 6
_LONGEST_PREFIX = 3
_STEM_LETTERS = 5
_STEMS_FOR_A_PREFIX = 3
_STEMS_FOR_AN_ENDING = 2


class Affixes(NamedTuple):
    prefixes: frozenset[str]
    suffixes: frozenset[str]

    def stem(self, word: str) -> str:
        """A rough stem, which is only used to let the forms of a word share their counts."""
        cuts = (cut for cut in range(_LONGEST_PREFIX, 0, -1) if word[:cut] in self.prefixes)
        cut = next((cut for cut in cuts if len(word) - cut >= _SHORTEST_STEM), 0)
        return without_accents(word[cut : cut + _STEM_LETTERS])


def is_form_of(word: str, base: str) -> bool:
    """Whether a word is a known one, perhaps with another ending."""
    if peel(word, base):
        return True
    word, base = without_accents(word), without_accents(base)
    return word == base or (len(base) > _STEM_LETTERS and word.startswith(base[:-2]) and word.isalpha())


def peel(word: str, stem: str) -> tuple[str, str] | None:
    """What a word has before and after a stem, if it is that stem with affixes."""
    before, found, after = word.partition(stem)
    if not found or len(stem) < _SHORTEST_STEM or word == stem or not word.isalpha():
        return None
    return (before, after) if len(before) <= _LONGEST_PREFIX and len(after) <= _LONGEST_ENDING else None


def find_affixes(words: Iterable[str], known: Collection[str]) -> Affixes:
    """The pieces by which several of the words exceed another word, or a known one."""
    vocabulary = {word for word in words if word.isalpha() and not is_unspaced(word)}
    prefixes, suffixes = defaultdict(set), defaultdict(set)
    # A known word is whole, though its abbreviation may be known too.
    for word in vocabulary.difference(known):
        for cut in range(1, len(word)):
            head, tail = word[:cut], word[cut:]
            if len(head) >= _SHORTEST_STEM and len(tail) <= _LONGEST_ENDING and (head in vocabulary or head in known):
                suffixes[tail].add(head)
            if len(tail) >= _SHORTEST_STEM and len(head) <= _LONGEST_PREFIX and (tail in vocabulary or tail in known):
                prefixes[head].add(tail)
    # Chance alone gives a large vocabulary a few such pairs for any letter.
    chance = len(vocabulary) // 400
    return Affixes(
        frozenset(piece for piece, stems in prefixes.items() if len(stems) >= _STEMS_FOR_A_PREFIX + chance),
        frozenset(piece for piece, stems in suffixes.items() if len(stems) >= _STEMS_FOR_AN_ENDING + chance),
    )

"""How alike two words look or sound, in any pair of alphabets."""

import unicodedata
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import groupby

from interlingua.text.tokens import script, without_accents

# Letters that transliteration mixes up count as one, and vowels, which many scripts omit, as none.
_SOUNDS = str.maketrans("cqgjxzpvd", "kkkkssbft", "aeiouyhw")
_SHORTEST = 4


@lru_cache(maxsize=1 << 17)
def likeness(first: str, second: str) -> float:
    """From 0 to 1. Short words are alike only if they are the same."""
    if first == second:
        return 1.0
    if min(len(first), len(second)) < _SHORTEST - 1 or not (first.isalpha() and second.isalpha()):
        return 0.0
    if script(first) != script(second):
        first, second = _consonants(first), _consonants(second)
        return 0.9 * _overlap(first, second) if min(len(first), len(second)) > 1 else 0.0
    first, second = without_accents(first), without_accents(second)
    return _overlap(first, second) if min(len(first), len(second)) >= _SHORTEST else 0.0


def _overlap(first: str, second: str) -> float:
    """The share of letters in common. A word that only adds an ending to the other counts as close."""
    shorter, longer = sorted((first, second), key=len)
    if len(set(shorter) & set(longer)) * 2 < len(set(shorter)):
        return 0.0
    share = SequenceMatcher(None, first, second, autojunk=False).ratio()
    return max(share, 0.85) if len(shorter) >= _SHORTEST and longer.startswith(shorter) else share


@lru_cache(maxsize=1 << 14)
def _consonants(word: str) -> str:
    """Unicode names most letters by their sound: CYRILLIC SMALL LETTER BE, ARABIC LETTER BEH."""
    sounds = ""
    for letter in without_accents(word):
        name = unicodedata.name(letter, "").partition(" LETTER ")[2].partition(" ")[0].lower()
        sounds += (name[-1:] if len(name) == 2 and name[0] == "e" else name[:1]).translate(_SOUNDS)
    return "".join(sound for sound, _ in groupby(sounds))

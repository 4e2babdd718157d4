"""How alike two words look or sound, in any pair of alphabets."""

from difflib import SequenceMatcher
from functools import lru_cache

from interlingua.text.sounds import consonants
from interlingua.text.tokens import script, without_accents

_SHORTEST = 4


@lru_cache(maxsize=1 << 17)
def likeness(first: str, second: str) -> float:
    """From 0 to 1. Short words are alike only if they are the same."""
    if first == second:
        return 1.0
    if min(len(first), len(second)) < _SHORTEST - 1 or not (first.isalpha() and second.isalpha()):
        return 0.0
    if script(first) != script(second):
        first, second = consonants(first), consonants(second)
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

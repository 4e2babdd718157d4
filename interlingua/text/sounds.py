"""Compare names across alphabets, by how they sound in Latin letters."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from interlingua.text.tokens import script

Phrase = tuple[str, ...]

# Letters that transliteration mixes up count as one.
_DIGRAPHS = {"ph": "f", "x": "ks", "dzh": "j", "ts": "s", "ce": "se", "ci": "si"}
_LETTERS = str.maketrans("cqgjzpvdwy", "kkkksbutui", "h")
_VOWELS = str.maketrans("", "", "aeiou")
_ENDING = 2
_FEWEST = 3
_ALIKE = 0.66


@lru_cache(maxsize=1 << 15)
def sound(text: str) -> str:
    from anyascii import anyascii

    letters = re.sub(r"[^a-z]", "", anyascii(text).lower())
    letters = re.sub("|".join(_DIGRAPHS), lambda match: _DIGRAPHS[match[0]], letters)
    return re.sub(r"(.)\1+", r"\1", letters.translate(_LETTERS))


def consonants(text: str) -> str:
    """What is left of the sound in a script that omits its vowels."""
    return sound(text).translate(_VOWELS)


class Sounds:
    def __init__(self, phrases: Iterable[Phrase]) -> None:
        self._phrases: dict[str, list[Phrase]] = defaultdict(list)
        for phrase in phrases:
            if "".join(phrase).isalpha() and len(key := consonants("".join(phrase))) >= _FEWEST:
                self._phrases[key].append(phrase)

    def like(self, said: Phrase, prefixes: Iterable[str] = ()) -> list[Phrase]:
        """The phrases in another script that these words sound like, perhaps with an ending, the nearest first."""
        from rapidfuzz.distance.Indel import normalized_similarity

        whole, scores = "".join(said), {}
        for text in (whole, *(whole.removeprefix(each) for each in prefixes if whole.startswith(each))):
            key = consonants(text)
            for cut in range(_ENDING + 1):
                for phrase in self._phrases.get(key[: len(key) - cut], ()):
                    known = sound("".join(phrase))
                    score = normalized_similarity(known, sound(text)[: len(known) + 1] if cut else sound(text))
                    if script(phrase[0]) != script(whole) and score >= _ALIKE + 0.1 * cut:
                        scores[phrase] = score - 0.1 * cut
        return sorted(scores, key=lambda phrase: (-scores[phrase], phrase))

"""Answers in Latin letters, from a learner who cannot type the language's own script yet."""

from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.generation.generator import Generator
from interlingua.text.tokens import script, without_accents, words

_WORDINGS = 60


class Romanised(NamedTuple):
    """The romanisation that an answer spells, and whether it has its tones and long vowels too."""

    text: str
    is_exact: bool


def romanised(generator: Generator, frame: Frame, text: str) -> Romanised | None:
    """The offered wording that the text romanises. Spaces do not matter, and tones may be numbers."""
    if generator.style.romanisation.scheme is None or {script(each) for each in text if each.isalpha()} != {"LATIN"}:
        return None
    given, loose = _letters(text), None
    for sentence in generator.variants(frame, _WORDINGS):
        marked, numbered = (generator.romanise(sentence, tone_numbers=each) or "" for each in (False, True))
        if given in (_letters(marked), _letters(numbered)):
            return Romanised(marked, True)
        if loose is None and without_accents(given) == without_accents(_letters(marked)):
            loose = Romanised(marked, False)
    return loose


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, words(text)))

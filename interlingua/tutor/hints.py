"""Help that stops short of the answer."""

import re
from typing import NamedTuple

from interlingua.tutor.phrases import Gloss, Phrase

_BLANK = "·"


class Hint(NamedTuple):
    """The sentence with only the start of each word, and its hardest word where it has several."""

    outline: str
    lang: str
    word: Gloss | None


def hint(phrase: Phrase) -> Hint:
    text = phrase.latin or phrase.text
    words = re.findall(r"[^\W\d_]+", text)
    # One letter says too little of a sentence of one word.
    kept = max(len(words[0]) // 3, 1) if len(words) == 1 else 1
    outline = re.sub(r"[^\W\d_]+", lambda word: word[0][:kept] + _BLANK * len(word[0][kept:]), text)
    meant = [gloss for gloss in phrase.glosses if gloss.meaning]
    word = max(meant, key=lambda gloss: max(map(len, (gloss.latin or gloss.text).split()))) if meant[1:] else None
    return Hint(outline, f"{phrase.lang}-Latn" if phrase.latin else phrase.lang, word)

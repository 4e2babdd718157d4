"""Generated sentences in Latin letters."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field

from interlingua.generation.history import Sentence
from interlingua.grammar.spelling import is_punctuation
from interlingua.text.tokens import script

SCHEMES = ("pinyin", "hepburn", "revised")

_NUMBER = re.compile(r"[0-9]{1,15}(\.[0-9]+)?")


@dataclass
class Romanisation:
    scheme: str | None = None
    # How to pronounce what the scheme alone would get wrong.
    readings: dict[str, str] = field(default_factory=dict)
    # Spells the number that a word starts with, so that readings apply to it. Without it, digits stay.
    numerals: Callable[[int | float], str] | None = None

    def apply(self, sentence: Sentence, *, tone_numbers: bool = False) -> str | None:
        if self.scheme is None:
            return None
        from interlingua.text.romanise import romanise

        scheme = "pinyin-numbers" if tone_numbers and self.scheme == "pinyin" else self.scheme
        chunks = [chunk for chunk in self._chunks(sentence) if not (tone_numbers and is_punctuation(chunk))]
        spoken = (romanise(chunk, scheme).strip() for chunk in chunks)
        return "".join(word if is_punctuation(word) else " " + word for word in spoken if word).strip()

    def _chunks(self, sentence: Sentence) -> list[str]:
        """The words as they are pronounced. A reading that spans several words joins them."""
        text, done = "", 0
        edges, breaks = set[int](), set[int]()
        for word in sentence.words:
            text += sentence.text[done : word.start]
            start, done = len(text), word.end
            text += self._spelled(word.text)
            edges.update((start, len(text)))
            breaks.update(() if word.glued else (start,))
        longest = max(map(len, self.readings), default=0)
        spoken, at = "", 0
        while at < len(text):
            ends = range(min(at + longest, len(text)), at, -1)
            end = next((end for end in ends if self._reads(text[at:end], at in edges, end in edges)), None)
            spoken += " " * (at in breaks) + (text[at] if end is None else self.readings[text[at:end]])
            at = end or at + 1
        return spoken.split()

    def _spelled(self, word: str) -> str:
        if self.numerals is None or (number := _NUMBER.match(word)) is None:
            return word
        return self.numerals(float(number[0]) if number[1] else int(number[0])) + word[number.end() :]

    def _reads(self, text: str, starts_word: bool, ends_word: bool) -> bool:
        """Without a Han character, text could be any syllable of a longer word; and a digit, of a longer number."""
        if text not in self.readings or (text[0].isdigit() and not starts_word):
            return False
        return (starts_word and ends_word) or any(script(letter) == "CJK" for letter in text)

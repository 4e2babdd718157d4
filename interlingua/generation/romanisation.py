"""Generated sentences in Latin letters."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from interlingua.generation.history import Sentence
from interlingua.grammar.spelling import is_punctuation
from interlingua.text.tokens import script

SCHEMES = ("pinyin", "hepburn", "revised")

_NUMBER = re.compile(r"[0-9]{1,15}(\.[0-9]+)?")


class Chunk(NamedTuple):
    """A word as it is pronounced, and the span of the written words that it stands for."""

    text: str
    start: int
    end: int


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
        chunks = (each.text for each in self.chunks(sentence.text, [(w.start, w.end, w.glued) for w in sentence.words]))
        spoken = (romanise(chunk, scheme).strip() for chunk in chunks if not (tone_numbers and is_punctuation(chunk)))
        return "".join(word if is_punctuation(word) else " " + word for word in spoken if word).strip()

    def chunks(self, written: str, words: Iterable[tuple[int, int, bool]]) -> list[Chunk]:
        """The words as they are pronounced, given each one's span and whether it is glued to the one before.

        A reading that spans several words joins them.
        """
        text, done = "", 0
        edges, breaks = set[int](), set[int]()
        spans: list[tuple[int, int]] = []
        for first, last, glued in words:
            text += written[done:first]
            start, done = len(text), last
            text += self._spelled(written[first:last])
            spans += [(first, last)] * (len(text) - len(spans))
            edges.update((start, len(text)))
            breaks.update(() if glued else (start,))
        spoken, at = "", 0
        sources: list[tuple[int, int]] = []
        while at < len(text):
            ends = range(min(at + self._longest, len(text)), at, -1)
            end = next((end for end in ends if self._reads(text[at:end], at in edges, end in edges)), None)
            spoken += " " * (at in breaks) + (text[at] if end is None else self.readings[text[at:end]])
            sources += [(spans[at][0], spans[(end or at + 1) - 1][1])] * (len(spoken) - len(sources))
            at = end or at + 1
        found = re.finditer(r"\S+", spoken)
        return [Chunk(each[0], sources[each.start()][0], sources[each.end() - 1][1]) for each in found]

    @cached_property
    def _longest(self) -> int:
        return max(map(len, self.readings), default=0)

    def _spelled(self, word: str) -> str:
        if self.numerals is None or (number := _NUMBER.match(word)) is None:
            return word
        return self.numerals(float(number[0]) if number[1] else int(number[0])) + word[number.end() :]

    def _reads(self, text: str, starts_word: bool, ends_word: bool) -> bool:
        """Without a Han character, text could be any syllable of a longer word; and a digit, of a longer number."""
        if text not in self.readings or (text[0].isdigit() and not starts_word):
            return False
        return (starts_word and ends_word) or any(script(letter) == "CJK" for letter in text)

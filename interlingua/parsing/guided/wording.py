"""A sentence as a guide sees it."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from interlingua.text.tokens import QUESTION_MARK, Token, is_unspaced, script, tokenize

Words = tuple[str, ...]


class Sighting(NamedTuple):
    """The words from `first` up to `last` are something known, such as a date or a member of a list."""

    first: int
    last: int
    kind: str


class Wording(NamedTuple):
    """`gaps` has what stands before each word and after the last: punctuation, "" for a space, "+" for nothing."""

    text: str
    tokens: Sequence[Token]
    words: Words
    shapes: Words
    gaps: Words

    @classmethod
    def of(cls, text: str) -> "Wording":
        tokens = tokenize(text)
        if tokens and tokens[-1].text == QUESTION_MARK:
            tokens.pop()
        gaps, reached = [], 0
        for word, start, end in tokens:
            gap = text[reached:start]
            gaps.append(
                "" if gap == " " or not reached else gap.strip()[:2] if gap else "" if is_unspaced(word) else "+"
            )
            reached = end
        shapes = tuple([_shape(text[start:end]) for _, start, end in tokens])
        return cls(text, tokens, tuple([token[0] for token in tokens]), shapes, (*gaps, ""))

    def span(self, first: int, last: int) -> tuple[int, int]:
        """The characters of the words from `first` up to `last`."""
        return self.tokens[first].start, self.tokens[last - 1].end

    def said(self, first: int, last: int) -> str:
        """Those words as they were typed."""
        return self.text[slice(*self.span(first, last))] if first < last else ""

    def within(self, start: int, end: int) -> tuple[int, int]:
        """The words that a span of characters touches."""
        touched = [at for at, token in enumerate(self.tokens) if token.start < end and start < token.end]
        return (touched[0], touched[-1] + 1) if touched else (0, 0)


@lru_cache(maxsize=1 << 14)
def _shape(typed: str) -> str:
    if typed.isdecimal():
        return "9" * min(len(typed), 4)
    if typed[0].isupper():
        return "A" if len(typed) == 1 else "AA" if typed.isupper() else "Aa"
    return "a" if typed[0].islower() else script(typed).lower() if typed[0].isalpha() else "&"

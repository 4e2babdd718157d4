"""A plain grammar in the words that a recogniser's dictionary has."""

import re
from collections.abc import Iterable

from interlingua.grammar.rules import WORD, Rule, Symbol
from interlingua.text.numbers import spell
from interlingua.text.tokens import is_unspaced

# Letters with their marks, which apostrophes may join.
_SPOKEN = re.compile(r"[0-9]+|'?[^\s\d.,:;/\-–—()\"'?!]+(?:'[^\s\d.,:;/\-–—()\"'?!]*)*")


def said(rules: Iterable[Rule], language: str | None) -> list[Rule]:
    """Numbers are spelled, and hyphens and stops part words. A rule with a symbol, such as %, cannot be said."""
    made: dict[tuple[str, tuple[Symbol, ...]], float] = {}
    for rule in rules:
        rhs = tuple(new for old in rule.rhs for new in (_words(old.name, language) if old.kind == WORD else [old]))
        if all(symbol.kind != WORD or _is_sayable(symbol.name) for symbol in rhs):
            made[rule.lhs, rhs] = made.get((rule.lhs, rhs), 0) + rule.probability
    return [Rule(lhs, rhs, weight) for (lhs, rhs), weight in made.items()]


def _words(text: str, language: str | None) -> list[Symbol]:
    def spelled(number: re.Match[str]) -> str:
        return f" {spell(int(number[0]), language)} " if language else number[0]

    pieces = _SPOKEN.findall(re.sub(r"[0-9]{1,15}", spelled, text).replace("\u00ad", "").lower())
    return [Symbol(WORD, piece) for piece in pieces]


def _is_sayable(word: str) -> bool:
    return any(letter.isalnum() or is_unspaced(letter) for letter in word)

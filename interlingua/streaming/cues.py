"""Find the words by which a speaker announces a correction."""

import re
import tomllib
from collections.abc import Iterable
from enum import IntEnum
from functools import cache, lru_cache
from typing import Any, NamedTuple

from interlingua.parsing.parser import Parser
from interlingua.storage.shipped import shipped
from interlingua.text import tags
from interlingua.text.tokens import QUESTION_MARK, Token, tokenize, words

Phrase = tuple[str, ...]

_PAUSE = re.compile(r"\s*[,.;:!…—–、，。；：！-]")
_KINDS = ("fillers", "negations", "denials", "possible", "certain")


class Strength(IntEnum):
    """How surely a run of cue words announces a correction."""

    DOUBTFUL = 1
    POSSIBLE = 2
    CERTAIN = 3


class Cue(NamedTuple):
    start: int
    end: int
    strength: Strength


class Cues:
    """One language's cues: the shared ones, and the `certain` ones of a grammar's own."""

    def __init__(self, lang: str, certain: Iterable[str] = ()) -> None:
        self._kinds = {phrase: kind for kind in _KINDS for phrase in _listed(kind, lang)}
        self._kinds |= dict.fromkeys(map(words, certain), "certain")
        self._longest = max(map(len, self._kinds), default=0)
        self._openers, self._closers = _listed("openers", lang), _listed("closers", lang)

    def find(self, text: str) -> list[Cue]:
        """Each run of cue words that comes after other words."""
        tokens, cues, at = spoken(text), [], 1
        while at < len(tokens):
            kinds, end = [], at
            while found := self._phrase_at(text, tokens, end):
                kinds.append(self._kinds[found])
                end += len(found)
            start, stop = tokens[at].start, tokens[max(end - 1, at)].end
            if strength := _strength([kind for kind in kinds if kind != "fillers"], text, stop):
                cues.append(Cue(start, stop, strength))
            at = max(end, at + 1)
        return cues

    def cores(self, text: str) -> list[str]:
        """The words after a cue, and the same without those that only frame them."""
        tokens = spoken(text)
        own = tuple(token.text for token in tokens)
        firsts = {0, *(len(each) for each in self._openers if own[: len(each)] == each)}
        lasts = {len(own), *(len(own) - len(each) for each in self._closers if own[-len(each) :] == each)}
        spans = ((first, last) for first in sorted(firsts) for last in sorted(lasts, reverse=True) if first < last)
        return [text[tokens[first].start : tokens[last - 1].end] for first, last in spans]

    def _phrase_at(self, text: str, tokens: list[Token], at: int) -> Phrase:
        near = tokens[at : at + self._longest]
        pause = next((size for size, token in enumerate(near, 1) if _PAUSE.match(text, token.end)), None)
        own = tuple(token.text for token in near[:pause])
        return next((own[:size] for size in range(len(own), 0, -1) if own[:size] in self._kinds), ())


@lru_cache(maxsize=32)
def _cues(lang: str, certain: tuple[str, ...]) -> Cues:
    return Cues(lang, certain)


def cues_of(parser: Parser) -> Cues:
    return _cues(parser.grammar.language or "", tuple(parser.grammar.habits.lists["corrections"]))


def spoken(text: str) -> list[Token]:
    return [token for token in tokenize(text) if token.text != QUESTION_MARK]


def _strength(kinds: list[str], text: str, end: int) -> Strength | None:
    # In "sorry, no sugar" the last word belongs to what follows.
    is_open = bool(kinds) and kinds[-1] in ("denials", "negations") and not _PAUSE.match(text, end)
    if is_open:
        return Strength.DOUBTFUL if kinds[-1] == "denials" else None
    return None if not kinds else Strength.CERTAIN if "certain" in kinds else Strength.POSSIBLE


def _listed(kind: str, lang: str) -> list[Phrase]:
    table = _data()[kind]
    return [words(text) for text in next((table[tag] for tag in tags.fallbacks(lang) if tag in table), ())]


@cache
def _data() -> dict[str, Any]:
    return tomllib.loads((shipped("domains") / "common" / "corrections.toml").read_text(encoding="utf-8"))

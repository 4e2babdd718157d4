"""Romanised text as people type it, reduced to one spelling for each sound."""

import re
import tomllib
import unicodedata
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import NamedTuple

# An accent for each tone, from the first.
_TONES = "\u0304\u0301\u030c\u0300"
_BREVE = "\u0306"
_LETTER = r"(?:[a-z\u00c0-\u024f\u0300-\u036f]|(?<=[a-z])['’](?=[a-z]))"
_WORD = re.compile(rf"{_LETTER}+|[0-9]+", re.IGNORECASE)
# A hyphen after a vowel may lengthen it.
_BARRED_WORD = re.compile(rf"(?:{_LETTER}|(?<=[aiueo])[-ー])+|[0-9]+", re.IGNORECASE)
_TONED_WORD = re.compile(rf"(?:{_LETTER}|(?<=u):(?=[0-5a-z]))+(?:[0-5](?![0-9]))?|[0-9]+", re.IGNORECASE)


class Sound(NamedTuple):
    """A letter, the span of its word in the text, and the tone that is marked on it, or 0."""

    letter: str
    start: int
    end: int
    tone: int = 0


class _Habits(NamedTuple):
    word: list[tuple[re.Pattern[str], str]]
    across: list[tuple[re.Pattern[str], str]]
    edges: re.Pattern[str]
    changing: list[str]


def sounds(text: str, scheme: str, *, bars: bool = False) -> list[Sound]:
    """The letters of romanised text. With `bars`, a hyphen makes a long vowel and does not part words."""
    pattern = _TONED_WORD if scheme == "pinyin" else _BARRED_WORD if bars else _WORD
    found: list[Sound] = []
    for word in pattern.finditer(text):
        own: list[Sound] = []
        for letter in unicodedata.normalize("NFD", word[0].lower()).replace(_BREVE, _TONES[2]):
            if scheme == "pinyin" and own and not word[0].isdigit() and _tone(letter):
                at = max((at for at, each in enumerate(own) if each.letter in "aeiouv"), default=0)
                own[at] = own[at]._replace(tone=_tone(letter) % 5)
            elif letter not in "'’:":
                own.append(Sound("~" if letter in "-ー" else letter, *word.span()))
        found += (each for each in _rewrite(own, _habits(scheme).word) if each.letter.isalnum())
    return joined(found, scheme)


def joined(letters: Sequence[Sound], scheme: str) -> list[Sound]:
    """The letters of several words, as they come out when the words are run together."""
    return _rewrite(list(letters), _habits(scheme).across)


def core(letters: str, scheme: str) -> str:
    """What is left of a word's letters beside any other word."""
    return _habits(scheme).edges.sub("", letters)


def has_fixed_tone(syllable: str, scheme: str) -> bool:
    return syllable not in _habits(scheme).changing


def _tone(mark: str) -> int:
    """From 1 to 5, which is the neutral one; 0 if this marks no tone."""
    return _TONES.find(mark) + 1 or (int(mark) or 5 if mark in "012345" else 0)


def _rewrite(letters: list[Sound], rules: Sequence[tuple[re.Pattern[str], str]]) -> list[Sound]:
    text = "".join(each.letter for each in letters)
    for pattern, replacement in rules:
        for found in reversed(list(pattern.finditer(text))):
            old, new = letters[found.start() : found.end()], found.expand(replacement)
            # Letters are replaced from the right, so that a vowel keeps its tone.
            kept = [*old[:1] * (len(new) - len(old)), *old][-len(new) :]
            letters[found.start() : found.end()] = (was._replace(letter=c) for was, c in zip(kept, new, strict=True))
            text = text[: found.start()] + new + text[found.end() :]
    return letters


@cache
def _habits(scheme: str) -> _Habits:
    table = tomllib.loads(files("interlingua.text").joinpath("typing.toml").read_text("utf-8"))[scheme]
    word, across = ([(re.compile(old), new) for old, new in table[name]] for name in ("word", "across"))
    return _Habits(word, across, re.compile(table["edges"]), table.get("changing", []))

"""The words that build a number out of whole numbers: signs, decimal points, powers of ten and fractions.

CLDR gives some, and common/numbers.toml the others. All are kept as their tokens, joined without spaces.
"""

import tomllib
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

from interlingua.storage.cache import cached, fingerprint
from interlingua.storage.shipped import shipped
from interlingua.text import cldr, number_rules, tags
from interlingua.text.number_words import cache_key, number_words
from interlingua.text.tokens import words

_POWERS = frozenset(10**exponent for exponent in range(2, 12))


class NumberLexicon(NamedTuple):
    """common/numbers.toml explains the fields."""

    decimal: str = ""
    spaced_groups: bool = False
    clipped: bool = False
    minus: tuple[str, ...] = ()
    point: tuple[str, ...] = ()
    joiners: tuple[str, ...] = ()
    articles: tuple[str, ...] = ()
    halves: tuple[str, ...] = ()
    over: tuple[str, ...] = ()
    under: tuple[str, ...] = ()
    digits: Mapping[str, int] = {}
    numerals: Mapping[str, int | float] = {}
    powers: Mapping[str, int] = {}
    multiples: Mapping[str, int] = {}
    part: Mapping[str, int] = {}
    parts: Mapping[str, int] = {}
    spellings: Mapping[str, str] = {}
    # The tokens of all these words.
    tokens: frozenset[str] = frozenset()


@lru_cache(maxsize=64)
def number_lexicon(lang: str) -> NumberLexicon:
    if not lang:
        return NumberLexicon()
    text = (shipped("domains") / "common" / "numbers.toml").read_text(encoding="utf-8")
    key = [*cache_key(lang), text, fingerprint("babel"), fingerprint(__name__)]
    data: dict[str, Any] = cached("number-lexicon", key, lambda: _build(lang, tomllib.loads(text)))
    fields: dict[str, Any] = {name: tuple(own) if isinstance(own, list) else own for name, own in data.items()}
    return NumberLexicon(**fields)._replace(tokens=frozenset(data["tokens"]))


def _build(lang: str, written: dict[str, Any]) -> dict[str, Any]:
    data = _from_cldr(lang)
    for name, own in next((written[tag] for tag in tags.fallbacks(lang) if tag in written), {}).items():
        data[name] = data[name] | own if isinstance(data.get(name), dict) else own
        if isinstance(own, list):
            data[name] = [*own, *_from_rules(lang, name)]
    phrases = [phrase for own in data.values() if isinstance(own, list | dict) for phrase in own]
    for name, own in data.items():
        if isinstance(own, dict):
            data[name] = {phrase: own[spaced] for phrase, spaced in _joined(own).items()}
        elif isinstance(own, list):
            data[name] = list(_joined(own))
    return data | {"tokens": sorted({token for phrase in phrases for token in words(phrase)})}


def _joined(phrases: Iterable[str]) -> dict[str, str]:
    """The longest first, so that none is taken for its own beginning."""
    return dict(sorted((("".join(words(phrase)), phrase) for phrase in phrases), key=lambda pair: -len(pair[0])))


def _from_rules(lang: str, name: str) -> list[str]:
    kind = {"minus": "NEGATIVE_NUMBER", "point": "IMPROPER_FRACTION"}.get(name)
    return number_rules.special_words(lang, kind) if kind else []


def _from_cldr(lang: str) -> dict[str, Any]:
    whole, locale = number_words(lang), cldr.locale(lang)
    symbols = locale.number_symbols.get("latn", {}) if locale else {}
    values = {piece: whole.read((piece,))[0] for piece in whole.pieces}
    # A plural such as "millions" is no number by itself.
    halved = {piece: (whole.read(("2", piece))[0] or 0) // 2 for piece in whole.pieces if not piece.isdecimal()}
    return {
        "decimal": symbols.get("decimal", ""),
        "spaced_groups": symbols.get("group", "").isspace(),
        "minus": _from_rules(lang, "minus"),
        "point": _from_rules(lang, "point"),
        "digits": {piece: value for piece, value in values.items() if value is not None and value < 10},
        "powers": {piece: value for piece, value in (*values.items(), *halved.items()) if value in _POWERS},
    }

"""Other ways to write what is said alike: "twelve ounce" is also "12 oz". CLDR has them for every language."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import islice, product

from interlingua.text import cldr
from interlingua.text.numbers import number_words, spell
from interlingua.text.tokens import words

Tokens = tuple[str, ...]

_LONGEST_NUMBER, _LONGEST_UNIT = 6, 3
_MOST_FORMS = 24
# Short forms of the other kinds, such as "a" for ampere, are too easily a word.
_KINDS = ("duration", "length", "mass", "volume", "temperature", "speed", "concentr-percent", "angle-degree")
_NUMBER = re.compile(r"\{0\}")


def forms(tokens: Tokens, lang: str) -> Iterator[Tokens]:
    """The phrase with its numbers in digits or in words, and with each form of a unit that follows one."""
    choices: list[list[Tokens]] = []
    at = 0
    while at < len(tokens):
        size, ways = _number(tokens[at : at + _LONGEST_NUMBER], lang)
        choices.append([tokens[at : at + size], *ways])
        at += size
        for size in range(min(_LONGEST_UNIT, len(tokens) - at), 0, -1) if ways else ():
            if units := unit_forms(tokens[at : at + size], lang):
                choices.append([tokens[at : at + size], *units])
                at += size
                break
    return (sum(parts, ()) for parts in islice(product(*choices), 1, _MOST_FORMS))


def unit_forms(tokens: Tokens, lang: str) -> list[Tokens]:
    """If these words name a unit, its other names and its symbols."""
    return [form for form in _units(lang).get("".join(tokens), ()) if form != tokens]


def number_tokens(lang: str) -> set[str]:
    """The words that numbers are made of."""
    values = (*range(101), *range(200, 1001, 100), 2000, 10_000, 10**6)
    spelled = (spell(value, lang, rules) for value in values for rules in ("spellout-cardinal", "spellout-ordinal"))
    return {token for text in spelled for token in words(text) if not token.isdecimal()}


def _number(tokens: Tokens, lang: str) -> tuple[int, list[Tokens]]:
    """How many tokens the first number or other word takes, and the other way to write a number."""
    if tokens[0].isdecimal():
        return 1, [words(spell(int(tokens[0]), lang))] if len(tokens[0]) <= _LONGEST_NUMBER else []
    reader = number_words(lang)
    for size in range(len(tokens), 0, -1) if reader.may_hold(tokens[0]) else ():
        cardinal, ordinal = reader.read(tokens[:size])
        if cardinal is not None:
            return size, [(str(cardinal),)]
        if ordinal is not None:
            # An ordinal in digits keeps the last letters of its word, if any: 1st, 1er, 1.
            return size, [(str(ordinal), *filter(None, [tokens[size - 1][::-1][:kept][::-1]])) for kept in range(4)]
    return 1, []


@cache
def _units(lang: str) -> dict[str, list[Tokens]]:
    """For the letters of each form of a unit, all forms of the units that it may stand for."""
    locale = cldr.locale(lang)
    found: dict[str, dict[Tokens, None]] = defaultdict(dict)
    for unit, widths in locale._data["unit_patterns"].items() if locale else ():
        if unit.startswith(_KINDS):
            names = {
                width: [form for pattern in _patterns(patterns) if (form := words(_NUMBER.sub(" ", pattern)))]
                for width, patterns in widths.items()
            }
            every = dict.fromkeys(form for own in names.values() for form in own)
            for form in every:
                # A symbol may stand for several units, which does not make one of them another.
                if form in names.get("long", ()) or len(form[0]) > 1 or not form[0].isalpha():
                    found["".join(form)] |= every
    return {letters: list(every) for letters, every in found.items()}


def _patterns(patterns: object) -> Iterator[str]:
    if isinstance(patterns, str):
        if "{0}" in patterns:
            yield patterns
    elif hasattr(patterns, "values"):
        for each in patterns.values():
            yield from _patterns(each)

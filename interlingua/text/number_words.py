"""Read whole numbers in words, in every language that CLDR has rules for.

Reading runs the spelling rules backwards, and a rule yields only values that it would itself spell.
So a run of words that is no spelling of one number is not read as one.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

from interlingua.storage.cache import cached, fingerprint
from interlingua.text import number_rules
from interlingua.text.number_rules import DIGITS, LARGEST, QUOTIENT, REMAINDER, SAME, TEXT, Part
from interlingua.text.tokens import is_unspaced

_LONGEST = 200
_NOTHING = (None, None)
_Rule = tuple[int, int, int, tuple[Part, ...], str]


class NumberWords:
    """The number words of one language.

    `may_hold(token)` says whether a normalised token can be part of a number.
    `read(tokens)` gives the value of the whole run as a cardinal and as an ordinal, each or both None.
    """

    def __init__(self, rules: dict[str, Any]) -> None:
        self._cardinal: list[str] = rules["cardinal"]
        self._ordinal: list[str] = rules["ordinal"]
        self._pieces = frozenset(rules["pieces"])
        self._whole = frozenset(rules["whole"])
        self._words: dict[str, dict[str, list[int]]] = {}
        self._rules: dict[str, list[_Rule]] = {}
        self._ones: set[str] = set()
        self.pieces: list[str] = rules["pieces"]
        # The literal texts of the rules.
        self.texts: set[str] = set()
        for name, ruleset in rules["sets"].items():
            self._words[name], self._rules[name] = {}, []
            for low, high, divisor, parts in ruleset:
                texts = [text for kind, text in parts if kind == TEXT]
                self.texts.update(texts)
                if len(texts) < len(parts):
                    anchor = max(texts, key=len, default="")
                    self._rules[name].append((low, high, divisor, tuple(map(tuple, parts)), anchor))
                else:
                    self._words[name].setdefault("".join(texts), []).append(low)
                    if low == 1 and name in self._cardinal:
                        self._ones.add("".join(texts))
        self.may_hold = lru_cache(maxsize=1 << 15)(self._may_hold)
        self.read = lru_cache(maxsize=1 << 14)(self._read)
        self._cuts = lru_cache(maxsize=1 << 12)(self._find_cuts)
        self._values = lru_cache(maxsize=1 << 14)(self._find_values)

    def _may_hold(self, token: str) -> bool:
        if not token or not self._pieces or len(token) > _LONGEST:
            return False
        if token.isdecimal():
            return True
        if is_unspaced(token):
            return token in self._pieces
        if len(token) <= 2:
            # Endings this short are also ordinary words, which must not join the number before them.
            return token in self._whole or self._value(self._cardinal + self._ordinal, token) is not None
        return self._cuts(token)[-1] == len(token)

    def _find_cuts(self, text: str) -> list[int]:
        """The lengths of the beginnings of `text` that are made of digits and pieces of number words."""
        ends = [0]
        for end in range(1, len(text) + 1):
            if any(text[start:end] in self._pieces or text[start:end].isdecimal() for start in ends):
                ends.append(end)
        return ends

    def _read(self, tokens: tuple[str, ...]) -> tuple[int | None, int | None]:
        text = "".join(tokens)
        if not text or len(text) > _LONGEST or not all(map(self.may_hold, tokens)):
            return _NOTHING
        if any(left.isdecimal() and right.isdecimal() for left, right in pairwise(tokens)):
            return _NOTHING
        if text.isdecimal():
            return int(text), None
        cardinal, ordinal = self._value(self._cardinal, text), self._value(self._ordinal, text)
        if cardinal is not None or ordinal is not None:
            return cardinal, ordinal
        # Chinese and Japanese read a year digit by digit.
        if is_unspaced(text) and len(tokens) == 4:
            digits = "".join(str(self.read((token,))[0]) for token in tokens)
            if len(digits) == 4 and digits[0] != "0":
                return int(digits), None
        # People also say the one before a thousand where CLDR drops it.
        if is_unspaced(text) and tokens[0] in self._ones and self.read(tokens[1:2])[0] in (100, 1000):
            return self._value(self._cardinal, text[len(tokens[0]) :]), None
        return self._without_one(self._cardinal, text), self._without_one(self._ordinal, text)

    def _without_one(self, names: list[str], text: str) -> int | None:
        """People drop the word for one before a hundred or a thousand, where CLDR keeps it."""
        for one in sorted(self._ones):
            value = self._value(names, one + text)
            if value is not None and value >= 100 and str(value)[0] == "1":
                return value
        return None

    def _value(self, names: list[str], text: str) -> int | None:
        for name in names:
            if values := self._values(name, text, 0, LARGEST):
                return min(values)
        return None

    def _find_values(self, name: str, text: str, low: int, high: int) -> tuple[int, ...]:
        """The numbers from `low` to `high` that a rule set spells as `text`."""
        if name == DIGITS or name not in self._rules:
            return (int(text),) if name == DIGITS and text.isdecimal() and low <= int(text) <= high else ()
        found = [value for value in self._words[name].get(text, ()) if low <= value <= high]
        for first, last, divisor, parts, anchor in self._rules[name]:
            if first > high:
                break
            if last >= low and anchor in text and _fits_ends(parts, text):
                least, most = max(low, first), min(high, last)
                for bound in self._match(parts, text, least, most, divisor, None):
                    value = bound.get(QUOTIENT, first // divisor) * divisor + bound.get(REMAINDER, 0)
                    if least <= (value := bound.get(SAME, value)) <= most:
                        found.append(value)
        return tuple(set(found))

    def _match(
        self, parts: tuple[Part, ...], text: str, low: int, high: int, divisor: int, before: str | None
    ) -> Iterator[dict[int, int]]:
        """Each way to share `text` among the parts of a rule, as the value of each kind of part."""
        if not parts:
            if not text:
                yield {}
            return
        (kind, name), rest = parts[0], parts[1:]
        if kind == TEXT:
            if text.startswith(name):
                yield from self._match(rest, text[len(name) :], low, high, divisor, name)
            return
        least, most = low, high
        if kind == QUOTIENT:
            least, most = low // divisor, min(high // divisor, high - 1)
        elif kind == REMAINDER:
            least, most = 0, min(divisor, high) - 1 if divisor > 1 else 0
        for end in self._cuts(text) if rest else (len(text),):
            if rest and rest[0][0] == TEXT and not text.startswith(rest[0][1], end):
                continue
            head = text[:end]
            values = self._values(name, head, least, most)
            if head.isdecimal() and _takes_digits(kind, divisor, before):
                values = self._values(DIGITS, head, least, most)
            for value in values:
                # A zero remainder is never said, though a rule set may give it an ending.
                if kind == REMAINDER and not value and any(self._values(own, head, 0, 0) for own in self._cardinal):
                    continue
                for bound in self._match(rest, text[end:], low, high, divisor, None):
                    if bound.get(kind, value) == value:
                        yield {**bound, kind: value}


def _fits_ends(parts: tuple[Part, ...], text: str) -> bool:
    (first_kind, first), (last_kind, last) = parts[0], parts[-1]
    return (first_kind != TEXT or text.startswith(first)) and (last_kind != TEXT or text.endswith(last))


def _takes_digits(kind: int, divisor: int, before: str | None) -> bool:
    """Digits may count hundreds and more, and follow a multiplier or a prefix in an unspaced script."""
    if kind == QUOTIENT:
        return divisor >= 100
    return before is not None and is_unspaced(before[-1]) and (kind == SAME or divisor >= 1000)


@lru_cache(maxsize=64)
def number_words(lang: str) -> NumberWords:
    """The number words of a language. They read nothing if CLDR has no rules for it."""
    return NumberWords(cached("numbers", cache_key(lang), lambda: number_rules.compile_rules(lang)))


def cache_key(lang: str) -> list[str]:
    return [lang, *map(fingerprint, ("unicode_rbnf", number_rules.__name__, "interlingua.text.tokens"))]

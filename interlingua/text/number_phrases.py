"""Read a whole run of tokens as one number: with a sign, decimals or a fraction, in digits, words or both."""

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import pairwise
from typing import NamedTuple

from interlingua.text.number_lexicon import number_lexicon
from interlingua.text.number_words import number_words
from interlingua.text.tokens import is_unspaced, words

SIGNS = ("-", "+")
MARKS = (".", ",", "/")
_DIGITS = 17
_LONGEST = 200
# The costs of a form that is often something else: a date, a clock time or other words.
_WORDY, _FOREIGN_MARK, _FRACTION, _LIKE_A_CLOCK, _LIKE_A_DATE = 1.0, 2.0, 3.0, 18.0, 25.0
_COMMON_DENOMINATORS = (2, 3, 4, 8)
# Shorter respellings are also particles and other words.
_RESPELLED = 4
_FRACTION_SLASH = "\u2044"


class Number(NamedTuple):
    value: int | float
    cost: float
    # It is a sign, digits and their marks, and nothing else.
    in_digits: bool
    is_fraction: bool


class _Read(NamedTuple):
    value: Fraction
    cost: float = 0.0


class NumberPhrases:
    """`read(tokens)` gives the number that all the tokens make, or None. `alone` says that they are all the text."""

    def __init__(self, lang: str) -> None:
        self._words = number_words(lang)
        self._lexicon = lexicon = number_lexicon(lang)
        self._digit_word = _any_of(lexicon.digits)
        self._respelled = _any_of(lexicon.spellings)
        self.may_hold = lru_cache(maxsize=1 << 15)(self._may_hold)
        self.read = lru_cache(maxsize=1 << 14)(self._read)
        self._unsigned = lru_cache(maxsize=1 << 12)(self._find_unsigned)

    def may_begin(self, text: str) -> bool:
        """Whether the text is made of whole words of numbers, and then perhaps the beginning of another."""
        return self._beginning.fullmatch(text) is not None

    @cached_property
    def _beginning(self) -> re.Pattern[str]:
        own = (word for field in self._lexicon if isinstance(field, tuple | Mapping) for word in field)
        whole = {*self._words.texts, *own, *SIGNS, *MARKS} - {""}
        # A word that is made of others would only give the search a second way to fail.
        simple: list[str] = []
        for word in sorted(whole, key=lambda word: (len(word), word)):
            simple += [] if re.fullmatch(f"(?:{_any_of(simple).pattern})+", word) else [word]
        starts = sorted({word[:end] for word in simple for end in range(1, len(word))})
        return re.compile(rf"(?:\d|{_any_of(simple).pattern})*(?:{_any_of(starts).pattern})?")

    def _may_hold(self, token: str) -> bool:
        if token.isdecimal() or token in self._lexicon.tokens or _FRACTION_SLASH in token:
            return True
        # Some languages write a whole fraction as one word.
        return self._words.may_hold(token) or (len(token) > 5 and self._read((token,)) is not None)

    def _read(self, tokens: tuple[str, ...], alone: bool = False) -> Number | None:
        text = tokens[0] + "".join(" " * (a[-1].isdigit() and b[0].isdigit()) + b for a, b in pairwise(tokens))
        if len(text) > _LONGEST or (
            tokens[1:] and not all(each in SIGNS + MARKS or self.may_hold(each) for each in tokens)
        ):
            return None
        if alone or len(text) >= _RESPELLED:
            text = self._respelled.sub(lambda match: self._lexicon.spellings[match[0]], text)
        sign = next((word for word in (*SIGNS, *self._lexicon.minus) if text.startswith(word)), "")
        found = self._unsigned(text[len(sign) :])
        if found is None and sign:
            sign, found = "", self._unsigned(text)
        if found is None:
            return None
        value = found.value if sign in ("", "+") else -found.value
        cost = found.cost + _WORDY * (sign not in ("", *SIGNS))
        is_fraction = found.cost >= _FRACTION
        in_digits = not is_fraction and re.fullmatch(r"-?[\d.,]+", text) is not None
        return Number(int(value) if value.denominator == 1 else float(value), cost, in_digits, is_fraction)

    def _find_unsigned(self, text: str) -> _Read | None:
        if not text:
            return None
        if re.fullmatch(rf"[\d.,/ {_FRACTION_SLASH}]+", text):
            return self._in_digits(text)
        if not self._is_clipped(text) and (whole := self._in_words(text)):
            return whole
        readers = (self._multiple(text), self._fraction(text), self._decimal(text), self._with_power(text))
        return next((found for reader in readers for found in reader), None)

    def _whole(self, text: str) -> int | None:
        found = _Read(Fraction(1)) if text in self._lexicon.articles else self._unsigned(text)
        return int(found.value) if found and found.value.denominator == 1 and not found.cost else None

    def _in_words(self, text: str) -> _Read | None:
        value = self._lexicon.numerals.get(text)
        if value is None and not any(mark in text for mark in (*SIGNS, *MARKS)):
            value = self._words.read(words(text))[0]
        return None if value is None else _Read(Fraction(str(value)))

    def _in_digits(self, text: str) -> _Read | None:
        if (not text.isascii() and _FRACTION_SLASH not in text) or sum(map(str.isdecimal, text)) > _DIGITS:
            return None
        if match := re.fullmatch(rf"(?:(\d+) )?(\d+)([/{_FRACTION_SLASH}])(\d+)", text):
            whole, above, below = int(match[1] or 0), int(match[2]), int(match[4])
            is_common = above < below and (below in _COMMON_DENOMINATORS or match[1] or match[3] != "/")
            is_common = is_common and not text.startswith("0") and not match[4].startswith("0")
            return _Read(whole + Fraction(above, below), _FRACTION if is_common else _LIKE_A_DATE) if below else None
        own = self._lexicon.decimal
        grouped = re.fullmatch(r"([1-9]\d{0,2}([., ])\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?", text)
        if grouped:
            # One mark alone groups thousands unless it is the language's decimal mark, or a space that it does not use.
            is_own = self._lexicon.spaced_groups if grouped[2] == " " else grouped[2] != own
            if is_own or grouped[3] or grouped[1].count(grouped[2]) > 1:
                return _Read(Fraction(f"{grouped[1].replace(grouped[2], '')}.{grouped[3] or 0}"))
        if match := re.fullmatch(r"(\d*)([.,])(\d+)", text):
            return _Read(Fraction(f"0{match[1]}.{match[3]}"), _FOREIGN_MARK * (own not in ("", match[2])))
        return _Read(Fraction(int(text))) if text.isdecimal() else None

    def _is_clipped(self, text: str) -> bool:
        """Whether it ends like 两千六, where the last digit counts the next lower power."""
        is_digit = text[-1].isdecimal() or self._lexicon.digits.get(text[-1], 0) > 0
        return self._lexicon.clipped and is_digit and text[-2:-1] in self._lexicon.powers

    def _decimal(self, text: str) -> Iterator[_Read]:
        for left, point, right in _splits(text, (*self._lexicon.point, ".")):
            # Beside digits, or before more than single digits, the point of an unspaced script is its "o'clock".
            is_strict = is_unspaced(point)
            whole = self._whole(left) if left or is_strict else 0
            if whole is None or (is_strict and right.isdecimal()) or (point == "." and left[-1:].isdecimal()):
                continue
            single = self._digit_word.findall(right)
            if right.isdecimal():
                places = right
            elif "".join(single) == right:
                places = "".join(str(self._lexicon.digits[word]) for word in single)
            else:
                places = "" if is_strict else self._places(right)
            if places:
                yield _Read(Fraction(f"{whole}.{places}"), _WORDY)

    def _places(self, text: str) -> str:
        """Decimals that are said as a whole number, after any zeros."""
        match = self._digit_word.match(text)
        if match and self._lexicon.digits[match[0]] == 0 and (rest := self._places(text[match.end() :])):
            return "0" + rest
        value = self._whole(text)
        return str(value) if value and value < 1000 else ""

    def _fraction(self, text: str) -> Iterator[_Read]:
        """Two thirds, or five and two thirds."""
        lexicon = self._lexicon
        if not any(word in text for word in (*lexicon.part, *lexicon.parts, *lexicon.over, *lexicon.under, "/")):
            return
        for left, _, right in _splits(text, lexicon.joiners):
            rest = (
                Fraction(1, 2) if right in lexicon.halves else self._ratio(right, below=1000 if lexicon.under else 10)
            )
            if rest and rest < 1 and (whole := self._whole(left)):
                # "A million and a half" is half as much again.
                yield _Read(whole + rest * (whole if whole in (10**6, 10**9) else 1), _FRACTION)
        if ratio := self._ratio(text):
            # In some languages "ten over six" is first of all a clock time.
            yield _Read(ratio, _LIKE_A_CLOCK if any(word in text for word in lexicon.over) else _FRACTION)
        for cut in range(1, len(text)) if not is_unspaced(text) else ():
            if (rest := self._ratio(text[cut:], below=10)) and rest < 1 and (whole := self._whole(text[:cut])):
                yield _Read(whole + rest, _FRACTION)

    def _ratio(self, text: str, below: float = float("inf")) -> Fraction | None:
        """A fraction whose numerator lies below a limit."""
        lexicon = self._lexicon
        pairs = [
            (self._whole(text.removesuffix(word)), denominator, table is lexicon.part)
            for table in (lexicon.part, lexicon.parts)
            for word, denominator in table.items()
            if text.endswith(word)
        ]
        pairs += [(self._whole(a), self._whole(b) or 0, False) for a, _, b in _splits(text, (*lexicon.over, "/"))]
        # A bare hundred before that word makes a percentage, which is a number with a unit.
        pairs += [
            (self._whole(above), self._whole(under) or 0, False)
            for under, _, above in _splits(text, lexicon.under)
            if lexicon.powers.get(under) != 100
        ]
        for above, denominator, is_singular in pairs:
            if above and denominator and above < (2 if is_singular else below):
                return Fraction(above, denominator)
        return None

    def _multiplier(self, text: str) -> _Read | None:
        """What stands before a power or a dozen: a number, an article, or a half with articles around it."""
        lexicon = self._lexicon
        for bare in (text, *(text.removesuffix(word) for word in lexicon.articles)):
            if bare in lexicon.halves:
                return _Read(Fraction(1, 2))
        found = _Read(Fraction(1)) if text in lexicon.articles else self._unsigned(text)
        return found if found and found.value and found.cost < _LIKE_A_DATE else None

    def _multiple(self, text: str) -> Iterator[_Read]:
        for word, size in self._lexicon.multiples.items():
            if text.endswith(word) and (count := self._multiplier(text.removesuffix(word))):
                yield _Read(count.value * size, _WORDY)

    def _with_power(self, text: str) -> Iterator[_Read]:
        """So many of the largest power, and a rest that is less than one of it."""
        lexicon = self._lexicon
        power = max((size for word, size in lexicon.powers.items() if word in text), default=0)
        for left, _, right in _splits(text, [word for word, size in lexicon.powers.items() if size == power]):
            count = self._multiplier(left) if left or lexicon.clipped else _Read(Fraction(1))
            if count is None or (right and count.value.denominator > 1):
                continue
            rests = [self._whole(right.removeprefix(word)) for word in ("", *lexicon.joiners)] if right else [0]
            if right in lexicon.articles or (rest := next((each for each in rests if each is not None), None)) is None:
                continue
            if len(right) == 1 and self._is_clipped(text):
                rest *= power // 10
            if rest < power and (rest or not right):
                yield _Read(count.value * power + rest)


def _splits(text: str, separators: Iterable[str]) -> Iterator[tuple[str, str, str]]:
    for word in separators:
        at = text.rfind(word)
        while at >= 0:
            yield text[:at], word, text[at + len(word) :]
            at = text.rfind(word, 0, at)


def _any_of(phrases: Iterable[str]) -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, phrases)) or "(?!)")


@lru_cache(maxsize=64)
def number_phrases(lang: str) -> NumberPhrases:
    """The reader of a language's numbers. With no language, or one that CLDR lacks, it reads digits alone."""
    return NumberPhrases(lang)

"""Write numbers, in digits and in words."""

import math
import re
from decimal import Decimal
from functools import lru_cache

from interlingua.errors import InterlinguaError
from interlingua.text import number_rules
from interlingua.text.number_lexicon import number_lexicon
from interlingua.text.number_phrases import number_phrases
from interlingua.text.number_rules import LARGEST
from interlingua.text.number_words import number_words
from interlingua.text.tokens import words

__all__ = ["in_digits", "number_words", "spell"]


def in_digits(value: int | float, lang: str) -> str:
    """A number in digits, with the language's decimal mark."""
    if isinstance(value, int) or not math.isfinite(value):
        return str(value)
    return format(Decimal(str(value)), "f").replace(".", number_lexicon(lang).decimal or ".")


@lru_cache(maxsize=1 << 12)
def spell(value: int | float, lang: str, ruleset: str = "spellout-cardinal") -> str:
    """A number in words, by one of CLDR's rule sets. It stays in digits unless the words read back as it."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    text = _spelled(value, lang, ruleset)
    if isinstance(value, float) and (points := number_lexicon(lang).point):
        # Some rules write the point as a dot, which a speech synthesiser passes over.
        text = re.sub(r"(?<=\w)[^\w\s'-](?=\w)", points[0], text) if "." in words(text) else text
    # A year's words, such as "nineteen ninety", are no one number.
    if text and ("year" in ruleset or value in _readings(text, lang)):
        return text
    return in_digits(value, lang)


def _readings(text: str, lang: str) -> tuple[int | float | None, ...]:
    number = number_phrases(lang).read(words(text))
    return number.value if number else None, number_words(lang).read(words(text))[1]


def _spelled(value: int | float, lang: str, ruleset: str) -> str:
    from unicode_rbnf.engine import RbnfError

    rules = number_rules.engine(lang)
    if rules is None or abs(value) > LARGEST or not math.isfinite(value) or "e" in str(value):
        return ""
    names = [name for name, found in rules.rulesets.items() if not found.is_private]
    if ruleset not in names:
        # A language with genders has no plain set: its counting form serves, or else its unmarked one.
        near = [name for name in names if name.startswith(ruleset + "-")]
        near.sort(key=lambda name: (not name.endswith("-masculine"), name.count("-")))
        if ruleset == "spellout-cardinal" and "spellout-numbering" in names:
            near.insert(0, "spellout-numbering")
        if not near and ruleset == "spellout-ordinal":
            return ""
        if not near:
            raise InterlinguaError(f'"{lang}" has no number rule set "{ruleset}"; it has {", ".join(names)}')
        ruleset = near[0]
    if value < 0 and isinstance(value, float):
        # The library drops the fraction of a negative number.
        return _spelled(-1, lang, ruleset).replace(_spelled(1, lang, ruleset), _spelled(-value, lang, ruleset))
    try:
        return " ".join("".join(rules.iter_format_number(value, ruleset)).replace("\xad", "").split())
    except (RbnfError, RecursionError):
        return ""

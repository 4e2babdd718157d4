"""What CLDR can say in both languages: names, number words, and phrases for times and dates."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from datetime import datetime
from typing import Any

from babel import Locale
from babel.dates import format_datetime

from interlingua.text import cldr, tags
from interlingua.text.tokens import script, words

# One count for each plural form that some language has.
_COUNTS = (3, 1, 2, 7, 12, 25)
_UNITS = ("year", "month", "week", "day", "hour", "minute", "second")
_DIGITS = "digits"
# No two of its numbers are the same, so that each finds its translation.
_MOMENT = datetime(2031, 10, 17, 15, 45, 20)


def main_script(tokens: Iterable[str]) -> str:
    scripts = Counter(script(token) for token in tokens if token.isalpha())
    return scripts.most_common(1)[0][0] if scripts else ""


def in_script(language: str, writing: str) -> str:
    """The language's tag for the alphabet that the pairs use, where CLDR knows it in several."""
    for tag in (language, *(f"{tags.parse(language).language}-{code}" for code in ("Latn", "Cyrl", "Arab"))):
        if main_script(t for forms in cldr.names("weekdays", tag).values() for t in words(forms[0])) == writing:
            return tag
    return language


def stock_phrases(source: str, target: str) -> list[tuple[str, str]]:
    """Pairs such as "in 3 hours" and "tra 3 ore". There are none for a language that CLDR lacks."""
    left, right = cldr.locale(source), cldr.locale(target)
    if left is None or right is None:
        return []
    theirs, ours = dict(_phrases(left)), dict(_phrases(right))
    # What a locale inherits from the root, such as "+3 h", is in no language.
    root = dict(_phrases(cldr.root()))
    own = {name for name, text in ours.items() if text != root.get(name) or name[0] == _DIGITS}
    pairs = ((text, ours[name]) for name, text in theirs.items() if name in own)
    # Translators often leave a time or a date in digits as it is.
    copies = [(text, text) for name, text in theirs.items() if name[0] == _DIGITS]
    distinct: dict[tuple[str, ...], tuple[str, str]] = {}
    for pair in pairs:
        distinct.setdefault(tuple(re.sub(r"\d+", "", text) for text in pair), pair)
    return list(dict.fromkeys((*distinct.values(), *copies)))


def relative_names(source: str, target: str) -> list[tuple[str, str]]:
    """Pairs such as "tomorrow" and "domani", or "next week" and "settimana prossima"."""
    theirs, ours = cldr.relative_names(source), cldr.relative_names(target)
    return [(left, right) for name, forms in theirs.items() for left in forms for right in ours.get(name, ())]


def _phrases(locale: Locale) -> Iterator[tuple[tuple[object, ...], str]]:
    # Babel formats these for a span of time only, and offers no way to ask for one unit's own pattern.
    data: Any = locale._data
    for unit in _UNITS:
        tables = {tense: data["date_fields"].get(unit, {}).get(tense, {}) for tense in ("future", "past")}
        tables["plain"] = data["unit_patterns"].get(f"duration-{unit}", {}).get("long", {})
        for name, patterns in tables.items():
            for count in _COUNTS:
                pattern = patterns.get(locale.plural_form(count)) or patterns.get("other") or ""
                if "{0}" in pattern:
                    yield (unit, name, count), pattern.replace("{0}", str(count))
    for context in ("format", "stand-alone"):
        for width in ("abbreviated", "wide"):
            for period, name in locale.day_periods.get(context, {}).get(width, {}).items():
                if period not in ("am", "pm"):
                    yield (context, period), name
    for name, pattern in (
        ("day", locale.datetime_skeletons.get("MMMMd")),
        ("date", locale.date_formats.get("long")),
    ):
        if pattern is not None:
            yield (name,), format_datetime(_MOMENT, pattern, locale=locale)
    for skeleton in ("Hm", "Hms", "h", "hm", "yMd"):
        if (pattern := locale.datetime_skeletons.get(skeleton)) is not None:
            yield (_DIGITS, skeleton), format_datetime(_MOMENT, pattern, locale=locale)
    if (pattern := locale.datetime_skeletons.get("h")) is not None:
        yield (_DIGITS, "am"), format_datetime(_MOMENT.replace(hour=9), pattern, locale=locale)

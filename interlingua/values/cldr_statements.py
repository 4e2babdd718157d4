"""A generator's statements for times and durations in a language that has no files. They say what `cldr_rules` read."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING

from interlingua.files.notation import quote
from interlingua.text import cldr
from interlingua.text.tokens import words
from interlingua.values.cldr_rules import FIELD, UNITS, relative_names, span_patterns

if TYPE_CHECKING:
    from babel import Locale

_DATES = {"year, month, monthday": "yMMMMd", "month, monthday": "MMMMd", "year, month": "yMMMM"}
_KEYS = {"y": "year:plain_digits", "M": "month", "L": "month", "d": "monthday", "h": "hour", "m": "minute:two_digits"}
# The counts whose plural category is spelled out in a condition.
_COUNTS = range(61)


def statements(language: str) -> Iterator[str]:
    yield "temporal -> day period weekday >calendar_date offset:span_ahead ago:span_ago daypart clock"
    yield "duration -> part:span_of"
    yield "plain_digits -> $<1>"
    yield "two_digits -> $<02>"
    locale = cldr.locale(language)
    yield from _dates(locale) if locale else ()
    yield "calendar_date -> monthday month year:plain_digits"
    yield from _clocks(locale) if locale else ()
    yield 'clock [minute] -> hour + ":" + minute:two_digits [ + ":" + second:two_digits ] half'
    yield 'clock -> hour + ":00" [ + ":" + second:two_digits ] half'
    for rule, table in (("span_of", "span"), ("span_ahead", "future"), ("span_ago", "past")):
        yield from _spans(locale, rule, table) if locale else ()
        yield f"{rule} -> count $"
    yield from _lexicon(locale, language) if locale else ()


def _items(pattern: str) -> str:
    """A CLDR pattern as a statement's items, or nothing if it has a field that the library lacks."""
    items: list[str] = []
    is_apart = True
    for match in FIELD.finditer(pattern):
        text = "" if match[1] else match[0].strip("'")
        if match[1] and match[1] not in (*_KEYS, "a"):
            return ""
        if match[1] or text.strip():
            items += [] if is_apart or text[:1].isspace() else ["+"]
            items.append(quote(text.strip()) if text else _KEYS.get(match[1], "half"))
        is_apart = text[-1:].isspace()
    return " ".join(items)


def _dates(locale: "Locale") -> Iterator[str]:
    for tests, skeleton in _DATES.items():
        pattern = locale.datetime_skeletons.get(skeleton) or (locale.date_formats["long"] if "d" in skeleton else None)
        if pattern and (body := _items(pattern.pattern)) and ("year" in body) == ("year" in tests):
            yield f"calendar_date [{tests}] -> {body}"


def _clocks(locale: "Locale") -> Iterator[str]:
    for tests, skeleton in (("half, minute, !second", "hm"), ("half, !minute, !second", "h")):
        if (pattern := locale.datetime_skeletons.get(skeleton)) and (body := _items(pattern.pattern)):
            yield f"clock [{tests}] -> {body}"


def _spans(locale: "Locale", rule: str, table: str) -> Iterator[str]:
    counts: dict[str, list[str]] = defaultdict(list)
    for count in _COUNTS:
        counts[locale.plural_form(count)].append(str(count))
    for unit in UNITS:
        patterns = span_patterns(locale, unit)[table]
        for plural in sorted(patterns, key=lambda plural: (plural == "other", plural)):
            before, number, after = (part.strip() for part in patterns[plural].partition("{0}"))
            is_other = plural == "other"
            if before in ("+", "-") or not words(before + after) or not (is_other or plural in counts):
                continue
            if not is_other and patterns[plural] == patterns.get("other"):
                continue
            tests = f"$={unit}s" + ("" if is_other else f", count={'|'.join(counts[plural])}")
            items = (before and quote(before), "count" if number else "!count", after and quote(after))
            yield f"{rule} [{tests}] -> {' '.join(filter(None, items))}"


def _lexicon(locale: "Locale", language: str) -> Iterator[str]:
    found: dict[str, str] = {}
    for _, concept, form in relative_names(language):
        found.setdefault(concept, form)
    for width in ("wide", "abbreviated"):
        for period, name in sorted(locale.day_periods.get("format", {}).get(width, {}).items()):
            if words(name) and period not in ("noon", "midnight"):
                found.setdefault(period.rstrip("12"), name)
    return (f"{concept}: {quote(form)}" for concept, form in found.items())

"""The library's rules for a language that has no files: common/values.grammar, with CLDR's words and patterns."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from interlingua.files.notation import quote, read_notation
from interlingua.storage.shipped import shipped
from interlingua.text import cldr
from interlingua.text.tokens import words
from interlingua.values.conventions import conventions

if TYPE_CHECKING:
    from babel import Locale

UNITS = ("year", "month", "week", "day", "hour", "minute", "second")
FIELD = re.compile(r"'[^']*'|([A-Za-z])\1*|[^'A-Za-z]+")
_DATES = ("Md", "yMd", "MMMd", "MMMMd", "yMMMd", "yMMMMd", "MMMEd", "MMMMEd", "yMMMEd", "yMMMM")
_CLOCKS = ("Hm", "Hms", "hm", "hms", "h")
_SYMBOLS = {
    "y": "<digits 1900..2200>@year",
    "d": "value.monthday@monthday",
    "E": "<cldr weekdays>@weekday",
    "H": "<digits 0..24>@hour",
    "h": "<digits 0..12>@hour",
    "m": "<digits 0..59>@minute",
    "s": "<digits 0..59>@second",
    "a": "value.half@half",
}

Entry = tuple[str, str]


def rules_for(language: str) -> str:
    """A grammar's text. It leaves undefined the categories that CLDR has nothing for."""
    bodies: dict[str, dict[str, None]] = defaultdict(dict)
    if (locale := cldr.locale(language)) is not None:
        for name, body in (*_relative_names(language), *_spans(locale), *_patterns(locale), *_periods(locale)):
            bodies[name][body] = None
        bodies["link"] = dict.fromkeys([*map(quote, cldr.linking_words(language)), "[3]"])
    lines = (f"value.{name} -> {' | '.join(each)}\n" for name, each in bodies.items())
    return read_notation(shipped("domains") / "common" / "values.grammar") + "".join(lines)


def _literal(text: str) -> str:
    return quote(text) if words(text) else ""


def _relative_names(language: str) -> Iterator[Entry]:
    return ((kind, f"{quote(form)} ={concept}") for kind, concept, form in relative_names(language))


def relative_names(language: str) -> Iterator[tuple[str, str, str]]:
    """The words for "tomorrow", "next week" and "now", each after its category and its concept."""
    known = conventions()
    days = {distance: concept for concept, distance in reversed(known.days.items())}
    concepts = {("day", distance): ("near_day", concept) for distance, concept in days.items()}
    concepts |= {(unit, distance): ("period", concept) for concept, (unit, distance) in known.periods.items()}
    concepts["second", 0] = ("now", "now")
    for key, forms in cldr.relative_names(language).items():
        # dateparser's keys read "in 1 day" and "2 day ago".
        match = re.fullmatch(r"(in )?(\d+) (\w+)( ago)?", key)
        if match and (found := concepts.get((match[3], int(match[2]) * (1 if match[1] else -1)))):
            yield from ((*found, form) for form in forms if words(form))


def span_patterns(locale: "Locale", unit: str) -> dict[str, dict[str, str]]:
    """How a count of a unit is said in the "future", in the "past" and as a "span", by plural category."""
    # Babel formats these for a span of time only, and offers no way to ask for one unit's own pattern.
    data: Any = locale._data
    tables = {tense: data["date_fields"].get(unit, {}).get(tense, {}) for tense in ("future", "past")}
    return tables | {"span": data["unit_patterns"].get(f"duration-{unit}", {}).get("long", {})}


def _spans(locale: "Locale") -> Iterator[Entry]:
    for unit in UNITS:
        for name, patterns in span_patterns(locale, unit).items():
            for plural, pattern in patterns.items():
                before, number, after = pattern.partition("{0}")
                # What a locale inherits from the root, such as "+{0} h", is in no language.
                if before.strip() in ("+", "-") or not words(before + after):
                    continue
                if number:
                    yield name, f"{_literal(before)} <number>@count {_literal(after)} ={unit}s"
                elif plural in ("one", "two"):
                    yield name, f"{quote(before)} ={unit}s {{count={1 if plural == 'one' else 2}}}"


def _patterns(locale: "Locale") -> Iterator[Entry]:
    for name, skeletons in (("date", _DATES), ("clock", _CLOCKS)):
        patterns = [locale.datetime_skeletons.get(skeleton) for skeleton in skeletons]
        patterns += [locale.date_formats.get(width) for width in ("long", "full") if name == "date"]
        for pattern in filter(None, patterns):
            if body := _sequence(pattern.pattern):
                yield name, body


def _sequence(pattern: str) -> str:
    """A date or time pattern as a rule's right side, or nothing if it has a field that the library lacks."""
    symbols = []
    for match in FIELD.finditer(pattern):
        text = match[0].strip("'")
        if match[1] in ("M", "L"):
            symbols.append("<cldr months>@month" if len(text) > 2 else "value.month_number@month")
        elif match[1] is None:
            symbols.append(quote(text) + "?" * (text != ":") if text in (":", ".", "/", "-") else _literal(text))
        elif match[1] in _SYMBOLS:
            symbols.append(_SYMBOLS[match[1]])
        else:
            return ""
    return " ".join(filter(None, symbols))


def _periods(locale: "Locale") -> Iterator[Entry]:
    for context in ("format", "stand-alone"):
        for width in ("abbreviated", "wide"):
            for period, name in locale.day_periods.get(context, {}).get(width, {}).items():
                concept = period.rstrip("12")
                if not words(name):
                    continue
                if concept in ("am", "pm"):
                    yield "half", f"{quote(name)} ={concept}"
                elif concept in ("noon", "midnight"):
                    yield "clock", f"{quote(name)} {{hour=12 half={'pm' if concept == 'noon' else 'am'}}}"
                else:
                    yield "daypart", f"{quote(name)} ={concept}"

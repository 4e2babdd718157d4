"""Dates, clock times and spans of time, said whole by CLDR's patterns, between the words that translators used."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from babel.dates import tokenize_pattern

from induce.learning.lines import Line, comment, source
from induce.parallel.saying.items import KEY, WORD, Item, Items, Writing, statement
from induce.parallel.saying.nodes import Node
from interlingua.frames.ontology import UNNAMED, Key
from interlingua.text import cldr

# Keys of the library of times. `DATE` stands for those of a date, and is written as a call of its rule.
DATE, CLOCK, HALF = ">whole_date", "clock", "half"
DATE_KEYS, DATE_NEEDS = ("year", "month", "monthday"), ("month", "monthday")
# CLDR's words for these keys are whole phrases, such as "tomorrow" and "next week".
ADVERBS = ("day", "period")
_TENSES = {"offset": "future", "ago": "past"}
_UNITS = ("year", "month", "week", "day", "hour", "minute", "second")
_FIELDS = {"y": "year", "M": "month", "L": "month", "d": "monthday", "H": "hour", "m": "minute", "s": "second"}
_DIGITS = re.compile(r"(\d{1,2})((?:[:.]\d\d)*)")
_NOON, _COUNTS, _COUNTS_A_LINE = 12, 100, 12


def holds_time(keys: Iterable[Key]) -> bool:
    return any(key.library and key.name in (CLOCK, "weekday", *DATE_KEYS, *ADVERBS, *_TENSES) for key in keys)


class Calendar:
    """A language that CLDR lacks has no patterns, and keeps what its pairs show."""

    def __init__(self, lang: str, writing: Writing) -> None:
        self._writing, self._locale = writing, cldr.locale(lang)
        self._dates: list[Items] = []
        self._clocks: dict[str, Items] = {}
        # For a key that is said by CLDR: its phrase, which is empty if the pairs do not show the words around it.
        self.phrases: dict[str, Items] = {}
        self._spans: dict[str, list[Line]] = {}
        if self._locale is None:
            return
        skeletons = self._locale.datetime_skeletons
        dates = [self._items(each) for each in (self._locale.date_formats.get("long"), skeletons.get("MMMMd"))]
        clocks = {name: self._items(skeletons.get(name)) for name in ("H", "Hm", "Hms")}
        self._dates, self._clocks = dates if all(dates) else [], clocks if all(clocks.values()) else {}
        for key, tense in _TENSES.items() if writing.spaced else ():
            self._read_spans(key, tense)

    def _items(self, pattern: object) -> Items:
        """Empty for a pattern with a field that frames lack, such as the era."""
        assert self._locale is not None
        found: list[Item] = []
        text, sign = "", ""
        for kind, value in tokenize_pattern(str(pattern or "")):
            if isinstance(value, str):
                start, text = len(text), text + value.removeprefix(sign)
                found += self._writing.words(text, start, len(text))
            elif kind == "field" and value[0] in _FIELDS:
                found.append(Item(KEY, _FIELDS[value[0]], self._writing.is_glued(text + "0", len(text))))
                # Where a month is a number with a sign, its name has that sign.
                is_number = found[-1].text == "month" and value[1] < 3
                text, sign = text + "0", self._locale.months["format"]["wide"][1][-1] * is_number
            else:
                return ()
        return tuple(found)

    def _read_spans(self, key: str, tense: str) -> None:
        """The words that all of CLDR's patterns share go around the phrase; the others depend on unit and count."""
        assert self._locale is not None
        # Babel offers no way to ask for one unit's own pattern.
        ours: Any = self._locale._data["date_fields"]
        root: Any = cldr.root()._data["date_fields"]
        tables = {unit: dict(ours.get(unit, {}).get(tense, {})) for unit in _UNITS}
        if any(table.get("other") in (None, root[unit][tense]["other"]) for unit, table in tables.items()):
            return
        every = [pattern.split() for table in tables.values() for pattern in table.values()]
        before, after = _shared(every), _shared([each[::-1] for each in every])[::-1]
        self.phrases[key] = (*_words(before), Item(KEY, key), *_words(after))
        lines = self._spans[f"{key}_part"] = []
        for unit, table in tables.items():
            forms = [table.get(self._locale.plural_form(count), table["other"]) for count in range(2 * _COUNTS + 1)]
            usual = Counter(forms).most_common(1)[0][0]
            counts: dict[str, list[str]] = defaultdict(list)
            for count, form in enumerate(forms[: _COUNTS + 1]):
                counts[form] += [str(count)] * (form != usual)
            cases = [
                (f"count={'|'.join(own[at : at + _COUNTS_A_LINE])}", form)
                for form, own in counts.items()
                for at in range(0, len(own), _COUNTS_A_LINE)
            ]
            cases.append(("count" if set(forms[_COUNTS + 1 :]) == {usual} else f"count<={_COUNTS}", usual))
            for test, form in cases:
                inner = form.split()[len(before) : len(form.split()) - len(after)]
                items = [
                    Item(KEY, "count", bool(at)) if piece == "{0}" else Item(WORD, piece, bool(at))
                    for word in inner
                    for at, piece in enumerate(filter(None, re.split(r"(\{0\})", word)))
                ]
                body = self._writing.notation(items, {}) + " !$" + " !count" * ("{0}" not in form)
                lines.append(_line(f"{key}_part [$={unit}s, {test}, !fraction]", body))

    def join_date(self, node: Node) -> None:
        """Make one part of the parts of a date, so that the words around it hold for any date."""
        parts = [each for each in node.children if each.key.name in DATE_KEYS]
        if not (self._dates and {each.key.name for each in parts}.issuperset(DATE_NEEDS)):
            return
        first, last = node.children.index(parts[0]), node.children.index(parts[-1])
        if last - first == len(parts) - 1:
            end = min(_past(node.text, parts[-1].span[1], self._dates[1]), node.span[1])
            date = Node(Key(DATE, ()), DATE, UNNAMED, node.text, (parts[0].span[0], end))
            node.children[first : last + 1] = [date]

    def read_clocks(self, phrases: Iterable[Node]) -> None:
        """Find the words around a clock time in digits. The rest of its phrase need not have been understood."""
        if not self._clocks:
            return
        befores: Counter[Items] = Counter()
        afters: Counter[Items] = Counter()
        units: Counter[Items] = Counter()
        for node in phrases:
            clock = next((each for each in node.children if each.key.name == CLOCK), None)
            digits = clock and _DIGITS.search(node.text, *clock.span)
            if not (clock and digits) or any(each.key.name == "bound" for each in node.children):
                continue
            text, others = node.text, [each.span for each in node.children if each is not clock]
            start = max([node.span[0], *(last for _, last in others if last <= clock.span[0])])
            end = digits.end() if any(span > clock.span for span in others) else node.span[1]
            opening = min([digits.start(), *(each.span[0] for each in clock.children if each.key.name == HALF)])
            befores[tuple(self._writing.words(text, start, opening))] += 1
            after = tuple(self._writing.words(text, digits.end(), end))
            if after and after[0].glued:
                after = tuple(self._writing.words(text, _past(text, digits.end(), self._clocks["H"]), end))[:1]
            elif self._writing.spaced and after and int(digits[1]) > _NOON and not digits[2]:
                # After an hour of the 24-hour clock, a word cannot be the half of the day.
                units[after[:1]] += 1
                after = after[1:]
            else:
                reached = _past(text, max(clock.span[1], digits.end()), self._clocks["H"])
                after = tuple(self._writing.words(text, reached, end))
            afters[after] += 1
        if units and len(self._clocks["H"]) == 1:
            self._clocks["H"] += _usual(units)
        before, after = _usual(befores), _usual(afters)
        is_shown = bool(before or after or (befores and not self._writing.spaced))
        self.phrases[CLOCK] = (*before, Item(KEY, CLOCK), *after) if is_shown else ()

    def date_lines(self) -> Iterator[Line]:
        yield from (Line(), comment("A date, by CLDR's patterns"))
        for tests, items in zip((DATE_KEYS, DATE_NEEDS), self._dates, strict=True):
            yield _line(f"{DATE[1:]} [{', '.join(tests)}]", self._writing.notation(items, {}))

    def span_lines(self, rule: str) -> list[Line]:
        return self._spans.get(rule, [])

    def clock_lines(self, keys: Mapping[str, Key]) -> Iterator[Line]:
        """`keys` are those of a clock time. A leading zero shows an hour to be before noon."""
        yield from (Line(), comment("A clock time, by CLDR's patterns for 24 hours"))
        shapes = [("Hms", ["minute", "second"]), ("Hms", ["second"])] * ("second" in keys) + [("Hm", ["minute"])]
        for half in ("am", "pm", ""):
            for skeleton, tests in (*shapes, ("Hm" if half == "am" else "H", [])):
                names = {"hour": f"hour:{half}_hour" if half else "hour", "second": "second:two_digits"}
                names["minute"] = "minute:two_digits" if "minute" in tests else '"00"'
                head = f"{CLOCK}_part [{', '.join([*[f'{HALF}={half}'] * bool(half), 'hour', *tests])}]"
                yield _line(head, self._writing.notation(self._clocks[skeleton], names) + f" !{HALF}" * bool(half))
        yield from (Line("two_digits -> $<02>"), Line(f'am_hour [$={_NOON}] -> "00" !$'), Line("am_hour -> $<02>"))
        yield from (Line(f'pm_hour [$={hour}] -> "{hour + _NOON}" !$') for hour in range(1, _NOON))
        yield Line("pm_hour -> $")


def _line(head: str, body: str) -> Line:
    return Line(statement(head, body), (source(head),))


def _words(words: Iterable[str]) -> Iterator[Item]:
    return (Item(WORD, word) for word in words)


def _shared(patterns: list[list[str]]) -> list[str]:
    """The words that all open with, up to the number."""
    found = []
    for words in zip(*patterns, strict=False):
        if len(set(words)) > 1 or "{0}" in words[0]:
            break
        found.append(words[0])
    return found


def _past(text: str, at: int, pattern: Items) -> int:
    """The place after the pattern's closing word, if the text has that next."""
    found = re.compile(rf"\s*{re.escape(pattern[-1].text)}").match(text, at) if pattern[-1].kind == WORD else None
    return found.end() if found else at


def _usual(counts: Counter[Items]) -> Items:
    """Alignment more often loses a word than adds one, so some words win a tie with none."""
    return max(counts, key=lambda items: (counts[items], bool(items)), default=())

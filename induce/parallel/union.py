"""Add the rules that a language's generator gives to those from the pairs."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from induce.learning.lines import Line, comment
from induce.learning.phrasing import START
from induce.shared.document import Document, Entry, section
from induce.shared.wrapping import wrap
from interlingua.parsing.guided.layout import GENERATED

# Words, classes, marks and features, which are left alone, or else a category.
_PART = re.compile(r'"(?:[^"\\]|\\.)*"|<(?!trace )[^>]*>|<trace|\{[^}]*\}|[@=:][~?]?[\w.-]*|([^\W\d][\w.]*)')
# The generator's rules are the tighter, so they win wherever both fit.
_WEIGHT = 1_000_000


def renamed(document: Document, taken: Collection[str]) -> Document:
    """The document with other names for the categories that the pairs' rules have too."""

    def name(category: str) -> str:
        return f"{category}_{GENERATED}" if category in taken or category == GENERATED else category

    def rename(entry: Entry) -> Entry:
        body = _PART.sub(lambda part: name(part[1]) if part[1] else part[0], entry.body)
        return entry._replace(category=name(entry.category), body=body)

    entries, fragments = list(map(rename, document.entries)), list(map(name, document.fragments))
    return replace(document, start=name(document.start), entries=entries, fragments=fragments)


def generated_lines(document: Document, own: Collection[Line]) -> Iterator[Line]:
    """What follows the pairs' own lines. The generator's settings stand, since its rules were weighted for them."""
    document = renamed(document, {re.split(r"[^\w.]", line.text)[0] for line in own})
    costs = document.habits.costs._replace(resay=0)
    directives = replace(document, habits=replace(document.habits, costs=costs)).directives()
    yield from (Line(), comment("==== From the language's generator ===="))
    yield from (Line(f"{START} -> {GENERATED} [{_WEIGHT}]"), Line(f"{GENERATED} -> {document.start}"))
    for group in document.categories().values():
        yield from (Line(), *map(Line, section(group)))
    yield from (Line(), *(line for line in map(Line, map(wrap, directives)) if line not in own))


def either(generated: Document, translated: Document) -> Document:
    """The same for two treebank grammars of the paper's method."""
    generated = renamed(generated, {entry.category for entry in translated.entries})
    start = f"{GENERATED}_or_translated"
    entries = [Entry(start, generated.start, 100), Entry(start, translated.start, 1)]
    return replace(generated, start=start, entries=[*entries, *generated.entries, *translated.entries])

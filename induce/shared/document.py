"""An induced grammar as a file that people read and edit."""

import re
from base64 import urlsafe_b64encode
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from hashlib import blake2s
from itertools import groupby
from textwrap import fill
from typing import NamedTuple

from induce.shared.wrapping import WIDTH, columns, wrap
from interlingua.files.notation import VERSION, quote
from interlingua.grammar.habits import write_habits
from interlingua.grammar.rules import Habits

LEDGER = "#:"
LEDGER_TITLE = (
    "# What was induced, so that `induce --update` can tell your edits from it. Leave these lines as they are."
)
KIND = "kind"
WORD_CLASSES = "Which words may stand where"
_COMMENT_WIDTH = 110
_RECORDS_A_LINE = 9
_WEIGHT = re.compile(r"\[[\d.]+\]")


class Entry(NamedTuple):
    """One rule, in grammar notation."""

    category: str
    body: str
    count_: float
    # The marks that follow the category's name, such as "@time".
    marks: str = ""
    # A sentence that uses the rule or its category.
    example: str = ""
    # Rules that stand for one construction share an identity, so that deleting it holds for its later forms.
    identity: str = ""
    # No sentence of the corpus showed it.
    made_up: bool = False
    # What follows the category's name directly, such as ":?number".
    features: str = ""
    # The title of the part of the file that it stands in.
    topic: str = ""

    @property
    def rule(self) -> str:
        return " ".join(filter(None, (self.category + self.features, self.marks, "->", self.body)))

    @property
    def line(self) -> str:
        return wrap(f"{self.rule} [{max(round(self.count_, 2), 0.01):.10g}]", "made up" * self.made_up)


class Description(NamedTuple):
    """What a category is to a reader: one of a family, told from the others by its features."""

    family: str
    features: tuple[tuple[str, str], ...] = ()
    topic: str = ""
    # The features that are keys of the frame.
    meanings: frozenset[str] = frozenset()
    # Its rules are words; it has no name in the generator, and is best written in brackets.
    is_lexical: bool = False
    is_bracket: bool = False


@dataclass
class Document:
    """Entries are written by category, in the order of each category's first entry."""

    comment: str
    language: str
    start: str
    entries: list[Entry]
    fragments: list[str] = field(default_factory=list)
    habits: Habits = field(default_factory=Habits)
    descriptions: dict[str, Description] = field(default_factory=dict)
    # The optional features, with their values.
    features: dict[str, list[str]] = field(default_factory=dict)
    # The rules as they were read off, where these were rewritten from them. A ledger of version 1 records those.
    plain: "Document | None" = None

    @property
    def version(self) -> int:
        """That of its ledger."""
        return 1 if self.plain is None else 2

    def directives(self) -> list[str]:
        declared = (f"%optional {name} = {' '.join(values)}" for name, values in self.features.items())
        return [*(f"%fragments {name}" for name in self.fragments), *write_habits(self.habits), *declared]

    def categories(self) -> dict[str, list[Entry]]:
        """Unless they were put in order, the commonest rule of a category comes first."""
        groups: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            groups[entry.category].append(entry)
        for group in () if self.plain else groups.values():
            group.sort(key=lambda entry: -round(entry.count_, 2))
        return groups

    def text(self) -> str:
        paragraphs = (
            fill(each, _COMMENT_WIDTH, initial_indent="# ", subsequent_indent="# ") for each in self.comment.split("\n")
        )
        lines = [f"%version {VERSION}", *paragraphs]
        lines += [f"%language {quote(self.language)}", f"%start {self.start}"]
        directives = [*map(wrap, self.directives())]
        has_topics = any(entry.topic for entry in self.entries)
        lines += [] if has_topics else directives
        for topic, groups in groupby(self.categories().values(), lambda group: group[0].topic):
            lines += ["", f"# ==== {topic} ===="] if topic else []
            lines += (line for group in groups for line in ("", *section(group)))
        lines += ["", "# ==== Real input, and the values of the features ====", "", *directives] if has_topics else []
        records = [record(directive, directive, self.version) for directive in self.directives()]
        records += [record(entry.identity or entry.rule, entry.rule, self.version) for entry in self.entries]
        return "\n".join((*lines, "", *ledger(records, self.version))) + "\n"


def section(group: list[Entry]) -> Iterator[str]:
    """The lines for the rules of one category. An example stands above the first rule that it is for."""
    shown = {""}
    for entry in group:
        if (example := " ".join(entry.example.split())) not in shown and columns(example) < WIDTH - 2:
            shown.add(example)
            yield f"# {example}"
        yield entry.line


def fingerprint(text: str, version: int) -> str:
    """Six characters that stand for a rule, however it is spaced. From version 2, no weight in it counts."""
    text = _WEIGHT.sub("", text) if version > 1 else text
    return urlsafe_b64encode(blake2s("".join(text.split()).encode(), digest_size=6).digest()).decode()[:6]


def record(identity: str, rule: str, version: int) -> str:
    return fingerprint(identity, version) + fingerprint(rule, version)


def ledger(records: Iterable[str], version: int) -> list[str]:
    ordered = sorted(set(records))
    rows = (" ".join((LEDGER, *ordered[at : at + _RECORDS_A_LINE])) for at in range(0, len(ordered), _RECORDS_A_LINE))
    return [LEDGER_TITLE, f"{LEDGER} ledger {version}", *rows]

"""An induced grammar as a file that people read and edit."""

from base64 import urlsafe_b64encode
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from hashlib import blake2s
from textwrap import wrap
from typing import NamedTuple

from interlingua.files.notation import VERSION, quote
from interlingua.grammar.habits import write_habits
from interlingua.grammar.rules import Habits

LEDGER = "#:"
LEDGER_TITLE = (
    "# What was induced, so that `induce --update` can tell your edits from it. Leave these lines as they are."
)
LEDGER_VERSION = f"{LEDGER} ledger 1"
_WIDTH = 110


class Entry(NamedTuple):
    """One rule, in grammar notation."""

    category: str
    body: str
    count_: float
    # The marks that follow the category's name, such as "@time".
    marks: str = ""
    # A sentence that uses the category.
    example: str = ""
    # Rules that stand for one construction share an identity, so that deleting it holds for its later forms.
    identity: str = ""

    @property
    def rule(self) -> str:
        return " ".join(filter(None, (self.category, self.marks, "->", self.body)))

    @property
    def line(self) -> str:
        return f"{self.rule} [{max(round(self.count_, 2), 0.01):.10g}]"


@dataclass
class Document:
    """Entries are written by category, in the order of each category's first entry, the commonest rule first."""

    comment: str
    language: str
    start: str
    entries: list[Entry]
    fragments: list[str] = field(default_factory=list)
    habits: Habits = field(default_factory=Habits)

    def directives(self) -> list[str]:
        return [*(f"%fragments {name}" for name in self.fragments), *write_habits(self.habits)]

    def categories(self) -> dict[str, list[Entry]]:
        groups: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            groups[entry.category].append(entry)
        return {name: sorted(group, key=lambda entry: -round(entry.count_, 2)) for name, group in groups.items()}

    def text(self) -> str:
        lines = [f"%version {VERSION}", *(f"# {line}" for line in wrap(self.comment, _WIDTH - 2))]
        lines += [f"%language {quote(self.language)}", f"%start {self.start}", *self.directives()]
        for group in self.categories().values():
            lines += ["", *section(group)]
        records = [record(directive, directive) for directive in self.directives()]
        records += [record(entry.identity or entry.rule, entry.rule) for entry in self.entries]
        return "\n".join((*lines, "", *ledger(records))) + "\n"


def section(group: list[Entry]) -> Iterator[str]:
    """The lines for the rules of one category."""
    if example := next((entry.example for entry in group if entry.example), ""):
        yield "# " + " ".join(example.split())
    yield from (entry.line for entry in group)


def fingerprint(text: str) -> str:
    """Six characters that stand for a rule, however it is spaced."""
    return urlsafe_b64encode(blake2s("".join(text.split()).encode(), digest_size=6).digest()).decode()[:6]


def record(identity: str, rule: str) -> str:
    return fingerprint(identity) + fingerprint(rule)


def ledger(records: Iterable[str]) -> list[str]:
    ordered = sorted(set(records))
    rows = (" ".join((LEDGER, *ordered[at : at + 16])) for at in range(0, len(ordered), 16))
    return [LEDGER_TITLE, LEDGER_VERSION, *rows]

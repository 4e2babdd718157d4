"""Add newly induced rules to a grammar that its author has edited.

The file's own lines are never changed or removed. Its ledger says what was induced before, so a rule that
is in the ledger but not in the file is one that the author deleted, changed or commented out.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from induce.shared.document import (
    LEDGER,
    LEDGER_TITLE,
    Document,
    Entry,
    fingerprint,
    ledger,
    record,
    section,
)
from induce.shared.wrapping import wrap
from interlingua.errors import NotationError, Place
from interlingua.grammar.notation import NOTATION

_QUOTED_OR_COMMENT = re.compile(r'("(?:[^"\\]|\\.)*")|#.*')
_WEIGHT = re.compile(r"\[[^\[\]\"]*\]\s*$")
_NOT_A_CATEGORY = re.compile(r'"(?:[^"\\]|\\.)*"|<[^>]*>|\{[^}]*\}|\[[^\]]*\]|[@=:]\??[\w.-]*')
_VERSION = re.compile(rf"{LEDGER} ledger (\d+)\s*")
_LATEST = 2


class Update(NamedTuple):
    text: str
    added: list[str]
    # Rules that were withheld, each with the reason.
    conflicts: list[tuple[str, str]]


class _Statement(NamedTuple):
    category: str
    rule: str
    last_line: int


def update(text: str, file: str, new: Document) -> Update:
    lines, records, version = split_ledger(text, file)
    new = new.plain if version == 1 and new.plain else new
    mark = partial(fingerprint, version=version)
    statements = list(statements_of(lines))
    present = {mark(statement.rule) for statement in statements}
    induced = {known[6:] for known in records}
    edited = {known[:6] for known in records if known[6:] not in present}
    defined = {str(node.children[0]) for node in NOTATION.statements(text, file) if node.data == "statement"}
    conflicts = []
    wanted: list[Entry] = []
    for entry in (entry for group in new.categories().values() for entry in group):
        if mark(entry.rule) in present:
            continue
        if mark(entry.rule) in induced:
            conflicts.append((entry.rule, "was induced again, but you deleted or changed it"))
        elif mark(entry.identity or entry.rule) in edited:
            conflicts.append((entry.rule, "is a new form of a rule that you deleted or changed"))
        else:
            wanted.append(entry)
    while blocked := _undefined(wanted, defined):
        conflicts += [(entry.rule, f'needs "{name}", which has no rules left') for entry, name in blocked.items()]
        wanted = [entry for entry in wanted if entry not in blocked]
    defined |= {entry.category for entry in wanted}
    settings = {statement.rule.partition("=")[0] for statement in statements if statement.category == "%set"}
    directives = [
        directive
        for directive in new.directives()
        if mark(directive) not in present | induced
        and directive.partition("=")[0] not in settings
        and (not directive.startswith("%fragments") or directive.split()[1] in defined)
    ]
    records += [record(line, line, version) for line in directives]
    records += [record(entry.identity or entry.rule, entry.rule, version) for entry in wanted]
    merged = _merge(lines, statements, list(map(wrap, directives)), wanted)
    return Update(
        "\n".join((*merged, "", *ledger(records, version))) + "\n", [*directives, *(e.line for e in wanted)], conflicts
    )


def split_ledger(text: str, file: str) -> tuple[list[str], list[str], int]:
    """The author's lines, and the records and the version of the ledger."""
    lines = text.split("\n")
    version = next((int(match[1]) for match in map(_VERSION.fullmatch, lines) if match), 0)
    if not 0 < version <= _LATEST:
        cause = "its ledger is from a later release" if version else f'it lacks the "{LEDGER}" lines that induce writes'
        raise NotationError(f"cannot update this grammar: {cause}", Place(file))
    rows = [line for line in lines if re.fullmatch(rf"{LEDGER}( [\w-]{{12}})+\s*", line)]
    stored = set(rows)
    own = [line for line in lines if not (line.rstrip() == LEDGER_TITLE or _VERSION.fullmatch(line) or line in stored)]
    while own and not own[-1].strip():
        own.pop()
    return own, [known for row in rows for known in row.split()[1:]], version


def statements_of(lines: list[str]) -> Iterator[_Statement]:
    """Each statement without its comments and final weight."""
    groups: list[list[int]] = []
    code = [_QUOTED_OR_COMMENT.sub(lambda match: match[1] or "", line) for line in lines]
    for number, line in enumerate(code):
        if line.strip():
            if not groups or not (line[0].isspace() or line[0] in "|})"):
                groups.append([])
            groups[-1].append(number)
    for numbers in groups:
        rule = _WEIGHT.sub("", " ".join(code[number] for number in numbers)).strip()
        yield _Statement(re.split(r"[^\w.%]", rule)[0], rule, numbers[-1])


def _undefined(entries: list[Entry], defined: set[str]) -> dict[Entry, str]:
    known = defined | {entry.category for entry in entries}
    return {entry: name for entry in entries for name in categories_in(entry) if name not in known}


def categories_in(entry: Entry) -> list[str]:
    return re.findall(r"[^\W\d][\w.]*", _NOT_A_CATEGORY.sub(" ", entry.body))


def _merge(
    lines: list[str], statements: list[_Statement], directives: list[str], entries: list[Entry]
) -> Iterator[str]:
    """New rules follow the last rule of their category, and new categories go at the end."""
    last = {statement.category: statement.last_line for statement in statements}
    after: dict[int, list[str]] = defaultdict(list)
    after[max((line for name, line in last.items() if name.startswith("%")), default=0)] += directives
    fresh: dict[str, list[Entry]] = defaultdict(list)
    for entry in entries:
        if entry.category in last:
            after[last[entry.category]].append(entry.line)
        else:
            fresh[entry.category].append(entry)
    for number, line in enumerate(lines):
        yield from (line, *after.get(number, ()))
    for group in fresh.values():
        yield from ("", *section(group))

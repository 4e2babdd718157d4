"""Carry an author's edits over to a grammar or a generator that is induced from pairs again."""

import json
import re
from collections.abc import Sequence
from typing import NamedTuple

from induce.learning.edits import Edits, Ledger
from induce.learning.lines import Line
from induce.learning.phrasing import START
from induce.shared.document import fingerprint
from induce.shared.update import split_ledger, statements_of
from interlingua.errors import NotationError, Place
from interlingua.files.packing import Packing
from interlingua.frames.ontology import Ontology
from interlingua.parsing.guided.finding import PACKED

LEDGER = Packing(
    "#=",
    "packed ledger",
    "What was induced, so that `induce --update` can tell your edits from it. Leave these lines as they are.",
    "restore it, or induce into a new file",
)


class Merged(NamedTuple):
    # With its ledger; and the rules that are not the author's.
    text: str
    induced: str
    added: int
    # The rules that were induced again after the author had deleted or changed them.
    conflicts: list[str]


class Earlier:
    """A file that was induced before, or without text none.

    A grammar that has rules of the other kind, from release 0.1.0 or from a generator, keeps all its lines.
    """

    def __init__(self, text: str | None = None, file: str = "") -> None:
        # The fingerprints of the rules that were so inherited, and of those among them that the author deleted.
        self._inherited: list[str] = []
        self._deleted: list[str] = []
        self._version = 1
        ledger = Ledger()
        if text is not None and LEDGER.is_in(text):
            ledger, self._inherited, self._deleted, self._version = _read(LEDGER.unpack(text, file), file)
            text = LEDGER.without(PACKED.without(text))
        elif text is not None:
            lines, records, self._version = split_ledger(PACKED.without(text), file)
            present = {fingerprint(each.rule, self._version) for each in statements_of(lines)}
            induced = {record[6:] for record in records}
            self._inherited, self._deleted = sorted(induced & present), sorted(induced - present)
            text = re.sub(rf"(?m)^%start\s+(?!{START}\b)(\S+)", rf"{START} -> \1", "\n".join(lines))
        self._text = text or ""
        self.edits = Edits(text, ledger)

    def merge(self, lines: Sequence[Line], ontology: Ontology, *, is_grammar: bool) -> Merged:
        allowed = [line for line in lines if not (self._deleted and self._was_deleted(line.text, ontology))]
        text, ledger = self.edits.merge(allowed, is_grammar=is_grammar)
        old = self._text.split("\n")
        known = set(self._inherited)
        inherited = [each.rule for each in statements_of(old) if fingerprint(each.rule, self._version) in known]
        induced, _ = Edits(None, Ledger()).merge([*lines, *map(Line, inherited)], is_grammar=is_grammar)
        rules = [each.rule for each in statements_of([row for line in lines for row in line.text.split("\n")])]
        before, after = ({"".join(each.rule.split()) for each in statements_of(own)} for own in (old, text.split("\n")))
        conflicts = [" ".join(rule.split()) for rule in rules if "".join(rule.split()) not in after]
        record = [ledger.lines, ledger.banned, self._inherited, self._deleted, self._version]
        return Merged(text + LEDGER.pack(json.dumps(record)), induced, len(after - before), conflicts)

    def _was_deleted(self, line: str, ontology: Ontology) -> bool:
        """A word may have stood in the category of any type that has its concept."""
        rule = line.rpartition(" [")[0] or line
        body = rule.partition("-> ")[2]
        types = ontology.types_of(match[1]) if (match := re.search(r'" =(\w+)', body)) else ()
        heads = (head for name in types for head in (f"{name}_word", f"_{name}_cldr", f"_{name}_copied"))
        forms = (rule, *(f"{head} -> {body}" for head in heads))
        return any(fingerprint(form, self._version) in self._deleted for form in forms)


def _read(text: str, file: str) -> tuple[Ledger, list[str], list[str], int]:
    try:
        lines, banned, inherited, deleted, version = json.loads(text)
        groups = (*lines.values(), banned, inherited, deleted)
        if all(lines.values()) and all(isinstance(own, list) and all(map(str.isascii, own)) for own in groups):
            return Ledger(lines, banned), inherited, deleted, int(version)
    except (ValueError, TypeError, AttributeError, RecursionError):
        pass
    raise NotationError(f"the {LEDGER.name} is damaged; {LEDGER.remedy}", Place(file))

"""Approved analyses, from slot-labelled data or from a person's choices, and how near a parse comes to one."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from pathlib import Path
from typing import Any, NamedTuple

from interlingua.errors import FileError, LimitError, Place
from interlingua.files.corpora import read_labelled
from interlingua.files.reading import read_text
from interlingua.files.records import has_json, json_records, json_sentences, require_version
from interlingua.frames.view import Pair
from interlingua.grammar.rules import Rule
from interlingua.parsing.parser import Parser, Reading
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.result import Parse

VERSION = 1
# Labels are noisy, so an analysis with one slot of the wrong type is still learned from.
TOLERANCE = 2
# Wide enough to hold the right analysis of nearly every sentence that has one, under untrained weights too.
BEAM, ANALYSES = 16.0, 30

_WRONG_SEGMENT = 10
_LABEL = re.compile(r'"(slots|intent)"\s*:|\t(O|[BI]-\S+) *$', re.MULTILINE)


class Approval(NamedTuple):
    """What the right analysis of a sentence has: slots as (type, start, end), and perhaps an intent and a view."""

    text: str
    slots: frozenset[tuple[str, int, int]]
    intent: str | None = None
    pairs: frozenset[Pair] | None = None

    def goodness(self, parse: Parse) -> int:
        """The measure of Rayner et al.: the parse's approved segments, less ten times its others."""
        found, approved = self._segments(parse)
        return len(found & approved) - _WRONG_SEGMENT * len(found - approved)

    def mistakes(self, parse: Parse) -> int:
        """How many segments the parse lacks or adds."""
        found, approved = self._segments(parse)
        return len(found ^ approved) - (self.intent not in (None, parse.intent))

    def _segments(self, parse: Parse) -> tuple[set[Hashable], set[Hashable]]:
        found: set[Hashable] = {(slot.type, slot.start, slot.end) for slot in parse.slots}
        approved: set[Hashable] = set(self.slots)
        if self.intent is not None:
            found.add(parse.intent)
            approved.add(self.intent)
        if self.pairs is not None:
            found.update(parse.pairs)
            approved.update(self.pairs)
        return found, approved


def candidates(parser: Parser, text: str, beam: float = BEAM, limit: int = ANALYSES) -> list[tuple[Reading, Parse]]:
    """The sentence's analyses, the most probable first."""
    try:
        readings = parser.analyses(parser.forest(text), beam, limit)
    except LimitError:
        return []
    return [(each, parser.result(text, each.tree, each.frame, each.derivation.cost)) for each in readings]


def rival_meanings(parser: Parser, text: str) -> list[Parse]:
    """One parse for each key-value view that parsing might choose, the preferred one first."""
    beam = parser.preferences.beam if parser.preferences else Preferences.beam
    meanings: dict[tuple[Pair, ...], Parse] = {}
    for parse in sorted((parse for _, parse in candidates(parser, text, beam)), key=parser.plausibility, reverse=True):
        meanings.setdefault(parse.pairs, parse)
    return list(meanings.values())


def approved_counts(parser: Parser, approvals: Iterable[Approval]) -> Counter[Rule]:
    """How often each rule is used by the most probable of the analyses nearest to the approved ones."""
    counts: Counter[Rule] = Counter()
    for approval in approvals:
        # Most sentences are right at once, and a wide search costs ten times as much.
        found = candidates(parser, approval.text, 0, 1)
        if found and approval.mistakes(found[0][1]):
            found = candidates(parser, approval.text)
        mistakes = [approval.mistakes(parse) for _, parse in found]
        if mistakes and min(mistakes) <= TOLERANCE:
            counts.update(found[mistakes.index(min(mistakes))][0].derivation.rules())
    return counts


def has_labels(path: str | Path, encoding: str | None = None) -> bool:
    """Whether a corpus is labelled. A file that is not text, such as a workbook, is not."""
    try:
        return _LABEL.search(read_text(path, encoding)) is not None
    except FileError:
        return False


def read_approvals(path: str | Path, encoding: str | None = None) -> list[Approval]:
    """The labelled sentences of a file. Records of `approve` and `parse` also give their key-value views."""
    lines = read_text(path, encoding).split("\n")
    records = (record.fields for record in (json_sentences(lines, str(path)) if has_json(lines) else ()))
    approvals = []
    for text, intent, slots, line in read_labelled(path, encoding):
        fields, place = next(records, {}), Place(str(path), line)
        require_version(fields, VERSION, "approved analyses", place)
        if fields.get("status") != "rejected":
            approvals.append(Approval(text, frozenset(slots), intent, _view(fields.get("pairs"), place)))
    return approvals


def judged_sentences(stored: str, file: str) -> set[str]:
    """The sentences that a file of approved analyses already has."""
    sentences = set()
    for fields, line in json_records(stored.split("\n"), file):
        require_version(fields, VERSION, "approved analyses", Place(file, line))
        if not isinstance(text := fields.get("text"), str) or "slots" not in fields:
            raise FileError('this is no approved analysis, which has a "text" and "slots"', Place(file, line))
        sentences.add(text)
    return sentences


def approval_record(text: str, parse: Parse | None) -> dict[str, Any]:
    """What is stored for the analysis that a person picked, or for a sentence with no right one."""
    record = (parse or Parse(text, "rejected")).record()
    return {"version": VERSION} | {name: record[name] for name in ("text", "status", "intent", "slots", "pairs")}


def _view(pairs: object, place: Place) -> frozenset[Pair] | None:
    if pairs is None:
        return None
    if not isinstance(pairs, list) or not all(
        isinstance(pair, list) and len(pair) == 2 and all(isinstance(part, str | int | float) for part in pair)
        for pair in pairs
    ):
        raise FileError('"pairs" must be a list of [key, value]', place)
    return frozenset((key, value) for key, value in pairs)

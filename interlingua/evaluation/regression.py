"""A stored baseline of translations, and what has changed since."""

import json
import unicodedata
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from interlingua.domain.translation import Translation
from interlingua.errors import FileError, Place
from interlingua.evaluation.subcorpus import weighted_sentence
from interlingua.files.reading import read_text
from interlingua.files.records import json_records, require_version
from interlingua.storage.writing import write_text

VERSION = 1
# Where a sentence first falls short, the earliest stage first.
STAGES = ("analysis", "recovery", "generation", "none")


class Outcome(NamedTuple):
    failure: str
    translation: str

    @classmethod
    def of(cls, result: Translation) -> "Outcome":
        status = result.parse.status if result.parse else result.status
        text = unicodedata.normalize("NFC", result.text)
        if status != "full":
            return cls("analysis" if status == "rejected" else "recovery", text)
        return cls("none" if result.status == "full" else "generation", text)

    def __str__(self) -> str:
        stage = "" if self.failure == "none" else f"[fails in {self.failure}]"
        return f"{stage} {self.translation}".strip()


class Entry(NamedTuple):
    """A sentence, how many it stands for, and what became of it."""

    text: str
    weight: int
    outcome: Outcome


class Baseline(NamedTuple):
    domain: str
    source: str
    target: str
    entries: tuple[Entry, ...]

    @property
    def weight(self) -> int:
        return sum(entry.weight for entry in self.entries)


class Change(NamedTuple):
    text: str
    weight: int
    before: Outcome
    after: Outcome

    @property
    def verdict(self) -> str:
        progress = STAGES.index(self.after.failure) - STAGES.index(self.before.failure)
        return "better" if progress > 0 else "worse" if progress < 0 else "different"

    def record(self) -> dict[str, Any]:
        outcomes = {"before": self.before._asdict(), "after": self.after._asdict()}
        return {"text": self.text, "count": self.weight, "verdict": self.verdict, **outcomes}


def changes(baseline: Baseline, current: Iterable[Entry]) -> list[Change]:
    """The sentences in both whose outcome differs, the weightiest first."""
    before = {entry.text: entry.outcome for entry in baseline.entries}
    found = [Change(text, weight, before[text], now) for text, weight, now in current if before.get(text, now) != now]
    return sorted(found, key=lambda change: -change.weight)


def describe(found: Sequence[Change], baseline: Baseline) -> str:
    lines = []
    for change in found:
        lines += [f"{change.verdict} (×{change.weight}): {change.text}", f"  - {change.before}", f"  + {change.after}"]
    weights = dict.fromkeys(("worse", "better", "different"), 0)
    for change in found:
        weights[change.verdict] += change.weight
    total = sum(weights.values())
    summary = f"{len(found)} of {len(baseline.entries)} sentences changed"
    if found:
        verdicts = ", ".join(f"{weight} {verdict}" for verdict, weight in weights.items() if weight)
        summary += f", standing for {total} of {baseline.weight} ({total / baseline.weight:.1%}): {verdicts}"
    return "\n".join((*lines, summary))


def dump(baseline: Baseline, path: str | Path) -> None:
    """A sentence a line, so that version control shows a new baseline as a readable difference."""
    header = {"version": VERSION, "domain": baseline.domain, "from": baseline.source, "to": baseline.target}
    rows = ({"text": text, "count": weight, **outcome._asdict()} for text, weight, outcome in baseline.entries)
    write_text(path, "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in (header, *rows)))


def load(path: str | Path) -> Baseline:
    file = str(path)
    records = list(json_records(read_text(path).split("\n"), file))
    header, line = records[0] if records else ({}, 1)
    require_version(header, VERSION, "a baseline", Place(file, line))
    if not all(isinstance(header.get(name), str) for name in ("domain", "from", "to")):
        raise FileError('this is no baseline: its first line must give "domain", "from" and "to"', Place(file, line))
    if len(records) == 1:
        raise FileError("the baseline holds no sentences", Place(file))
    entries = tuple(_entry(fields, Place(file, line)) for fields, line in records[1:])
    return Baseline(header["domain"], header["from"], header["to"], entries)


def _entry(fields: dict[str, Any], place: Place) -> Entry:
    failure, translation = fields.get("failure"), fields.get("translation")
    if not (isinstance(failure, str) and failure in STAGES and isinstance(translation, str)):
        raise FileError(f'expected a "translation", and a "failure" that is one of {", ".join(STAGES)}', place)
    return Entry(*weighted_sentence(fields, place), Outcome(failure, unicodedata.normalize("NFC", translation)))

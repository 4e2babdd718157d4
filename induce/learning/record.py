"""What a learned domain remembers for the next run: its names, ledgers and examples."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from induce.learning.edits import Ledger
from induce.learning.schema import Names, Needs
from interlingua.errors import FileError, Place
from interlingua.files.labels.examples import Labels
from interlingua.files.labels.objects import example_of, fields_of
from interlingua.files.lists import read_object
from interlingua.files.records import require_version

FILE = "learned.json"
VERSION = 1
_TITLE = "the record of a learned domain"


@dataclass
class Taught:
    """What one language was learned from. Each example has the name of its file under "file"."""

    examples: list[dict[str, Any]] = field(default_factory=list)
    wordings: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    off_topic: list[str] = field(default_factory=list)

    @classmethod
    def of(cls, labels: Labels, off_topic: list[str]) -> "Taught":
        examples = [fields_of(each) | {"file": Path(each.place.file).name} for each in labels.examples]
        return cls(examples, labels.wordings, off_topic)

    def add_to(self, labels: Labels) -> int:
        """Add the earlier examples, but for those whose file or sentence is given again. Returns how many."""
        files = {Path(each.place.file).name for each in labels.examples} - {""}
        texts = {each.text for each in labels.examples}
        kept = [each for each in self.examples if each["file"] not in files and each["text"] not in texts]
        for fields in kept:
            labels.add(example_of(fields, Place(fields["file"])))
        labels.wordings = (self.wordings if kept else {}) | labels.wordings
        return len(kept)


@dataclass
class Record:
    names: Names = field(default_factory=Names)
    # By language, by language, and by the file's path in the domain.
    needs: dict[str, Needs] = field(default_factory=dict)
    taught: dict[str, Taught] = field(default_factory=dict)
    ledgers: dict[str, Ledger] = field(default_factory=dict)

    def text(self) -> str:
        rows = [f'"version": {VERSION}', '"about": "What `interlingua learn` needs to run again. Leave it as it is."']
        for name, part in asdict(self).items():
            entries = (
                f"  {json.dumps(key)}: {json.dumps(own, ensure_ascii=False)}" for key, own in sorted(part.items())
            )
            rows.append(f'"{name}": {{\n' + ",\n".join(entries) + "\n}")
        return "{\n" + ",\n".join(rows) + "\n}\n"


def read_record(path: Path) -> Record:
    data = read_object(path, _TITLE, "utf-8")
    require_version(data, VERSION, _TITLE, Place(str(path)))
    try:
        record = Record(
            Names(**data["names"]),
            {lang: Needs.union([Needs(**own)]) for lang, own in data["needs"].items()},
            {lang: Taught(**own) for lang, own in data["taught"].items()},
            {file: Ledger(**own) for file, own in data["ledgers"].items()},
        )
        for taught in record.taught.values():
            taught.add_to(Labels())
        if all(entry and isinstance(entry, list) for own in record.ledgers.values() for entry in own.lines.values()):
            return record
    except (KeyError, TypeError, AttributeError, FileError):
        pass
    raise FileError(f"{_TITLE} is damaged; restore it, or learn into a new folder", Place(str(path)))

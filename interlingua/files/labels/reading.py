"""Read labelled examples from files and folders, whatever their format."""

import re
from collections.abc import Iterable
from pathlib import Path

from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.files import tables, workbooks
from interlingua.files.labels.examples import Labels
from interlingua.files.labels.objects import read_json
from interlingua.files.labels.sheets import read_sheet
from interlingua.files.labels.tagged import is_tagged, read_tagged
from interlingua.files.reading import decode, file_name, read_bytes

_YAML = (".yml", ".yaml")
_JSON = (".json", ".jsonl", ".ndjson")
_TAGGED = (".conll", ".bio", ".iob")
_SUFFIXES = (*_YAML, *_JSON, *_TAGGED, ".csv", ".tsv", ".xlsx", ".txt")
_SHOWN = 20


def read_labels(paths: Iterable[str | Path], encoding: str | None = None, *, skip_bad: bool = False) -> Labels:
    """Unless `skip_bad` is set, faulty examples raise one error that names them. Otherwise they are in `mistakes`."""
    labels = Labels()
    for given in paths:
        before = len(labels.examples), len(labels.mistakes), repr(labels.wordings)
        for path in _files(Path(given)) if Path(given).is_dir() else [given]:
            _read(path, encoding, labels)
        if before == (len(labels.examples), len(labels.mistakes), repr(labels.wordings)):
            raise FileError("there are no labelled examples here", Place(file_name(given)))
    if labels.mistakes and not (skip_bad and labels.examples):
        raise _summary(labels.mistakes)
    return labels


def _files(folder: Path) -> list[Path]:
    found = (path for path in folder.rglob("*") if path.suffix.lower() in _SUFFIXES and path.is_file())
    # Hidden files, and those by which Excel locks a workbook.
    return sorted(path for path in found if not any(part[0] in ".~" for part in path.relative_to(folder).parts))


def _read(path: str | Path, encoding: str | None, labels: Labels) -> None:
    data, file, suffix = read_bytes(path), file_name(path), Path(path).suffix.lower()
    if data.startswith(workbooks.SIGNATURE):
        read_sheet(tables.read_table(path), file, labels)
        return
    text = decode(data, file, encoding)
    if not text.strip():
        return
    if suffix in _YAML or re.search(r"^nlu:\s*$", text, re.MULTILINE):
        from interlingua.files.labels.rasa import read_rasa

        read_rasa(text, file, labels)
    elif suffix in _JSON or re.match(r'\s*(\[\s*)?\{\s*"', text):
        read_json(text, file, labels)
    elif suffix in _TAGGED or is_tagged(text):
        read_tagged(text, file, labels)
    else:
        read_sheet(tables.parse_table(text, file), file, labels)


def _summary(mistakes: list[InterlinguaError]) -> FileError:
    first, *others = mistakes
    lines = [first.message, *map(str, others[:_SHOWN])]
    lines += [f"and {len(others) - _SHOWN} more"] if others[_SHOWN:] else []
    return FileError("\n".join(lines), first.place)

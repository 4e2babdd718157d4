"""Read a JSON file of run-time lists."""

from pathlib import Path
from typing import Any

from interlingua.errors import FileError, Place
from interlingua.files.reading import read_text
from interlingua.files.records import parse_json


def read_object(path: str | Path, title: str, encoding: str | None = None) -> dict[str, Any]:
    """The one JSON object that the file holds. `title` says what it should look like."""
    data = parse_json(read_text(path, encoding), str(path))
    if not isinstance(data, dict):
        raise FileError(f"the file should hold one JSON object, {title}", Place(str(path)))
    return data

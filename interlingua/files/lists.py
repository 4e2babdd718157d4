"""Read a JSON file of run-time lists."""

import json
from pathlib import Path
from typing import Any

from interlingua.errors import FileError, Place
from interlingua.files.reading import read_text


def read_object(path: str | Path, title: str, encoding: str | None = None) -> dict[str, Any]:
    """The one JSON object that the file holds. `title` says what it should look like."""
    text = read_text(path, encoding)
    try:
        data = json.loads(text)
    except json.JSONDecodeError as error:
        line = text.split("\n")[error.lineno - 1]
        raise FileError(f"bad JSON: {error.msg}", Place(str(path), error.lineno, error.colno, line)) from None
    except (RecursionError, ValueError):
        raise FileError("bad JSON: it nests too deeply, or has too long a number", Place(str(path))) from None
    if not isinstance(data, dict):
        raise FileError(f"the file should hold one JSON object, {title}", Place(str(path)))
    return data

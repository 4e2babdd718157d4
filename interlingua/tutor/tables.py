"""Read the tutor's TOML files."""

import tomllib
from pathlib import Path
from typing import Any

from interlingua.errors import NotationError, Place
from interlingua.text.notation import read_notation


def read_toml(path: Path, version: int) -> dict[str, Any]:
    try:
        data = tomllib.loads(read_notation(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise NotationError(str(error), Place(str(path))) from None
    if (found := data.pop("version", version)) != version:
        raise NotationError(f"this release reads version {version} of this file, not {found}", locate(path, "version"))
    return data


def locate(path: Path, text: str) -> Place:
    """The first line of the file that has this text."""
    for number, line in enumerate(read_notation(path).split("\n"), 1):
        if text in line and not line.lstrip().startswith("#"):
            return Place(str(path), number, line.index(text) + 1, line)
    return Place(str(path))

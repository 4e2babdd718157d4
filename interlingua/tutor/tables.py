"""Read the TOML files in a domain's `tutor` folder, and the tutor's own words."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from interlingua.errors import NotationError, Place
from interlingua.files.notation import read_notation
from interlingua.text import tags

FOLDER = "tutor"
VERSION = 1


def read_toml(path: Path) -> dict[str, Any]:
    try:
        data = tomllib.loads(read_notation(path))
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        cause, _, where = str(error).partition(" (at ")
        line, column = map(int, re.findall(r"\d+", where) or (0, 0))
        raise NotationError(cause, Place(str(path), line, column)) from None
    if (found := data.pop("version", VERSION)) != VERSION:
        raise NotationError(f"this release reads version {VERSION} of this file, not {found}", locate(path, "version"))
    return data


def locate(path: Path, text: str) -> Place:
    """The first line of the file that has this text."""
    for number, line in enumerate(read_notation(path).split("\n"), 1):
        if text in line and not line.lstrip().startswith("#"):
            return Place(str(path), number, line.index(text) + 1, line)
    return Place(str(path))


def translations(data: Any, path: Path, key: str) -> dict[str, str]:
    """Check a table that gives a text in several languages."""
    if not isinstance(data, dict) or not data or not all(isinstance(text, str) for text in data.values()):
        raise NotationError(f'"{key}" must give quoted text for each language, as in {{en = "…"}}', locate(path, key))
    return data


def in_language(texts: Mapping[str, str], *languages: str) -> str:
    """The text in the first of these languages that has one, or nothing."""
    return next((texts[tag] for lang in languages if (tag := tags.lookup(lang, tuple(texts)))), "")

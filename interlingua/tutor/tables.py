"""Read the TOML files in a domain's `tutor` folder, and the tutor's own words."""

import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from interlingua.domain.domain import Domain
from interlingua.errors import NotationError, Place, suggest
from interlingua.files.notation import read_notation
from interlingua.frames.frame import Frame
from interlingua.generation.shortcomings import shortcomings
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


def check_keys(table: dict[str, Any], known: tuple[str, ...], path: Path) -> None:
    for key in table:
        if key not in known:
            raise NotationError(f'there is no setting "{key}" here{suggest(key, known)}', locate(path, key))


def read_sentence(domain: Domain, line: str, path: Path) -> Frame:
    """The meaning of a sentence in the domain's source language that a file has."""
    parse = domain.parse(line, domain.manifest.source)
    if parse.status != "full" or parse.frame is None:
        cause = parse.reason or shortcomings(parse)
        raise NotationError(f'the domain does not fully understand "{line}": {cause}', locate(path, line))
    return parse.frame


def translations(data: Any, path: Path, key: str) -> dict[str, str]:
    """Check a table that gives a text in several languages."""
    if not isinstance(data, dict) or not data or not all(isinstance(text, str) for text in data.values()):
        raise NotationError(f'"{key}" must give quoted text for each language, as in {{en = "…"}}', locate(path, key))
    return data


def read_translations(path: Path) -> dict[str, dict[str, str]]:
    """A file that gives each of its keys a text by language. It need not exist."""
    tables = read_toml(path) if path.is_file() else {}
    return {key: translations(table, path, key) for key, table in tables.items()}


def in_language(texts: Mapping[str, str], *languages: str) -> str:
    """The text in the first of these languages that has one, or nothing."""
    return next((texts[tag] for lang in languages if (tag := tags.lookup(lang, tuple(texts)))), "")

"""The tutor's own words, in the learner's language where there is a file for it."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import Any

from interlingua.errors import NotationError, Place
from interlingua.text.shipped import shipped
from interlingua.tutor.tables import read_toml

VERSION = 1
_FILE = "tutor.toml"
_FALLBACK = "en"


class Wording:
    """Call it with the name of a message and the values for its gaps. `lang` is the language that it is in."""

    def __init__(self, lang: str, messages: Mapping[str, str]) -> None:
        self.lang = lang
        self.messages = messages

    def __call__(self, name: str, **values: object) -> str:
        return self.messages[name].format(**values)


@lru_cache(maxsize=64)
def wording(lang: str) -> Wording:
    files = {path.parent.name: path for path in shipped("domains").glob(f"common/*/{_FILE}")}
    found = next(tag for tag in (lang, lang.partition("-")[0], _FALLBACK) if tag in files)
    return Wording(found, read_toml(files[_FALLBACK], VERSION)["say"] | read_toml(files[found], VERSION)["say"])


def translations(data: Any, path: Path, what: str) -> dict[str, str]:
    """Check a table that gives a text in several languages."""
    if not isinstance(data, dict) or not data or not all(isinstance(text, str) for text in data.values()):
        raise NotationError(f'{what} must give quoted text for each language, as in {{en = "…"}}', Place(str(path)))
    return data


def in_language(texts: Mapping[str, str], *languages: str) -> str:
    """The text in the first of these languages that has one, or nothing."""
    return next((texts[tag] for lang in languages for tag in (lang, lang.partition("-")[0]) if tag in texts), "")

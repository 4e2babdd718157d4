"""The tutor's own words, in the learner's language where there is a file for it."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from interlingua.storage.shipped import shipped
from interlingua.text import tags
from interlingua.tutor.tables import read_toml

_FALLBACK = "en"


class Messages(NamedTuple):
    """Call it with the name of a message and the values for its gaps. `lang` is the language that it is in."""

    lang: str
    texts: Mapping[str, str]

    def __call__(self, name: str, /, **values: object) -> str:
        return self.texts[name].format(**values)


@lru_cache(maxsize=64)
def messages(lang: str) -> Messages:
    files = {path.parent.name: path for path in shipped("domains").glob("common/*/tutor.toml")}
    found = tags.lookup(lang, tuple(files)) or _FALLBACK
    return Messages(found, read_messages(files[_FALLBACK]) | read_messages(files[found]))


def read_messages(path: Path) -> dict[str, str]:
    """Those of any table but `say` are named with it, as in "because order"."""
    tables = read_toml(path)
    named = {f"{name} {key}": text for name, table in tables.items() if name != "say" for key, text in table.items()}
    return dict(tables["say"]) | named

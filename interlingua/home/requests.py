"""What a language's speakers add to a command, as far as `domains/common` knows it."""

from collections.abc import Iterator

from interlingua.storage.shipped import shipped
from interlingua.text import tags

_FILE = "requests.grammar"


def everyday_words(language: str) -> Iterator[str]:
    """The lines that give a grammar its costs, fillers and guard words."""
    yield f'%include "common/{_FILE}"'
    known = tuple(sorted(path.parent.name for path in (shipped("domains") / "common").glob(f"*/{_FILE}")))
    if found := tags.lookup(language, known):
        yield f'%include "common/{found}/{_FILE}"'

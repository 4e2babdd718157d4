"""Find the guide of a grammar file. Only a grammar that has one pays for importing numpy."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from interlingua import limits
from interlingua.files.reading import read_bytes, read_text
from interlingua.parsing.parser import Parser

if TYPE_CHECKING:
    from interlingua.parsing.guided.guide import Guide

SUFFIX = ".guide"
# A grammar may hold its own guide, with this before each line.
EMBEDDED = "#~ "


def guide_of(grammar: str | Path) -> "Guide | None":
    """The guide at the end of the grammar, or else the one in the file beside it."""
    path, prefix = Path(grammar), EMBEDDED
    if not (path.is_file() and f"\n{EMBEDDED}%version".encode() in read_bytes(path, limit=limits.NOTATION_BYTES)):
        path, prefix = path.parent / (path.stem + SUFFIX), ""
        if not path.is_file():
            return None
    from interlingua.parsing.guided import notation

    return notation.loads(read_text(path), path, prefix)


def parser_class(guide: "Guide | None") -> Callable[..., Parser]:
    """What makes the parser of a grammar, from the arguments of `Parser`."""
    if guide is None:
        return Parser
    from interlingua.parsing.guided.parser import GuidedParser

    return partial(GuidedParser, guide)

"""Find the guide of a grammar file. Only a grammar that has one pays for importing numpy."""

from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from interlingua.files.notation import read_notation
from interlingua.files.packing import Packing
from interlingua.files.reading import read_text
from interlingua.parsing.parser import Parser

if TYPE_CHECKING:
    from interlingua.parsing.guided.guide import Guide

SUFFIX = ".guide"
# A grammar may hold its own guide, so that the one file can be moved and copied.
PACKED = Packing(
    "#~",
    "packed guide",
    "The trained weights that choose among the readings. Leave these lines as they are.",
    "`induce --update` makes it again and keeps your edits",
)


def guide_of(grammar: str | Path, encoding: str | None = None) -> "Guide | None":
    """The guide at the end of the grammar, or else the one in the file beside it."""
    path = Path(grammar)
    beside = path.parent / (path.stem + SUFFIX)
    guide = guide_in(read_notation(path, encoding), str(path)) if path.is_file() else None
    return _loads(read_text(beside), str(beside)) if guide is None and beside.is_file() else guide


def has_packed_guide(grammar: Path, encoding: str | None = None) -> bool:
    return PACKED.is_in(read_notation(grammar, encoding))


def guide_in(grammar: str, file: str = "<grammar>") -> "Guide | None":
    """The guide that is packed into a grammar's text."""
    return _loads(PACKED.unpack(grammar, file), file) if PACKED.is_in(grammar) else None


def _loads(text: str, file: str) -> "Guide":
    from interlingua.parsing.guided import notation

    return notation.loads(text, file)


def parser_class(guide: "Guide | None") -> Callable[..., Parser]:
    """What makes the parser of a grammar, from the arguments of `Parser`."""
    if guide is None:
        return Parser
    from interlingua.parsing.guided.parser import GuidedParser

    return partial(GuidedParser, guide)

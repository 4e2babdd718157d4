"""Write a grammar in the formats of other tools."""

from textwrap import wrap
from typing import NamedTuple

from interlingua.grammar.export import formats
from interlingua.grammar.export.plain import flatten, losses
from interlingua.grammar.rules import Grammar
from interlingua.grammar.writing import dumps

FORMATS = ("nltk", "jsgf", "lark", "grammar")


class Export(NamedTuple):
    text: str
    # What the format could not carry.
    losses: list[str]


def export(grammar: Grammar, style: str) -> Export:
    """The format "grammar" is our own notation, as plain rules."""
    if style == "grammar":
        return Export(dumps(grammar), ["matching words unchanged, as NLTK does"] if grammar.verbatim else [])
    plain = flatten(grammar, names=style == "lark", spoken=style == "jsgf")
    lost = losses(grammar, weights=style == "jsgf", names=style == "lark")
    if style == "jsgf":
        if not grammar.verbatim:
            lost.append("what is only written: digits are spelled out, and wordings with a symbol are left out")
        return Export(_with_notes(["#JSGF V1.0 UTF-8;"], "//", lost, formats.jsgf(plain, lost)), lost)
    if style == "lark":
        return Export(_with_notes(["// For lark's Earley parser."], "//", lost, formats.lark(plain)), lost)
    return Export(_with_notes([], "#", lost, formats.nltk(plain)), lost)


def _with_notes(header: list[str], sign: str, lost: list[str], lines: list[str]) -> str:
    notes = (f"{sign} {line}" for loss in lost for line in wrap(f"Not carried: {loss}.", 100))
    return "\n".join((*header, *notes, *lines)) + "\n"

"""Understand a sentence that leans on the one before it."""

from copy import copy
from dataclasses import replace

from interlingua.frames.completion import complete
from interlingua.frames.draft import Misfit
from interlingua.frames.frame import NOWHERE, Frame
from interlingua.frames.ontology import Ontology
from interlingua.parsing.parser import Parser
from interlingua.parsing.result import Parse
from interlingua.text.tokens import words


def follow_up(parser: Parser, text: str, previous: Frame, ontology: Ontology) -> Parse:
    """A sentence that names a topic and another intent stands alone. Any other changes the previous frame."""
    parse = parser.parse(text)
    if parse.frame is None or not ontology.is_anchored(parse.frame):
        leaning = _without_anchors(parser).parse(text)
        if leaning.frame is None or not leaning.frame.components or not _skips_only_links(parser, leaning):
            return parse if parse.frame is None else Parse(text, "rejected", reason="it does not follow on")
        parse = leaning
    elif parse.frame.origin.naming and parse.frame.value != previous.value:
        return parse
    assert parse.frame is not None and parse.tree is not None
    try:
        frame = complete(parse.frame, _wordless(previous), ontology)
    except Misfit as misfit:
        return Parse(text, "rejected", reason=str(misfit))
    whole = parser.result(text, parse.tree, frame, parse.cost)
    return replace(parse, frame=frame, intent=whole.intent, pairs=whole.pairs, slots=whole.slots, values=whole.values)


def _without_anchors(parser: Parser) -> Parser:
    """The previous sentence has shown the topic."""
    view = copy(parser)
    view.ontology = copy(parser.ontology)
    if view.ontology is not None:
        view.ontology.anchors = frozenset()
    return view


def _skips_only_links(parser: Parser, parse: Parse) -> bool:
    """With no anchor to vouch for it, a follow-up may skip only fillers, conjunctions and its own words."""
    lists = parser.grammar.habits.lists
    phrases = (*lists["fillers"], *lists["conjunctions"], *lists.get("follow_ups", ()))
    links = {token for phrase in phrases for token in words(phrase)}
    return all(links.issuperset(words(parse.text[start:end])) for start, end in parse.skipped)


def _wordless(frame: Frame) -> Frame:
    """Its spans were those of another sentence."""
    return Frame(frame.value, tuple((key, _wordless(part)) for key, part in frame.components), NOWHERE)

"""Understand a sentence that leans on the one before it."""

from copy import copy
from dataclasses import replace

from interlingua.errors import LimitError
from interlingua.frames.completion import complete
from interlingua.frames.draft import Misfit
from interlingua.frames.frame import NOWHERE, Frame
from interlingua.frames.ontology import Ontology
from interlingua.parsing.parser import Parser
from interlingua.parsing.recovery.acceptance import JOINED
from interlingua.parsing.result import Parse, unsure
from interlingua.text.lattice import Lattice
from interlingua.text.tokens import QUESTION_MARK, Token, tokenize, words

# With no anchor to vouch for it, a follow-up must be at least so sure.
_SURE = 0.5


def follow_up(parser: Parser, text: str, previous: Frame, ontology: Ontology) -> Parse:
    """A sentence that names a topic and another intent stands alone. Any other changes the previous frame."""
    from interlingua.values.carrying import carried

    parse = parser.parse(text)
    is_own = parse.frame is not None and ontology.is_anchored(parse.frame)
    try:
        tokens = [token for token in tokenize(text) if token.text != QUESTION_MARK]
    except LimitError:
        return parse
    rest = _without_links(parser, tokens)
    leaning = _leaning(parser, text, rest, previous) if rest and (rest[0] != tokens[0] or not is_own) else None
    if not (leaning or is_own) and rest and rest[0] != tokens[0]:
        # Without spaces, a name may begin like a link.
        leaning = _leaning(parser, text, tokens[: tokens.index(rest[-1]) + 1], previous)
    if leaning:
        parse = leaning
    elif not is_own:
        return parse if parse.frame is None else Parse(text, "rejected", reason="it does not follow on")
    assert parse.frame is not None and parse.tree is not None
    if parse.frame.origin.naming and ontology.is_anchored(parse.frame) and parse.frame.value != previous.value:
        return parse
    if parse.confidence < parser.threshold:
        return Parse(text, "rejected", reason=unsure(parse.confidence, parser.threshold, parse.doubts))
    try:
        frame = complete(parse.frame, _wordless(previous), ontology, carried)
    except Misfit as misfit:
        return Parse(text, "rejected", reason=str(misfit))
    whole = parser.result(text, parse.tree, frame, parse.cost)
    return replace(parse, frame=frame, intent=whole.intent, pairs=whole.pairs, slots=whole.slots, values=whole.values)


def _without_links(parser: Parser, tokens: list[Token]) -> list[Token]:
    """What is left once the `%follow_ups` and `%conjunctions` at both ends are gone."""
    lists = parser.grammar.habits.lists
    links = sorted(filter(None, map(words, (*lists["follow_ups"], *lists["conjunctions"]))), key=len, reverse=True)
    while True:
        said = tuple(token.text for token in tokens)
        if first := next((link for link in links if said[: len(link)] == link), None):
            tokens = tokens[len(first) :]
        elif last := next((link for link in links if said[-len(link) :] == link), None):
            tokens = tokens[: -len(last)]
        else:
            return tokens


def _leaning(parser: Parser, text: str, tokens: list[Token], previous: Frame) -> Parse | None:
    """The previous sentence has shown the topic, and it is no fault of a follow-up that it is a fragment."""
    view = copy(parser.within(parser.situation._replace(min_confidence=0.0)))
    view.previous_intent = previous.value
    view.ontology = copy(parser.ontology)
    if view.ontology is not None:
        view.ontology.anchors = frozenset()
    parse = view.parse(Lattice.from_tokens(text, tokens))
    fillers = {token for phrase in parser.grammar.habits.lists["fillers"] for token in words(phrase)}
    if not (parse.frame and parse.frame.components and all(fillers >= {*words(text[a:b])} for a, b in parse.skipped)):
        return None
    if JOINED.reason in parse.doubts and parse.tree and parse.tree.label != "fragments":
        doubts = tuple(doubt for doubt in parse.doubts if doubt != JOINED.reason)
        parse = replace(parse, confidence=parse.confidence / JOINED.belief, doubts=doubts, is_whole=not parse.corrected)
        parse = parse if parse.skipped or parse.corrected else replace(parse, status="full", unknown=(), stop=None)
    return parse if parse.confidence >= _SURE else None


def _wordless(frame: Frame) -> Frame:
    """Its spans were those of another sentence."""
    return Frame(frame.value, tuple((key, _wordless(part)) for key, part in frame.components), NOWHERE)

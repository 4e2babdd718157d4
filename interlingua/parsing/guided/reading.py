"""Read a sentence as one intent: choose its slots, and parse the rest with that intent's rules."""

from collections.abc import Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from interlingua.frames.draft import Draft, Misfit
from interlingua.frames.frame import Name, Text
from interlingua.frames.view import Slot
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.chart.tables import Vertex
from interlingua.parsing.guided.assembling import Assembly, Filled
from interlingua.parsing.guided.spotting import Spotted
from interlingua.parsing.guided.widening import widened
from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.recovery import diagnosis
from interlingua.parsing.result import Parse

if TYPE_CHECKING:
    from interlingua.parsing.guided.parser import GuidedParser


class Assembled(NamedTuple):
    parse: Parse
    # The constituents that it rests on: the whole sentence, or else its fragments.
    vertices: tuple[Vertex, ...] = ()
    # How many words it skipped that are no fillers.
    lost: int = 0


def changed(parse: Parse, **fields: Any) -> Parse:
    """As `dataclasses.replace`, which would take a tenth of the time of a whole parse."""
    result = object.__new__(Parse)
    vars(result).update(vars(parse), **fields)
    return result


def assemble(
    parser: "GuidedParser", wording: Wording, intent: str, slots: Sequence[Sighting], spotted: Spotted
) -> Assembled:
    """A value that the slot's rules read in a way that the ontology forbids is taken as it was said."""
    extents = [parser.guide.extent(wording, first, last) for first, last, _ in slots]
    slots = widened(slots, spotted)
    known = {slot: spotted.constituents[slot] for slot in slots if slot in spotted.constituents}
    try:
        return _assemble(parser, wording, intent, slots, extents, spotted._replace(constituents=known), None)
    except Misfit:
        known = {slot: vertex for slot, vertex in known.items() if _fits(parser, wording, intent, slot, vertex)}
    try:
        return _assemble(parser, wording, intent, slots, extents, spotted._replace(constituents=known), [])
    except Misfit as misfit:
        return Assembled(Parse(wording.text, "rejected", reason=str(misfit)))


def _fits(parser: "GuidedParser", wording: Wording, intent: str, slot: Sighting, vertex: Vertex) -> bool:
    assert parser.ontology is not None
    tree = Tree(intent, (build_tree(vertex, wording.text),), parser.layout.intents[intent].mark)
    try:
        parser.finish(interpret(tree, parser.ontology, None, parser.situation.context))
    except Misfit:
        return slot.kind not in parser.layout.openings
    return True


def _assemble(
    parser: "GuidedParser",
    wording: Wording,
    intent: str,
    slots: Sequence[Sighting],
    extents: Sequence[tuple[int, int]],
    spotted: Spotted,
    dropped: list[Draft] | None,
) -> Assembled:
    assert parser.ontology is not None
    text, scan, own = wording.text, spotted.scan, parser.layout.intents[intent]
    assembly = Assembly(parser.tables, own, scan, [_filled(parser, wording, slot, spotted) for slot in slots])
    vertices: tuple[Vertex, ...]
    if whole := assembly.whole():
        cost, vertices, tree = whole[0], (whole,), build_tree(whole, text)
    else:
        cost, vertices = assembly.fragments()
        tree = Tree(intent, tuple([build_tree(vertex, text) for vertex in vertices]), own.mark)
    frame = parser.finish(interpret(tree, parser.ontology, dropped, parser.situation.context))
    parse = parser.result(text, tree, frame, cost)
    parse = changed(parse, slots=partial(_with_spans, parse, extents, is_written=bool(parser.ontology.anchors)))
    novel = [slot for slot in slots if slot not in spotted.constituents and parser.layout.openings[slot.kind].is_novel]
    read = (token for slot in slots if slot in spotted.constituents for token in wording.tokens[slot.first : slot.last])
    corrected = tuple((token.start, token.end) for token in read if token.start in spotted.guessed)
    if whole and not (dropped or novel or corrected):
        return Assembled(parse, vertices)
    used = 0
    for leaf in tree.leaves():
        used |= (1 << leaf.end) - (1 << leaf.start)
    for start, end, _ in (mention for draft in dropped or () for mention in draft.mentions()):
        used &= ~((1 << end) - (1 << start))
    skipped = [arcs[0] for arcs in scan.lattice.arcs[:-1] if not used >> arcs[0].start & 1]
    if guarded := diagnosis.guarded(scan, skipped):
        reason = f'skipping "{text[slice(*guarded[0])]}" could reverse the meaning'
        return Assembled(Parse(text, "rejected", reason=reason))
    reason = "; ".join(f'"{wording.said(first, last)}" is no known {slot}' for first, last, slot in novel)
    reason = reason or ("" if skipped or whole else "no rule has these phrases in this order")
    unknown = tuple(span for span in diagnosis.unknown_spans(scan) if not used >> span[0] & 1)
    lost = [arc for arc in skipped if not scan.listed["fillers"] >> arc.start & 1]
    is_whole = bool(skipped) and not (lost or dropped or novel or corrected)
    runs = diagnosis.runs(skipped)
    parse = changed(
        parse, status="partial", skipped=runs, unknown=unknown, reason=reason, corrected=corrected, is_whole=is_whole
    )
    return Assembled(parse, vertices, len(lost))


def _with_spans(parse: Parse, extents: Sequence[tuple[int, int]], *, is_written: bool) -> tuple[Slot, ...]:
    """A slot covers the words that the examples would have marked, also those that add nothing to its value.

    A written domain has no such examples, and leaves the preposition out.
    """
    found: dict[tuple[str, int], Slot] = {}
    for slot in parse.slots:
        if slot[1:3] in extents:
            found.setdefault(slot[:2], slot)
            continue
        start, end = next((own for own in extents if own[0] < slot.end and slot.start < own[1]), (slot.start, slot.end))
        if is_written:
            start = min(other.start for other in parse.slots if start <= other.start < end)
        found.setdefault(
            (slot.type, start), slot._replace(start=start, end=end).resolving(slot.resolved, slot.recurrence)
        )
    return tuple(found.values())


def _filled(parser: "GuidedParser", wording: Wording, slot: Sighting, spotted: Spotted) -> Filled:
    first, last, name = slot
    if (vertex := spotted.constituents.get(slot)) is None:
        production, terminal, is_text, _ = parser.layout.openings[name]
        start, end = parser.guide.extent(wording, first, last)
        edge = Edge(terminal, first, last, 0.0, start, end, (Text if is_text else Name)(wording.text[start:end]))
        vertex = [production.cost, production, [0.0, None, edge, None], None]
    return Filled(first, last, parser.tables.categories[name], vertex)

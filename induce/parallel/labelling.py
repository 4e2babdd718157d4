"""Label each translation with its source's intent and slots, as the slots' own rules read them."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from induce.parallel.meaning import nameless
from induce.parallel.openings import Opening
from induce.parallel.pairs import Example
from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame, Name, Text
from interlingua.frames.view import Pair, View
from interlingua.grammar import rules
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import Leaf, Tree
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.chart.tables import Vertex
from interlingua.parsing.guided.spotting import Spotter
from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.parser import Parser

Facts = frozenset[Pair]


class Labelled(NamedTuple):
    """`tree` has the slots under the intent's mark. It `is_exact` if its frame is the source's, names aside."""

    example: Example
    wording: Wording
    slots: list[Sighting]
    tree: Tree
    frame: Frame | None
    is_exact: bool


class _Claim(NamedTuple):
    """What a span says before and after normalising."""

    said: Facts
    meant: Facts


class Labeller:
    """`parser` has the slots' rules."""

    def __init__(self, parser: Parser, slots: Mapping[str, Opening | None]) -> None:
        assert parser.ontology is not None
        self._parser, self._ontology, self._openings = parser, parser.ontology, slots
        self._spotter, self._view = Spotter(parser.tables, slots), View(parser.ontology)
        self._claims: dict[tuple[object, ...], _Claim | None] = {}

    def label(self, example: Example, mark: Mark, projected: Sequence[Sighting], names: Sequence[Sighting]) -> Labelled:
        """`projected` are the slots that alignment gave, `names` among them."""
        wording = Wording.of(example.pair.target)
        read = self._spotter.spot(wording, self._parser.scanner).constituents
        slots = [slot for slot in projected if slot in read or self._openings.get(slot.kind)]
        slots = sorted(self._mended(example, wording, mark, slots, names, read))
        children = tuple(
            build_tree(read[slot], wording.text) if slot in read else self._name(wording, slot) for slot in slots
        )
        best = self._judged(example, wording, slots, Tree("", children, mark))
        for extra in (each.sets for each in example.meaning.marks if each.sets):
            wider = best[1].tree._replace(mark=mark._replace(sets=(*mark.sets, *extra)))
            if best[0] and (other := self._judged(example, wording, slots, wider))[0] < best[0]:
                best, mark = other, mark._replace(sets=(*mark.sets, *extra))
        return best[1]

    def _judged(self, example: Example, wording: Wording, slots: list[Sighting], tree: Tree) -> tuple[int, Labelled]:
        wanted = Counter(self._view.pairs(example.meaning.frame))
        try:
            frame = self._parser.finish(interpret(tree, self._ontology, []))
        except Misfit:
            return wanted.total() + 1, Labelled(example, wording, slots, tree, None, False)
        found = Counter(self._view.pairs(nameless(frame)))
        faults = (found - wanted).total() + (wanted - found).total()
        return faults, Labelled(example, wording, slots, tree, frame, not faults)

    def _name(self, wording: Wording, slot: Sighting) -> Tree:
        opening, (start, end) = self._openings[slot.kind], wording.span(slot.first, slot.last)
        assert opening is not None
        value = (Text if opening.terminal == rules.TEXT else Name)(wording.text[start:end])
        return Tree(slot.kind, (Leaf(value.text, start, end, value),), Mark(opening.path))

    def _mended(
        self,
        example: Example,
        wording: Wording,
        mark: Mark,
        slots: list[Sighting],
        names: Sequence[Sighting],
        read: Mapping[Sighting, Vertex],
    ) -> list[Sighting]:
        """Add the spans that the rules read as something which the source has, and alignment missed."""
        said, meant = frozenset(example.meaning.said), frozenset(example.meaning.pairs)
        keys = {part.key.name for part in example.meaning.components}
        claims = dict(self._claimed(wording, mark, {slot: read[slot] for slot in read if _key(read[slot]) in keys}))
        facts = {
            slot: claim.said & said | claim.meant & meant
            for slot, claim in claims.items()
            if claim.said <= said or (claim.meant and claim.meant <= meant)
        }
        for slot in sorted(facts, key=lambda slot: (-len(facts[slot]), slot.last - slot.first, slot)):
            crossed = [other for other in slots if other.first < slot.last and slot.first < other.last]
            known = frozenset().union(*(facts.get(other, ()) for other in slots))
            if facts[slot] - known and all(self._yields(other, slot, facts, names) for other in crossed):
                slots = [*(other for other in slots if other not in crossed), slot]
        return slots

    def _yields(self, old: Sighting, new: Sighting, facts: Mapping[Sighting, Facts], names: Sequence[Sighting]) -> bool:
        if old in facts:
            return old.kind == new.kind and new.first <= old.first and old.last <= new.last
        shared = min(old.last, new.last) - max(old.first, new.first)
        return old not in names and 2 * shared >= old.last - old.first

    def _claimed(
        self, wording: Wording, mark: Mark, read: Mapping[Sighting, Vertex]
    ) -> Iterator[tuple[Sighting, _Claim]]:
        for slot, vertex in read.items():
            identity = (mark.value, slot.kind, wording.words[slot.first : slot.last])
            if identity not in self._claims:
                self._claims[identity] = self._claim(
                    Tree("", (build_tree(vertex, wording.text),), Mark(value=mark.value))
                )
            if claim := self._claims[identity]:
                yield slot, claim

    def _claim(self, tree: Tree) -> _Claim | None:
        """The pairs of the frame, less those that it would have without the slot, or has only to house it."""
        try:
            frame = interpret(tree, self._ontology)
            meant = frozenset(self._view.pairs(self._parser.finish(frame)))
            bare = frozenset(self._view.pairs(self._parser.finish(Frame(frame.value))))
        except Misfit:
            return None
        housing = {(key, part.value) for key, part in frame.components if not part.origin.opening}
        return _Claim(frozenset(self._view.pairs(frame)[1:]) - housing, meant - bare - housing)


def _key(vertex: Vertex) -> str:
    mark = vertex[1].rule.mark
    return mark.opens[0] if mark and mark.opens else ""

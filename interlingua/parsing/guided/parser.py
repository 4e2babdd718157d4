"""The parser of a grammar that has a guide."""

from dataclasses import replace
from itertools import islice
from typing import Any

from interlingua.errors import LimitError
from interlingua.frames.draft import Draft, Misfit
from interlingua.frames.frame import Name, Text
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.building import build_tree
from interlingua.parsing.chart.chart import Chart, Edge
from interlingua.parsing.guided import features
from interlingua.parsing.guided.assembling import Assembly, Filled
from interlingua.parsing.guided.choosing import choose_slots
from interlingua.parsing.guided.guide import Guide, Signs
from interlingua.parsing.guided.layout import Layout
from interlingua.parsing.guided.spotting import Spotted, Spotter
from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.parser import Parser
from interlingua.parsing.recovery import diagnosis
from interlingua.parsing.result import Parse
from interlingua.parsing.words.scan import Scan
from interlingua.text.lattice import Lattice

# How many of the most probable trees are searched for one with a rule of the author's.
_ATTEMPTS = 24
_CLEAR_LEAD = 1.5
# The confidence in a reading by such a rule, which no example has tested.
_WRITTEN = 0.95


class GuidedParser(Parser):
    """The guide chooses the intent and the slots, and the grammar reads them. The author's rules come first."""

    def __init__(self, guide: Guide, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.guide = guide
        self.layout = Layout(self.tables, guide.intents.intents, guide.slots.weights.columns)
        self._written = self.layout.written_rules(guide.rules)
        self._spotter = Spotter(self.tables, guide.slots.weights.columns, self._written)
        self._intents = [(at, name) for at, name in enumerate(guide.intents.intents) if name in self.layout.intents]

    def parse(self, text: str | Lattice) -> Parse:
        """A lattice with several paths has no one sentence to score, and is parsed by the rules' weights alone."""
        if isinstance(text, Lattice):
            return self.parse(text.text) if _is_plain(text) else super().parse(text)
        try:
            wording = Wording.of(text)
            if not wording.words:
                return Parse(text, "rejected", reason="there are no words")
            return self._by_written_rule(wording) or self._judged(*self.read(wording))
        except LimitError as error:
            return Parse(text, "rejected", reason=str(error))

    def conclude(self, chart: Chart, scan: Scan) -> Parse:
        return self.parse(scan.lattice.text) if _is_plain(scan.lattice) else super().conclude(chart, scan)

    def read(self, wording: Wording) -> tuple[Parse, Signs]:
        """The best reading, however unlikely, and the signs to judge it by."""
        guide, text = self.guide, wording.text
        if not self._intents:
            return super().parse(text), Signs()
        spotted = self._spotter.spot(wording, self.scanner)
        sightings = [*guide.memory.sightings(wording.words), *spotted.sightings, *spotted.written]
        scores = guide.intents.scores(wording.words, sightings).tolist()
        (score, intent), (second, _), *_ = *sorted([(scores[at], name) for at, name in self._intents])[::-1], (-1, "")
        found = features.slot_features(wording, guide.memory.habits, sightings)
        slots, likelihood = choose_slots(guide, self.layout, intent, wording, spotted, found)
        parse = self._assemble(wording, intent, slots, spotted)
        size, words = len(wording.words), wording.words
        inside = {at for first, last, _ in slots for at in range(first, last)}
        return parse, Signs(
            score=score,
            lead=min(score - second, _CLEAR_LEAD),
            full=parse.status == "full",
            skipped=sum(start <= token.start < end for start, end in parse.skipped for token in wording.tokens) / size,
            new=sum(word not in guide.memory.words for at, word in enumerate(words) if at not in inside) / size,
            open=sum(slot.last - slot.first for slot in slots if slot not in spotted.constituents) / size,
            slots=likelihood,
        )

    def _judged(self, parse: Parse, signs: Signs) -> Parse:
        judge = self.guide.judge
        if parse.status == "rejected":
            return parse
        if (topic := judge.topic.chance(signs)) < judge.off_topic:
            reason = "the sentence is unlike the examples of every intent"
            return Parse(parse.text, "rejected", unknown=parse.unknown, reason=reason)
        intent = topic * judge.intent.chance(signs)
        confidence = intent * judge.slots.chance(signs)
        if parse.status == "full" and intent < judge.doubt:
            return replace(parse, status="partial", reason="the intent is in doubt", confidence=confidence)
        return replace(parse, confidence=confidence)

    def _by_written_rule(self, wording: Wording) -> Parse | None:
        """The best full parse that uses a rule which the guide was not trained with."""
        present = set(wording.words)
        if not any(needed <= present for needed in self._written.values()):
            return None
        for derivation, tree, frame in self._readings(islice(self.forest(wording.text).derivations(), _ATTEMPTS)):
            if any(rule in self._written for rule in derivation.rules()):
                return replace(self.result(wording.text, tree, frame, derivation.cost), confidence=_WRITTEN)
        return None

    def _assemble(self, wording: Wording, intent: str, slots: list[Sighting], spotted: Spotted) -> Parse:
        assert self.ontology is not None
        text, scan, own = wording.text, spotted.scan, self.layout.intents[intent]
        assembly = Assembly(self.tables, own, scan, [self._filled(wording, slot, spotted) for slot in slots])
        whole = assembly.whole()
        if whole:
            cost, tree = whole[0], build_tree(whole, text)
        else:
            cost, fragments = assembly.fragments()
            tree = Tree(intent, tuple([build_tree(vertex, text) for vertex in fragments]), own.mark)
        dropped: list[Draft] = []
        try:
            parse = self.result(text, tree, self.finish(interpret(tree, self.ontology, dropped, self.situation.context)), cost)
        except Misfit as misfit:
            return Parse(text, "rejected", reason=str(misfit))
        extents = dict(self.guide.extent(wording, first, last) for first, last, _ in slots)
        if any(extents.get(slot.start, slot.end) != slot.end for slot in parse.slots):
            widened = (slot._replace(end=extents.get(slot.start, slot.end)) for slot in parse.slots)
            parse = replace(parse, slots=tuple(widened))
        novel = [slot for slot in slots if slot not in spotted.constituents and self.layout.openings[slot.kind].is_novel]
        if whole and not (dropped or novel):
            return parse
        used = 0
        for leaf in tree.leaves():
            used |= (1 << leaf.end) - (1 << leaf.start)
        for start, end, _ in (mention for draft in dropped for mention in draft.mentions()):
            used &= ~((1 << end) - (1 << start))
        skipped = [arcs[0] for arcs in scan.lattice.arcs[:-1] if not used >> arcs[0].start & 1]
        if guarded := diagnosis.runs(arc for arc in skipped if scan.listed["guard"] >> arc.start & 1):
            return Parse(text, "rejected", reason=f'skipping "{text[slice(*guarded[0])]}" could reverse the meaning')
        reason = "; ".join(f'"{wording.said(first, last)}" is no known {slot}' for first, last, slot in novel)
        if not (reason or skipped):
            reason = "no rule has these phrases in this order"
        unknown = diagnosis.unknown_spans(scan)
        return replace(parse, status="partial", skipped=diagnosis.runs(skipped), unknown=unknown, reason=reason)

    def _filled(self, wording: Wording, slot: Sighting, spotted: Spotted) -> Filled:
        first, last, name = slot
        if (vertex := spotted.constituents.get(slot)) is None:
            production, terminal, is_text, _ = self.layout.openings[name]
            start, end = self.guide.extent(wording, first, last)
            edge = Edge(terminal, first, last, 0.0, start, end, (Text if is_text else Name)(wording.text[start:end]))
            vertex = [production.cost, production, [0.0, None, edge, None], None]
        return Filled(first, last, self.tables.categories[name], vertex)


def _is_plain(lattice: Lattice) -> bool:
    return lattice == Lattice.from_text(lattice.text)

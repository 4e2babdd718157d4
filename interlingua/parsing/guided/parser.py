"""The parser of a grammar that has a guide."""

from collections.abc import Iterator
from itertools import islice
from math import log
from operator import mul
from typing import Any, NamedTuple

from interlingua.errors import LimitError
from interlingua.grammar.rules import Rule
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.forest import Derivation
from interlingua.parsing.chart.tables import Vertex
from interlingua.parsing.guided import features
from interlingua.parsing.guided.choosing import choose_slots
from interlingua.parsing.guided.guide import Guide, Signs
from interlingua.parsing.guided.layout import GENERATED, Layout
from interlingua.parsing.guided.memory import CARRIER
from interlingua.parsing.guided.ranking import Candidate, Ranking
from interlingua.parsing.guided.reading import assemble, changed
from interlingua.parsing.guided.spotting import Spotted, Spotter
from interlingua.parsing.guided.weights import Sums
from interlingua.parsing.guided.wording import Sighting, Wording
from interlingua.parsing.parser import Parser, Reading
from interlingua.parsing.recovery.cover import fill
from interlingua.parsing.result import Parse
from interlingua.parsing.words.scan import Scan
from interlingua.text.lattice import Lattice

# How many of the most probable trees are searched for one with a rule of the author's.
_ATTEMPTS = 24
# So many intents are read in turn, if they score within this of the best.
_RIVALS, _CLOSE = 3, 0.5
# What makes one intent's reading better than another's.
_MERIT = Signs(0.0, score=1.0, full=0.12, skipped=-0.5, open=-0.15, slots=0.12, known=0.28)
_BONUS = 0.3
# Slots that the rules read, and words that no example had, count up to this number.
_COUNTED = 3
_CLEAR_LEAD = 1.5
# The confidence in a reading by a rule of the author's, which no example has tested; and in a partial one.
_WRITTEN, _PARTLY_WRITTEN = 0.95, 0.6


class Guess(NamedTuple):
    """A reading, however unlikely, and the signs to judge it by."""

    parse: Parse
    signs: Signs = Signs()
    intent: str = ""
    slots: tuple[Sighting, ...] = ()
    vertices: tuple[Vertex, ...] = ()

    @property
    def merit(self) -> float:
        return float(sum(map(mul, _MERIT, self.signs)))


class GuidedParser(Parser):
    """The grammar says what a sentence may mean, and the guide chooses. The author's own rules come first."""

    def __init__(self, guide: Guide, *arguments: Any) -> None:
        super().__init__(*arguments)
        self.guide = guide
        slots = guide.slots.weights.columns
        self.layout = layout = Layout(self.tables, guide.intents.categories, slots)
        self._has_slots = bool(slots)
        self._looks_far = features.FAR + features.END in guide.slots.weights.rows
        self._written = layout.written_rules(guide.rules)
        self._readers = {rule: layout.readers(rule.lhs) for rule in self._written if rule.lhs not in slots}
        self._spotter = Spotter(self.tables, slots, self._written)
        self._ranking = Ranking(guide, layout, is_edited=bool(guide.vocabulary))
        self._unguided = Parser(self.tables, *arguments[1:]) if GENERATED in self.tables.categories else None

    def parse(self, text: str | Lattice) -> Parse:
        """A lattice with several paths has no one sentence to score, and is parsed by the rules' weights alone."""
        if isinstance(text, Lattice):
            return self.parse(text.text) if _is_plain(text) else super().parse(text)
        try:
            return self._decide(text).parse
        except LimitError as error:
            return Parse(text, "rejected", reason=str(error))

    def conclude(self, chart: Chart, scan: Scan) -> Parse:
        return self.parse(scan.lattice.text) if _is_plain(scan.lattice) else super().conclude(chart, scan)

    def best_reading(self, chart: Chart, scan: Scan) -> Reading | None:
        if not _is_plain(scan.lattice):
            return super().best_reading(chart, scan)
        parse, _, _, _, vertices = self._decide(scan.lattice.text)
        if parse.status != "full" or parse.tree is None:
            return None
        return Reading(Derivation(parse.cost, vertices[0], parse.text), parse.tree, parse.frame)

    def accept(self, text: str, reading: Reading) -> Parse:
        parse = self.parse(text)
        return parse if parse.frame == reading.frame else super().accept(text, reading)

    def plausibility(self, parse: Parse) -> float:
        return log(max(parse.confidence, 1e-6)) - parse.cost

    def read(self, wording: Wording) -> Guess:
        """The best reading by the guide."""
        guesses = self._guesses(wording, ())
        best = max(guesses, key=lambda guess: guess.merit)
        if len(guesses) == 1:
            return best
        lead = best.merit - max(guess.merit for guess in guesses if guess is not best)
        return best._replace(signs=best.signs._replace(lead=lead))

    def _decide(self, text: str) -> Guess:
        if self._unguided is None:
            return self._guided(text)
        parser = self._unguided.within(self.situation)
        scan = parser.scanner.scan(parser.lattice(text))
        reading = parser.best_reading(chart := fill(Chart(self.tables), scan), scan)
        if reading and any(rule.lhs == GENERATED for rule in reading.derivation.rules()):
            return Guess(parser.accept(text, reading), vertices=(reading.derivation.vertex,))
        guess = self._guided(text)
        if reading or guess.parse.status == "full" or (other := parser.conclude(chart, scan)).status != "partial":
            return guess
        is_anchored = self.ontology and other.frame and self.ontology.is_anchored(other.frame)
        is_better = guess.parse.frame is None or len(other.pairs) > len(guess.parse.pairs)
        return Guess(other) if is_anchored and is_better else guess

    def _guided(self, text: str) -> Guess:
        wording = Wording.of(text)
        if not wording.words:
            return Guess(Parse(text, "rejected", reason="there are no words"))
        guess = self._by_written_rule(wording) if self._written else None
        if guess is None and not self._ranking:
            return Guess(Parse(text, "rejected", reason="no rule reads the sentence"))
        if guess is None:
            guess = self.read(wording)
            guess = guess._replace(parse=self._judged(guess.parse, guess.signs))
        return guess if guess.parse.status == "rejected" else guess._replace(parse=self._if_sure(guess.parse))

    def _guesses(self, wording: Wording, intents: tuple[str, ...]) -> list[Guess]:
        """A reading for each of these intents, or else for those that score best."""
        guide = self.guide
        spotted = self._spotter.spot(wording, self.scanner)
        seen = spotted.wording
        sightings = [*guide.memory.sightings(seen.words), *spotted.sightings, *spotted.written]
        ranked = [Candidate(0, name, 0) for name in intents] or self._ranking.best(seen.words, sightings, _RIVALS)
        lead = ranked[0].score - (ranked[1].score if ranked[1:] else -_CLEAR_LEAD)
        causes = features.causes(seen, guide.memory.habits, sightings, far=self._looks_far)
        found = guide.slots.sums(causes) if self._has_slots else None
        guesses: list[Guess] = []
        for each in (each for each in ranked if ranked[0].score - each.score < _CLOSE):
            # A rival is read only if a good reading would let it win.
            if intents or not guesses or each.score + _BONUS > max(guess.merit for guess in guesses):
                guesses.append(self._guess(wording, each, min(lead, _CLEAR_LEAD), spotted, found))
        return guesses

    def _guess(
        self, wording: Wording, candidate: Candidate, lead: float, spotted: Spotted, found: Sums | None
    ) -> Guess:
        score, intent, doubt = candidate
        slots, likelihood = choose_slots(self.guide, self.layout, intent, wording, spotted, found)
        if self.grammar.habits.costs.stem:
            unread = (slot for slot in slots if slot not in spotted.constituents)
            names = [slot for slot in unread if not self.layout.openings[slot.kind].is_text]
            spotted = self._spotter.by_sound(spotted, names, self.scanner)
        parse, vertices, skipped = assemble(self, wording, intent, slots, spotted)
        words, known = spotted.wording.words, self.guide.memory.words
        fillers = spotted.scan.listed["fillers"]
        outside = ["" if fillers >> token[1] & 1 else word for word, token in zip(words, wording.tokens, strict=True)]
        for first, last, _ in reversed(slots):
            del outside[first:last]
        new = [word for word in outside if word and CARRIER not in known.get(word, ())]
        opened = [slot.last - slot.first for slot in slots if slot not in spotted.constituents]
        signs = Signs(
            score=score,
            lead=lead,
            full=parse.status == "full",
            skipped=skipped / len(words),
            new=len(new) / len(words),
            open=sum(opened) / len(words),
            slots=likelihood + doubt,
            anchor=self._anchor(parse),
            known=min(len(slots) - len(opened), _COUNTED) / _COUNTED,
            strange=min(len([word for word in new if word not in known]), _COUNTED) / _COUNTED,
        )
        return Guess(parse, signs, intent, tuple(slots), vertices)

    def _anchor(self, parse: Parse) -> float:
        """1 if words name one of the ontology's anchors, and half of that if some word was only guessed."""
        if not (self.ontology and self.ontology.anchors and parse.frame and self.ontology.is_anchored(parse.frame)):
            return 0.0
        return 0.5 if parse.corrected else 1.0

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
            return changed(parse, status="partial", reason="the intent is in doubt", confidence=confidence)
        return changed(parse, confidence=confidence)

    def _by_written_rule(self, wording: Wording) -> Guess | None:
        """The best reading that uses a rule which the guide was not trained with."""
        present = set(wording.words)
        if not (possible := [rule for rule, needed in self._written.items() if needed <= present]):
            return None
        intents = tuple(dict.fromkeys(name for rule in possible for name in self._readers.get(rule, ())))
        guesses = [each for each in self._guesses(wording, intents) if any(self._own_rules(each))] if intents else []
        if len(intents) == len(self.layout.intents) > 1:
            # A rule that all intents share, such as an opening, says nothing about which is meant.
            guesses = []
            possible = [rule for rule in possible if len(self._readers.get(rule, ())) < len(intents)]
        for guess in sorted(guesses, key=lambda guess: guess.parse.cost):
            if guess.parse.status == "full":
                return guess._replace(parse=changed(guess.parse, confidence=_WRITTEN))
        wanted = {rule for rule in possible if rule in self._readers}
        trees = islice(self.forest(wording.text).derivations(), _ATTEMPTS) if wanted else ()
        for derivation, tree, frame, _ in self._readings(each for each in trees if not wanted.isdisjoint(each.rules())):
            parse = changed(self.result(wording.text, tree, frame, derivation.cost), confidence=_WRITTEN)
            return Guess(parse, vertices=(derivation.vertex,))
        partial = [guess for guess in guesses if guess.signs.skipped < 0.5 and guess.parse.status != "rejected"]
        best = min(partial, key=lambda guess: guess.parse.cost, default=None)
        if best is None or not self._ranking or best.signs.skipped >= self.read(wording).signs.skipped:
            return None
        return best._replace(parse=changed(best.parse, confidence=_PARTLY_WRITTEN))

    def _own_rules(self, guess: Guess) -> Iterator[Rule]:
        used = (rule for each in guess.vertices for rule in Derivation(each[0], each, guess.parse.text).rules())
        return (rule for rule in used if rule in self._readers)


def _is_plain(lattice: Lattice) -> bool:
    return lattice == Lattice.from_text(lattice.text)

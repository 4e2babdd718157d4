"""The parser: a full parse where the grammar has one, and otherwise the best that recovery can justify."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from datetime import datetime
from functools import cached_property
from itertools import chain, islice
from math import inf, log
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, NotationError
from interlingua.frames.draft import Draft, Misfit
from interlingua.frames.frame import Frame, Value
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.frames.view import Slot, Values, View
from interlingua.grammar import values
from interlingua.grammar.rules import Grammar
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.compiling import compile_grammar
from interlingua.parsing.chart.forest import Derivation, Forest
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.evidence.doubts import Doubt, Unlikely, approximated, confidence, is_absurd
from interlingua.parsing.evidence.numbers import check_skipped, without_broken_times
from interlingua.parsing.evidence.weighing import Evidence, Resay, Suspect
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.preferences.analyses import distinct
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.recovery import diagnosis
from interlingua.parsing.recovery.acceptance import LOSSY, Account
from interlingua.parsing.recovery.cover import fill, recover, with_asides, without_names_at
from interlingua.parsing.result import Parse, Span, unsure
from interlingua.parsing.situation import Situation
from interlingua.parsing.words.names import is_on_topic
from interlingua.parsing.words.scan import Scan
from interlingua.parsing.words.scanner import Scanner
from interlingua.text.lattice import Lattice
from interlingua.text.tokens import Token

# How many trees are tried for one that fits the ontology.
_ATTEMPTS = 16
# How much dearer than the best tree an analysis may be, where none nearer fits the ontology.
_WIDE_BEAM = 25.0
# The same where no preferences will judge it. A dearer one is less likely than a partial parse.
_NEAR_BEAM = 10.0
# A reading with less confidence than this makes the parser look at others, and at no more than so many.
_CONVINCING, _RIVALS = 0.9, 5
# What halving its confidence adds to the cost of a reading is this, times log 2.
_DOUBT_COST = 15.0


class Reading(NamedTuple):
    """A full parse that fits the ontology. Without an ontology it has no frame."""

    derivation: Derivation
    tree: Tree
    frame: Frame | None
    doubts: tuple[Doubt, ...] = ()


def _checked(frame: Frame, ontology: Ontology) -> Frame:
    try:
        ontology.validate(frame)
    except NotationError as error:
        raise Misfit(error.message) from None
    return frame


@dataclass
class _Slots:
    frame: Frame
    view: View
    ontology: Ontology
    now: datetime | None
    language: str

    @cached_property
    def _found(self) -> tuple[tuple[Slot, ...], Values]:
        return self.view.slots_and_values(self.frame)

    def resolved(self) -> tuple[Slot, ...]:
        from interlingua.values.slots import resolve_slots

        return resolve_slots(self._found[0], self.frame, self.ontology, self.now, self.language)

    def values(self) -> Values:
        return self._found[1]


class Parser:
    """Parses with one grammar, and is safe to share between threads. `normalise` rewrites each frame."""

    # In a follow-up, what a sentence is about where nothing in it says so.
    previous_intent: Value | None = None

    def __init__(
        self,
        grammar: Grammar | Tables,
        ontology: Ontology | None = None,
        normalise: Callable[[Frame], Frame] | None = None,
        view: View | None = None,
        preferences: Preferences | None = None,
        resay: Resay | None = None,
        min_confidence: float = 0.0,
        suspect: Suspect | None = None,
    ) -> None:
        self.tables = grammar if isinstance(grammar, Tables) else compile_grammar(grammar)
        self.grammar = self.tables.grammar
        self.ontology = None if self.grammar.verbatim else ontology
        self.scanner = Scanner(self.tables)
        self.preferences = preferences if self.ontology else None
        self._normalise = normalise
        self._min_confidence = min_confidence
        self._evidence = (
            Evidence(self.tables, self.ontology, self.scanner.scripts, resay, suspect) if self.ontology else None
        )
        self._view = (view or View(self.ontology)) if self.ontology else None

    @property
    def situation(self) -> Situation:
        return self.scanner.situation

    def within(self, situation: Situation) -> "Parser":
        """The same parser for one call. Nothing is compiled again, and other calls see nothing of it."""
        if situation == self.situation:
            return self
        view = object.__new__(type(self))
        view.__dict__ = {**self.__dict__, "scanner": self.scanner.within(situation)}
        return view

    def lattice(self, text: str | Lattice) -> Lattice:
        if isinstance(text, Lattice):
            return text
        if not self.grammar.verbatim:
            return Lattice.from_text(text, self.scanner.vocabulary)
        tokens = [
            Token(match[0], *match.span()) for match in islice(re.finditer(r"\S+", text), limits.SENTENCE_TOKENS + 1)
        ]
        if len(tokens) > limits.SENTENCE_TOKENS:
            raise LimitError(f"the sentence has more than {limits.SENTENCE_TOKENS} tokens")
        return Lattice.from_tokens(text, tokens)._replace(ends={len(tokens): 0.0})

    def forest(self, text: str | Lattice) -> Forest:
        """All full parses, whether or not they fit the ontology."""
        scan = self.scanner.scan(self.lattice(text))
        return self._forest(fill(Chart(self.tables), scan), scan)

    def readings(self, text: str | Lattice, trees: int = 100) -> Iterator[Reading]:
        """Those of the best `trees` full parses that fit the ontology, best first."""
        forest = self.forest(text)
        readings = self._readings(islice(forest.derivations(), trees))
        if self.preferences and (preferred := self._preferred(forest, self.preferences)):
            return chain([preferred], (reading for reading in readings if reading.tree != preferred.tree))
        return readings

    def analyses(self, forest: Forest, beam: float, limit: int) -> list[Reading]:
        """Up to `limit` readings with different marks, by probability, within `beam` of the most probable."""
        found = list(self._readings(distinct(forest, beam, limit)))
        if found or not forest:
            return found
        for reading in self._readings(distinct(forest, beam + _WIDE_BEAM, limit + _ATTEMPTS)):
            if len(found) == limit or (found and reading.derivation.cost > found[0].derivation.cost + beam):
                break
            found.append(reading)
        return found

    def plausibility(self, parse: Parse) -> float:
        """The linguistic score of a parse: that of the preferences, or else its log probability."""
        if self.preferences is None or parse.frame is None:
            return -parse.cost
        return self.preferences.score(parse.text, parse.frame, parse.cost)

    def parse(self, text: str | Lattice) -> Parse:
        """Understand one sentence. One that is past a limit is rejected."""
        try:
            lattice = self.lattice(text)
            if reading := self._without_text(lattice):
                return self.accept(lattice.text, reading)
            scan = self.scanner.scan(lattice)
            return self.conclude(fill(Chart(self.tables), scan), scan)
        except LimitError as error:
            return Parse(text if isinstance(text, str) else text.text, "rejected", reason=str(error))

    def _without_text(self, lattice: Lattice) -> Reading | None:
        """A reading that none with free text can beat. Free text has an edge for every span, so it is tried last."""
        if self.scanner.least_text is None or self.preferences or self.grammar.habits.costs.resay:
            return None
        scan = self.scanner.scan(lattice, texts=False)
        if any(not (scan.known | scan.listed["ignore"]) >> arcs[0].start & 1 for arcs in lattice.arcs[:-2] if arcs):
            return None
        reading = self.best_reading(fill(Chart(self.tables), scan), scan)
        return reading if reading and reading.derivation.cost < self.scanner.least_text else None

    def best_reading(self, chart: Chart, scan: Scan) -> Reading | None:
        """The likeliest reading, once what speaks against each has been counted."""
        forest = self._forest(chart, scan)
        if self._evidence is None:
            return next(self._readings(islice(forest.derivations(), 1)), None)
        if self.preferences:
            preferred = self._preferred(forest, self.preferences)
            return preferred and self._weighed(preferred, scan)
        # The best trees may all be one misfit, bracketed in different ways.
        trees = chain(islice(forest.derivations(), _ATTEMPTS), distinct(forest, _NEAR_BEAM, 3 * _ATTEMPTS))
        reading = self._most_convincing(self._readings(trees), scan)
        if reading is None and forest and self._evidence.pauses.answers(forest.text):
            # An answer and a sentence cost far more than the many readings that join them.
            return self._most_convincing(self._readings(distinct(forest, 2 * _NEAR_BEAM, 25 * _ATTEMPTS)), scan)
        if reading is None and forest and (further := self._evidence.boundaries.further) and self._has_clock(chart):
            # The end of "six heures moins dix" makes a cheap sentence of its own, in countless ways.
            return self._most_convincing(self._readings(distinct(forest, _WIDE_BEAM, _ATTEMPTS, further)), scan)
        return reading

    def _has_clock(self, chart: Chart) -> bool:
        clock = self.tables.categories.get(values.CLOCK)
        return clock is not None and any(clock in cell for column in chart.cells for cell in column.values())

    def conclude(self, chart: Chart, scan: Scan) -> Parse:
        """The result for a finished chart."""
        text = scan.lattice.text
        if reading := self.best_reading(chart, scan):
            return self.accept(text, reading)
        if len(scan.lattice.arcs) == 1:
            return Parse(text, "rejected", reason="there are no words")
        outcome = self._recover(scan) if self.ontology else ""
        if isinstance(outcome, str):
            reason = "; ".join(filter(None, (outcome, diagnosis.explain(chart, scan), self._lacking_lists())))
            outcome = Parse(text, "rejected", reason=reason)
        elif outcome.status == "full":
            return outcome
        return replace(outcome, unknown=diagnosis.unknown_spans(scan), stop=diagnosis.furthest(chart, scan)[1])

    def _lacking_lists(self) -> str:
        names = () if self.situation.lists is not None else self.scanner.members.terminals
        return "the call gave no members for " + ", ".join(f"<list {name}>" for name in names) if names else ""

    def accept(self, text: str, reading: Reading) -> Parse:
        """A reading as a full parse, or as a rejection if it is not sure enough."""
        return self._if_sure(self.result(text, reading.tree, reading.frame, reading.derivation.cost, reading.doubts))

    def alternatives(self, text: str, count: int) -> list[Parse]:
        """Up to `count` full parses by probability, each with its own confidence."""
        scan = self.scanner.scan(self.lattice(text))
        readings = (self._weighed(each, scan) or each for each in islice(self.readings(text, 20 * count), count))
        return [self.result(text, each.tree, each.frame, each.derivation.cost, each.doubts) for each in readings]

    def rivals(self, text: str, count: int) -> list[Parse]:
        """Up to `count` full parses that differ in meaning, by probability, each with its own confidence."""
        scan = self.scanner.scan(self.lattice(text))
        found: dict[Frame | None, Reading] = {}
        for reading in self.analyses(self.forest(text), _WIDE_BEAM / 2, _ATTEMPTS * count):
            if len(found) < count and reading.frame not in found and (weighed := self._weighed(reading, scan)):
                found[reading.frame] = weighed
        return [self.result(text, r.tree, r.frame, r.derivation.cost, r.doubts) for r in found.values()]

    def result(self, text: str, tree: Tree, frame: Frame | None, cost: float, doubts: Sequence[Doubt] = ()) -> Parse:
        """A full parse with its flat views."""
        if frame is None or self._view is None or self.ontology is None:
            return Parse(text, "full", tree=tree, cost=cost, confidence=confidence(doubts))
        pairs = self._view.pairs(frame)
        slots = _Slots(frame, self._view, self.ontology, self.situation.now, self.grammar.language or "")
        return Parse(
            text,
            "full",
            frame,
            tree,
            self._view.intent(pairs),
            pairs,
            slots.resolved,
            cost=cost,
            values=slots.values,
            confidence=confidence(doubts),
            doubts=tuple(doubt.reason for doubt in doubts if doubt.belief < _CONVINCING),
            approximated=approximated(tree) if doubts else (),
        )

    def finish(self, frame: Frame) -> Frame:
        """Normalise an interpreted frame, and name its root if nothing has. The result may be a `Misfit`."""
        result = frame if self._normalise is None else self._normalise(frame)
        if self.ontology is None:
            return result
        if result.value != UNNAMED:
            return result if result is frame else _checked(result, self.ontology)
        if self.previous_intent is not None:
            with suppress(Misfit):
                return _checked(Frame(self.previous_intent, result.components, result.origin), self.ontology)
        first = self.ontology.members(self.ontology.root.types)[0]
        return _checked(Frame(first, result.components, result.origin), self.ontology)

    def _forest(self, chart: Chart, scan: Scan) -> Forest:
        start = self.tables.start
        roots = []
        for node, cost in scan.ends.items():
            cell = chart.cells[node].get(0) if node else self.tables.empty
            if cell and start in cell:
                roots.append((cell[start], cost))
        return Forest(roots, scan.lattice.text)

    def _preferred(self, forest: Forest, preferences: Preferences) -> Reading | None:
        def score(reading: Reading) -> float:
            assert reading.frame is not None
            return preferences.score(forest.text, reading.frame, reading.derivation.cost)

        readings = self.analyses(forest, preferences.beam, preferences.analyses)
        return max(readings, key=score) if len(readings) > 1 else next(iter(readings), None)

    def _readings(self, derivations: Iterable[Derivation]) -> Iterator[Reading]:
        for derivation in derivations:
            tree = derivation.tree()
            if self.ontology is None or self._evidence is None:
                yield Reading(derivation, tree, None)
                continue
            try:
                frame = interpret(tree, self.ontology, None, self.situation.context)
                doubts = self._evidence.check(derivation.text, tree, frame)
                if is_on_topic(tree, frame, self.ontology):
                    yield Reading(derivation, tree, self.finish(frame), tuple(doubts))
            except Misfit:
                continue

    def _weighed(self, reading: Reading, scan: Scan) -> Reading | None:
        """The reading with all its doubts, unless it rests on a name that has no reason to be one."""
        derivation, tree, frame, doubts = reading
        if self._evidence is None or frame is None:
            return reading
        if self._evidence.names.baseless(scan, tree, frame):
            return None
        more = self._evidence.doubts(scan, tree, frame, derivation)
        return Reading(derivation, tree, frame, (*doubts, *more)) if more else reading

    def _most_convincing(self, readings: Iterable[Reading], scan: Scan) -> Reading | None:
        best, least, rivals = None, inf, 0
        frames: set[Frame | None] = set()
        for reading in readings:
            if frames and reading.frame in frames:
                continue
            if reading.derivation.cost > least or rivals == _RIVALS:
                break
            if weighed := self._weighed(reading, scan):
                belief = confidence(weighed.doubts)
                if (cost := reading.derivation.cost - _DOUBT_COST * log(belief)) < least:
                    best, least = weighed, cost
                # Only the generator's and the author's doubts tell readings apart; the costs already weigh the others.
                is_unlikely = any(isinstance(doubt, Unlikely) for doubt in weighed.doubts)
                if belief >= _CONVINCING or not (is_unlikely or (self._evidence and self._evidence.resay)):
                    break
            rivals += not (weighed and is_absurd(weighed.doubts))
            frames.add(reading.frame)
        return best

    @property
    def threshold(self) -> float:
        given = self.situation.min_confidence
        return self._min_confidence if given is None else given

    def _if_sure(self, parse: Parse) -> Parse:
        if parse.confidence >= self.threshold:
            return parse
        reason = unsure(parse.confidence, self.threshold, parse.doubts)
        return Parse(parse.text, "rejected", reason=reason, confidence=parse.confidence, doubts=parse.doubts)

    def _recover(self, scan: Scan) -> Parse | str:
        """A partial parse, or the reason for not accepting one."""
        known = scan.known
        if (corrections := self.scanner.corrections(scan)) or self.scanner.members.kinds:
            scan = self.scanner.scan(scan.lattice, corrections)._replace(known=known)
        try:
            return self._salvage(
                with_asides(scan), {(each.tokens[0].start, each.tokens[0].end) for each in corrections}
            )
        except Misfit as misfit:
            return str(misfit)

    def _salvage(self, scan: Scan, guesses: set[Span]) -> Parse:
        """`guesses` are the words that may be read as slips. What cannot be trusted raises `Misfit`."""
        assert self.ontology is not None and self._evidence is not None
        text = scan.lattice.text
        lossless = self.threshold >= LOSSY or bool(self.grammar.habits.costs.whole)
        cover = recover(self.tables, scan, lossless=lossless)
        if not cover.fragments:
            raise Misfit("it was not understood as a whole" if lossless else "no part of the sentence was understood")
        derivations = [Derivation(vertex[0], vertex, text) for vertex in cover.fragments]
        trees = [derivation.tree() for derivation in derivations]
        tree = trees[0] if len(trees) == 1 else Tree("fragments", tuple(trees))
        dropped: list[Draft] = []
        frame = interpret(tree, self.ontology, None if lossless else dropped, self.situation.context)
        if name := self._evidence.names.baseless(scan, tree, frame):
            return self._salvage(without_names_at(scan, name.start), guesses)
        doubts = self._evidence.check(text, tree, frame)
        finished = self.finish(frame)
        account = Account(scan, tree, dropped)
        check_skipped(scan.lattice, tree, account.skipped, self.grammar.language or "")
        if refusal := account.refusal(frame, self.ontology, self.grammar.habits.costs):
            raise Misfit(refusal)
        corrected = account.corrected(guesses, [edge for each in derivations for edge in each.edges()])
        is_one = len(trees) == 1 and cover.fragments[0][1].lhs == self.tables.start and not dropped
        is_whole = is_one and not (account.lost or corrected)
        doubts += account.doubts(corrected, is_one=is_one)
        doubts += self._evidence.doubts(scan, tree, finished, derivations[0] if is_whole else None)
        if is_whole and scan.doubtful and is_absurd(doubts) and not (account.skipped or guesses):
            # It was whole but for a dear name. Recovery gives one reading only, and that name may have a better.
            widened = scan._replace(edges=scan.edges + scan.doubtful, doubtful=[])
            rival = self.best_reading(fill(Chart(self.tables), widened), widened)
            if rival and confidence(rival.doubts) > confidence(doubts):
                return self.accept(text, rival)
        result = self.result(text, tree, finished, cover.cost, doubts)
        if not is_whole or account.skipped:
            skipped = diagnosis.runs(account.skipped)
            result = replace(result, slots=without_broken_times(result.slots, scan, tree, account.lost))
            result = replace(result, status="partial", skipped=skipped, corrected=corrected, is_whole=is_whole)
        return self._if_sure(result)

"""The parser: a full parse where the grammar has one, and otherwise the best that recovery can justify."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError, NotationError
from interlingua.frames.draft import Draft, Misfit
from interlingua.frames.frame import Frame, is_unknown
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.frames.view import View
from interlingua.grammar.rules import Grammar
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.chart import Chart
from interlingua.parsing.chart.compiling import compile_grammar
from interlingua.parsing.chart.forest import Derivation, Forest
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.evidence.pauses import Pauses
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.preferences.analyses import distinct
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.recovery import diagnosis
from interlingua.parsing.recovery.cover import fill, recover, with_asides
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Situation
from interlingua.parsing.words.names import is_on_topic
from interlingua.parsing.words.scan import Scan
from interlingua.parsing.words.scanner import Scanner
from interlingua.text.lattice import Arc, Lattice
from interlingua.text.tokens import QUESTION_MARK, Token, is_unspaced

# How many trees are tried for one that fits the ontology.
_ATTEMPTS = 16
# How much dearer than the best tree an analysis may be, where none nearer fits the ontology.
_WIDE_BEAM = 25.0
# The same where no preferences will judge it. A dearer one is less likely than a partial parse.
_NEAR_BEAM = 10.0


class Reading(NamedTuple):
    """A full parse that fits the ontology. Without an ontology it has no frame."""

    derivation: Derivation
    tree: Tree
    frame: Frame | None


class Parser:
    """Parses with one grammar, and is safe to share between threads. `normalise` rewrites each frame."""

    def __init__(
        self,
        grammar: Grammar | Tables,
        ontology: Ontology | None = None,
        normalise: Callable[[Frame], Frame] | None = None,
        view: View | None = None,
        preferences: Preferences | None = None,
    ) -> None:
        self.tables = grammar if isinstance(grammar, Tables) else compile_grammar(grammar)
        self.grammar = self.tables.grammar
        self.ontology = None if self.grammar.verbatim else ontology
        self.scanner = Scanner(self.tables)
        self.preferences = preferences if self.ontology else None
        self._normalise = normalise
        self._pauses = Pauses(self.grammar.habits, self.ontology) if self.ontology else None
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
            return Lattice.from_text(text)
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
            scan = self.scanner.scan(self.lattice(text))
            return self.conclude(fill(Chart(self.tables), scan), scan)
        except LimitError as error:
            return Parse(text if isinstance(text, str) else text.text, "rejected", reason=str(error))

    def best_reading(self, chart: Chart, scan: Scan) -> Reading | None:
        forest = self._forest(chart, scan)
        if self.preferences:
            return self._preferred(forest, self.preferences)
        # The best trees may all be one misfit, bracketed in different ways.
        trees = chain(islice(forest.derivations(), _ATTEMPTS), distinct(forest, _NEAR_BEAM, 3 * _ATTEMPTS))
        reading = next(self._readings(trees), None)
        if reading is None and forest and self._pauses and self._pauses.answers(forest.text):
            # An answer and a sentence cost far more than the many readings that join them.
            return next(self._readings(distinct(forest, 2 * _NEAR_BEAM, 25 * _ATTEMPTS)), None)
        return reading

    def conclude(self, chart: Chart, scan: Scan) -> Parse:
        """The result for a finished chart."""
        text = scan.lattice.text
        if reading := self.best_reading(chart, scan):
            return self.result(text, reading.tree, reading.frame, reading.derivation.cost)
        if len(scan.lattice.arcs) == 1:
            return Parse(text, "rejected", reason="there are no words")
        outcome = self._recover(scan) if self.ontology else ""
        if isinstance(outcome, str):
            reason = "; ".join(filter(None, (outcome, diagnosis.explain(chart, scan))))
            outcome = Parse(text, "rejected", reason=reason)
        elif outcome.status == "full":
            return outcome
        return replace(outcome, unknown=diagnosis.unknown_spans(scan), stop=diagnosis.furthest(chart, scan)[1])

    def result(self, text: str, tree: Tree, frame: Frame | None, cost: float) -> Parse:
        """A full parse with its flat views."""
        if frame is None or self._view is None:
            return Parse(text, "full", tree=tree, cost=cost)
        pairs = self._view.pairs(frame)
        slots, values = self._view.slots_and_values(frame)
        return Parse(text, "full", frame, tree, self._view.intent(pairs), pairs, slots, cost=cost, values=values)

    def finish(self, frame: Frame) -> Frame:
        """Normalise an interpreted frame, and name its root if nothing has. The result may be a `Misfit`."""
        result = frame if self._normalise is None else self._normalise(frame)
        if self.ontology is None:
            return result
        is_rewritten = result is not frame
        if result.value == UNNAMED:
            result = Frame(self.ontology.members(self.ontology.root.types)[0], result.components, result.origin)
        try:
            if is_rewritten:
                self.ontology.validate(result)
        except NotationError as error:
            raise Misfit(error.message) from None
        return result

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
            if self.ontology is None:
                yield Reading(derivation, tree, None)
                continue
            try:
                frame = interpret(tree, self.ontology, None, self.situation.context)
                self._check_pauses(derivation.text, frame)
                if is_on_topic(tree, frame, self.ontology):
                    yield Reading(derivation, tree, self.finish(frame))
            except Misfit:
                continue

    def _check_pauses(self, text: str, frame: Frame) -> None:
        if self._pauses is not None:
            self._pauses.check(text, frame)

    def _recover(self, scan: Scan) -> Parse | str:
        """A partial parse, or the reason for not accepting one."""
        assert self.ontology is not None
        text = scan.lattice.text
        known = scan.known
        if corrections := self.scanner.corrections(scan):
            scan = self.scanner.scan(scan.lattice, corrections)._replace(known=known)
        scan = with_asides(scan)
        cover = recover(self.tables, scan)
        if not cover.fragments:
            return "no part of the sentence was understood"
        trees = [Derivation(vertex[0], vertex, text).tree() for vertex in cover.fragments]
        tree = trees[0] if len(trees) == 1 else Tree("fragments", tuple(trees))
        dropped: list[Draft] = []
        try:
            frame = interpret(tree, self.ontology, dropped, self.situation.context)
            self._check_pauses(text, frame)
            finished = self.finish(frame)
        except Misfit as misfit:
            return str(misfit)
        used = named = 0
        for leaf in tree.leaves():
            used |= (1 << leaf.end) - (1 << leaf.start)
            if is_unknown(leaf.value):
                named |= (1 << leaf.end) - (1 << leaf.start)
        for start, end, _ in (mention for draft in dropped for mention in draft.mentions()):
            used &= ~((1 << end) - (1 << start))
        arcs = [leaving[0] for leaving in scan.lattice.arcs if leaving and leaving[0].token != QUESTION_MARK]
        skipped = [arc for arc in arcs if not used & (1 << arc.end) - (1 << arc.start)]
        if refusal := self._refusal(scan, frame, [arc for arc in arcs if not (used & named) >> arc.start & 1], skipped):
            return refusal
        spans = {(detour.tokens[0].start, detour.tokens[0].end) for detour in corrections}
        corrected = tuple(sorted(span for span in spans if (used & ~named) >> span[0] & 1))
        result = self.result(text, tree, finished, cover.cost)
        whole = len(trees) == 1 and cover.fragments[0][1].lhs == self.tables.start
        if whole and not (skipped or dropped or corrected):
            return result
        return replace(result, status="partial", skipped=diagnosis.runs(skipped), corrected=corrected)

    def _refusal(self, scan: Scan, frame: Frame, evidence: list[Arc], skipped: list[Arc]) -> str:
        """Why a partial parse cannot be trusted, if it cannot. `evidence` is all the tokens outside names."""
        if guarded := [arc for arc in skipped if scan.listed["guard"] >> arc.start & 1]:
            start, end = diagnosis.runs(guarded)[0]
            return f'skipping "{scan.lattice.text[start:end]}" could reverse the meaning'
        fillers = scan.listed["fillers"]
        lost = [arc for arc in skipped if not fillers >> arc.start & 1]
        is_familiar = frame.components and _is_familiar(scan, evidence, lost, self.grammar.habits.costs.unanchored)
        if self.ontology and not self.ontology.is_anchored(frame) and not is_familiar:
            return "nothing in the sentence is on the domain's topic"
        total = sum(len(arc.token) for arc in evidence if arc not in skipped) + sum(len(arc.token) for arc in lost)
        # A known word in an unexpected place is weaker evidence against the sentence than an unknown one.
        missed = sum(len(arc.token) / (2 if scan.known >> arc.start & 1 else 1) for arc in lost)
        if not total or 1 - missed / total < self.grammar.habits.costs.min_coverage:
            return "too little of the sentence was understood"
        return ""


def _is_familiar(scan: Scan, evidence: list[Arc], lost: list[Arc], allowance: float) -> bool:
    """Whether a sentence is built like the domain's, so that its anchor is probably a word that the grammar lacks."""
    hints = strange = 0.0
    for arc in (leaving[0] for leaving in scan.lattice.arcs if leaving and leaving[0].token != QUESTION_MARK):
        size = 0.5 if is_unspaced(arc.token) else 1
        if arc not in evidence:
            strange += size / (4 if scan.lattice.text[arc.start].isupper() else 2)
            continue
        hints += size * (scan.listed["hints"] >> arc.start & 1)
        # Half for being skipped, and half for being unknown.
        strange += size * ((arc in lost) + (not (scan.known | scan.listed["fillers"]) >> arc.start & 1)) / 2
    return hints > 0 and strange <= 1 + allowance * hints

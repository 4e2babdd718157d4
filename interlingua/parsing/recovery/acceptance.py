"""Whether what recovery pieced together can be trusted, and how far."""

from collections.abc import Collection, Sequence

from interlingua.frames.draft import Draft
from interlingua.frames.frame import Frame, FromContext, Member, is_unknown
from interlingua.frames.ontology import Ontology
from interlingua.grammar.rules import Costs
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.chart import Edge
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.parsing.recovery import diagnosis
from interlingua.parsing.words.scan import Scan
from interlingua.text.tokens import QUESTION_MARK, is_unspaced

# What is left of the confidence for any word that is lost, and for each one. The share that was understood counts too.
_LOSS, _EACH_LOST = 0.75, 0.95
_CORRECTED = 0.85
JOINED = Doubt(0.7, "it was joined from fragments")
# No parse that lost a word, or was joined from fragments, is as sure as this.
LOSSY = 0.7


class Account:
    """Which tokens of a sentence its tree uses. Sets of characters are masks."""

    def __init__(self, scan: Scan, tree: Tree, dropped: Sequence[Draft]) -> None:
        self._scan, self._tree = scan, tree
        used = named = 0
        for leaf in tree.leaves():
            used |= (1 << leaf.end) - (1 << leaf.start)
            if is_unknown(leaf.value):
                named |= (1 << leaf.end) - (1 << leaf.start)
        for start, end, _ in (mention for draft in dropped for mention in draft.mentions()):
            used &= ~((1 << end) - (1 << start))
        self.as_words = used & ~named
        self._arcs = [leaving[0] for leaving in scan.lattice.arcs if leaving and leaving[0].token != QUESTION_MARK]
        self._named = used & named
        self.skipped = [arc for arc in self._arcs if not used & (1 << arc.end) - (1 << arc.start)]
        # The skipped tokens that are no fillers.
        self.lost = [arc for arc in self.skipped if not scan.listed["fillers"] >> arc.start & 1]

    def refusal(self, frame: Frame, ontology: Ontology, costs: Costs) -> str:
        """Why the partial parse cannot be trusted, if it cannot."""
        scan = self._scan
        if guarded := diagnosis.guarded(scan, self.skipped):
            start, end = guarded[0]
            return f'skipping "{scan.lattice.text[start:end]}" could reverse the meaning'
        if costs.guard_values and (words := self._lost_value(is_strict=costs.guard_values > 1)):
            return f'skipping "{words}" could change what is to be done'
        if not ontology.is_anchored(frame) and not (frame.components and self._is_familiar(costs.unanchored)):
            return "nothing in the sentence is on the domain's topic"
        if self._understood() < costs.min_coverage:
            return "too little of the sentence was understood"
        return ""

    def corrected(self, guesses: Collection[tuple[int, int]], edges: Sequence[Edge]) -> tuple[tuple[int, int], ...]:
        """The guesses that the tree made use of. A word that was read as it stands has cost nothing."""
        spans = [
            (start, end)
            for start, end in guesses
            if self.as_words >> start & 1 and any(e.cost and e.start <= start and end <= e.end for e in edges)
        ]
        return tuple(sorted(a for a in spans if not any(b != a and b[0] <= a[0] and a[1] <= b[1] for b in spans)))

    def doubts(self, corrected: Sequence[tuple[int, int]], *, is_one: bool) -> list[Doubt]:
        text = self._scan.lattice.text
        doubts = [Doubt(_CORRECTED, f'"{text[start:end]}" was corrected') for start, end in corrected]
        if runs := diagnosis.runs(self.lost):
            belief = _LOSS * _EACH_LOST ** len(runs) * self._understood() ** 0.5
            doubts.append(Doubt(belief, "skipped " + ", ".join(f'"{text[start:end]}"' for start, end in runs)))
        return doubts if is_one else [*doubts, JOINED]

    def _lost_value(self, *, is_strict: bool) -> str:
        """A skipped number or member, or other words that may say what, where or when."""
        scan = self._scan
        for edge in (edge for edge in scan.edges if edge.value is not None and not is_unknown(edge.value)):
            if any(edge.start <= arc.start < edge.end for arc in self.lost):
                return scan.lattice.text[edge.start : edge.end]
        marks = (node.mark for node in self._tree.subtrees() if node.mark)
        has_default = any(type(value) is FromContext for mark in marks for _, value in mark.sets)
        # Where no member says what is meant, an unknown word may: "the christmas lights" are not all lights.
        has_member = any(isinstance(leaf.value, Member) for leaf in self._tree.leaves())
        for arc in self.lost:
            # No list of guard words has all the times and conditions that can follow a command.
            is_last = not self.as_words >> arc.end
            is_inside = not is_last and self.as_words & (1 << arc.start) - 1
            # Beside free text, nothing shows which words are part of it.
            if self._named or (
                not scan.known >> arc.start & 1
                and (is_strict or is_last or (is_inside and (has_default or not has_member)))
            ):
                return scan.lattice.text[arc.start : arc.end]
        return ""

    def _understood(self) -> float:
        """The share of letters, names and fillers aside. It is -1 where there are none."""
        read = (arc for arc in self._arcs if not self._named >> arc.start & 1 and arc not in self.skipped)
        total = sum(len(arc.token) for arc in (*read, *self.lost))
        # A known word in an unexpected place is weaker evidence against the sentence than an unknown one.
        missed = sum(len(arc.token) / (2 if self._scan.known >> arc.start & 1 else 1) for arc in self.lost)
        return 1 - missed / total if total else -1

    def _is_familiar(self, allowance: float) -> bool:
        """Whether the sentence is built like the domain's, so that its anchor is probably a word that is not known."""
        scan = self._scan
        hints = strange = 0.0
        for arc in self._arcs:
            size = 0.5 if is_unspaced(arc.token) else 1
            if self._named >> arc.start & 1:
                strange += size / (4 if scan.lattice.text[arc.start].isupper() else 2)
                continue
            hints += size * (scan.listed["hints"] >> arc.start & 1)
            # Half for being skipped, and half for being unknown.
            strange += size * ((arc in self.lost) + (not (scan.known | scan.listed["fillers"]) >> arc.start & 1)) / 2
        return hints > 0 and strange <= 1 + allowance * hints

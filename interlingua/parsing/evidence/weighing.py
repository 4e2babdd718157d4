"""All the evidence for and against a reading, in one place."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.grammar import values
from interlingua.grammar.rules import WORD, literal_tokens
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.forest import Derivation
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.evidence.boundaries import Boundaries
from interlingua.parsing.evidence.doubts import Doubt, approximated, approximation, confidence, is_absurd
from interlingua.parsing.evidence.names import Names
from interlingua.parsing.evidence.numbers import check_pieces, has_number
from interlingua.parsing.evidence.pauses import Pauses
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.words.scan import Scan

# Stands for a phrase of the library, which the generator may word in its own way.
_BORROWED = "libraryphrase"


class Heard(NamedTuple):
    """A sentence's tokens, less its names and numbers: as the grammar's words have them, and as they were written."""

    text: str
    read: Sequence[str]
    written: Sequence[str]


# The doubts that the language's generator has about a reading.
Resay = Callable[[Heard, Frame], list[Doubt]]
# The doubts that the domain's author has about a sentence and its frame.
Suspect = Callable[[str, Frame], list[Doubt]]


class Evidence:
    def __init__(
        self,
        tables: Tables,
        ontology: Ontology,
        native: Iterable[str],
        resay: Resay | None,
        suspect: Suspect | None = None,
    ) -> None:
        habits = tables.grammar.habits
        self.pauses = Pauses(habits, ontology)
        self.names = Names(ontology, frozenset(native))
        self.resay = resay if habits.costs.resay else None
        self._suspect = suspect
        self.boundaries = Boundaries(habits, ontology)
        self._ontology = ontology
        self._language = tables.grammar.language or ""
        self._symbols = tables.symbols
        self._strictness = habits.costs.resay
        self._borrows = bool(habits.lists["values"])

    def check(self, text: str, tree: Tree, frame: Frame) -> list[Doubt]:
        """Raise `Misfit` where punctuation or a divided number rules the frame out, before any rewrite of it."""
        self.pauses.check(text, frame)
        if has_number(frame):
            check_pieces(text, tree, self._language)
        return self.boundaries.check(text, tree, frame)

    def doubts(self, scan: Scan, tree: Tree, frame: Frame, derivation: Derivation | None) -> list[Doubt]:
        """What speaks against a finished frame. Only a whole sentence has a derivation, to be said again."""
        text = scan.lattice.text
        doubts = self.names.doubts(scan, tree, frame)
        doubts += [approximation(text[start:end]) for start, end in approximated(tree)]
        doubts += self._suspect(text, frame) if self._suspect else ()
        if self.resay is not None and derivation is not None and not is_absurd(doubts):
            heard = self._heard(scan, derivation, tree)
            found = self.resay(heard, frame)
            # A rewrite may have taken out what some words said, as the "one" of "one beer".
            if found and (raw := self._as_read(tree)) is not None and raw != frame:
                found = max(found, self.resay(heard, raw), key=confidence)
            doubts += [doubt._replace(belief=doubt.belief**self._strictness) for doubt in found]
        return doubts

    def _as_read(self, tree: Tree) -> Frame | None:
        try:
            frame = interpret(tree, self._ontology)
        except Misfit:
            return None
        return None if frame.value == UNNAMED else frame

    def _heard(self, scan: Scan, derivation: Derivation, tree: Tree) -> Heard:
        borrowed = set(_from_library(tree)) if self._borrows else set()
        edges = [(edge, self._symbols[edge.symbol]) for edge in derivation.edges() if edge.start not in borrowed]
        read = [token for _, symbol in edges if symbol.kind == WORD for token in literal_tokens(symbol.name)]
        spans = [(edge.start, edge.end) for edge, symbol in edges if symbol.kind == WORD]
        arcs = (leaving[0] for leaving in scan.lattice.arcs if leaving)
        written = [arc.token for arc in arcs if any(start <= arc.start < end for start, end in spans)]
        phrase = [_BORROWED] * bool(borrowed)
        return Heard(scan.lattice.text, read + phrase, written + phrase)


def _from_library(tree: Tree, *, inside: bool = False) -> Iterator[int]:
    """Where the words start that `%values` has read."""
    for child in tree.children:
        if isinstance(child, Tree):
            yield from _from_library(child, inside=inside or child.label.startswith(values.PREFIX))
        elif inside:
            yield child.start

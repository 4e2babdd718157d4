"""Lexical selection: from a sentence to the trees that its words anchor.

Choosing one tree for each word gives a candidate forest. They are kept packed, as the trees that each
word offers, so that the charts fuse all candidate forests at once.
"""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple, TypedDict

from interlingua.text.lattice import Detour, Lattice
from interlingua.text.tokens import QUESTION_MARK, Token, tokenize, without_accents
from interlingua.transfer.synchronous.checking import lexical, trees
from interlingua.transfer.synchronous.elementary import Construction, Elementary, Side
from interlingua.transfer.synchronous.features import Features, Roots, combine, fitting, intern_roots
from interlingua.transfer.synchronous.language import Language
from interlingua.transfer.synchronous.lexicon import Lexicon
from interlingua.transfer.synchronous.morphology import MARKS, Form, Forms

# So dear that a word is read with added accents only if it makes no sense as written.
_MISSING_ACCENTS = 20.0
# A reading that accounts for the question mark displaces those that ignore it.
_QUESTION_HEARD = -25.0
_ALWAYS = ""


class Index(TypedDict):
    """The lexemes that each token selects, for every known token; and the accented ones by their plain form."""

    lexemes: dict[str, list[int]]
    accented: dict[str, list[str]]


class Occurrence(NamedTuple):
    start: int
    end: int
    cost: float
    form: Form


def build_index(language: Language) -> Index:
    sets = dict.fromkeys(
        forms for tree in trees([*language.grammatical, *lexical(language)]) for forms in tree.words.values()
    )
    selected: dict[str, dict[int, None]] = {
        token: {} for forms in sets for form in forms.forms for token in form.tokens
    }
    needs = dict.fromkeys(
        (number, tuple(tree.words[point] for tree in construction.trees for point in tree.audible))
        for number in range(len(language.lexemes))
        for construction in language.constructions(number)
    )
    # A tree is listed under its rarest word, so that a common verb does not call up all its idioms.
    uses = Counter(forms for _, forms in {(number, forms) for number, needed in needs for forms in needed})
    for number, needed in needs:
        for token in min(needed, key=uses.__getitem__).by_token if needed else [_ALWAYS]:
            selected.setdefault(token, {})[number] = None
    accented: dict[str, list[str]] = {}
    for token in selected:
        if (plain := without_accents(token)) != token:
            accented.setdefault(plain, []).append(token)
    return {"lexemes": {token: list(numbers) for token, numbers in selected.items()}, "accented": accented}


class Selection:
    """A sentence as a lattice of the grammar's words, with elisions and contractions undone."""

    def __init__(self, text: str, language: Language, index: Index, lexicon: Lexicon) -> None:
        self.language = language
        self._lexicon = lexicon
        self._index = index
        self.tokens = [token for token in tokenize(text) if token.text != QUESTION_MARK]
        detours = list(self._detours())
        covered = {at for detour in detours for at in range(detour.source, detour.target)}
        self.unknown = [
            text[token.start : token.end]
            for at, token in enumerate(self.tokens)
            if at not in covered and token.text not in index["lexemes"]
        ]
        self.lattice, self.boundaries = Lattice.from_tokens(text, self.tokens).with_detours(detours)
        _share_prefixes(self.lattice, set(self.boundaries))
        self._starts: dict[str, dict[int, None]] = {}
        for node, arcs in enumerate(self.lattice.arcs):
            for arc in arcs:
                self._starts.setdefault(arc.token, {})[node] = None
        for mark, node in self._marks(text):
            self._starts.setdefault(mark, {})[node] = None
        self._occurrences: dict[Forms, list[Occurrence]] = {}

    def _marks(self, text: str) -> Iterator[tuple[str, int]]:
        """The punctuation after each token. It takes up no room, so that trees are free to ignore it."""
        for at, token in enumerate(self.tokens, 1):
            end = self.tokens[at].start if at < len(self.tokens) else len(text)
            between = unicodedata.normalize("NFKC", text[token.end : end]).replace("\u2019", "'")
            yield from ((mark, self.boundaries[at]) for mark in MARKS if mark in between)

    def _detours(self) -> Iterator[Detour]:
        readings = self.language.orthography.readings
        longest = max(map(len, readings), default=0)
        texts = tuple(token.text for token in self.tokens)
        for at, token in enumerate(self.tokens):
            for word in self._index["accented"].get(token.text, ()):
                yield Detour(at, at + 1, [token._replace(text=word)], _MISSING_ACCENTS)
            for end in range(at + 1, min(at + longest, len(texts)) + 1):
                for meant in readings.get(texts[at:end], ()):
                    stop = self.tokens[end - 1].end
                    yield Detour(at, end, [Token(word, token.start, stop) for word in meant], 0.0)

    def trees(self) -> Iterator[Elementary]:
        """The trees whose words are all in the sentence, and which the others could fill and make use of."""
        lexemes = self._index["lexemes"]
        numbers = sorted({number for token in (_ALWAYS, *self._starts) for number in lexemes.get(token, ())})
        present = [each for number in (*numbers, None) for each in self._present(number)]
        roots: dict[str, dict[Features, None]] = {}
        for tree in trees(present):
            if tree.schema.side is Side.INITIAL:
                roots.setdefault(tree.category, {})[tree.shown] = None
        fillers = {category: intern_roots(tuple(shown)) for category, shown in roots.items()}
        fillable = [each for each in present if _can_fill(each, fillers)]
        wanted = {slot.category for tree in trees(fillable) for slot in tree.schema.slots}
        wanted.update(category for category, _ in self.language.utterances)
        return (tree for tree in trees(fillable) if tree.category in wanted or tree.schema.side is not Side.INITIAL)

    def cost(self, construction: Construction) -> float:
        """With its cheapest pair, so that the best analyses are those most likely to translate best."""
        cost = construction.cost + self._lexicon.least_cost(self.language, construction)
        if QUESTION_MARK in self._starts:
            words = (forms.lemma for tree in construction.trees for forms in tree.words.values())
            return cost + _QUESTION_HEARD * (QUESTION_MARK in words)
        return cost

    def _present(self, number: int | None) -> list[Construction]:
        group = _group(self.language, number)
        tokens = self._starts.keys()
        found = [
            () if tokens.isdisjoint(forms.by_token) else tuple({each.form: None for each in self.occurrences(forms)})
            for forms in group.sets
        ]
        return _allowing(group, tuple(found))

    def occurrences(self, forms: Forms) -> list[Occurrence]:
        if forms not in self._occurrences:
            self._occurrences[forms] = [
                Occurrence(start, end, cost, form)
                for token in sorted(forms.by_token.keys() & self._starts.keys())
                for form in forms.by_token[token]
                for start in self._starts[token]
                for end, cost in self._follow(start, form.tokens).items()
            ]
        return self._occurrences[forms]

    def _follow(self, start: int, tokens: tuple[str, ...]) -> dict[int, float]:
        if tokens[0] in MARKS:
            return {start: 0.0}
        reached = {start: 0.0}
        for token in tokens:
            arcs = [(cost + arc.cost, arc) for node, cost in reached.items() for arc in self.lattice.arcs[node]]
            reached = {arc.target: cost for cost, arc in sorted(arcs, reverse=True) if arc.token == token}
        return reached


def _share_prefixes(lattice: Lattice, boundaries: set[int]) -> None:
    """Let the detours from a node run together for as long as their words are the same."""
    for arcs in lattice.arcs:
        inner: dict[str, int] = {}
        for arc in [arc for arc in arcs if arc.target not in boundaries]:
            if (first := inner.setdefault(arc.token, arc.target)) != arc.target:
                arcs.remove(arc)
                lattice.arcs[first] += lattice.arcs[arc.target]
                lattice.arcs[arc.target] = []


@dataclass(frozen=True, eq=False, slots=True)
class _Group:
    """The constructions of a lexeme, or all the grammatical ones, and the words that they need."""

    constructions: list[Construction]
    sets: list[Forms]


@lru_cache(maxsize=1 << 12)
def _group(language: Language, number: int | None) -> _Group:
    constructions = language.grammatical if number is None else language.constructions(number)
    sets = dict.fromkeys(forms for tree in trees(constructions) for forms in tree.words.values() if forms.by_token)
    return _Group(constructions, list(sets))


@lru_cache(maxsize=1 << 12)
def _allowing(group: _Group, found: tuple[tuple[Form, ...], ...]) -> list[Construction]:
    """The constructions that allow, for each of their words, one of the forms found."""
    present = dict(zip(group.sets, found, strict=True))
    return [each for each in group.constructions if all(_allows(tree, present) for tree in each.trees)]


def _allows(tree: Elementary, present: dict[Forms, tuple[Form, ...]]) -> bool:
    for point, forms in tree.words.items():
        if forms.by_token:
            for form in present[forms]:
                if combine(tree.features, form.features, point.fill) is not None:
                    break
            else:
                return False
    return True


def _can_fill(construction: Construction, fillers: dict[str, Roots]) -> bool:
    for tree in construction.trees:
        for slot in tree.schema.slots:
            if slot.category not in fillers or not fitting(tree.features, slot.fill, fillers[slot.category]):
                return False
    return True

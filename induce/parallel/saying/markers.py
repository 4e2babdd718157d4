"""Give each phrase of a sentence the function words that come and go with it."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from induce.parallel.labelling import Labelled
from induce.parallel.projection import Atom
from induce.parallel.saying.nodes import Node, overlap
from interlingua.frames.frame import Value
from interlingua.text.tokens import words as tokens_of

_WORD_BEFORE, _WORD_AFTER = re.compile(r"[\w'’-]*\Z"), re.compile(r"(?:['’-]?\w)*")
# The share of an intent's sentences, or of all, in which a key that governs has a common noun or verb.
_GOVERNS, _GOVERNS_ALL = 0.4, 0.25
# The share of its places beside a key's phrases in which a word is attached, if it is so in all of them.
_ATTACHED = 0.34
# The share of a governing key's words that have a word attached in front, if that is their article.
_ARTICLES = 0.8
_REACH = 3
# A preposition is short, and nearly always comes before a phrase. A commoner word belongs to the sentence.
_SHORT, _ALWAYS, _COMMON = 5, 0.9, 8


class Translation(NamedTuple):
    root: Node
    labelled: Labelled
    atoms: Sequence[Atom]


class Markers:
    """A governing key is one such as the weather's condition: the whole sentence is built around its word."""

    def __init__(self, translations: Sequence[Translation], names: set[Value], telling: Collection[str]) -> None:
        """The `telling` keys name intents, and so always govern."""
        self._names = names
        # The words that open a modifier's phrase somewhere.
        self._openers: set[str] = set()
        own = [each for each in translations if not each.labelled.example.stock]
        sizes = Counter(each.root.value for each in own)
        common = Counter((e.root.value, node.key.name) for e in own for node in e.root.children if self.is_common(node))
        totals = Counter(key for _, key in common.elements())
        self.governing = {
            intent: [
                key
                for key, total in totals.most_common()
                if common[intent, key] >= _GOVERNS * size or total >= _GOVERNS_ALL * len(own) or key in telling
            ]
            for intent, size in sizes.items()
        }
        # For each key and word: how often it translates a word of that key's phrase, less how often another.
        self._near: Counter[tuple[str, str]] = Counter()
        for each in own:
            for node in each.root.children:
                near = _source_words(each, node)
                for piece in (atom.piece for atom in each.atoms if not atom.is_head and atom.piece.source is not None):
                    self._near[node.key.name, piece.phrase[0]] += 1 if piece.source in near else -1
        self._beside: Counter[tuple[str, int, str]] = Counter()
        self._attached: Counter[tuple[str, int, str]] = Counter()
        fronted: Counter[str] = Counter()
        for each in own:
            for node in each.root.children:
                attached, (first, last) = self._own_words(each, node), each.labelled.wording.within(*node.span)
                fronted[node.key.name] += self.is_common(node) and (first - 1 in attached or " " in node.word)
                for side, at in ((-1, first - 1), (1, last)):
                    while 0 <= at < len(each.labelled.wording.words):
                        self._beside[key := (node.key.name, side, each.labelled.wording.words[at])] += 1
                        self._attached[key] += at in attached
                        at = at + side if at in attached else -1
        self._words = Counter(word for each in own for word in each.labelled.wording.words)
        self._leading = Counter(word for each in own for word in self._before_modifiers(each))
        self._articled = {key for key, total in totals.items() if fronted[key] >= _ARTICLES * total}

    def is_common(self, node: Node) -> bool:
        return isinstance(node.value, str) and bool(node.own) and not (node.key.modifier or node.value in self._names)

    def _before_modifiers(self, translation: Translation) -> Iterator[str]:
        wording = translation.labelled.wording
        starts = (wording.within(*node.span)[0] for node in translation.root.children if node.key.modifier)
        return (word for start in starts for word in wording.words[max(start - 2, 0) : start])

    def _is_preposition(self, word: str) -> bool:
        return len(word) <= _SHORT and word.isalpha() and self._leading[word] >= _ALWAYS * self._words[word] < _COMMON

    def is_stranded(self, root: Node, node: Node) -> bool:
        """Whether a word before the phrase may be its preposition, though it is no part of it."""
        start = max((other.span[1] for other in root.children if other.span < node.span), default=0)
        before = tokens_of(root.text[start : node.span[0]])[-2:] if node.key.modifier else ()
        return any(map(self._is_preposition, before)) or not self._openers.isdisjoint(before[-1:])

    def is_articled(self, key: str) -> bool:
        """Whether its words are all nouns, as their articles show."""
        return key in self._articled

    def _own_words(self, translation: Translation, node: Node) -> set[int]:
        """Those of its slots, those that were attached to it, and those up to one that translates its source's."""
        _, labelled, atoms = translation
        meaning, (first, last) = labelled.example.meaning, labelled.wording.within(*node.span)
        slots = [slot for slot in labelled.slots if slot.first < last and first < slot.last]
        inside = {at for slot in slots for at in range(slot.first, slot.last)}
        own = inside | {
            a.piece.first for a in atoms if a.path and not a.is_head and meaning.components[a.path[0]].key == node.key
        }
        for piece in (atom.piece for atom in atoms if not atom.is_head and node.key.modifier):
            if self._near[node.key.name, piece.phrase[0]] > 0 and first - _REACH <= piece.first < last + _REACH - 1:
                own.update(range(min(piece.first, first), first), range(last, max(piece.last, last)))
        return own - (self._foreign(translation, node) - inside)

    def _foreign(self, translation: Translation, node: Node) -> set[int]:
        """The words that mostly translate one outside the source's phrase, and so belong to the sentence."""
        loose = (atom.piece for atom in translation.atoms if not (atom.is_head or atom.piece.glued))
        return {piece.first for piece in loose if node.key.modifier and self._near[node.key.name, piece.phrase[0]] < -1}

    def widen(self, translation: Translation, *, spaced: bool) -> None:
        root, labelled, _ = translation
        for node in root.children:
            meaning = labelled.example.meaning
            worded = {at for part in meaning.components for at in part.words}
            if node.key.modifier and worded.issuperset(_source_words(translation, node) - {-1}):
                node.bare_start = node.span[0] if root.text[node.span[0] - 1 : node.span[0]].isspace() else None
            start, end = labelled.wording.span(*self._extent(translation, node))
            before, after = _WORD_BEFORE.search(root.text, 0, start), _WORD_AFTER.match(root.text, end)
            node.span = (before.start(), after.end()) if spaced and before and after else (start, end)
            if node.key.modifier:
                self._openers.update(tokens_of(root.text[slice(*node.span)])[:-1][:2])
        if overlap(node.span for node in root.children):
            for node in root.walk():
                node.is_sound = False

    def _extent(self, translation: Translation, node: Node) -> tuple[int, int]:
        root, labelled, _ = translation
        words, (first, last) = labelled.wording.words, labelled.wording.within(*node.span)
        if labelled.example.stock:
            return 0, len(words)
        taken = {
            at for other in root.children if other is not node for at in range(*labelled.wording.within(*other.span))
        }
        own = self._own_words(translation, node) - taken
        if not own.issuperset(range(first, last)):
            # Words of the sentence stand between its parts.
            node.is_sound = root.is_sound = False

        inside = {at for slot in labelled.slots for at in range(slot.first, slot.last)}

        def joining(at: int, side: int) -> Iterator[int]:
            while 0 <= at < len(words) and at not in taken:
                key = node.key.name, side, words[at]
                is_usual = self._attached[key] >= _ATTACHED * self._beside[key] > 0
                # Most languages have no words after a phrase, so it takes two sentences to show one.
                if not (at in own or is_usual) or (side > 0 and self._attached[key] < 2 and at not in inside):
                    return
                yield at
                at += side

        for at in (at for at in range(max(first - 2, 0), first) if node.key.modifier and self._words[words[at]] > 1):
            if self._is_preposition(words[at]) and taken.isdisjoint(range(at, first)):
                own.update(range(at, first))
        before, after = len([*joining(first - 1, -1)]), len([*joining(last, 1)])
        if node.key.name in self.governing[root.value] and self.is_common(node):
            return first - min(before, node.key.name in self._articled and " " not in node.word), last
        return first - before, last + after


def _source_words(translation: Translation, node: Node) -> set[int]:
    """Those of the source's phrase for a node, and the one before it."""
    parts = translation.labelled.example.meaning.components
    own = {at for part in parts if part.key == node.key for at in (*part.phrase, *part.words)}
    return own | {at - 1 for at in own}.difference(*(part.words for part in parts))

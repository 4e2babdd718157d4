"""Any words fit where a name may stand, so a name needs a reason to be one."""

import re
from collections.abc import Collection, Iterator
from typing import NamedTuple

from interlingua.frames.frame import Frame, Name
from interlingua.frames.ontology import NAME, Key, Ontology
from interlingua.grammar.tree import Leaf, Tree
from interlingua.parsing.evidence.doubts import Doubt
from interlingua.parsing.words.scan import Scan
from interlingua.text.tokens import is_unspaced, script, words

# What is left of the confidence for a name that its spelling shows, and for one that only its place does.
_MARKED = 0.96
_CAPITAL_FIRST = 0.85
_EXPECTED, _INTRODUCED, _BARE = 0.85, 0.65, 0.4
# A script without capitals shows no more than speech does, but speech at least has spaces around the name.
_SPOKEN = 0.78
_LACKS_ITS_CAPITAL = 0.8
_HOLDS_A_WORD = 0.6
_LONG = 0.75
_USUAL_WORDS, _USUAL_CHARACTERS = 2, 4
_INFLECTED_LOANWORD = ("KATAKANA", "HIRAGANA")

_WORD = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*")
_OPENS_A_SENTENCE = re.compile(r"(?:^|[.!?])\W*$")


class _Place(NamedTuple):
    """A name in its frame. `hosts` are the phrases around it, other than the whole sentence."""

    leaf: Leaf
    key: Key
    hosts: tuple[Frame, ...]
    in_modifier: bool


class Names:
    """`native` has the scripts that the grammar's own words are written in."""

    def __init__(self, ontology: Ontology, native: Collection[str]) -> None:
        self._ontology = ontology
        self._native = native

    def baseless(self, scan: Scan, tree: Tree, frame: Frame) -> Leaf | None:
        """An unknown first word that was taken for a modifier, with no word of its phrase and no anchor beside it."""
        text = scan.lattice.text
        for place in self._places(frame, self._ontology.root, (), False):
            leaf = place.leaf
            if place.in_modifier and not words(text[: leaf.start]) and leaf.text.lower() != leaf.text.upper():
                is_shown = self._is_marked(scan, leaf) or _is_introduced(place, tree)
                if not (is_shown or self._precedes_an_anchor(text, leaf, frame)):
                    return leaf
        return None

    def doubts(self, scan: Scan, tree: Tree, frame: Frame) -> list[Doubt]:
        return [
            Doubt(self._belief(scan, tree, place), f'"{place.leaf.text}" may be no name')
            for place in self._places(frame, self._ontology.root, (), False)
        ]

    def _belief(self, scan: Scan, tree: Tree, place: _Place) -> float:
        text, leaf = scan.lattice.text, place.leaf
        if (script(leaf.text[0]), script(leaf.text[-1])) == _INFLECTED_LOANWORD:
            return _BARE
        if self._is_marked(scan, leaf):
            return _MARKED
        if _is_capitalised(scan, leaf):
            return _CAPITAL_FIRST
        is_cased = leaf.text.lower() != leaf.text.upper()
        is_speech = is_cased and text in (text.lower(), text.upper())
        if not _is_introduced(place, tree):
            belief = _BARE
        else:
            belief = _EXPECTED if place.key.types == (NAME,) else _SPOKEN if is_speech else _INTRODUCED
        if is_cased and not is_speech:
            belief *= _LACKS_ITS_CAPITAL
        tokens = words(leaf.text)
        if len(tokens) > (_USUAL_CHARACTERS if is_unspaced(tokens[0]) else _USUAL_WORDS):
            belief *= _LONG
        return belief * (_HOLDS_A_WORD if _holds_a_word(scan, leaf) else 1)

    def _is_marked(self, scan: Scan, leaf: Leaf) -> bool:
        """By capitals where they mean something, by a foreign script, or by an ending such as that for "station"."""
        if not leaf.text[0].isalpha() or script(leaf.text) not in self._native:
            return True
        if scan.listed["name_endings"] >> leaf.end - 1 & 1:
            return True
        is_first = _OPENS_A_SENTENCE.search(scan.lattice.text, 0, leaf.start) is not None
        return _is_capitalised(scan, leaf) and not (is_first and leaf.text[1:] == leaf.text[1:].lower())

    def _precedes_an_anchor(self, text: str, leaf: Leaf, frame: Frame) -> bool:
        anchors = (part for path, part in frame.walk() if path and path[-1] in self._ontology.anchors)
        starts = (mention.start for part in anchors for mention in part.origin.naming)
        return not self._ontology.anchors or any(at >= leaf.end and not words(text[leaf.end : at]) for at in starts)

    def _places(self, frame: Frame, under: Key, hosts: tuple[Frame, ...], in_modifier: bool) -> Iterator[_Place]:
        keys = self._ontology.keys(frame.value, under)
        for name, part in frame.components:
            if (key := keys.get(name)) is None:
                continue
            if type(part.value) is Name:
                for leaf in (mention.node for mention in part.origin.naming if type(mention.node) is Leaf):
                    yield _Place(leaf, key, (*hosts[-1:], part), in_modifier or key.modifier)
            if part.components:
                yield from self._places(part, key, (*hosts, part), in_modifier or key.modifier)


def _is_capitalised(scan: Scan, leaf: Leaf) -> bool:
    links = scan.listed["name_links"]
    found = _WORD.finditer(scan.lattice.text, leaf.start, leaf.end)
    return not scan.lattice.text.isupper() and all(w[0] != w[0].lower() or links >> w.start() & 1 for w in found)


def _is_introduced(place: _Place, tree: Tree) -> bool:
    """Whether the phrase that it stands in has other words, as "in Oslo" and "my name is Anna" have."""
    leaf = place.leaf
    if len(place.hosts) == 1 and not place.in_modifier:
        return any(other.value is None for other in tree.leaves())
    phrases = (mention for host in place.hosts for mention in host.origin.opening)
    return any(
        each.start <= leaf.start < each.end and each.end - each.start > leaf.end - leaf.start for each in phrases
    )


def _holds_a_word(scan: Scan, leaf: Leaf) -> bool:
    """A single character of an unspaced script is as often a syllable of a name."""
    links = scan.listed["name_links"]
    return any(
        edge.value is None and leaf.start <= edge.start < edge.end - 1 < leaf.end and not links >> edge.start & 1
        for edge in scan.edges
    )

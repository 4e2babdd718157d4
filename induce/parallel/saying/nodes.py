"""Each translation as a tree of the phrases that say the components of its normalised frame."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from induce.parallel.labelling import Labelled
from induce.parallel.meaning import key_label, nameless
from interlingua.frames.frame import Frame, Mention, Name, Value
from interlingua.frames.ontology import UNNAMED, Key, Ontology
from interlingua.grammar.tree import Tree

Span = tuple[int, int]
_STEM = 3


@dataclass(eq=False)
class Node:
    """A component. `own` is the span of its own word, and `implied` has the parts that have no words."""

    key: Key
    label: str
    value: Value
    text: str
    span: Span = (0, 0)
    own: Span | None = None
    children: list["Node"] = field(default_factory=list)
    implied: list[tuple[Key, Value]] = field(default_factory=list)
    # Its word also says the implied parts of its parent.
    says_more: bool = False
    # Its words say all of it, as the source has it, and nothing else.
    is_sound: bool = True
    # Where it starts without the words before it, if the source's phrase has no such words.
    bare_start: int | None = None

    @property
    def word(self) -> str:
        return self.text[slice(*self.own)] if self.own else ""

    @property
    def is_leaf(self) -> bool:
        return not (self.children or self.implied)

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


def sentence_node(labelled: Labelled, ontology: Ontology) -> Node | None:
    """The sentence, with its modifiers directly under it."""
    if labelled.frame is None:
        return None
    reader, example = _Reader(labelled, ontology), labelled.example
    root = Node(ontology.root, ontology.root.name, labelled.frame.value, example.pair.target)
    wanted = {reader.bare(part) for _, part in example.meaning.frame.walk()}
    root.span, root.is_sound = (0, len(root.text)), labelled.is_exact and example.is_full and not example.stock
    for key, frame in reader.tops(labelled.frame, ontology.root):
        node = reader.node(key, frame)
        if node is not None:
            node.is_sound &= reader.bare(nameless(frame)) in wanted
            root.children.append(node)
        elif reader.bare(frame).components:
            root.is_sound = False
        else:
            root.implied.append((key, frame.value))
    root.children.sort(key=lambda node: node.span)
    return root


def overlap(spans: Iterable[Span]) -> bool:
    return any(left[1] > right[0] for left, right in pairwise(sorted(spans)))


def _hull(spans: Iterable[Span | Mention]) -> Span | None:
    found = list(spans)
    return (min(span[0] for span in found), max(span[1] for span in found)) if found else None


class _Reader:
    def __init__(self, labelled: Labelled, ontology: Ontology) -> None:
        self._ontology, self._text = ontology, labelled.example.pair.target
        below = (node.mark for node in labelled.tree.subtrees() if node is not labelled.tree and node.mark)
        self._sets = {(path[-1], value) for mark in below for path, value in mark.sets}
        values = (part.value for part in labelled.example.meaning.components)
        self._names = [value.text for value in values if isinstance(value, Name)]
        self._modifiers = {key.name for each in ontology.types.values() for key in each.keys.values() if key.modifier}
        self._silent = {key.name for each in ontology.types.values() for key in each.keys.values() if key.silent}

    def _parts(self, frame: Frame, under: Key) -> Iterator[tuple[Key, Frame]]:
        keys = self._ontology.keys(frame.value, under)
        return ((keys[name], part) for name, part in frame.components if name in keys and not keys[name].silent)

    def bare(self, frame: Frame) -> Frame:
        """Without the parts that are said elsewhere, or not at all."""
        parts = (each for each in frame.components if each[0] not in self._modifiers and each[0] not in self._silent)
        return Frame(frame.value, tuple((key, self.bare(part)) for key, part in parts))

    def tops(self, frame: Frame, under: Key) -> Iterator[tuple[Key, Frame]]:
        for key, part in self._parts(frame, under):
            if key.modifier or under is self._ontology.root:
                yield key, part
            yield from self.tops(part, key)

    def node(self, key: Key, frame: Frame) -> Node | None:
        """None if no words say it."""
        # A zero that a rewrite dropped, such as the fraction of a whole number, restates nothing.
        is_restated = any(value != UNNAMED for _, value in frame.origin.absorbed)
        node = Node(key, key_label(key, self._ontology), frame.value, self._text, is_sound=not is_restated)
        is_holder = self._ontology.sole_concept(key) and self._ontology.keys(frame.value, key)
        node.own = None if is_holder else self._without_ending(frame.value, _hull(frame.origin.naming))
        marks = (mention.node.mark for mention in frame.origin.naming if isinstance(mention.node, Tree))
        node.says_more = any(mark and mark.sets for mark in marks)
        for own, part in ((own, part) for own, part in self._parts(frame, key) if not own.modifier):
            if child := self.node(own, part):
                node.children.append(child)
                node.is_sound &= child.is_sound
            else:
                node.implied.append((own, part.value))
                node.is_sound &= (own.name, part.value) in self._sets and not part.components
        node.children.sort(key=lambda child: child.span)
        spans = [*(child.span for child in node.children), *filter(None, [node.own])]
        node.is_sound &= not overlap(spans) and bool(is_holder or node.own)
        span = _hull([*spans, *(frame.origin.opening if node.implied else ())])
        node.span = span or node.span
        return node if span else None

    def _without_ending(self, value: Value, span: Span | None) -> Span | None:
        """A name is passed on as the source has it, so what the translation adds to that is an affix."""
        if span and isinstance(value, Name):
            for name in self._names:
                if len(name) >= _STEM and (
                    found := re.search(re.escape(name), self._text[slice(*span)], re.IGNORECASE)
                ):
                    rest = self._text[span[0] : span[0] + found.start()] + self._text[span[0] + found.end() : span[1]]
                    return (span[0] + found.start(), span[0] + found.end()) if " " not in rest else span
        return span

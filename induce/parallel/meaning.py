"""The source side of a pair: the components of its frame, and the words that say each."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from interlingua.frames.frame import Frame, Mention, Name, Value
from interlingua.frames.ontology import UNNAMED, Key, Ontology
from interlingua.frames.view import Pair, View
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import Leaf, Tree
from interlingua.parsing.interpretation import interpret
from interlingua.parsing.result import Parse
from interlingua.text.tokens import QUESTION_MARK, Token, tokenize

ROOT = 0
# A mark on more words than this belongs to the clause, not to the words.
_LONGEST_WORDING = 5
_ANY_NAME = Name("name")


class Component(NamedTuple):
    """Words are positions among the sentence's tokens. A component that needs no word has no value."""

    label: str
    key: Key
    parent: int
    value: Value | None = None
    words: tuple[int, ...] = ()
    # The whole phrase that opened it, preposition and all.
    phrase: frozenset[int] = frozenset()


class Meaning(NamedTuple):
    """`marks` are what the clause as a whole says, such as the kind of question."""

    tokens: tuple[Token, ...]
    components: tuple[Component, ...]
    marks: tuple[Mark, ...]
    pairs: tuple[Pair, ...]
    # The words inside a slot that say no component, such as "from now".
    slotted: frozenset[int]
    # The normalised frame without its names, which a translation may spell otherwise; and the view before normalising.
    frame: Frame
    said: tuple[Pair, ...]

    def lineage(self, number: int) -> list[int]:
        """A component and those around it, up to the root."""
        numbers = [number]
        while numbers[-1] != ROOT:
            numbers.append(self.components[numbers[-1]].parent)
        return numbers

    def worded(self) -> Iterator[tuple[int, Component]]:
        return ((number, part) for number, part in enumerate(self.components) if part.words)

    def sole_concept(self) -> str | None:
        """The concept that the words name, if they say nothing else."""
        values = [part.value for _, part in self.worded()]
        return values[0] if len(values) == 1 and isinstance(values[0], str) else None

    def wording(self, component: Component) -> tuple[str, ...]:
        return tuple(self.tokens[at].text for at in component.words)


def sentence_tokens(text: str) -> tuple[Token, ...]:
    """People leave question marks out at will, so nothing is learned from them."""
    return tuple(token for token in tokenize(text) if token.text != QUESTION_MARK)


def key_label(key: Key, ontology: Ontology) -> str:
    """The name of a key's category, with its type where the ontology uses the key in several senses."""
    is_plain = len(_senses(ontology).get(key.name, ())) < 2 or key.name in key.types[0].split("_")
    return key.name if is_plain else f"{key.name}_{key.types[0]}"


@lru_cache(maxsize=4)
def _senses(ontology: Ontology) -> dict[str, set[tuple[str, ...]]]:
    senses: dict[str, set[tuple[str, ...]]] = {}
    for declared in ontology.types.values():
        for key in declared.keys.values():
            senses.setdefault(key.name, set()).add(key.types)
    return senses


def read_meaning(parse: Parse, ontology: Ontology) -> Meaning:
    """The frame is taken before it is normalised, since the new language's frames will be normalised too."""
    assert parse.tree is not None
    reader = _Reader(parse.text, parse.tree, ontology)
    frame = interpret(parse.tree, ontology, [])
    reader.read(frame, ontology.root, ROOT)
    marks = [*([Mark(value=frame.value)] if frame.value != UNNAMED else []), *reader.marks]
    components = reader.finish()
    slots = (*_view(ontology).slots(frame), *parse.slots)
    slotted = frozenset(at for slot in slots for at in reader.within(slot.start, slot.end))
    slotted = slotted.difference(*(part.words for part in components))
    final = nameless(parse.frame or frame)
    return Meaning(reader.tokens, components, tuple(marks), parse.pairs, slotted, final, _view(ontology).pairs(frame))


def nameless(frame: Frame) -> Frame:
    """The frame with one stand-in for every name and free text, and with no hold on the sentence's tree."""
    value = _ANY_NAME if isinstance(frame.value, Name) else frame.value
    return Frame(value, tuple((key, nameless(part)) for key, part in frame.components))


_view = lru_cache(maxsize=4)(View)


class _Reader:
    def __init__(self, text: str, tree: Tree, ontology: Ontology) -> None:
        self.tokens = sentence_tokens(text)
        self.marks: list[Mark] = []
        self._ontology = ontology
        self._components = [Component(ontology.root.name, ontology.root, ROOT)]
        self._set = {
            (path[-1], value): Mention(min(leaf.start for leaf in leaves), max(leaf.end for leaf in leaves), node)
            for node in tree.subtrees()
            if node.mark and node.mark.sets and (leaves := list(node.leaves()))
            for path, value in node.mark.sets
        }

    def within(self, start: int, end: int) -> tuple[int, ...]:
        return tuple(at for at, token in enumerate(self.tokens) if token.start < end and start < token.end)

    def read(self, frame: Frame, under: Key, host: int) -> None:
        keys = self._ontology.keys(frame.value, under)
        for name, part in frame.components:
            key = keys.get(name)
            if key is None:
                continue
            mentions = list(part.origin.naming)
            if not mentions and (name, part.value) in self._set:
                if key.silent or (host == ROOT and not key.modifier and self._is_clause(self._set[name, part.value])):
                    self.marks.append(Mark(sets=(((name,), part.value),)))
                    continue
                mentions = [self._set[name, part.value]]
            phrase = frozenset(at for start, end, _ in part.origin.opening for at in self.within(start, end))
            # A modifier finds its own host when the frame is built, so its phrase may stand anywhere.
            bare = Component(key_label(key, self._ontology), key, ROOT if key.modifier else host, phrase=phrase)
            if part.value == UNNAMED or (self._ontology.sole_concept(key) and self._ontology.keys(part.value, key)):
                mentions = []
            number = len(self._components)
            spans = dict.fromkeys(self._words(mention) for mention in mentions)
            self._components += [bare._replace(value=part.value, words=words) for words in spans if words] or [bare]
            self.read(part, key, number)

    def _is_clause(self, mention: Mention) -> bool:
        if not mention.node.mark.opens and mention.node.mark.value in self._ontology.members(self._ontology.root.types):
            return True
        return any(node.mark and node.mark.opens for node in mention.node.subtrees() if node is not mention.node)

    def _words(self, mention: Mention) -> tuple[int, ...]:
        start, end, node = mention
        leaves = [node] if isinstance(node, Leaf) else node.leaves()
        spans = (leaf for leaf in leaves if start <= leaf.start < end)
        return tuple(dict.fromkeys(at for leaf in spans for at in self.within(leaf.start, leaf.end)))

    def finish(self) -> tuple[Component, ...]:
        """Where one component's words include another's, the wider keeps only the rest."""
        wordings = [set(part.words) for part in self._components]
        finished = []
        for part, own in zip(self._components, wordings, strict=True):
            rest = tuple(sorted(own.difference(*(other for other in wordings if other < own)))) or part.words
            is_clause = len(rest) > _LONGEST_WORDING and isinstance(part.value, str)
            finished.append(part._replace(words=rest[-_LONGEST_WORDING:] if is_clause else rest))
        return tuple(finished)

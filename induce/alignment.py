"""Which target words translate which leaves of the source tree."""

from collections import defaultdict
from typing import NamedTuple

from interlingua.generation.history import Part, Sentence
from interlingua.grammar.tree import Leaf, Tree
from interlingua.text.spelling import is_punctuation


class Attachment(NamedTuple):
    """Where an unaligned target word belongs, and what its branch is called."""

    label: str
    # The aligned target words that it depends on, by position.
    scope: frozenset[int] = frozenset()
    # The key of its component: "" for the whole sentence, and None if that is not known.
    key: str | None = None


class Alignment(NamedTuple):
    """Each target word is linked to one source leaf at most. Leaves and words are counted from 0."""

    words: tuple[str, ...]
    links: dict[int, tuple[int, ...]]
    attachments: dict[int, Attachment]


def align_through_frame(tree: Tree, sentence: Sentence) -> Alignment:
    """Link the words that named each component to the words that were generated for it."""
    emitted = [word for word in sentence.emitted if not is_punctuation(word.text) or word.text == ":"]
    leaves = list(tree.leaves())
    said: dict[Part, list[int]] = defaultdict(list)
    for position, word in enumerate(emitted):
        said[word.part].append(position)
    links: dict[int, tuple[int, ...]] = {}
    linked: dict[Part, tuple[int, ...]] = {}
    for part, positions in said.items():
        leaf = _naming_leaf(part, leaves)
        if leaf is not None and leaf not in links:
            links[leaf] = linked[part] = tuple([at for at in positions if emitted[at].lexical] or positions)
    attachments = {
        position: Attachment(word.rule or word.part.key.name, _scope(word.part, linked), "".join(word.part.path[-1:]))
        for position, word in enumerate(emitted)
        if position not in linked.get(word.part, ())
    }
    return Alignment(tuple(word.text for word in emitted), links, attachments)


def _naming_leaf(part: Part, leaves: list[Leaf]) -> int | None:
    """The leaf that stands for a component. One that a whole clause names, as a question is named, has none."""
    for _, _, node in part.frame.origin.naming:
        if isinstance(node, Tree) and any(sub.mark and sub.mark.opens for sub in node.subtrees() if sub is not node):
            continue
        own = [node] if isinstance(node, Leaf) else list(node.leaves())
        leaf = next((leaf for leaf in own if leaf.value is not None), own[0])
        return next((at for at, candidate in enumerate(leaves) if candidate is leaf), None)
    return None


def _scope(part: Part, linked: dict[Part, tuple[int, ...]]) -> frozenset[int]:
    if part in linked:
        return frozenset(linked[part])
    below = frozenset(position for each in part.descendants() for position in linked.get(each, ()))
    return below if below or part.parent is None else _scope(part.parent, linked)

"""Which target words translate which leaves of the source tree."""

from collections import defaultdict
from collections.abc import Container
from typing import NamedTuple

from interlingua.generation.history import Part, Sentence, steps
from interlingua.grammar.spelling import is_punctuation
from interlingua.grammar.tree import Leaf, Tree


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


def align_through_frame(tree: Tree, sentence: Sentence, categories: Container[str] = ()) -> Alignment:
    """Link the words that named each component to the words that were generated for it.

    A new branch is named after the rule that said its words, but unlike any of the source's `categories`.
    """
    emitted = [word for word in sentence.emitted if not is_punctuation(word.text) or word.text in (":", "%", "&", "/")]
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
    # A component with no word of its own is said by the fixed words of the rule that tested it.
    for step in steps(sentence.derivation):
        taken = {position for positions in links.values() for position in positions}
        fixed = [at for at in said.get(step.part, ()) if emitted[at].rule == step.statement.rule and at not in taken]
        for part in step.tested if fixed else ():
            if part not in said and (leaf := _naming_leaf(part, leaves)) is not None and leaf not in links:
                links[leaf] = linked[part] = tuple(fixed)
                break
    aligned = {position for positions in links.values() for position in positions}
    attachments = {}
    for position, word in enumerate(emitted):
        if position not in aligned:
            label = word.rule or word.part.key.name
            label += "_words" * (label in categories)
            attachments[position] = Attachment(label, _scope(word.part, linked), "".join(word.part.path[-1:]))
    return Alignment(tuple(word.text for word in emitted), links, attachments)


def _naming_leaf(part: Part, leaves: list[Leaf]) -> int | None:
    """The leaf that stands for a component. One that a whole clause names, as a question is named, has none."""
    for _, _, node in part.frame.origin.naming:
        if (leaf := _head(node)) is not None:
            return next((at for at, candidate in enumerate(leaves) if candidate is leaf), None)
    return None


def _head(node: Tree | Leaf) -> Leaf | None:
    if isinstance(node, Leaf):
        return node
    if not any(sub.mark and sub.mark.opens for sub in node.subtrees() if sub is not node):
        own = list(node.leaves())
        return next((leaf for leaf in own if leaf.value is not None), own[0])
    # The node only carries a value that one of its own descendants gives.
    below = list(node.children)
    for child in below:
        if isinstance(child, Leaf):
            if child.value is not None:
                return child
        elif not (child.mark and child.mark.opens):
            if child.mark and child.mark.value is not None and any(child.leaves()):
                return _head(child)
            below += child.children
    return None


def _scope(part: Part, linked: dict[Part, tuple[int, ...]]) -> frozenset[int]:
    if part in linked:
        return frozenset(linked[part])
    below = frozenset(position for each in part.descendants() for position in linked.get(each, ()))
    return below if below or part.parent is None else _scope(part.parent, linked)

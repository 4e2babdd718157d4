"""Feed an aligned pair to the four tree operations."""

from collections.abc import Iterator
from itertools import groupby

from induce.paper import operations
from induce.paper.alignment import Alignment, Attachment
from induce.parallel.glossary import Phrase
from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT, Meaning
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import Leaf, Tree
from interlingua.text.tokens import is_unspaced

# The labels of the nodes over a component's own words, and over words that say no component.
HEAD = "head"
WORD = "word"


def joined(phrase: Phrase) -> str:
    return ("" if all(map(is_unspaced, phrase)) else " ").join(phrase)


def component_of(node: Tree) -> int:
    """The component that a node of an outline stands for."""
    return int(node.label.rpartition("_")[2])


def outline(sentence: Aligned) -> tuple[Tree, Alignment]:
    """The source tree with only its meaningful nodes: the rest is the source language's own syntax."""
    meaning = sentence.example.meaning
    places = {piece.component: at for at, piece in enumerate(sentence.pieces) if piece.component != ROOT}
    links: dict[int, tuple[int, ...]] = {}

    def build(number: int) -> Tree:
        part, children = meaning.components[number], []
        if part.words:
            piece = sentence.pieces[places[number]] if number in places else Piece((), 0, 0, number)
            links[len(links)] = (places[number],) if number in places else ()
            children.append(Tree(f"{HEAD}_{number}", (Leaf(joined(meaning.wording(part))),), mark_of(piece, meaning)))
        children += [build(n) for n, child in enumerate(meaning.components) if child.parent == number and n != ROOT]
        return Tree(f"{part.label}_{number}", tuple(children), None if number == ROOT else Mark((part.key.name,)))

    return build(ROOT), Alignment(tuple(joined(piece.phrase) for piece in sentence.pieces), links, {})


def mark_of(piece: Piece, meaning: Meaning) -> Mark:
    """What a phrase says. A component that its own does not admit moves out to the frame that does."""
    around = meaning.lineage(piece.component)
    sets = []
    for number in piece.also:
        path = tuple(meaning.components[n].key.name for n in reversed(meaning.lineage(number)) if n not in around)
        if path and (value := meaning.components[number].value) is not None:
            sets.append((path, value))
    return Mark(value=meaning.components[piece.component].value, sets=tuple(sets))


def arrange(sentence: Aligned) -> Tree:
    """The outline over the target's meaningful phrases, after translation, pruning and movement."""
    tree, alignment = outline(sentence)
    moved = operations.move_branches(operations.prune_unaligned(operations.translate_leaves(tree, alignment)))
    return _without_traces(moved, sentence.example.meaning)


def complete(tree: Tree, sentence: Aligned, attachments: dict[int, Attachment]) -> Tree:
    """The arranged tree after insertion."""
    words = tuple(joined(piece.phrase) for piece in sentence.pieces)
    return operations.insert_unaligned(tree, Alignment(words, {}, attachments))


def _without_traces(tree: Tree, meaning: Meaning) -> Tree:
    """Phrases under one key merge in the frame, so an extraposed branch can open its component again.

    That needs no trace, and so lets the branch occur without the rest of its component.
    """
    nodes = {component_of(node): node for node in tree.subtrees() if not node.link and not is_head(node)}
    heads = [(meaning.lineage(component_of(node))[::-1], node) for node in tree.subtrees() if is_head(node)]

    def regroup(members: list[tuple[list[int], Tree]], depth: int) -> Iterator[Tree]:
        for number, run in groupby(members, lambda member: member[0][depth] if depth < len(member[0]) else None):
            if number is None:
                yield from (head for _, head in run)
            else:
                yield nodes[number]._replace(children=tuple(regroup(list(run), depth + 1)))

    return tree._replace(children=tuple(regroup(heads, 1)))


def is_head(node: Tree) -> bool:
    return node.mark is not None and node.mark.value is not None


def source_alignment(sentence: Aligned) -> Alignment:
    """The links from the leaves of the whole source tree, as the paper's method needs them."""
    tree, meaning = sentence.example.tree, sentence.example.meaning
    assert tree is not None
    leaves = list(tree.leaves())
    links: dict[int, tuple[int, ...]] = {}
    attachments = {}
    for at, piece in sorted(enumerate(sentence.pieces), key=lambda each: each[1].component == ROOT):
        start = -1 if piece.source is None else meaning.tokens[piece.source].start
        leaf = next((n for n, leaf in enumerate(leaves) if leaf.start <= start < leaf.end and n not in links), None)
        if leaf is None:
            attachments[at] = Attachment(WORD)
        else:
            links[leaf] = (at,)
    words = tuple(joined(piece.phrase) for piece in sentence.pieces)
    return Alignment(words, links, dict(sorted(attachments.items())))

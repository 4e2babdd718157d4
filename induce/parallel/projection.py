"""Cut each transformed tree into slots: the runs of words that say one component of the sentence's frame."""

from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT, Component
from induce.parallel.trees import WORD, component_of, is_head
from interlingua.grammar import rules
from interlingua.grammar.tree import Tree


class Atom(NamedTuple):
    """A piece, and the components that it stands in, outermost first."""

    path: tuple[int, ...]
    piece: Piece

    @property
    def is_head(self) -> bool:
        return self.piece.component != ROOT


class Run(NamedTuple):
    """A slot's atoms. A name is a run by itself, since no rule reads it."""

    sentence: Aligned
    atoms: tuple[Atom, ...]

    @property
    def span(self) -> tuple[int, int]:
        return self.atoms[0].piece.first, self.atoms[-1].piece.last

    @property
    def top(self) -> Component:
        return self.sentence.example.meaning.components[self.atoms[0].path[0]]

    @property
    def is_name(self) -> bool:
        return self.atoms[0].piece.kind == rules.NAME

    def keys(self, atom: Atom) -> tuple[str, ...]:
        return tuple(self.sentence.example.meaning.components[number].key.name for number in atom.path)


def atoms_of(sentence: Aligned, tree: Tree) -> list[Atom]:
    """In the order of the sentence. A word outside every phrase has an empty path."""

    def walk(node: Tree, path: tuple[int, ...]) -> Iterator[Atom]:
        for child in node.children:
            assert isinstance(child, Tree)
            if child.label == WORD or is_head(child):
                yield from (Atom(path, sentence.pieces[leaf.start]) for leaf in child.leaves())
            else:
                yield from walk(child, (*path, component_of(child)))

    atoms = list(walk(tree, ()))
    return _as_one_phrase(atoms) if sentence.example.stock else atoms


def _as_one_phrase(atoms: list[Atom]) -> list[Atom]:
    """Each word of a stock phrase is a part of what it says, as the "ago" of "3 days ago" is."""
    paths = [atom.path for atom in atoms if atom.is_head]
    shared = tuple(steps[0] for steps in zip(*paths, strict=False) if len(set(steps)) == 1)
    return [atom._replace(path=shared) if len(atom.path) < len(shared) else atom for atom in atoms]


def runs_of(sentence: Aligned, atoms: list[Atom]) -> Iterator[Run]:
    """The function words at a slot's edges mark it and stay outside, unless they belong to one of its parts."""

    def is_inside(atom: Atom) -> bool:
        if atom.is_head or (len(atom.path) > 1 and atom.path[-1] not in names):
            return True
        return atom.piece.source in sentence.example.meaning.slotted and not names.intersection(atom.path)

    names = {atom.piece.component for atom in atoms if atom.piece.kind == rules.NAME}
    for (top, name), group in groupby(atoms, lambda atom: (atom.path[:1], atom.piece.kind == rules.NAME and atom)):
        own = list(group)
        if top and any(atom.is_head for atom in own):
            inside = [at for at, atom in enumerate(own) if name or is_inside(atom)]
            yield Run(sentence, tuple(own[inside[0] : inside[-1] + 1]))

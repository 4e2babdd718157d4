"""A number that is only partly read never yields a value."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, takewhile

from interlingua.frames.draft import Misfit
from interlingua.frames.frame import Frame, Name, Text
from interlingua.frames.view import Slot
from interlingua.grammar.tree import Leaf, Tree
from interlingua.parsing.words.numerals import find_numerals
from interlingua.parsing.words.scan import Scan
from interlingua.text.lattice import Arc, Lattice
from interlingua.text.number_phrases import number_phrases
from interlingua.text.tokens import words

# How many skipped tokens away a number may still belong to a time.
_NEAR = 2


def has_number(frame: Frame) -> bool:
    parts = [("", frame)]
    for _, part in parts:
        if type(part.value) is not str and not isinstance(part.value, Name):
            return True
        parts += part.components
    return False


def check_pieces(text: str, tree: Tree, language: str) -> None:
    """Raise `Misfit` where one number was read as two, or as a name and a number."""
    for (first, is_number), (second, is_other) in pairwise(sorted(_leaves(tree), key=lambda each: each[0].start)):
        if not (is_number or is_other) or text[first.end : second.start].strip(" -"):
            continue
        left = words(text[first.start : first.end])[0 if is_number else -1 :]
        right = words(text[second.start : second.end])[: None if is_other else 1]
        if left and right and (is_number or _is_name(first)) and (is_other or _is_name(second)):
            number = number_phrases(language).read(left + right)
            if number is not None and not number.is_fraction:
                raise Misfit(f'"{text[first.start : second.end]}" holds one number')


def check_skipped(lattice: Lattice, tree: Tree, skipped: Sequence[Arc], language: str) -> None:
    """Raise `Misfit` where a piece of a number gives a value and another piece was skipped."""
    lost = {arc.start for arc in skipped}
    spans = [(leaf.start, leaf.end) for leaf, is_number in _leaves(tree) if is_number and leaf.start not in lost]
    for _, path, _, _ in find_numerals(lattice, language) if spans and lost else ():
        start, end = path[0].start, path[-1].end
        if any(arc.start in lost for arc in path) and any(start <= first and last <= end for first, last in spans):
            raise Misfit(f'the number "{lattice.text[start:end]}" was understood only in part')


def without_broken_times(slots: Sequence[Slot], scan: Scan, tree: Tree, lost: Sequence[Arc]) -> tuple[Slot, ...]:
    """The slots, with nothing resolved for a time of which a piece seems to have been skipped.

    That is a number in the skipped words beside it, as in "7 or 8", or a known word after its own, as in "5 minutes".
    It is also a number that was read but had to be dropped, as the rival in "at 3, sorry, at 4" is.
    """
    times = [slot for slot in slots if isinstance(slot.resolved, str | dict)]
    if not times or not lost:
        return tuple(slots)
    text = scan.lattice.text
    starts = [arcs[0].start for arcs in scan.lattice.arcs if arcs]
    numerals = {edge.start for edge in scan.edges if isinstance(edge.value, int | float)}
    numerals |= {arc.start for arc in lost if arc.token.isdecimal()}
    ends = {leaf.end for leaf, is_number in _leaves(tree) if is_number}
    is_lost = {arc.start for arc in lost}.__contains__
    has_rival = any(is_number and is_lost(leaf.start) for leaf, is_number in _leaves(tree))

    def is_broken(slot: Slot) -> bool:
        before = takewhile(is_lost, (start for start in reversed(starts) if start < slot.start))
        after = list(takewhile(is_lost, (start for start in starts if start >= slot.end)))
        inside = (start for start in starts if slot.start < start < slot.end and is_lost(start))
        if not numerals.isdisjoint((*islice(before, _NEAR), *inside, *after[:_NEAR])):
            return True
        is_next = bool(after) and slot.end in ends and not text[slot.end : after[0]].strip()
        return is_next and bool(scan.known >> after[0] & 1)

    # The phrases of one time share their value.
    broken = [slot.resolved for slot in times if has_rival or is_broken(slot)]
    return tuple(slot.resolving(None) if slot.resolved in broken else slot for slot in slots)


def _is_name(leaf: Leaf) -> bool:
    return isinstance(leaf.value, Name) and not isinstance(leaf.value, Text)


def _leaves(tree: Tree) -> Iterator[tuple[Leaf, bool]]:
    """Each leaf, and whether it is a number: by its class, or as the one word of a rule that names a number."""
    agenda = [tree]
    for node in agenda:
        names_number = len(node.children) == 1 and node.mark is not None and isinstance(node.mark.value, int | float)
        for child in node.children:
            if isinstance(child, Tree):
                agenda.append(child)
            else:
                yield child, names_number or isinstance(child.value, int | float)

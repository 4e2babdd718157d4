"""hassil matches characters and our grammars match words, so the parts of a word have to be put together."""

from collections.abc import Iterator, Sequence
from functools import cache
from math import prod

from interlingua.home.patterns import CHOICE, CLASS, PERMUTATION, SEQUENCE, TEXT, Pattern, is_letter, outermost
from interlingua.text.tokens import words

FREE_TEXT = "<text>"
# A word with more forms than this keeps its parts.
_FORMS = 48


class Joints:
    """Spells out light[s] as two words. Where that cannot be done, as in {area}[n], it notes the parts."""

    def __init__(self) -> None:
        self.parts: set[str] = set()
        # The parts that are written on to the front of free text, and on to its end.
        self.text_parts: tuple[set[str], set[str]] = set(), set()
        self.whole = cache(self._whole)
        self._edge = cache(self._edge_words)

    def _whole(self, pattern: Pattern) -> Pattern:
        if pattern.kind != SEQUENCE:
            return pattern.having(map(self.whole, pattern.items)) if pattern.items else pattern
        items = [item for run in _runs(pattern.items) for item in self._spelled(run)]
        for at in range(1, len(items)):
            if items[at - 1].joins[1] and any(item.joins[0] for item in outermost(items[at:])):
                before = self._edge(items[at - 1], 1)
                after = frozenset[str]().union(*(self._edge(item, 0) for item in outermost(items[at:])))
                self.parts |= (before | after) - {FREE_TEXT}
                self.text_parts[0].update(before - {FREE_TEXT} if FREE_TEXT in after else ())
                self.text_parts[1].update(after - {FREE_TEXT} if FREE_TEXT in before else ())
        return pattern.having(items)

    def _spelled(self, run: Sequence[Pattern]) -> Iterator[Pattern]:
        """The run's items, with as many neighbours as have few enough forms made into one."""
        while run:
            length = 1
            while length < len(run) and prod(item.size for item in run[: length + 1]) <= _FORMS:
                length += 1
            if len(groups := list(_runs(run[:length]))) > 1:
                length = len(groups[0])
            if length == 1:
                yield self.whole(run[0])
            else:
                yield Pattern(CHOICE, (Pattern(TEXT, text=text) for text in Pattern(SEQUENCE, run[:length]).texts()))
            run = run[length:]

    def _edge_words(self, pattern: Pattern, side: int) -> frozenset[str]:
        """The words at its beginning, or end, that may be joined to another."""
        if pattern.kind == TEXT:
            found = words(pattern.text) if is_letter(pattern.text[-1:] if side else pattern.text[:1]) else ()
            return frozenset(found[-1:] if side else found[:1])
        if pattern.kind in (CLASS, PERMUTATION):
            return frozenset({pattern.text} & {FREE_TEXT})
        return frozenset[str]().union(*(self._edge(item, side) for item in pattern.at_edge(side)))


def _runs(items: Sequence[Pattern]) -> Iterator[Sequence[Pattern]]:
    """The items, cut wherever no word can cross."""
    start = 0
    for at in range(1, len(items) + 1):
        is_open = any(item.joins[1] for item in outermost(reversed(items[start:at])))
        if not (is_open and any(item.joins[0] for item in outermost(items[at:]))):
            yield items[start:at]
            start = at

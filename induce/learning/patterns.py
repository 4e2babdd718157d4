"""An example as a pattern for other sentences: runs of words, and phrases with places for slots."""

from collections.abc import Collection, Iterator
from itertools import groupby, pairwise
from typing import NamedTuple

from induce.learning.carriers import Division
from interlingua.files.notation import quote
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.wording import Wording, Words
from interlingua.text.tokens import is_unspaced, words

_ENDS = ".?!。？！؟"
_COMMAS = (",", "，", "、", "،")


class Part(NamedTuple):
    """Slots with no word between them, and their markers; or with no slots, a run of the request's words.

    The words are written as a generator's items. "To my jazz playlist" has "to", two slots, and "playlist".
    """

    before: str
    slots: tuple[str, ...] = ()
    after: str = ""

    @property
    def is_marked(self) -> bool:
        return bool(self.before or self.after)


class Pattern(NamedTuple):
    parts: tuple[Part, ...]
    # The final punctuation, the place of the part with the main word if any, and all the words outside the slots.
    end: str
    main: int | None
    words: Words
    division: Division

    @property
    def slots(self) -> tuple[str, ...]:
        return tuple(slot for part in self.parts for slot in part.slots)

    @classmethod
    def of(cls, division: Division, apart: Collection[str], *, spaced: bool) -> "Pattern":
        """The slots that are `apart` never share a part."""
        wording, slots = division.case.wording, division.case.slots
        extents = [
            (before[0].first if before else slots[at].first, after[-1].last if after else slots[at].last)
            for before, at, after in division.phrases
        ]
        parts: list[Part] = []
        main, reached = None, 0
        for at, (start, end) in enumerate([*extents, (len(wording.words), 0)]):
            if reached < start:
                if main is None and division.main and division.main in _spellings(wording, reached, start):
                    main = len(parts)
                parts.append(Part(_item(wording, reached, start, spaced)))
            if at < len(slots):
                first, last, kind = slots[at]
                own = Part(_item(wording, start, first, spaced), (family(kind),), _item(wording, last, end, spaced))
                touches = at > 0 and slots[at - 1].last == first
                if touches and wording.gaps[first] in _COMMAS:
                    own = own._replace(before=quote(wording.gaps[first]))
                elif touches and kind not in apart and slots[at - 1].kind not in apart:
                    earlier = parts.pop()
                    own = Part(earlier.before, earlier.slots + own.slots, own.after)
                parts.append(own)
                reached = end
        said = [*division.opening, *division.request, *division.closing]
        said += [chunk.text for phrase in division.phrases for chunk in (*phrase.before, *phrase.after)]
        sign = wording.text.rstrip()[-1:]
        return cls(tuple(parts), quote(sign) * (sign in _ENDS), main, tuple(filter(None, said)), division)

    def links(self) -> Iterator[tuple[str, str, Words]]:
        """Each two slots in a row, with the words between. The sentence's ends count as slots without a name."""
        wording, slots = self.division.case.wording, self.division.case.slots
        edges = [0, *(edge for slot in slots for edge in slot[:2]), len(wording.words)]
        names = ("", *(family(slot.kind) for slot in slots), "")
        for at in range(len(slots) + 1):
            yield names[at], names[at + 1], wording.words[edges[2 * at] : edges[2 * at + 1]]

    def pairs(self) -> set[tuple[str, str]]:
        """Each two words or slots in a row, with the sentence's ends."""
        items = (item for part in self.parts for item in (*words(part.before), *part.slots, *words(part.after)))
        return set(pairwise(("", *items, "")))

    def with_parts(self, parts: list[Part]) -> "Pattern":
        """The same with other phrases. The runs of the request are all still there."""
        main = None if self.main is None else parts.index(self.parts[self.main])
        return self._replace(parts=tuple(parts), main=main)

    def without(self, slot: str) -> "Pattern":
        """The pattern less a slot, and less its markers unless it shares them."""
        parts = (part._replace(slots=tuple(each for each in part.slots if each != slot)) for part in self.parts)
        return self.with_parts([new for new, old in zip(parts, self.parts, strict=True) if new.slots or not old.slots])


def _spellings(wording: Wording, first: int, last: int) -> str:
    return f"{wording.said(first, last).lower()} {' '.join(wording.words[first:last])}"


def _item(wording: Wording, first: int, last: int, spaced: bool) -> str:
    """Those words as an item, glued to a slot that they were written on to."""
    if first >= last:
        return ""
    (start, end), text = wording.span(first, last), wording.text
    before = text[wording.tokens[first - 1].end : start] if first else " "
    after = text[end : wording.tokens[last].start] if last < len(wording.tokens) else " "
    left, right = (spaced and gap in ("", "'", "’", "-") for gap in (before, after))
    said = " ".join((before * left + text[start:end] + after * right).split())
    if not first and said[1:2].islower():
        said = said[0].lower()[0] + said[1:]
    said = said if spaced or not any(map(is_unspaced, said)) else said.replace(" ", "")
    return "+ " * left + quote(said) + " +" * right


def joined(items: list[str]) -> str:
    """The items of a wording, with neighbouring words in one pair of quotes."""
    found: list[str] = []
    for is_plain, group in groupby(filter(None, items), key=_is_plain):
        own = list(group)
        found += ['"' + " ".join(item[1:-1] for item in own) + '"'] if is_plain else own
    return " ".join(found)


def _is_plain(item: str) -> bool:
    return item.count('"') == 2 and item[0] == item[-1] == '"' and item[1].isalnum() and not is_unspaced(item[1])

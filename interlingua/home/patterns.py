"""A template as a graph of patterns, with its rules and lists looked up."""

from collections.abc import Iterable
from functools import cache, cached_property
from itertools import product
from math import inf, prod

from interlingua.text.tokens import words

TEXT, SEQUENCE, CHOICE, PERMUTATION = "text", "sequence", "choice", "permutation"
# A rule or list by its name; one of a list's values, with its mark; a class such as <text>.
NAMED, VALUE, CLASS = "named", "value", "class"


class Pattern:
    """Patterns are shared and never change, so each fact about one is worked out once.

    A tag stands for something that a match may have, such as a slot. `opens` is the mark of a slot's component.
    """

    def __init__(
        self, kind: str, items: Iterable["Pattern"] = (), text: str = "", tags: Iterable[str] = (), opens: str = ""
    ) -> None:
        self.kind, self.items, self.text, self.opens = kind, tuple(items), text, opens
        self.tags = frozenset(tags)
        self.may: frozenset[str] = self.tags.union(*(item.may for item in self.items))
        self._split: dict[str, tuple[Pattern | None, Pattern | None]] = {}

    def having(self, items: Iterable["Pattern"]) -> "Pattern":
        return Pattern(self.kind, items, self.text, self.tags, self.opens)

    @cached_property
    def can_be_empty(self) -> bool:
        if self.kind in (TEXT, CLASS):
            return not self.text
        return (any if self.kind in (CHOICE, NAMED) else all)(item.can_be_empty for item in self.items)

    @cached_property
    def size(self) -> float:
        """The number of its texts, which is infinite unless it has nothing but text."""
        if self.kind in (PERMUTATION, VALUE, CLASS):
            return inf
        sizes = [item.size for item in self.items]
        return min(float(sum(sizes) if self.kind in (CHOICE, NAMED) else prod(sizes)), 1e9) if inf not in sizes else inf

    @cached_property
    def joins(self) -> tuple[bool, bool]:
        """Whether it may begin, and end, with a letter that makes one word with a letter beside it."""
        if self.kind == TEXT:
            return is_letter(self.text[:1]), is_letter(self.text[-1:])
        if self.kind in (CLASS, PERMUTATION):
            return self.kind == CLASS, self.kind == CLASS
        return any(item.joins[0] for item in self.at_edge(0)), any(item.joins[1] for item in self.at_edge(1))

    def at_edge(self, side: int) -> Iterable["Pattern"]:
        """The items that may come first, or last."""
        return outermost(self.items[::-1] if side else self.items) if self.kind == SEQUENCE else self.items

    def texts(self) -> list[str]:
        """All its texts. `size` says whether that can be asked."""
        if self.kind == TEXT:
            return [self.text]
        groups = [item.texts() for item in self.items]
        found = map("".join, product(*groups)) if self.kind == SEQUENCE else (t for group in groups for t in group)
        return list(dict.fromkeys(found))

    def split(self, tag: str) -> tuple["Pattern | None", "Pattern | None"]:
        """The part of it whose matches have the tag, and the part whose matches do not."""
        if tag not in self.may:
            return None, self
        if tag in self.tags:
            return self, None
        if tag not in self._split:
            having, lacking = self._divide(tag)
            self._split[tag] = (having if lacking else self), lacking
        return self._split[tag]

    def _divide(self, tag: str) -> tuple["Pattern", "Pattern | None"]:
        having, lacking = zip(*(item.split(tag) for item in self.items), strict=True)
        if self.kind in (CHOICE, NAMED):
            return self.having(filter(None, having)), self.having(filter(None, lacking)) if any(lacking) else None
        if not all(lacking):
            return self, None
        ways = (self.having((*lacking[:at], own, *self.items[at + 1 :])) for at, own in enumerate(having) if own)
        return Pattern(CHOICE, ways), self.having(lacking)


def outermost(items: Iterable[Pattern]) -> Iterable[Pattern]:
    """The items up to the first that cannot be empty."""
    for item in items:
        yield item
        if not item.can_be_empty:
            return


@cache
def is_letter(character: str) -> bool:
    return bool(character) and len(words(f"a{character}a")) == 1

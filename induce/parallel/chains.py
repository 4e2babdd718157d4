"""Generalise the sequences that a category was seen with: any part may follow one that it has followed."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

EDGE = ""


class Chain:
    """Counts of neighbouring parts. `EDGE` stands before the first part and after the last."""

    def __init__(self) -> None:
        self.steps: dict[tuple[str, str], float] = defaultdict(float)

    def add(self, parts: Sequence[str], count: float) -> None:
        for step in pairwise((EDGE, *parts, EDGE)):
            self.steps[step] += count

    def counts(self) -> dict[str, float]:
        """How often each part occurs, and under `EDGE` the category itself."""
        counts: dict[str, float] = defaultdict(float)
        for (_, part), count in self.steps.items():
            counts[part] += count
        return counts

    def rules(self, name: str) -> Iterator[tuple[str, str, float]]:
        """Each rule's category, body and count. A hidden category holds the beginnings that end in one part."""
        before: dict[str, dict[str, float]] = defaultdict(dict)
        following: dict[str, set[str]] = defaultdict(set)
        for (first, second), count in self.steps.items():
            before[second][first] = count
            following[first].add(second)

        def is_shared(part: str) -> bool:
            return len(before[part]) > 1 and following[part] != {EDGE}

        def upto(part: str) -> str:
            if part == EDGE:
                return ""
            return f"_{name}_to_{_word(part, name)} " if is_shared(part) else f"{upto(next(iter(before[part])))}{part} "

        for last, count in before[EDGE].items():
            if following[last] == {EDGE}:
                yield from ((name, upto(first) + last, count) for first, count in before[last].items())
            else:
                yield name, upto(last).rstrip(), count
        for part in list(before):
            if part != EDGE and is_shared(part):
                yield from ((upto(part).rstrip(), upto(first) + part, count) for first, count in before[part].items())


def _word(part: str, name: str) -> str:
    return part.strip("_<>").partition(" ")[0].removeprefix(name + "_") + ("_class" if part[0] == "<" else "")

"""Where a phrase goes among the items of a statement whose example lacked it."""

from collections import Counter
from collections.abc import Iterable
from itertools import combinations, pairwise
from math import log

from induce.parallel.saying.items import KEY, WORD, Item, Items

_EDGE = ("", "")
_ANY = (KEY, "")
# How much standing next to an item counts beside standing anywhere on its side; the same for any other phrase.
_ADJACENT, _OTHERS = 1.0, 0.3
_SPLIT = 5.0


class Ordering:
    """Where the sentences do not tell, keys stand in the `usual` order."""

    def __init__(self, usual: Iterable[str] = ()) -> None:
        self._before: Counter[tuple[tuple[str, str], tuple[str, str]]] = Counter()
        self._next: Counter[tuple[tuple[str, str], tuple[str, str]]] = Counter()
        self.uses: Counter[str] = Counter()
        self._before.update(combinations(((KEY, key) for key in usual), 2))

    def observe(self, items: Items, weight: int = 1) -> None:
        names = [item[:2] for item in items]
        for pair in combinations(names, 2):
            self._before[pair] += weight * (KEY in (pair[0][0], pair[1][0]))
        for left, right in pairwise((_EDGE, *names, _EDGE)):
            self._next[left, right] += weight
            self._next[left, _ANY] += weight * (right[0] == KEY)
            self._next[_ANY, right] += weight * (left[0] == KEY)
        self.uses.update({item.text: weight for item in items if item.kind == KEY})

    def filled(self, items: Items, keys: Iterable[str]) -> Items:
        """With a place for each of these keys too, the commonest first."""
        found = list(items)
        present = {item.text for item in items if item.kind == KEY}
        for key in sorted(set(keys) - present, key=lambda key: (-self.uses[key], key)):
            found.insert(self._place(found, (KEY, key)), Item(KEY, key))
        return tuple(found)

    def _place(self, items: list[Item], key: tuple[str, str]) -> int:
        names = [_EDGE, *(item[:2] for item in items), _EDGE]
        scores, sides = {}, 0.0
        for at, (left, right) in enumerate(pairwise(names)):
            if at:
                after, before = self._before[left, key], self._before[key, left]
                sides += 2 * (after - before) / (after + before + 1)
            if at < len(items) and items[at].glued:
                continue
            near = log((1 + self._next[left, key]) * (1 + self._next[key, right]))
            others = log((1 + self._next[left, _ANY]) * (1 + self._next[_ANY, right]))
            is_split = left[0] == right[0] == WORD and not (self._next[left, _ANY] and self._next[_ANY, right])
            scores[at] = sides + _ADJACENT * near + _OTHERS * others - _SPLIT * is_split
        return max(scores, key=lambda at: (scores[at], at))

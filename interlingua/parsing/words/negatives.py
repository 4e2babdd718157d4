"""The negative forms of known words, in languages that negate by an affix."""

from collections.abc import Collection

from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.text.lattice import Lattice

# A stem that is no word itself has to share so many letters with one.
_STEM = 3


class Negatives:
    def __init__(self, habits: Habits, vocabulary: Collection[str]) -> None:
        self._prefixes, self._suffixes = (
            ["".join(literal_tokens(each)) for each in habits.lists[name]]
            for name in ("guard_prefixes", "guard_suffixes")
        )
        self._vocabulary = vocabulary
        self._stems = {word[:_STEM] for word in vocabulary}

    def mask(self, lattice: Lattice) -> int:
        """The first character of each such word. One with a capital inside the sentence is a name."""
        text = lattice.text
        arcs = (
            arc
            for node, arcs in enumerate(lattice.arcs)
            for arc in arcs
            if not (node and text[arc.start :][:2].istitle())
        )
        return sum({1 << arc.start for arc in arcs if self._is_negative(arc.token)})

    def _is_negative(self, token: str) -> bool:
        rests = {*map(token.removeprefix, self._prefixes), *map(token.removesuffix, self._suffixes)} - {token}
        return token not in self._vocabulary and any(rest[1:] and rest[:_STEM] in self._stems for rest in rests)

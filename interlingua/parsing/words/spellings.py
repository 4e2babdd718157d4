"""Other ways to read the tokens of a sentence: contractions, affixes, missing accents and slips."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import cached_property, lru_cache

from interlingua.grammar.rules import Habits, literal_tokens
from interlingua.parsing.words.stems import Stems
from interlingua.text.lattice import Arc, Detour, Lattice
from interlingua.text.tokens import Token, is_unspaced, without_accents

_READING = 0.3
_ACCENT, _UNLIKELY_ACCENT = 3.0, 8.0
_AFFIX = 1.5
_AFFIXES = 4
_TYPO_LETTERS = 6
_CAREFUL = re.compile("[\u0300-\u036f¿¡]")

# The pieces that a token may be read as, and the cost of doing so.
Pieces = tuple[tuple[str, ...], float]


class Spellings:
    """`vocabulary` has the grammar's tokens, and `correctable` those that a slip may be corrected to."""

    def __init__(
        self,
        habits: Habits,
        vocabulary: Collection[str],
        correctable: Collection[str],
        is_number: Callable[[str], bool],
    ) -> None:
        self._costs = habits.costs
        self._vocabulary = vocabulary
        self._correctable = correctable
        self._is_number = is_number
        self._reads: dict[str, list[tuple[tuple[str, ...], tuple[str, ...]]]] = defaultdict(list)
        for form, reading in dict.fromkeys(habits.reads):
            tokens = literal_tokens(form)
            self._reads[tokens[0]].append((tokens, literal_tokens(reading)))
        self._prefixes = {literal_tokens(prefix)[-1] for prefix in habits.lists["prefixes"]}
        self._suffixes = {literal_tokens(suffix)[0] for suffix in habits.lists["suffixes"]}
        self._accented: dict[str, list[str]] = defaultdict(list)
        for token in vocabulary:
            if not token.isascii() and (bare := without_accents(token)) != token:
                self._accented[bare].append(token)
        self.pieces = lru_cache(maxsize=1 << 14)(self._pieces)

    def detours(self, lattice: Lattice, members: Collection[str] = ()) -> list[Detour]:
        """`members` has the words of the caller's lists, which take affixes as the grammar's own do."""
        found = []
        text = lattice.text
        # Whoever types some accents meant a known word that has none: "necesito" is then no "necesitó".
        is_careful = not text.isascii() and _CAREFUL.search(unicodedata.normalize("NFD", text))
        for node, arcs in enumerate(lattice.arcs):
            for arc in arcs:
                for pieces, cost in self.pieces(arc.token):
                    if is_careful and len(pieces) == 1 and arc.token in self._vocabulary:
                        cost += _UNLIKELY_ACCENT
                    found.append(Detour(node, arc.target, placed(pieces, arc), arc.cost + cost))
                for pieces in self._member_splits(arc.token, members) if members else ():
                    found.append(Detour(node, arc.target, placed(pieces, arc), arc.cost + _AFFIX * (len(pieces) - 1)))
                if arc.token in self._reads and not self._costs.paraphrase:
                    found += self._readings(lattice, node, arc, _READING)
        return found

    def paraphrases(self, lattice: Lattice) -> list[Detour]:
        """The `%reads` of a grammar that keeps them for recovery."""
        cost = self._costs.paraphrase
        places = ((node, arc) for node, arcs in enumerate(lattice.arcs if cost else ()) for arc in arcs)
        return [detour for node, arc in places for detour in self._readings(lattice, node, arc, cost)]

    def _readings(self, lattice: Lattice, node: int, arc: Arc, price: float) -> Iterator[Detour]:
        for form, reading in self._reads.get(arc.token, ()):
            for last, cost in follow(lattice, arc, form[1:]):
                yield Detour(node, last.target, [Token(token, arc.start, last.end) for token in reading], cost + price)

    def guesses(self, token: str, *, namelike: bool = False) -> list[tuple[str, float]]:
        """The known words that an unknown one may stand for, each with its cost."""
        typo, stem = self._costs.typo, self._costs.stem
        slips = [(word, typo) for word in self.corrections(token)] if typo else []
        relatives = self._stems.relatives(token, namelike=namelike) if stem else []
        return slips + [(word, stem + cost) for word, cost in relatives]

    @cached_property
    def _stems(self) -> Stems:
        return Stems(self._vocabulary)

    def corrections(self, token: str) -> list[str]:
        """Known words one slip away. The first letter has to be right, as it nearly always is."""
        if len(token) < _TYPO_LETTERS or len(token) > 40:
            return []
        near = {word for key in _shortened(token) for word in self._neighbours.get(key, ())}
        return sorted(word for word in near if _one_slip(token, word))

    @cached_property
    def _neighbours(self) -> dict[str, list[str]]:
        index = defaultdict(list)
        for word in self._correctable:
            if len(word) >= _TYPO_LETTERS:
                for key in _shortened(word):
                    index[key].append(word)
        return index

    def _pieces(self, token: str) -> list[Pieces]:
        if is_unspaced(token):
            return []
        found: list[Pieces] = []
        bare = without_accents(token)
        if bare == token or token not in self._vocabulary:
            twins = [*self._accented.get(bare, ()), *([bare] if bare in self._vocabulary else [])]
            found += [((twin,), _ACCENT) for twin in twins if twin != token]
        if (self._prefixes or self._suffixes) and len(token) <= 40:
            splits = (split for split in self._splits(token, _AFFIXES, self._is_word) if len(split) > 1)
            found += [
                (split, _AFFIX * (len(split) - 1)) for split in sorted(set(splits), key=lambda s: (len(s), s))[:8]
            ]
        return found

    def _member_splits(self, token: str, members: Collection[str]) -> list[tuple[str, ...]]:
        if not (self._prefixes or self._suffixes) or len(token) > 40 or is_unspaced(token):
            return []
        splits = set(self._splits(token, _AFFIXES, lambda stem: without_accents(stem) in members))
        return sorted((split for split in splits if len(split) > 1), key=lambda split: (len(split), split))[:8]

    def _is_word(self, token: str) -> bool:
        return len(token) > 1 and (token in self._vocabulary or self._is_number(token))

    def _splits(self, token: str, affixes: int, is_stem: Callable[[str], bool]) -> Iterator[tuple[str, ...]]:
        if is_stem(token):
            yield (token,)
        for cut in range(1, len(token)) if affixes else ():
            if token[:cut] in self._prefixes:
                yield from ((token[:cut], *rest) for rest in self._splits(token[cut:], affixes - 1, is_stem))
            if token[cut:] in self._suffixes:
                yield from ((*rest, token[cut:]) for rest in self._splits(token[:cut], affixes - 1, is_stem))


def follow(lattice: Lattice, arc: Arc, tokens: tuple[str, ...]) -> list[tuple[Arc, float]]:
    """The last arc and the cost of each path that goes on from an arc with these tokens."""
    paths = [(arc, arc.cost)]
    for token in tokens:
        paths = [
            (step, cost + step.cost)
            for last, cost in paths
            for step in lattice.arcs[last.target]
            if step.token == token
        ]
    return paths


def placed(pieces: tuple[str, ...], arc: Arc) -> list[Token]:
    """Give each piece its share of the token's span, or all of it where normalising changed the length."""
    if sum(map(len, pieces)) != arc.end - arc.start:
        return [Token(piece, arc.start, arc.end) for piece in pieces]
    tokens, start = [], arc.start
    for piece in pieces:
        tokens.append(Token(piece, start, start + len(piece)))
        start += len(piece)
    return tokens


def _shortened(word: str) -> set[str]:
    return {word, *(word[:at] + word[at + 1 :] for at in range(1, len(word)))}


def _one_slip(typed: str, word: str) -> bool:
    if len(typed) != len(word):
        return True
    wrong = [at for at in range(len(word)) if typed[at] != word[at]]
    return len(wrong) == 1 or (len(wrong) == 2 and wrong[1] == wrong[0] + 1 and sorted(typed) == sorted(word))

"""From the chances of word links to one run of target words for each component."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from induce.parallel.aligner import Posterior
from induce.parallel.clues import Clues, is_namelike
from induce.parallel.company import Company, Spans
from induce.parallel.glossary import Phrase
from induce.parallel.meaning import ROOT
from induce.parallel.pairs import Example
from interlingua.frames.frame import Name, Value
from interlingua.grammar import rules
from interlingua.text.tokens import is_unspaced, script

_ROUNDS = 3
# A link's score is its chance, which is never taken to be under the floor, times the association of the word and
# the value over all pairs, times how well the neighbours suit the kind of phrase.
_FLOOR, _LOYALTY_POWER, _NEED_POWER, _CONTEXT = 0.15, 0.7, 0.3, 1.5
_LEAST_SCORE, _SURE = 0.1, 0.5
# The chances that let a neighbour join a phrase.
_CHOSEN, _ANOTHER_WORD, _ACROSS_A_GAP = 0.6, 0.8, 0.6
# A word joins a phrase if most sentences that have the word also have the phrase's meaning.
_LOYAL = 0.6
_INSEPARABLE = 0.75
# A word that always escorts a phrase is still none of it if it so surely translates another.
_OTHERS = 0.3
# Widening: how many words at once; what each must outweigh, and more as the phrase fills up; what a space tells.
_STRIDE, _STRANGER, _CROWDING, _SPACING = 3, 0.1, 0.45, 0.4


class Piece(NamedTuple):
    """A phrase that says a component, or one word that says none and so belongs to the root."""

    phrase: Phrase
    # Its tokens, from the first up to the last. An affix has the token that it is a part of.
    first: int
    last: int
    component: int = ROOT
    # A word of the lexicon, or the open class that the phrase belongs to.
    kind: str = rules.WORD
    # Further components that it says, as one word may say both "cold" and "more".
    also: tuple[int, ...] = ()
    confidence: float = 1.0
    # The source token that it translates, if any, and for a phrase its surest word.
    source: int | None = None
    core: str = ""
    # Written as one word with the piece before it (-1) or after it (1).
    glued: int = 0


class Aligned(NamedTuple):
    example: Example
    pieces: tuple[Piece, ...]

    def value(self, piece: Piece) -> Value | None:
        return self.example.meaning.components[piece.component].value

    def demoted(self, is_wrong: Callable[[Piece], bool]) -> "Aligned":
        """The sentence with function words in place of these phrases."""
        pieces: list[Piece] = []
        for piece in self.pieces:
            if piece.component != ROOT and is_wrong(piece):
                pieces += [Piece((word,), at, at + 1) for at, word in enumerate(piece.phrase, piece.first)]
            else:
                pieces.append(piece)
        return self._replace(pieces=tuple(pieces))


def link(
    examples: Sequence[Example], clues: Sequence[Clues], posteriors: Sequence[Posterior], company: Company
) -> list[Aligned]:
    """Later rounds also know where the other sentences put each kind of phrase."""
    linkers = [_Linker(*each, company) for each in zip(examples, clues, posteriors, strict=True)]
    for number in range(_ROUNDS):
        for example, linker in zip(examples, linkers, strict=True):
            company.observe(example, linker.spans, -1)
            linker.choose()
            if number:
                linker.widen()
            company.observe(example, linker.spans, 1)
    return [Aligned(example, tuple(linker.pieces())) for example, linker in zip(examples, linkers, strict=True)]


class _Linker:
    def __init__(self, example: Example, clues: Clues, posterior: Posterior, company: Company) -> None:
        self.spans: Spans = {}
        self._example = example
        self._clues = clues
        self._posterior = posterior
        self._company = company
        self._words = [token.text for token in example.tokens]
        self._parts = dict(example.meaning.worded())
        self._forward: dict[int, list[float]] = {}
        self._backward: dict[int, list[float]] = {}
        self._fitness: dict[int, list[float]] = {}
        for number in self._parts:
            own = [at for at, column in enumerate(clues.columns) if column.component == number]
            self._forward[number] = posterior.forward[:, own].sum(axis=1).tolist()
            self._backward[number] = posterior.backward[:, own].max(axis=1).tolist()
            self._fitness[number] = np.minimum(clues.bitext.fitness[:, own].max(axis=1), 1).tolist()
        plain = [at for at, column in enumerate(clues.columns) if column.component == ROOT]
        # How surely each word translates one that says no component.
        self._taken: list[float] = np.sqrt(posterior.forward * posterior.backward)[:, plain].sum(axis=1).tolist()
        # Some writers of an unspaced script set their words apart.
        pairs = (pair for pair in pairwise(example.tokens) if all(is_unspaced(each.text) for each in pair))
        self._is_segmented = any(example.pair.target[left.end : right.start] == " " for left, right in pairs)
        self._owner: list[int] = []
        self._confidence: dict[int, float] = {}
        self._cores: dict[int, int] = {}

    def choose(self) -> None:
        """Known words first. Then each other component takes its likeliest word, and the neighbours that belong."""
        self.spans, self._owner, self._confidence, self._cores = {}, [ROOT] * len(self._words), {}, {}
        matches = self._clues.matches
        for number, start, end in sorted(matches, key=lambda m: -sum(self._agreed(m[0], at) for at in range(*m[1:]))):
            if number not in self.spans and self._is_free(start, end):
                self._take(number, start, end)
                self._confidence[number] = 1.0
        links = [
            (self._score(number, at), number, at)
            for number in self._parts
            if number not in self.spans
            for at, owner in enumerate(self._owner)
            if owner == ROOT
        ]
        for score, number, at in sorted(links, key=lambda each: -each[0]):
            # A word that says two things in the source may well do so in the target.
            is_shared = any(self._parts[other].words == self._parts[number].words for other in self.spans)
            if score >= (_SURE if is_shared else _LEAST_SCORE) and number not in self.spans and not self._owner[at]:
                self._take(number, at, at + 1)
                self._confidence[number], self._cores[number] = min(score / _SURE, 0.99), at
        for number, at in self._cores.items():
            self._take(number, self._reach(number, at, -1), self._reach(number, at, 1) + 1)

    def widen(self) -> None:
        """Words that are seen too seldom to be aligned join a phrase that is too short for its source."""
        growing = [
            number
            for number, at in self._cores.items()
            if self._parts[number].words[1:]
            or isinstance(self._parts[number].value, Name)
            or is_unspaced(self._words[at])
        ]
        while options := [option for number in growing for option in self._extensions(number) if option[0] > 0]:
            self._take(*max(options)[1:])

    def _extensions(self, number: int) -> Iterator[tuple[float, int, int, int]]:
        """Each way to add a few words at one end, with its worth."""
        part, (start, end), tokens = self._parts[number], self.spans[number], self._example.tokens
        if isinstance(part.value, int | float):
            return
        expected = self._company.ratio * len("".join(self._example.meaning.wording(part)))
        for step, edge in ((-1, start), (1, end - 1)):
            worth, letters = 0.0, len("".join(self._words[start:end]))
            for at in range(edge + step, edge + step * (_STRIDE + 1), step):
                if not self._is_free(at, at + 1):
                    break
                letters += len(self._words[at])
                worth += self._company.meaningful(self._words[at]) + self._agreed(number, at) - self._taken[at]
                worth -= _STRANGER + _CROWDING * (letters - len(self._words[at]) / 2) / expected
                left, right = tokens[min(at, at - step)], tokens[max(at, at - step)]
                gap = self._example.pair.target[left.end : right.start]
                worth += _SPACING * ((not gap) * self._is_segmented - bool(gap.strip(" '’")))
                worth -= _SPACING * (gap == " " and is_unspaced(left.text + right.text))
                yield worth, number, min(at, start), max(at + 1, end)

    def _agreed(self, number: int, at: int) -> float:
        return (self._forward[number][at] + self._backward[number][at]) / 2

    def _score(self, number: int, at: int) -> float:
        word, part, company = self._words[at], self._parts[number], self._company
        chance = self._agreed(number, at) + _FLOOR * self._fitness[number][at]
        association = (
            company.loyalty(word, part.value) ** _LOYALTY_POWER * company.need(word, part.value) ** _NEED_POWER
        )
        return float(chance * association * (1 + _CONTEXT * company.welcome(self._example, at, part.label)))

    def _is_free(self, start: int, end: int) -> bool:
        return start >= 0 and end <= len(self._words) and not any(self._owner[start:end])

    def _take(self, number: int, start: int, end: int) -> None:
        self.spans[number] = start, end
        self._owner[start:end] = [number] * (end - start)

    def _reach(self, number: int, at: int, step: int) -> int:
        """The farthest word in one direction that belongs to the phrase. One stray word may lie between."""
        while self._is_free(at + step, at + step + 1):
            beyond = at + 2 * step
            if self._sticks(at, at + step) or self._belongs(number, at + step, step):
                at += step
            elif self._is_free(beyond, beyond + 1) and self._agreed(number, beyond) > _ACROSS_A_GAP:
                if not self._belongs(number, beyond, step):
                    break
                at = beyond
            else:
                break
        return at

    def _sticks(self, at: int, neighbour: int) -> bool:
        """Whether two words form a unit, whatever it means. Of two characters, one may also have other uses."""
        word, other = self._words[at], self._words[neighbour]
        together = self._company.together(*((word, other) if at < neighbour else (other, word)))
        uses, others = self._company.count(word), self._company.count(other)
        if not is_unspaced(word):
            return together > 2 and together >= _INSEPARABLE * max(uses, others) and other.isalpha()
        first, second = (self._example.tokens[n] for n in sorted((at, neighbour)))
        if first.end < second.start or script(word) != script(other):
            return False
        return script(word) == "KATAKANA" or together == others == uses or together >= max(2, 0.9 * uses)

    def _belongs(self, number: int, at: int, step: int) -> bool:
        word, part = self._words[at], self._parts[number]
        forward, backward = self._forward[number][at], self._backward[number][at]
        if not word.isalpha():
            return False
        if isinstance(part.value, Name):
            token, text = self._example.tokens[at], self._example.pair.target
            return forward > (0.2 if is_namelike(token, text) else 0.95 if text[token.start].islower() else 0.5)
        if self._company.escorts(self._words[at - step], word, step, part.value) and self._taken[at] < _OTHERS:
            return True
        if len(part.words) > 1 and forward + backward > _ANOTHER_WORD:
            return True
        if self._company.loyalty(word, part.value) < _LOYAL:
            return False
        is_needed = self._company.need(word, part.value) > 0.8 and self._company.count(word) > 2
        return forward > (0.2 if is_needed or is_unspaced(word) else _CHOSEN)

    def pieces(self) -> Iterable[Piece]:
        agreed = (self._posterior.forward + self._posterior.backward) / 2
        tokens, text = self._example.tokens, self._example.pair.target
        for at, number in enumerate(self._owner):
            if number != ROOT:
                if at == self.spans[number][0]:
                    yield self._phrase(number)
                continue
            best = int(np.argmax(agreed[at]))
            source = self._clues.columns[best].token if agreed[at, best] > 0.35 else None
            # An apostrophe or a hyphen joins an ending to its word.
            between = text[tokens[at - 1].end : tokens[at].start] if at else " "
            glued = -1 if len(between) < 2 and not between.isspace() and not is_unspaced(tokens[at].text) else 0
            yield Piece((self._words[at],), at, at + 1, source=source, glued=glued)

    def _phrase(self, number: int) -> Piece:
        part, (start, end) = self._parts[number], self.spans[number]
        kind = rules.NAME if isinstance(part.value, Name) else rules.WORD
        if isinstance(part.value, int | float):
            kind = next((numeral.kind for numeral in self._clues.numerals if numeral[:2] == (start, end)), kind)
        elif kind == rules.WORD and "".join(self._words[start:end]).isdecimal():
            # A concept in digits, as a month may be, is no word for it wherever they stand.
            kind = rules.DIGITS
        also = [n for n, other in self._parts.items() if n not in self.spans and other.words == part.words]
        confidence = self._confidence[number]
        core = self._words[self._cores[number]] if number in self._cores else ""
        # Of the components that one phrase says, the outermost comes first and holds the others.
        first, *others = sorted([number, *also]) if kind == rules.WORD else [number]
        phrase = tuple(self._words[start:end])
        return Piece(phrase, start, end, first, kind, tuple(others), confidence, part.words[0], core)

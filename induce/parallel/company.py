"""The company that words keep: the meanings of their sentences, and the phrases beside them."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

from induce.parallel.pairs import Example
from interlingua.frames.frame import Value

# The run of target words that says each component of a sentence.
Spans = dict[int, tuple[int, int]]
_EDGE = ""
_NEW, _PRIOR = 0.6, 1.0
_FEWEST, _ALWAYS = 3, 0.8


class Company:
    def __init__(self, examples: Iterable[Example], stem: Callable[[str], str]) -> None:
        self._stem = stem
        self._stems: Counter[str] = Counter()
        self._values: Counter[Value | None] = Counter()
        self._both: Counter[tuple[str, Value | None]] = Counter()
        self._adjacent: Counter[tuple[str, str]] = Counter()
        self._neighbours: Counter[tuple[str, int, str]] = Counter()
        self._inside: Counter[str] = Counter()
        self._pairs: Counter[tuple[str, str, Value | None]] = Counter()
        theirs = ours = 0
        for example in examples:
            theirs += sum(len(token.text) for token in example.meaning.tokens)
            ours += sum(len(token.text) for token in example.tokens)
            stems = {stem(token.text) for token in example.tokens}
            values = {part.value for _, part in example.meaning.worded()}
            self._stems.update([*stems, _EDGE])
            self._adjacent.update(adjacent := set(pairwise(stem(token.text) for token in example.tokens)))
            self._pairs.update((*pair, value) for pair in adjacent for value in values)
            self._values.update(values)
            self._both.update((each, value) for each in stems for value in values)
        # The letters of a translation for each letter of its source.
        self.ratio = ours / theirs

    def count(self, word: str) -> int:
        return self._stems[self._stem(word)]

    def loyalty(self, word: str, value: Value | None) -> float:
        """The share of the sentences with the word that have the value."""
        return self._both[self._stem(word), value] / self._stems[self._stem(word)]

    def need(self, word: str, value: Value | None) -> float:
        """The share of the sentences with the value that have the word."""
        return self._both[self._stem(word), value] / self._values[value]

    def together(self, first: str, second: str) -> int:
        """In how many sentences the one word stands just before the other."""
        return self._adjacent[self._stem(first), self._stem(second)]

    def escorts(self, word: str, neighbour: str, step: int, value: Value | None) -> bool:
        """Whether, in the sentences with the value, the word nearly always has this neighbour on that side."""
        first, second = (self._stem(word), self._stem(neighbour))[::step]
        together = self._pairs[first, second, value]
        return together >= max(_FEWEST, _ALWAYS * self._both[self._stem(word), value])

    def observe(self, example: Example, spans: Spans, count: int) -> None:
        """Count the words beside each phrase, or with a negative count forget them."""
        for number, (start, end) in spans.items():
            label = example.meaning.components[number].label
            for side, word in enumerate(self._around(example, start, end)):
                self._neighbours[word, side, label] += count
        inside = {self._stem(token.text) for start, end in spans.values() for token in example.tokens[start:end]}
        self._inside.update(dict.fromkeys(inside, count))

    def meaningful(self, word: str) -> float:
        """The chance that a word is inside some phrase, by the other sentences that have it. A new one mostly is."""
        return (self._inside[self._stem(word)] + _NEW * _PRIOR) / (self.count(word) - 1 + _PRIOR)

    def welcome(self, example: Example, at: int, label: str) -> float:
        """From 0 to 2: how often the words on either side of a position stand beside a phrase of this kind."""
        around = enumerate(self._around(example, at, at + 1))
        return sum(min(self._neighbours[word, side, label] / self._stems[word], 1) for side, word in around if word)

    def _around(self, example: Example, start: int, end: int) -> Sequence[str]:
        tokens = example.tokens
        return [self._stem(tokens[at].text) if 0 <= at < len(tokens) else _EDGE for at in (start - 1, end)]

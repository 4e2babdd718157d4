"""A trigram language model: a mixture of Kneser-Ney models, written in the ARPA format that recognisers read."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from math import log10

START, END = "<s>", "</s>"
# Stands for a word outside the vocabulary. No n-gram reaches across it.
GAP = ""

_ORDER = 3
_DISCOUNT = 0.85
# The share of the unigram probability that all words have alike, seen or not.
_FLOOR = 0.15

Gram = tuple[str, ...]


class KneserNey:
    """Interpolated Kneser-Ney smoothing over a closed vocabulary."""

    def __init__(self, sentences: Iterable[Sequence[str]], vocabulary: Collection[str]) -> None:
        counts: Counter[Gram] = Counter()
        for sentence in sentences:
            words = (START, *sentence, END)
            counts[words[:2]] += 1
            counts.update(zip(words, words[1:], words[2:], strict=False))
        # A shorter n-gram counts the different words that it was seen after.
        for size in range(_ORDER, 1, -1):
            counts.update([gram[1:] for gram in counts if len(gram) == size])
        self.counts = {gram: count for gram, count in counts.items() if GAP not in gram}
        self._uniform = 1 / (len(vocabulary) + 1)
        self._totals: Counter[Gram] = Counter()
        self._kinds: Counter[Gram] = Counter()
        for gram, count in self.counts.items():
            self._totals[gram[:-1]] += count
            self._kinds[gram[:-1]] += 1

    def probability(self, gram: Gram) -> float:
        """Of the last word, after the others."""
        history = gram[:-1]
        lower = self.probability(gram[1:]) if history else self._uniform
        if not (total := self._totals.get(history)):
            return lower
        count = self.counts.get(gram, 0)
        if not history:
            return (1 - _FLOOR) * count / total + _FLOOR * lower
        return (max(count - _DISCOUNT, 0) + _DISCOUNT * self._kinds[history] * lower) / total


def arpa(mixture: Sequence[tuple[float, KneserNey]], vocabulary: Collection[str]) -> str:
    """One back-off model with every n-gram of the weighted models."""
    grams = {(word,) for word in (*vocabulary, END)}.union(*(model.counts for _, model in mixture))
    whole = sum(weight for weight, _ in mixture)
    chances = {gram: sum(weight * model.probability(gram) for weight, model in mixture) / whole for gram in grams}
    # For each history, the probability that its n-grams leave over, and what those words leave one order down.
    spare: dict[Gram, list[float]] = defaultdict(lambda: [1.0, 1.0])
    ordered = sorted(chances)
    for gram in ordered:
        if len(gram) > 1:
            left = spare[gram[:-1]]
            left[0] -= chances[gram]
            left[1] -= chances[gram[1:]]
    sections: list[list[str]] = [[] for _ in range(_ORDER)]
    for gram in ((START,), *ordered):
        line = f"{log10(chances.get(gram, 1e-99)):.4f}\t{' '.join(gram)}"
        if len(gram) < _ORDER:
            own, lower = spare[gram]
            line += f"\t{log10(max(own, 1e-9) / max(lower, 1e-9)):.4f}"
        sections[len(gram) - 1].append(line)
    lines = ["\\data\\", *(f"ngram {size}={len(section)}" for size, section in enumerate(sections, 1))]
    for size, section in enumerate(sections, 1):
        lines += ["", f"\\{size}-grams:", *section]
    return "\n".join([*lines, "", "\\end\\", ""])

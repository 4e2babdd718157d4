"""Find the function words that say something of the whole sentence, such as the kind of question."""

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence

from induce.parallel.glossary import Phrase
from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from interlingua.frames.view import Pair
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import Tree

_LONGEST = 3
_LEAST_PRECISION = 0.75

# The key-value view of a tree.
Reader = Callable[[Tree], Sequence[Pair]]


def find_markers(sentences: Sequence[Aligned], trees: Sequence[Tree], read: Reader) -> dict[Phrase, Mark]:
    """Greedily, the phrases whose mark brings the sentences' frames closer to their sources'.

    What the domain's rewrites supply by default therefore gets no marker.
    """
    marks = list(dict.fromkeys(mark for sentence in sentences for mark in sentence.example.meaning.marks))
    homes: dict[Phrase, list[int]] = defaultdict(list)
    for number, sentence in enumerate(sentences):
        for phrase in dict.fromkeys(phrase for _, phrase in runs(sentence)):
            homes[phrase].append(number)
    wanted = [Counter(sentence.example.meaning.pairs) for sentence in sentences]

    def faults(number: int, mark: Mark | None) -> int:
        found = Counter(read(trees[number]._replace(mark=mark)))
        return (found - wanted[number]).total() + (wanted[number] - found).total()

    plain = [faults(number, None) for number in range(len(sentences))]
    markers: dict[Phrase, Mark] = {}
    for mark in marks:
        gains = [plain[number] - faults(number, mark) for number in range(len(sentences))]
        fitting = {
            phrase: numbers
            for phrase, numbers in homes.items()
            if phrase not in markers and sum(gains[n] >= 0 for n in numbers) >= _LEAST_PRECISION * len(numbers)
        }
        while fitting := {phrase: numbers for phrase, numbers in fitting.items() if _worth(numbers, gains) > 0}:
            best = max(fitting, key=lambda phrase: (_worth(fitting[phrase], gains), -len(phrase), len("".join(phrase))))
            markers[best] = mark
            for number in fitting[best]:
                gains[number] = 0
    return markers


def _worth(numbers: list[int], gains: list[int]) -> float:
    """One sentence is no evidence, nor is a handful among the thousands that a common word is in."""
    return sum(max(min(gains[number], 1), -2) for number in numbers) - 1.2 - 0.05 * len(numbers)


def runs(sentence: Aligned) -> list[tuple[range, Phrase]]:
    """The runs of function words that could be markers, the longest first."""
    pieces = sentence.pieces
    return [
        (range(start, start + length), tuple(piece.phrase[0] for piece in pieces[start : start + length]))
        for length in range(_LONGEST, 0, -1)
        for start in range(len(pieces) - length + 1)
        if all(piece.component == ROOT and not piece.glued for piece in pieces[start : start + length])
    ]


def marked(sentence: Aligned, markers: dict[Phrase, Mark]) -> dict[int, Phrase]:
    """The positions of a sentence's markers. Each marker stands at its first, and nothing at the others."""
    found: dict[int, Phrase] = {}
    for positions, phrase in runs(sentence):
        if phrase in markers and found.keys().isdisjoint(positions):
            found |= dict.fromkeys(positions, ()) | {positions[0]: phrase}
    return found

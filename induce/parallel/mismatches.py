"""Find the pairs whose sides are not translations of each other."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from interlingua.frames.frame import Value

_LETTERS = 4
# A value's translations are known once each has been seen this often, and together they cover most of its uses.
_USUAL = 3
_COVERED = 0.7


def mismatches(sentences: Sequence[Aligned]) -> list[list[Value]]:
    """For each mismatched pair the values whose usual translations it lacks, and for any other pair nothing.

    A free translation lacks one; a mismatched pair lacks several, and no fewer than it has.
    """
    said: Counter[tuple[Value | None, str]] = Counter()
    times: Counter[Value | None] = Counter()
    for sentence in sentences:
        times.update(part.value for _, part in sentence.example.meaning.worded())
        said.update((sentence.value(p), p.phrase[0][:_LETTERS]) for p in sentence.pieces if p.component != ROOT)
    usual: dict[Value | None, dict[str, int]] = defaultdict(dict)
    for (value, start), count in said.items():
        if count >= _USUAL:
            usual[value][start] = count
    verdicts = []
    for example, pieces in sentences:
        starts = {token.text[:_LETTERS] for token in example.tokens}
        sure = {number for piece in pieces if piece.confidence == 1 for number in (piece.component, *piece.also)}
        lacking: list[Value] = []
        found = 0
        for number, part in example.meaning.worded():
            if number in sure or not starts.isdisjoint(usual[part.value]):
                found += 1
            elif part.value is not None and sum(usual[part.value].values()) >= _COVERED * times[part.value]:
                lacking.append(part.value)
        verdicts.append(lacking if len(lacking) >= max(found, 2) and not example.stock else [])
    return verdicts

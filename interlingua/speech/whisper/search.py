"""A beam search in which most hypotheses pay the grammar's prices, and a few are free of them."""

import codecs
from collections.abc import Callable, Iterator, Sequence
from heapq import nlargest
from math import inf
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from interlingua.speech.guide.following import Finished, Transcript
from interlingua.speech.guide.lexicon import letters_of

GUIDED, FREE = 6, 2
# The grammar never prefers a sentence that the recogniser finds less likely than its own by more than this.
MOST_DOUBT = 10.0

_MOST_TRIED = 400
# Once the free sentence is finished, a hypothesis this far behind it is given up.
_BEHIND = 4.0

Scores = NDArray[np.float32]
Step = Callable[[Sequence[int], Sequence[int]], Scores]


class Heard(NamedTuple):
    """A whole sentence, with its log probability by the recogniser alone, and what the grammar charges for it."""

    text: str
    acoustic: float
    cost: float
    tokens: int
    loose: tuple[str, ...] = ()

    @property
    def total(self) -> float:
        return self.acoustic - self.cost


class _Branch(NamedTuple):
    acoustic: float
    text: str
    # A token may end inside a character.
    pending: bytes
    transcript: Transcript | None
    parent: int = 0
    token: int = 0

    @property
    def total(self) -> float:
        return self.acoustic - (self.transcript.cost if self.transcript else 0.0)

    @property
    def key(self) -> tuple[str, bytes]:
        """Hypotheses that differ only in case and punctuation would crowd out the others."""
        return "".join(letters_of(character) or " " for character in self.text), self.pending


def search(scores: Scores, step: Step, pieces: Sequence[bytes], start: Transcript | None, longest: int) -> list[Heard]:
    """The free sentence, and then the others; none if the decoder does not come to an end by itself.

    `scores` has the log probabilities of the first token, with a column for each piece and a last one for the end.
    """
    branches = [_Branch(0.0, "", b"", start)]
    finished: list[Heard] = []
    free: Heard | None = None
    for length in range(longest):
        acoustic = scores + np.array([[branch.acoustic] for branch in branches], np.float32)
        best = max(float(acoustic.max()), free.acoustic if free else -inf)
        # To end early is always cheap. The free sentence ends only where that is among the likeliest things to do.
        leading = list(_descending(acoustic, FREE, best - MOST_DOUBT))
        for row, (branch, score) in enumerate(zip(branches, acoustic[:, -1].tolist(), strict=True)):
            if score > best - MOST_DOUBT:
                text, cost, loose = (
                    branch.transcript.finished() if branch.transcript else Finished(branch.text.strip(), 0)
                )
                finished.append(Heard(text, score, cost, length, loose))
                if (score, row, len(pieces)) in leading and (free is None or score > free.acoustic):
                    free = finished[-1]
        bar = free.total - _BEHIND if free and free.acoustic >= best else -inf
        acoustic = np.where(acoustic > best - MOST_DOUBT, acoustic, -inf)[:, :-1]
        branches = _best_branches(branches, acoustic, pieces, free.acoustic if free else -inf, bar)
        if not branches:
            break
        scores = step([each.parent for each in branches], [each.token for each in branches])
    if free is None or any(each.acoustic > free.acoustic for each in branches):
        return []
    return [free, *(each for each in finished if each is not free)]


def _best_branches(
    branches: list[_Branch], acoustic: Scores, pieces: Sequence[bytes], free_bar: float, bar: float
) -> list[_Branch]:
    """The guided hypotheses whose total is above `bar`, and the free ones whose own score is above `free_bar`."""

    def grown(parent: int, token: int) -> _Branch:
        branch = branches[parent]
        data = branch.pending + pieces[token]
        text, used = codecs.utf_8_decode(data, "replace")
        transcript = branch.transcript and branch.transcript.extended(text)
        return _Branch(float(acoustic[parent, token]), branch.text + text, data[used:], transcript, parent, token)

    guided: dict[tuple[str, bytes], _Branch] = {}
    costs = np.array([[each.acoustic - each.total] for each in branches], np.float32)
    for bound, parent, token in _descending(acoustic - costs, _MOST_TRIED, bar):
        # The grammar can only add to a cost, so no later token can do better than this one might.
        if bound < bar:
            break
        if (branch := grown(parent, token)).total >= bar:
            guided.setdefault(branch.key, branch)
            if len(guided) >= GUIDED:
                bar = nlargest(GUIDED, (each.total for each in guided.values()))[-1]
    kept = {each.key: each for each in nlargest(GUIDED, guided.values(), key=lambda each: each.total)}
    for score, parent, token in _descending(acoustic, FREE, free_bar):
        branch = grown(parent, token)
        if branch.key not in kept or kept[branch.key].acoustic < score:
            kept[branch.key] = branch
    return list(kept.values())


def _descending(scores: Scores, count: int, floor: float) -> Iterator[tuple[float, int, int]]:
    """The highest scores above the floor, each with its row and column."""
    flat = scores.ravel()
    places = np.flatnonzero(flat > floor)
    if len(places) > count:
        places = places[np.argpartition(-flat[places], count)[:count]]
    for place in places[np.argsort(-flat[places], kind="stable")].tolist():
        row, column = divmod(place, scores.shape[1])
        yield float(flat[place]), row, column

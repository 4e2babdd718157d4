"""The forward-backward algorithm over all spans of many sentences at once."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from interlingua.parsing.guided.decoding import Array, Order


class Batch(NamedTuple):
    """Sentences, longest first. From row `start` come their words as first, inner and last, and then some spans."""

    start: int
    sizes: Any
    # The place and the sentence of each word; the first word, further words and sentence of each span.
    words: tuple[Any, Any]
    spans: tuple[Any, ...]
    # How many sentences have a word at each place.
    alive: list[int]

    @classmethod
    def of(cls, start: int, sizes: Sequence[int], spans: Sequence[tuple[int, int, int]]) -> "Batch":
        words = np.concatenate([np.arange(size) for size in sizes]), np.repeat(np.arange(len(sizes)), sizes)
        alive = [sum(size > at for size in sizes) for at in range(sizes[0])]
        return cls(start, np.array(sizes), words, tuple(np.array(spans, dtype=np.intp).reshape(-1, 3).T), alive)


def expectations(batch: Batch, scores: Array, order: Order, lengths: slice, counts: Array) -> float:
    """Add to `counts` how often each row is expected with each slot, and return the summed log partition function."""
    size, sentences, kinds = len(batch.alive), len(batch.sizes), scores.shape[1]
    total = len(batch.words[0])
    longest = min(size, lengths.stop - lengths.start)
    rows = [slice(batch.start + role * total, batch.start + (role + 1) * total) for role in range(3)]
    span_rows = slice(rows[2].stop, rows[2].stop + len(batch.spans[0]))
    first, inner, last = np.zeros((3, size, sentences, kinds))
    for role, own in zip((first, inner, last), rows, strict=True):
        role[batch.words] = scores[own]
    reached = inner.cumsum(axis=0)
    first += inner - reached
    last += reached
    last[np.arange(size)[:, None] >= batch.sizes] = -np.inf
    # By first word, further words, sentence and slot.
    spans = np.zeros((size, longest, sentences, kinds))
    spans[batch.spans] = scores[span_rows]
    for more in range(longest):
        part = spans[: size - more, more, : batch.alive[more]]
        part += first[: size - more, : batch.alive[more]] + scores[lengths.start + more]
        part += last[more:, : batch.alive[more]]
        np.exp(part, out=part)
    apart, adjacent, final = map(np.exp, order)

    # By place, sentence and latest slot: the paths with words since that slot, and those with none.
    gap, touch = np.zeros((2, size + 1, sentences, kinds + 1))
    touch[0, :, kinds] = 1
    opening = np.zeros((size, sentences, kinds))
    for at, alive in enumerate(batch.alive):
        opening[at] = gap[at] @ apart + touch[at] @ adjacent
        ahead = min(longest, size - at)
        touch[at + 1 : at + 1 + ahead, :alive, :kinds] += spans[at, :ahead, :alive] * opening[at, :alive]
        np.add(gap[at], touch[at], out=gap[at + 1])
    ends = batch.sizes, np.arange(sentences)
    ending = (gap[ends] + touch[ends]) * final
    partition = ending.sum(axis=1, keepdims=True)

    after_gap, after_touch = np.zeros((2, size + 1, sentences, kinds + 1))
    after_gap[ends] = after_touch[ends] = final / partition
    closing = np.zeros((size, sentences, kinds))
    for at in range(size - 1, -1, -1):
        alive, ahead = batch.alive[at], min(longest, size - at)
        part = spans[at, :ahead, :alive]
        part *= after_touch[at + 1 : at + 1 + ahead, :alive, :kinds]
        closing[at, :alive] = own_closing = part.sum(axis=0)
        part *= opening[at, :alive]
        after_gap[at, :alive] = after_gap[at + 1, :alive] + own_closing @ apart.T
        after_touch[at, :alive] = after_gap[at + 1, :alive] + own_closing @ adjacent.T

    begun, ended = opening * closing, touch[1:, :, :kinds] * after_touch[1:, :, :kinds]
    inside = (begun - ended).cumsum(axis=0) + ended
    for role, own in zip((begun, inside, ended), rows, strict=True):
        counts[own] = role[batch.words]
    counts[span_rows] = spans[batch.spans]
    counts[lengths.start : lengths.start + longest] += np.ones(sentences) @ spans.sum(axis=0)
    flat = closing.reshape(-1, kinds)
    counts[: kinds + 1] += apart * (gap[:size].reshape(-1, kinds + 1).T @ flat)
    counts[kinds + 1 : 2 * kinds + 2] += adjacent * (touch[:size].reshape(-1, kinds + 1).T @ flat)
    counts[2 * kinds + 2] += (ending / partition).sum(axis=0)[:kinds]
    return float(np.log(partition).sum())

"""Divide a corpus so that no sentence is on both sides."""

from collections.abc import Callable, Sequence
from random import Random
from typing import TypeVar

from interlingua.errors import InterlinguaError, LimitError
from interlingua.text.tokens import QUESTION_MARK, tokenize

T = TypeVar("T")


def split(items: Sequence[T], text: Callable[[T], str], share: float, seed: int) -> tuple[list[T], list[T]]:
    """A shuffled training part, and a test part. Sentences that differ only in case or punctuation stay together."""
    groups: dict[tuple[str, ...], list[T]] = {}
    for item in items:
        groups.setdefault(_identity(text(item)), []).append(item)
    if len(groups) < 2:
        raise InterlinguaError("evaluation needs two or more different usable sentences, to train on and to test on")
    order = [groups[key] for key in sorted(groups)]
    Random(seed).shuffle(order)
    held = min(max(round(share * len(order)), 1), len(order) - 1)
    return [item for group in order[held:] for item in group], [item for group in order[:held] for item in group]


def curve_sizes(total: int, smallest: int = 50) -> list[int]:
    """Training sizes for a learning curve, each about three times the one before."""
    sizes = [min(smallest, max(total // 4, 1))]
    while sizes[-1] * 4.5 < total:
        sizes.append(sizes[-1] * 3)
    return sorted({*sizes, total})


def _identity(text: str) -> tuple[str, ...]:
    try:
        return tuple(token.text for token in tokenize(text) if token.text != QUESTION_MARK)
    except LimitError:
        return (text,)

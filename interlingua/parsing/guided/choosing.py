"""Choose the slots of a sentence among those that the grammar can read."""

from collections import Counter
from typing import NamedTuple

from interlingua.parsing.guided.decoding import IMPOSSIBLE, Array, Order, Path, best_path, log_total
from interlingua.parsing.guided.features import SlotFeatures
from interlingua.parsing.guided.guide import Guide
from interlingua.parsing.guided.layout import Layout
from interlingua.parsing.guided.spotting import Spotted
from interlingua.parsing.guided.wording import Sighting, Wording, Words

# What a value gains that the author listed, and no example had.
_WRITTEN = 6.0
# How often a slot that was found twice is tried without one of its spans.
_RETRIES = 2
_LEAST_LIKELY = -4.0


class Choice(NamedTuple):
    slots: list[Sighting]
    # The logarithm of their probability, given the intent.
    likelihood: float = 0.0


def choose_slots(
    guide: Guide, layout: Layout, intent: str, wording: Wording, spotted: Spotted, found: SlotFeatures
) -> Choice:
    slots = layout.intents[intent].slots
    if not slots:
        return Choice([])
    free = guide.slots.scores(found, slots)
    scores, order = _allowed(free, slots, layout, wording, spotted), guide.slots.order(intent, slots)
    columns = {slot: column for column, slot in enumerate(slots)}
    for sighting in spotted.constituents:
        first, last, slot = sighting
        if slot in columns:
            scores[last - 1, first, columns[slot]] = free[last - 1, first, columns[slot]]
    for first, last, slot in spotted.written:
        if slot in columns:
            scores[last - 1, first, columns[slot]] = max(scores[last - 1, first, columns[slot]], 0) + _WRITTEN
    single = {column for slot, column in columns.items() if slot not in guide.repeated}
    path = _without_repeats(scores, order, single, _RETRIES)
    likelihood = path.score - log_total(scores, order)
    chosen = [Sighting(first, last, slots[column]) for first, last, column in path.slots]
    return Choice(chosen, likelihood if likelihood > _LEAST_LIKELY else _LEAST_LIKELY)


def _allowed(free: Array, slots: Words, layout: Layout, wording: Wording, spotted: Spotted) -> Array:
    """The scores of the spans that a slot may take as a name or as text. A negation must not vanish into one."""
    scores = free.copy()
    guard = spotted.scan.listed["guard"]
    negations = [at for at, token in enumerate(wording.tokens) if guard >> token.start & 1] if guard else []
    for column, slot in enumerate(slots):
        if (opening := layout.openings.get(slot)) is None:
            scores[:, :, column] = IMPOSSIBLE
            continue
        for at in negations:
            # A title or a message may hold a negation, but only beside other words, and not as the sentence's start.
            scores[at:, : at + 1 if opening.is_novel else 1, column] = IMPOSSIBLE
            for last in (last for last in negations if last >= at):
                scores[last, at, column] = IMPOSSIBLE
    return scores


def _without_repeats(scores: Array, order: Order, single: set[int], retries: int) -> Path:
    path = best_path(scores, order)
    counts = Counter(column for _, _, column in path.slots)
    twice = next((column for column in counts if counts[column] > 1 and column in single), None)
    if twice is None or not retries:
        return path
    (_, cut, _), *_ = (slot for slot in path.slots if slot[2] == twice)
    # The one span of that slot ends within the first of the two, or later.
    early, late = scores.copy(), scores.copy()
    early[cut:, :, twice] = late[:cut, :, twice] = IMPOSSIBLE
    return max(_without_repeats(each, order, single, retries - 1) for each in (early, late))

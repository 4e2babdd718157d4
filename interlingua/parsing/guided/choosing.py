"""Choose the slots of a sentence among those that the grammar can read."""

from collections import Counter
from typing import NamedTuple

from interlingua.parsing.guided.decoding import IMPOSSIBLE, Array, Moves, Path, best_path
from interlingua.parsing.guided.guide import Guide
from interlingua.parsing.guided.layout import Layout
from interlingua.parsing.guided.memory import Memory
from interlingua.parsing.guided.spotting import Spotted
from interlingua.parsing.guided.weights import Sums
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
    guide: Guide, layout: Layout, intent: str, wording: Wording, spotted: Spotted, found: Sums | None
) -> Choice:
    slots = layout.intents[intent].slots
    if not slots or found is None:
        return Choice([])
    free = guide.slots.scores(found, slots)
    scores = _allowed(free, slots, layout, wording, spotted, guide.memory)
    moves = guide.slots.moves(intent, slots, len(free))
    columns = {slot: column for column, slot in enumerate(slots)}
    for first, last, slot in () if scores is free else spotted.constituents:
        if slot in columns:
            scores[last - 1, first, columns[slot]] = free[last - 1, first, columns[slot]]
    for first, last, slot in (*spotted.written, *_negative(wording, spotted)):
        if slot in columns:
            scores[last - 1, first, columns[slot]] = max(scores[last - 1, first, columns[slot]], 0) + _WRITTEN
    single = {column for slot, column in columns.items() if slot not in guide.repeated}
    path = _without_repeats(scores, moves, single, _RETRIES)
    likelihood = path.score - path.total
    chosen = [Sighting(first, last, slots[column]) for first, last, column in path.slots]
    return Choice(chosen, likelihood if likelihood > _LEAST_LIKELY else _LEAST_LIKELY)


def _negative(wording: Wording, spotted: Spotted) -> list[Sighting]:
    """The known values that hold a negation, such as "not far". The sentence would otherwise be rejected for it."""
    guard = spotted.scan.listed["guard"]
    found = (each for each in spotted.constituents if each.last - each.first > 1) if guard else ()
    return [each for each in found if any(guard >> token.start & 1 for token in wording.tokens[each.first : each.last])]


def _allowed(free: Array, slots: Words, layout: Layout, wording: Wording, spotted: Spotted, memory: Memory) -> Array:
    """The scores of the spans that a slot may take as a name or as text. A negation must not vanish into one."""
    guard = spotted.scan.listed["guard"]
    if not guard and all(map(layout.openings.__contains__, slots)):
        return free
    scores = free.copy()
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
            # At the edge of a name it more likely negates the sentence, unless a capital or an example says otherwise.
            is_usual = memory.words.get(wording.words[at], Counter())[slot] > 0
            if wording.said(at, at + 1).islower() and not (opening.is_text or is_usual):
                scores[:, at, column] = scores[at, :, column] = IMPOSSIBLE
    return scores


def _without_repeats(scores: Array, moves: Moves, single: set[int], retries: int) -> Path:
    path = best_path(scores, moves)
    used = [column for _, _, column in path.slots if column in single]
    if len(set(used)) == len(used) or not retries:
        return path
    twice = next(column for column in used if used.count(column) > 1)
    (_, cut, _), *_ = (slot for slot in path.slots if slot[2] == twice)
    # The one span of that slot ends within the first of the two, or later.
    early, late = scores.copy(), scores.copy()
    early[cut:, :, twice] = late[:cut, :, twice] = IMPOSSIBLE
    return max(_without_repeats(each, moves, single, retries - 1) for each in (early, late))._replace(total=path.total)

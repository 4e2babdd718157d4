"""Where a language's examples translate the first language's row by row, give their closed values one meaning."""

import json
from collections import Counter, defaultdict
from collections.abc import Sequence

from induce.learning.schema import Names, Needs
from interlingua.files.labels.examples import Example, Plain, Span
from interlingua.text.tokens import words

# The share of rows that must have the same intent, and the fewest rows that show anything.
_ALIKE, _ROWS = 0.95, 5


def with_shared_values(
    examples: Sequence[Example], originals: Sequence[Example], needs: Needs, names: Names
) -> list[Example]:
    """The examples, in which "Regen" has the value "rain" if its rows mostly have that. A given value is kept."""
    rows = list(zip(examples, originals, strict=False))
    same = [pair for pair in rows if pair[0].intent == pair[1].intent]
    if len(examples) != len(originals) or len(same) < max(_ALIKE * len(rows), _ROWS):
        return list(examples)
    # One intent in a row is no sign of a translation, so most rows must have the same slots too.
    if 4 * sum(_kinds(one) == _kinds(other) for one, other in same) < 3 * len(same):
        return list(examples)
    spellings = {concept: json.loads(spelling) for spelling, concept in names.concepts.items()}
    known = {
        (slot, words(spellings[concept])): spellings[concept]
        for slot, concepts in needs.concepts.items()
        for concept in concepts
        if isinstance(spellings[concept], str)
    }
    votes: dict[tuple[str, tuple[str, ...]], Counter[Plain | None]] = defaultdict(Counter)
    for example, original in same:
        for span in example.slots:
            others = [each for each in original.slots if each.type == span.type]
            if len(others) == 1 == _kinds(example)[span.type]:
                votes[_key(example, span)][others[0].value or known.get(_key(original, others[0]))] += 1

    def valued(example: Example, span: Span) -> Span:
        counts = votes.get(_key(example, span))
        if span.value is not None or span.type in example.values or not counts:
            return span
        value, count = counts.most_common(1)[0]
        return span._replace(value=value) if 2 * count >= counts.total() else span

    return [each._replace(slots=tuple(valued(each, span) for span in each.slots)) for each in examples]


def _kinds(example: Example) -> Counter[str]:
    return Counter(span.type for span in example.slots)


def _key(example: Example, span: Span) -> tuple[str, tuple[str, ...]]:
    return span.type, words(example.text[span.start : span.end])

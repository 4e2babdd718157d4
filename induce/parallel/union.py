"""One grammar from two: what a generator gave, and what the pairs add."""

import re
from copy import deepcopy

from induce.shared.document import Document, Entry

_START = "utterance"
_SUFFIX = "_from_pairs"
# Words, classes and marks, which are left alone, or else a category.
_PART = re.compile(r'"(?:[^"\\]|\\.)*"|<(?!trace )[^>]*>|<trace|\{[^}]*\}|[@=][\w.-]*|([^\W\d][\w.]*)')
# The generator's rules are the tighter, so they win wherever both fit.
_GENERATED, _TRANSLATED = 100, 1
_SAME_DIALECT = 0.75


def union(generated: Document, translated: Document, familiar: float) -> Document:
    """`familiar` is the share of the pairs' words that the generator has.

    Its settings stand, since its rules were weighted for them, unless the pairs are in a dialect that it hardly reads.
    """
    taken = {entry.category for entry in generated.entries}

    def name(category: str) -> str:
        return category + _SUFFIX if category in taken else category

    def renamed(entry: Entry) -> Entry:
        body = _PART.sub(lambda part: name(part[1]) if part[1] else part[0], entry.body)
        return entry._replace(category=name(entry.category), body=body)

    added = [renamed(entry) for entry in translated.entries]
    start = _START
    while start in taken or any(entry.category == start for entry in added):
        start = f"any_{start}"
    habits = deepcopy(generated.habits)
    habits.reads += translated.habits.reads
    for listed, phrases in translated.habits.lists.items():
        # The pairs do not know which short words the generator writes in lower case.
        habits.lists[listed] += phrases if listed != "capitals" else []
    costs = translated.habits.costs
    habits.costs = (
        habits.costs._replace(stem=costs.stem, resay=0)
        if familiar >= _SAME_DIALECT
        else costs._replace(traces=habits.costs.traces)
    )
    either = [Entry(start, generated.start, _GENERATED), Entry(start, name(translated.start), _TRANSLATED)]
    fragments = [*generated.fragments, *map(name, translated.fragments)]
    return Document("", generated.language, start, [*either, *generated.entries, *added], fragments, habits)

"""How a grammar from pairs deals with the many words that it lacks."""

from collections.abc import Sequence

from induce.parallel.endings import Affixes
from induce.parallel.lexicon import Spelling
from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from interlingua.grammar.rules import Costs, Habits
from interlingua.text.tokens import words

_COSTS = Costs(
    skip_known=14,
    fragment=1.5,
    name=5,
    name_word=2,
    name_lower_case=7,
    name_words=5,
    name_trust=0,
    stem=2,
)
_SURE = 0.9


def habits_for(sentences: Sequence[Aligned], affixes: Affixes, spelling: Spelling, source: Habits) -> Habits:
    habits = Habits(costs=_COSTS)
    habits.lists["prefixes"], habits.lists["suffixes"] = sorted(affixes.prefixes), sorted(affixes.suffixes)
    guards = set(map(words, source.lists["guard"]))
    for example, pieces in sentences:
        for piece in pieces:
            wording = example.meaning.wording(example.meaning.components[piece.component])
            if piece.component != ROOT and piece.confidence > _SURE and wording in guards:
                habits.lists["guard"].append(spelling.text(piece.phrase))
    return habits

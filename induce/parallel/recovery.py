"""How a grammar from pairs deals with the many words that it lacks."""

from collections import Counter
from collections.abc import Iterator, Sequence

from induce.parallel.endings import Affixes
from induce.parallel.glossary import Phrase
from induce.parallel.lexicon import Spelling
from induce.parallel.linking import Aligned
from induce.parallel.meaning import ROOT
from interlingua.frames.ontology import NAME, Ontology
from interlingua.grammar import rules
from interlingua.grammar.rules import Costs, Habits
from interlingua.text.tokens import is_unspaced, words

_COSTS = Costs(
    skip_unknown=13,
    skip_known=15,
    fragment=1.5,
    min_coverage=0.35,
    unanchored=2,
    name=7,
    name_word=2,
    name_known=14,
    name_lower_case=13,
    name_first=2,
    name_words=5,
    name_trust=0,
    typo=0,
    stem=1.5,
)
_SURE = 0.9
# Hints are worth their risk only where this share of the sentences has an anchor that no other has.
_OFTEN_UNSEEN = 0.02
_HINT_USES, _HINT_LIFT = 3, 0.25
_MOST_STOPS = 150


def habits_for(
    sentences: Sequence[Aligned], affixes: Affixes, spelling: Spelling, source: Habits, ontology: Ontology
) -> Habits:
    own = [sentence for sentence in sentences if not sentence.example.stock]
    habits = Habits(costs=_COSTS)
    tokens = [token.text for sentence in own for token in sentence.example.tokens]
    # Single characters are known by chance far more often than words are.
    if 2 * sum(map(is_unspaced, tokens)) > len(tokens):
        habits.costs = habits.costs._replace(unanchored=1, min_coverage=0.5, name_word=4)
    habits.lists["prefixes"], habits.lists["suffixes"] = sorted(affixes.prefixes), sorted(affixes.suffixes)
    found = {"guard": _guards(own, source), "name_stops": _name_stops(sentences), "hints": _hints(own, ontology)}
    for name, phrases in found.items():
        habits.lists[name] = sorted({text for text in map(spelling.text, phrases) if words(text)})
    return habits


def _guards(sentences: Sequence[Aligned], source: Habits) -> Iterator[Phrase]:
    """The translations of the words that the source grammar may not skip."""
    guards = set(map(words, source.lists["guard"]))
    for example, pieces in sentences:
        for piece in pieces:
            wording = example.meaning.wording(example.meaning.components[piece.component])
            if piece.component != ROOT and piece.confidence > _SURE and wording in guards:
                yield piece.phrase


def _name_stops(sentences: Sequence[Aligned]) -> list[Phrase]:
    """The common words that were never part of a name, nor stood where one could."""
    uses: Counter[Phrase] = Counter()
    named = set()
    for example, pieces in sentences:
        for piece in pieces:
            if piece.kind == rules.NAME or NAME in example.meaning.components[piece.component].key.types:
                named.update(piece.phrase)
            elif piece.kind == rules.WORD and not piece.glued and piece.phrase[0].isalpha():
                uses[piece.phrase] += 1
    stops = (phrase for phrase, count in uses.most_common() if count > 1 and named.isdisjoint(phrase))
    return list(stops)[:_MOST_STOPS]


def _hints(sentences: Sequence[Aligned], ontology: Ontology) -> Iterator[Phrase]:
    """The function words that go with the anchor whose words the grammar most often lacks, as "will it be" does."""
    anchors = [
        {(part.key.name, part.value) for _, part in example.meaning.worded() if part.key.name in ontology.anchors}
        for example, _ in sentences
    ]
    uses = Counter(anchor for found in anchors for anchor in found)
    unseen = Counter(key for (key, value), count in uses.items() if count == 1 and isinstance(value, str))
    key = max(sorted(unseen), key=unseen.__getitem__, default="")
    if unseen[key] < _OFTEN_UNSEEN * len(sentences):
        return
    total: Counter[Phrase] = Counter()
    beside: Counter[Phrase] = Counter()
    for (_, pieces), found in zip(sentences, anchors, strict=True):
        function_words = {piece.phrase for piece in pieces if piece.component == ROOT and not piece.glued}
        total.update(function_words)
        beside.update(function_words if any(name == key for name, _ in found) else ())
    usual = sum(any(name == key for name, _ in found) for found in anchors) / len(anchors)
    share = usual + _HINT_LIFT * (1 - usual)
    yield from (word for word, count in beside.items() if count >= max(_HINT_USES, share * total[word]))

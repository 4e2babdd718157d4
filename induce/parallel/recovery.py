"""How a grammar from pairs deals with the many words that it lacks."""

from collections import Counter
from collections.abc import Iterator, Sequence

from induce.parallel.endings import Affixes
from induce.parallel.glossary import Phrase
from induce.parallel.lexicon import Lexicon
from induce.parallel.linking import Aligned, Piece
from induce.parallel.meaning import ROOT, Meaning
from interlingua.frames.ontology import NAME
from interlingua.grammar import rules
from interlingua.grammar.rules import Costs, Habits
from interlingua.text.tokens import is_unspaced, words

_COSTS = Costs(
    skip_unknown=13,
    skip_known=17,
    fragment=1.5,
    min_coverage=0.35,
    unanchored=2,
    name=4,
    name_word=1,
    name_known=14,
    name_lower_case=13,
    name_first=8,
    name_words=5,
    name_trust=0,
    typo=0,
    stem=1.5,
)
# Single characters are known by chance far more often than words are.
_UNSPACED = _COSTS._replace(min_coverage=0.5, name=9, name_first=4, name_word=4, name_lower_case=0)
_CASELESS = _COSTS._replace(name_first=4, name_lower_case=9, unanchored=2.5)
_CAPITAL_NOUNS = _COSTS._replace(name=10, name_word=4, name_first=4)
# A language counts as writing its nouns with capitals if this share of the meaningful words, names aside, have one.
_CAPITALISED = 0.25
_SURE = 0.9
# The share of all sentences that a hint opens or closes, and the share of its own uses.
_RAREST_HINT, _AT_AN_EDGE = 0.01, 0.3
_MOST_STOPS = 150


def habits_for(sentences: Sequence[Aligned], affixes: Affixes, lexicon: Lexicon, source: Habits) -> Habits:
    own = [sentence for sentence in sentences if not sentence.example.stock]
    habits = Habits(costs=_costs(own))
    habits.lists["prefixes"], habits.lists["suffixes"] = sorted(affixes.prefixes), sorted(affixes.suffixes)
    found = {"guard": _guards(own, source), "name_stops": _name_stops(sentences), "hints": _hints(own)}
    for name, phrases in found.items():
        habits.lists[name] = sorted({text for text in map(lexicon.spelling.text, phrases) if words(text)})
    # Names are copied with the small words inside them.
    habits.lists["name_links"] = [word for word in source.lists["name_links"] if words(word)[0] not in lexicon.spelling]
    if any(sentence.example.pair.target[1:] != sentence.example.pair.target[1:].lower() for sentence in own):
        habits.lists["capitals"] = sorted(lexicon.codes)
    return habits


def _costs(sentences: Sequence[Aligned]) -> Costs:
    """An unknown word is the likelier to be a name, the better the writing marks names."""
    initials: list[tuple[str, bool]] = []
    for example, pieces in sentences:
        meaningful = (piece for piece in pieces if piece.component != ROOT)
        is_name = {word: _is_name(piece, example.meaning) for piece in meaningful for word in piece.phrase}
        inside = (token for token in example.tokens[1:] if token.text in is_name and token.text.isalpha())
        initials += [(example.pair.target[token.start], is_name[token.text]) for token in inside]
    if 2 * sum(is_unspaced(letter) for letter, _ in initials) > len(initials):
        return _UNSPACED
    names = [letter.isupper() for letter, named in initials if named]
    if 2 * sum(names) < len(names) or 2 * sum(letter.lower() == letter.upper() for letter, _ in initials) > len(
        initials
    ):
        return _CASELESS
    others = [letter.isupper() for letter, named in initials if not named]
    if sum(others) > _CAPITALISED * len(others):
        return _CAPITAL_NOUNS
    return _COSTS


def _is_name(piece: Piece, meaning: Meaning) -> bool:
    """Whether the phrase is a name, or stands where one could."""
    return piece.kind == rules.NAME or NAME in meaning.components[piece.component].key.types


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
    named: set[str] = set()
    for example, pieces in sentences:
        for piece in pieces:
            if _is_name(piece, example.meaning):
                named.update(piece.phrase)
            elif piece.kind == rules.WORD and not piece.glued and piece.phrase[0].isalpha():
                uses[piece.phrase] += 1
    stops = (phrase for phrase, count in uses.most_common() if count > 1 and named.isdisjoint(phrase))
    return list(stops)[:_MOST_STOPS]


def _hints(sentences: Sequence[Aligned]) -> Iterator[Phrase]:
    """The function words that tend to open or close a sentence, and so show what kind of request it is."""
    uses: Counter[Phrase] = Counter((word,) for _, pieces in sentences for piece in pieces for word in piece.phrase)
    edges = Counter(
        piece.phrase
        for _, pieces in sentences
        for piece in (*pieces[:1], *pieces[1:][-1:])
        if piece.component == ROOT and not piece.glued
    )
    least = _RAREST_HINT * len(sentences)
    yield from (word for word, count in edges.items() if count >= max(least, _AT_AN_EDGE * uses[word]))

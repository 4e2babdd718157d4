"""Choose the source sentences whose translations would teach the most."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from math import sqrt
from typing import NamedTuple

from induce.parallel.meaning import read_meaning
from interlingua.domain.domain import Domain
from interlingua.frames.ontology import NAME
from interlingua.grammar.tree import Tree

CONCEPT, CONSTRUCTION, RULE = "concepts", "constructions", "rules"
# Words are what a translator alone can supply. The source's own syntax matters least.
_WORTH = {CONCEPT: 1.0, CONSTRUCTION: 1.0, RULE: 0.15}
# What names are worth, which CLDR has or translators copy.
_NAMES = 0.15
# Alignment is surer of what it has seen twice, so each further use keeps this much of the worth.
_AGAIN = 0.4


class Feature(NamedTuple):
    kind: str
    what: Hashable
    is_name: bool = False


class Candidate(NamedTuple):
    text: str
    features: tuple[Feature, ...]
    length: int


def study_candidate(domain: Domain, lang: str, text: str) -> Candidate | None:
    """Only a sentence that parses fully is worth translating."""
    parse = domain.parse(text, lang)
    if parse.status != "full" or parse.tree is None:
        return None
    ontology = domain.ontology_of(lang)
    meaning = read_meaning(parse, ontology)
    features = [Feature(CONCEPT, mark) for mark in meaning.marks]
    for number, part in meaning.worded():
        path = tuple(meaning.components[n].label for n in meaning.lineage(number))
        features.append(Feature(CONSTRUCTION, (path, type(part.value).__name__)))
        if isinstance(part.value, str):
            from_cldr = any(ontology.types[name].sources for name in ontology.types_of(part.value))
            features.append(Feature(CONCEPT, part.value, from_cldr or NAME in part.key.types))
    features += [Feature(RULE, rule) for rule in _rules(parse.tree)]
    return Candidate(text, tuple(dict.fromkeys(features)), len(meaning.tokens))


def _rules(tree: Tree) -> Iterator[tuple[str, ...]]:
    for node in tree.subtrees():
        yield node.label, *(child.label if isinstance(child, Tree) else "" for child in node.children)


def choose(candidates: Sequence[Candidate], size: int) -> list[Candidate]:
    """Greedily, the best first. Common features are worth more, and long sentences, which align worse, less."""
    uses = Counter(feature for candidate in candidates for feature in candidate.features)
    worth = {f: _WORTH[f.kind] * (_NAMES if f.is_name else 1) * sqrt(count) for f, count in uses.items()}

    def gain(candidate: Candidate) -> float:
        return sum(worth[feature] for feature in candidate.features) / sqrt(candidate.length + 4)

    distinct = list({candidate.text.casefold(): candidate for candidate in reversed(candidates)}.values())[::-1]
    queue = [(-gain(candidate), number) for number, candidate in enumerate(distinct)]
    heapify(queue)
    chosen: list[Candidate] = []
    while queue and len(chosen) < size:
        promised, number = heappop(queue)
        # Gains only fall, so a sentence that keeps its promise is the best.
        if (now := gain(distinct[number])) < -promised:
            heappush(queue, (-now, number))
            continue
        chosen.append(distinct[number])
        for feature in distinct[number].features:
            worth[feature] *= _AGAIN
    return chosen


def coverage(chosen: Sequence[Candidate], candidates: Sequence[Candidate]) -> dict[str, float]:
    """For each kind of feature, the percentage of its uses among the candidates that the chosen ones show."""
    shown = {feature for candidate in chosen for feature in candidate.features}
    uses = [feature for candidate in candidates for feature in candidate.features]
    totals, covered = Counter(f.kind for f in uses), Counter(f.kind for f in uses if f in shown)
    return {kind: 100 * covered[kind] / totals[kind] for kind in _WORTH if totals[kind]}

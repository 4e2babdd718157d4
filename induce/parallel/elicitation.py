"""Choose the source sentences whose translations would teach the most."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from heapq import heapify, heappop, heappush
from math import sqrt
from typing import NamedTuple

from induce.induction import bare
from induce.parallel.meaning import ROOT, read_meaning
from induce.parallel.pairs import affirmative
from interlingua.domain.domain import Domain
from interlingua.frames.frame import Frame, Value
from interlingua.frames.ontology import NAME, Ontology
from interlingua.grammar.tree import Tree
from interlingua.text.negation import negated_command

CONCEPT, CONSTRUCTION, WORDING, RULE = "concepts", "constructions", "wordings", "rules"
# Words are what a translator alone can supply. The source's own syntax matters least.
_WORTH = {CONCEPT: 1.0, CONSTRUCTION: 1.0, WORDING: 0.5, RULE: 0.15}
# What names are worth, which CLDR has or translators copy.
_NAMES = 0.15
# Alignment is surer of what it has seen twice, so each further use keeps this much of the worth.
_AGAIN = 0.4
# What a sentence is still worth that the language says and reads with full confidence.
_SURE = 0.02
_NEGATED = 3


class Feature(NamedTuple):
    kind: str
    what: Hashable
    is_name: bool = False


class Candidate(NamedTuple):
    text: str
    features: tuple[Feature, ...]
    length: int
    frame: Frame


def study_candidate(domain: Domain, lang: str, text: str) -> Candidate | None:
    """Only a sentence that parses fully is worth translating."""
    parse = domain.parse(text, lang)
    if parse.status != "full" or parse.tree is None or parse.frame is None:
        return None
    ontology = domain.ontology_of(lang)
    meaning = read_meaning(parse, ontology)
    features = [Feature(CONCEPT, mark) for mark in meaning.marks]
    # A sentence is built around its intent and its common words, so the generator needs each with each.
    named = (part for _, part in meaning.worded() if isinstance(part.value, str) and NAME not in part.key.types)
    features += [Feature(WORDING, (parse.intent, part.value)) for part in named if part.parent == ROOT]
    for number, part in meaning.worded():
        path = tuple(meaning.components[n].label for n in meaning.lineage(number))
        features.append(Feature(CONSTRUCTION, (path, type(part.value).__name__)))
        if isinstance(part.value, str):
            from_cldr = any(ontology.types[name].sources for name in ontology.types_of(part.value))
            features.append(Feature(CONCEPT, part.value, from_cldr or NAME in part.key.types))
    features += [Feature(RULE, rule) for rule in _rules(parse.tree)]
    return Candidate(text, tuple(dict.fromkeys(features)), len(meaning.tokens), bare(parse.frame))


def _rules(tree: Tree) -> Iterator[tuple[str, ...]]:
    for node in tree.subtrees():
        yield node.label, *(child.label if isinstance(child, Tree) else "" for child in node.children)


def choose(
    candidates: Sequence[Candidate],
    size: int,
    done: Sequence[Candidate] = (),
    doubts: Mapping[str, float] | None = None,
) -> list[Candidate]:
    """Greedily, the best first. Common features are worth more, and long sentences, which align worse, less.

    `done` are translated already. `doubts` has, from 0 to 1, how unsure the language so far is of each sentence.
    """
    uses = Counter(feature for candidate in candidates for feature in candidate.features)
    worth = {f: _WORTH[f.kind] * (_NAMES if f.is_name else 1) * sqrt(count) for f, count in uses.items()}
    for feature in (feature for candidate in done for feature in candidate.features if feature in worth):
        worth[feature] *= _AGAIN

    def gain(candidate: Candidate) -> float:
        doubt = _SURE + doubts[candidate.text] if doubts else 1
        return doubt * sum(worth[feature] for feature in candidate.features) / sqrt(candidate.length + 4)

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


def negated_commands(domain: Domain, lang: str, candidates: Sequence[Candidate]) -> list[str]:
    """Short commands of different intents, negated. Their translations show the language's negation."""
    groups: dict[Value, list[str]] = defaultdict(list)
    for candidate in candidates:
        if text := negated_command(domain.language(lang), candidate.text):
            groups[candidate.frame.value].append(text)
    # An intent that is seldom put as a command is a question, and nobody negates those.
    sizes = Counter(candidate.frame.value for candidate in candidates)
    commands = [min(own, key=len) for intent, own in groups.items() if 2 * len(own) >= sizes[intent]]
    return [text for text in commands if affirmative(domain, lang, domain.parse(text, lang))][:_NEGATED]


def variations(domain: Domain, lang: str, candidates: Sequence[Candidate]) -> Iterator[Candidate]:
    """For a corpus that is too small: its frames with one concept replaced by another, as the generator says them."""
    if not domain.file("generator", lang).is_file():
        return
    seen = {candidate.frame for candidate in candidates}
    for frame in (each for candidate in candidates for each in _varied(candidate.frame, domain.ontology)):
        if frame not in seen and not (sentence := domain.generator(lang).generate(frame)).missing:
            seen.add(frame)
            if (candidate := study_candidate(domain, lang, sentence.text)) and candidate.frame == frame:
                yield candidate


def _varied(frame: Frame, ontology: Ontology) -> Iterator[Frame]:
    for at, (key, part) in enumerate(frame.components):
        own = ontology.types[ontology.types_of(part.value)[0]] if isinstance(part.value, str) else None
        values = own.concepts if own and not own.sources else ()
        for other in (*(Frame(value, part.components) for value in values), *_varied(part, ontology)):
            yield Frame(frame.value, (*frame.components[:at], (key, other), *frame.components[at + 1 :]))


def coverage(chosen: Sequence[Candidate], candidates: Sequence[Candidate]) -> dict[str, float]:
    """For each kind of feature, the percentage of its uses among the candidates that the chosen ones show."""
    shown = {feature for candidate in chosen for feature in candidate.features}
    uses = [feature for candidate in candidates for feature in candidate.features]
    totals, covered = Counter(f.kind for f in uses), Counter(f.kind for f in uses if f in shown)
    return {kind: 100 * covered[kind] / totals[kind] for kind in _WORTH if totals[kind]}

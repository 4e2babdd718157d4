"""Different frames that a generator says alike."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations
from typing import NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.frames.difference import differences
from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Key, Ontology
from interlingua.frames.view import Pair

# In how many sentences each component is left out.
_OMISSIONS = 3
# Where a key takes more concepts than this, each is tried under only so many such keys.
_MANY, _KEYS_A_CONCEPT = 200, 2


class Conflation(NamedTuple):
    """`text` is said both with the pairs `one` and with the pairs `other` in their place."""

    text: str
    one: str
    other: str


def neighbours(frames: Iterable[Frame], domain: Domain) -> list[Frame]:
    """The frames, each key once with every concept that it takes, and each component left out of a few."""
    ontology, normalise = domain.ontology, domain.rewriter("normalise").apply
    seen: Counter[object] = Counter()
    found: dict[Frame, None] = {}
    for frame in sorted(frames, key=lambda frame: sum(1 for _ in frame.walk())):
        for changed in (frame, *_changes(frame, ontology.root, ontology, seen)):
            with suppress(InterlinguaError):
                ontology.validate(changed := normalise(changed))
                found[changed] = None
    return list(found)


def conflations(frames: Iterable[Frame], domain: Domain, lang: str) -> list[Conflation]:
    """Each difference in meaning that the preferred wordings do not show, with its first sentence."""
    views: dict[str, dict[tuple[Pair, ...], None]] = defaultdict(dict)
    for frame in frames:
        with suppress(InterlinguaError):
            if not (sentence := domain.generator(lang).generate(frame)).missing:
                views[sentence.text][domain.pairs(frame)] = None
    found: dict[frozenset[str], Conflation] = {}
    for text, alike in views.items():
        for first, second in combinations(alike, 2):
            changed = [(key.rpartition(".")[2], *values) for key, *values in differences(first, second)]
            one, other = (
                " ".join(f"{each[0]}={each[side]}" for each in changed if each[side] is not None) or "nothing"
                for side in (1, 2)
            )
            found.setdefault(frozenset((one, other)), Conflation(text, one, other))
    return list(found.values())


def _to_try(concepts: Sequence[str], seen: Counter[object]) -> Sequence[str]:
    """Two nouns that share a word share it under every key, and there may be a thousand nouns."""
    if len(concepts) <= _MANY:
        return concepts
    seen.update(concepts)
    return [concept for concept in concepts if seen[concept] <= _KEYS_A_CONCEPT]


def _changes(frame: Frame, under: Key, ontology: Ontology, seen: Counter[object]) -> Iterator[Frame]:
    keys = ontology.keys(frame.value, under)
    for at, (name, part) in enumerate(frame.components):
        if (key := keys.get(name)) is None or key.silent:
            continue
        before, after = frame.components[:at], frame.components[at + 1 :]
        others = list(_changes(part, key, ontology, seen))
        seen.update((key, (key, part.value)))
        if seen[key] == 1:
            others += (Frame(value, part.components) for value in _to_try(ontology.members(key.types), seen))
        yield from (Frame(frame.value, (*before, (name, other), *after)) for other in others)
        is_hollow = not (before or after) and ontology.sole_concept(under)
        if not (part.components or is_hollow) and seen[key, part.value] <= _OMISSIONS:
            yield Frame(frame.value, (*before, *after))

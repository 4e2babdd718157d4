"""What preferences see of an analysis: counts of its constructions, and its collocations."""

from collections.abc import Collection
from typing import NamedTuple

from interlingua.frames.frame import Frame, Name
from interlingua.frames.ontology import Key, Ontology
from interlingua.text.tokens import words


class Metrics(NamedTuple):
    """docs/preferences.md explains each."""

    probability: float = 0.0
    attachment: float = 0.0
    interruptions: float = 0.0
    adjuncts: float = 0.0
    ellipsis: float = 0.0
    conjuncts: float = 0.0
    names: float = 0.0
    idle_words: float = 0.0
    pairs: float = 0.0
    broken_pairs: float = 0.0


class Triple(NamedTuple):
    """Two heads and the relation between them. Each kind of triple is a metric of its own."""

    kind: str
    head: str
    relation: str
    dependent: str


KINDS = ("concepts", "types", "prepositions", "neighbours", "senses")
KeyPair = tuple[str, str]


class Evidence(NamedTuple):
    metrics: Metrics
    triples: list[Triple]


def examine(text: str, frame: Frame, cost: float, ontology: Ontology, pairs: Collection[KeyPair] = ()) -> Evidence:
    """`pairs` are keys that belong on one frame, as the two ends of a journey do."""
    survey = _Survey(ontology, pairs)
    # A root that no word names, such as a request, says less about the sentence than what is requested.
    leading = frame.components[0][1] if frame.components and not frame.origin.naming else frame
    head = leading.value if isinstance(leading.value, str) else str(frame.value)
    survey.visit(frame, ontology.root, head, "")
    triples, counts = survey.triples, survey.counts
    previous, reached = "<start>", 0
    for start, end, path, kind in sorted(survey.mentions):
        between = words(text[reached:start])
        counts["idle_words"] += len(between)
        triples += (
            Triple("prepositions", head, between[-1] if between else "", path),
            Triple("neighbours", previous, " ".join(between[-2:]), path),
            Triple("senses", kind if kind in ("<name>", "<number>") else " ".join(words(text[start:end])), path, kind),
        )
        previous, reached = path, max(reached, end)
    rest = words(text[reached:])
    counts["idle_words"] += len(rest)
    triples.append(Triple("neighbours", previous, " ".join(rest[:2]), "<end>"))
    counts["probability"] = -cost
    return Evidence(Metrics(**counts), triples)


class _Survey:
    def __init__(self, ontology: Ontology, pairs: Collection[KeyPair]) -> None:
        self.counts = dict.fromkeys(Metrics._fields, 0.0)
        self.triples: list[Triple] = []
        # The span of each value's words, with its path of keys and its type.
        self.mentions: list[tuple[int, int, str, str]] = []
        self._ontology = ontology
        self._pairs = pairs

    def visit(self, frame: Frame, under: Key, head: str, prefix: str) -> None:
        ontology, counts = self._ontology, self.counts
        keys = ontology.keys(frame.value, under)
        present: set[str] = set()
        for name, part in frame.components:
            key, path = keys.get(name) or Key(name, ()), prefix + name
            naming, opening, _ = part.origin
            kind = self._type(part)
            # A frame such as "place" means nothing beyond its key and its components.
            is_bare = bool(part.components) and ontology.sole_concept(key) is not None
            term = name if is_bare else part.value if isinstance(part.value, str) else kind
            self.triples += (Triple("concepts", head, name, term), Triple("types", head, name, kind))
            if not is_bare:
                self.mentions += [(mention.start, mention.end, path, kind) for mention in naming]
            counts["attachment"] += prefix.count(".")
            counts["interruptions"] += len(opening) > 1
            counts["adjuncts"] += bool(opening) and (key.modifier or is_bare)
            counts["ellipsis"] += not (naming or opening)
            counts["conjuncts"] += name in present
            counts["names"] += kind == "<name>"
            present.add(name)
            if part.components:
                self.visit(part, key, term, path + ".")
        for first, second in self._pairs:
            counts["pairs"] += first in present and second in present
            counts["broken_pairs"] += (first in present) != (second in present)

    def _type(self, frame: Frame) -> str:
        if isinstance(frame.value, str):
            return f"<{next(iter(self._ontology.types_of(frame.value)), frame.value)}>"
        return "<name>" if isinstance(frame.value, Name) else "<number>"

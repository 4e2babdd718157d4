"""Trained preferences: the weight of each metric, and the strength of each collocation."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from operator import mul

from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.parsing.preferences.metrics import Evidence, KeyPair, Metrics, Triple, examine


@dataclass(frozen=True)
class Preferences:
    """Untrained, they prefer the most probable analysis."""

    ontology: Ontology = field(compare=False, repr=False)
    # By the name of a metric, or of a kind of triple.
    weights: Mapping[str, float] = field(default_factory=lambda: {"probability": 1.0})
    strengths: Mapping[Triple, float] = field(default_factory=dict)
    pairs: tuple[KeyPair, ...] = ()
    # How many analyses are compared, and how much dearer than the most probable one they may be.
    analyses: int = 6
    beam: float = 7.0

    def examine(self, text: str, frame: Frame, cost: float) -> Evidence:
        return examine(text, frame, cost, self.ontology, self.pairs)

    def weigh(self, evidence: Evidence) -> float:
        """The plausibility of an analysis; higher is better."""
        scaled = self._scaled
        collocations = sum([scaled.get(triple, 0.0) for triple in evidence.triples])
        return float(sum(map(mul, self._factors, evidence.metrics)) + collocations)

    def score(self, text: str, frame: Frame, cost: float) -> float:
        return self.weigh(self.examine(text, frame, cost))

    @cached_property
    def _factors(self) -> list[float]:
        return [self.weights.get(name, 0.0) for name in Metrics._fields]

    @cached_property
    def _scaled(self) -> dict[Triple, float]:
        return {triple: self.weights.get(triple.kind, 0.0) * strength for triple, strength in self.strengths.items()}

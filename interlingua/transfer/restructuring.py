"""Restructure a frame for one language, and restore it after parsing that language."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from interlingua.frames.frame import Frame
from interlingua.frames.ontology import Ontology
from interlingua.transfer.rewriting import Rewrite, Rewriter

# Each choice doubles the results, so only the best are carried on to the next rule.
BEAM = 16


class TransferRule(NamedTuple):
    """A rule in each direction that it has. With a weight it is a choice; without, it always applies."""

    into: Rewrite | None
    back: Rewrite | None
    weight: float | None = None


class Structure(NamedTuple):
    """One result of transfer. Its score is the product of the weights of the choices that made it."""

    frame: Frame
    score: float


class Transfer:
    """The rules of one language. `ontology` is the language's own, with whatever it adds to the domain's."""

    def __init__(self, rules: Iterable[TransferRule], ontology: Ontology) -> None:
        self.rules = tuple(rules)
        self._into = [(Rewriter([rule.into], ontology), rule.weight) for rule in self.rules if rule.into]
        self._back = [Rewriter([rule.back], ontology) for rule in reversed(self.rules) if rule.back]

    def structures(self, frame: Frame) -> list[Structure]:
        """What the frame may become, best first. Of equals, the one that took the earlier choice comes first."""
        beam = [Structure(frame, 1.0)]
        for rewriter, weight in self._into:
            best: dict[Frame, Structure] = {}
            for outcome in (each for structure in beam for each in _outcomes(rewriter, weight, structure)):
                if outcome.frame not in best or outcome.score > best[outcome.frame].score:
                    best[outcome.frame] = outcome
            beam = sorted(best.values(), key=lambda structure: -structure.score)[:BEAM]
        return beam

    def restore(self, frame: Frame) -> Frame:
        """Undo the rules, last first."""
        for rewriter in self._back:
            frame = rewriter.apply(frame)
        return frame


def _outcomes(rewriter: Rewriter, weight: float | None, structure: Structure) -> Iterator[Structure]:
    changed = rewriter.apply(structure.frame)
    if changed is not structure.frame:
        yield Structure(changed, structure.score * (weight or 1))
    if changed is structure.frame or weight is not None:
        yield structure

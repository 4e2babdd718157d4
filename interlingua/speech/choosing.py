"""Translate the best of a recogniser's hypotheses, with any engine."""

from collections.abc import Iterable

from interlingua.domain.domain import Domain
from interlingua.domain.resources import GrammarFile
from interlingua.domain.translation import Translation
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Situation
from interlingua.speech.nbest import ACOUSTIC_WEIGHT, Choice, by_score, understand


def translate_best(
    domain: Domain,
    hypotheses: Iterable[tuple[str, float]],
    source: str,
    target: str,
    *,
    grammar: GrammarFile = None,
    alternatives: int = 0,
    acoustic_weight: float = ACOUSTIC_WEIGHT,
    situation: Situation | None = None,
    spoken: bool = False,
) -> tuple[Translation, Choice]:
    """Tree pairs give no linguistic score, so there the first hypothesis that translates is the best."""
    if domain.manifest.engine == "frames":
        choice = understand(
            domain.parser(source, grammar).within(situation or Situation()), hypotheses, acoustic_weight, spoken=spoken
        )
        return domain.express(choice.parse, target, alternatives, situation and situation.min_confidence), choice
    rejected = []
    for rank, (text, score) in enumerate(by_score(hypotheses), 1):
        result = domain.translate(text, source, target, alternatives=alternatives)
        outcome = result, Choice(Parse(text, result.status, reason=result.reason), rank, score, None)
        if result.text:
            return outcome
        rejected.append(outcome)
    return rejected[0]

"""Evaluate a grammar, or an induction together with its learning curve."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from typing import TypeVar

from induce.induction import Inducer, Induction
from induce.shared.progress import Progress
from induce.shared.selection import Dropped
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.evaluation.report import Evaluation
from interlingua.evaluation.roundtrip import Scores, Trip, make_trip, score
from interlingua.evaluation.split import curve_sizes, split
from interlingua.grammar import notation
from interlingua.parsing.guided.finding import guide_in
from interlingua.parsing.parser import Parser
from interlingua.workers import Workers

T = TypeVar("T")
# A source sentence and its translation.
Case = tuple[str, str]


@dataclass
class Experiment:
    domain: Domain
    source: str
    target: str
    workers: Workers
    progress: Progress
    seed: int = 0
    test_share: float = 0.1
    with_curve: bool = True
    # Further pairs to test on, whose wordings are not the generator's.
    wordings: Sequence[Case] = ()

    def test(
        self, cases: Sequence[Case], grammar: str | None, setting: str, dropped: Sequence[Dropped] = ()
    ) -> Evaluation:
        """Measure a grammar file, or else the target language's own grammar."""
        self.domain.parser(self.target, grammar)
        parser = partial(self.domain.parser, self.target, grammar)
        evaluation = self._evaluation(setting, cases, self._trips(cases, parser), None, [], dropped)
        return self._with_wordings(evaluation, parser)

    def paraphrases(self, inducer: Inducer, sentences: Sequence[str]) -> Evaluation:
        """The paper's experiment: induce from most of the corpus, and test on the paraphrases of the rest."""
        outcomes = inducer.examples(sentences)
        examples, dropped = inducer.sort(outcomes)
        setting = (
            f"The {inducer.method} method, tested on the generator's paraphrases of sentences that it did not see."
        )
        return self.learn(examples, lambda example: (example.text, example.paraphrase), inducer.learn, setting, dropped)

    def learn(
        self,
        items: Sequence[T],
        case: Callable[[T], Case],
        induce: Callable[[Sequence[T]], Induction],
        setting: str,
        dropped: Sequence[Dropped] = (),
    ) -> Evaluation:
        """Split the items, induce from more and more of one part, and test on the other."""
        train, held = split(items, lambda item: case(item)[0], self.test_share, self.seed)
        cases = list(map(case, held))
        curve = []
        for size in curve_sizes(len(train)) if self.with_curve else [len(train)]:
            parser = partial(parser_from_text, self.domain, self.target, induce(train[:size]).text)
            trips = self._trips(cases, parser)
            curve.append((size, score(trips)))
        setting += f" Trained on {len(train)}, tested on {len(trips)}, split with seed {self.seed}."
        evaluation = self._evaluation(setting, cases, trips, len(train), curve if self.with_curve else [], dropped)
        return self._with_wordings(evaluation, parser)

    def _with_wordings(self, evaluation: Evaluation, parser: Callable[[], Parser]) -> Evaluation:
        if not self.wordings:
            return evaluation
        trips = self._trips(self.wordings, parser)
        setting = f"Also tested on {len(trips)} wordings that the generator did not write."
        other = self._evaluation(setting, self.wordings, trips, None, [], ())
        return replace(evaluation, setting=f"{evaluation.setting} {setting}", wordings=other)

    def _trips(self, cases: Sequence[Case], parser: Callable[[], Parser]) -> list[Trip]:
        """Only a source sentence that parses fully can be the standard."""
        trips = self.workers.map(partial(_trip, self.domain, self.source, parser), cases)
        usable = [
            trip for trip in self.progress(trips, "Testing", len(cases)) if trip.source.status == "full" and trip.direct
        ]
        if not usable:
            raise InterlinguaError(f'none of the {len(cases)} test sentences parses fully in "{self.source}"')
        return usable

    def _evaluation(
        self,
        setting: str,
        cases: Sequence[Case],
        trips: list[Trip],
        trained_on: int | None,
        curve: list[tuple[int, Scores]],
        dropped: Sequence[Dropped],
    ) -> Evaluation:
        reasons = Counter(sentence.reason for sentence in dropped) + Counter(
            {"test source not parsed fully": len(cases) - len(trips)}
        )
        title = f"Round trip of {self.domain.name}: {self.source} → {self.target} → {self.source}"
        return Evaluation(title, setting, curve[-1][1] if curve else score(trips), trips, trained_on, curve, reasons)


@lru_cache(maxsize=1)
def parser_from_text(domain: Domain, lang: str, grammar: str) -> Parser:
    rules = notation.loads(grammar, domain.language(lang), domain.ontology_of(lang))
    return domain.parser_for(rules, lang, guide=guide_in(grammar))


def _trip(domain: Domain, source: str, parser: Callable[[], Parser], case: Case) -> Trip:
    return make_trip(domain, source, parser(), *case)

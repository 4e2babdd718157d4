"""Train a grammar's weights on sentences, with no labels."""

from collections import defaultdict
from collections.abc import Iterable
from math import exp

from interlingua.errors import LimitError
from interlingua.grammar.rules import Rule
from interlingua.parsing.parser import Parser


def expected_counts(parser: Parser, sentences: Iterable[str], trees: int = 20) -> dict[Rule, float]:
    """One step of EM: each sentence shares a count among its best readings, by their probability."""
    counts: dict[Rule, float] = defaultdict(float)
    for sentence in sentences:
        try:
            derivations = [reading.derivation for reading in parser.readings(sentence, trees)]
        except LimitError:
            continue
        shares = [exp(derivations[0].cost - derivation.cost) for derivation in derivations]
        for derivation, share in zip(derivations, shares, strict=True):
            for rule in derivation.rules():
                counts[rule] += share / sum(shares)
    return counts

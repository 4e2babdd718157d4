"""Train a grammar's rule weights on sentences, with or without labels."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from math import exp
from pathlib import Path
from typing import NamedTuple

from interlingua.errors import InterlinguaError, LimitError, Place
from interlingua.files.notation import read_notation
from interlingua.frames.ontology import Ontology
from interlingua.grammar import nltk, notation, weights
from interlingua.grammar.rules import Grammar, Rule
from interlingua.grammar.writing import write_rule
from interlingua.parsing.parser import Parser
from interlingua.parsing.training.supervised import Approval, approved_counts

ROUNDS = 2

_WEIGHTS = re.compile(r'^%weights[^\S\n]*"([^"\n]*)".*$', re.MULTILINE)


class Written(NamedTuple):
    """A grammar with the weights that its author wrote, its file's text, and the file of counts that this names."""

    grammar: Grammar
    text: str
    counts: Path | None


def read_written(path: Path, language: str, ontology: Ontology) -> Written:
    """Starting from the written weights makes training independent of the counts that it replaces."""
    if nltk.is_nltk(path):
        raise InterlinguaError("a grammar in NLTK's notation gives no frames, and cannot be trained", Place(str(path)))
    text = read_notation(path)
    named = _WEIGHTS.search(text)
    grammar = notation.loads(_WEIGHTS.sub("", text), language, ontology, file=str(path))
    return Written(grammar, text, path.parent / named[1] if named else None)


def weighted(written: Grammar, counts: dict[Rule, float]) -> Grammar:
    return replace(written, rules=weights.blend(written.rules, {write_rule(rule): n for rule, n in counts.items()}))


def train_counts(
    written: Grammar,
    parser_for: Callable[[Grammar], Parser],
    approvals: Sequence[Approval],
    sentences: Sequence[str] = (),
    rounds: int = ROUNDS,
) -> dict[Rule, float]:
    """Each round counts the rules again, with the weights from the last round's counts."""
    counts: dict[Rule, float] = {}
    for _ in range(rounds):
        parser = parser_for(weighted(written, counts))
        counts = expected_counts(parser, sentences)
        for rule, count in approved_counts(parser, approvals).items():
            counts[rule] += count
    return counts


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

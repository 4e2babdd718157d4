"""A translated sentence, with what its source means."""

from typing import NamedTuple

from induce.parallel.meaning import Meaning, read_meaning, sentence_tokens
from induce.shared.selection import NOT_PARSED, PARTLY_PARSED, Dropped
from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.frames.draft import Misfit
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.forest import Derivation
from interlingua.parsing.recovery.cover import recover
from interlingua.parsing.result import Parse
from interlingua.text.tokens import Token

UNTRANSLATED = "not translated"
TOO_LONG = "too long"
MISMATCHED = "mismatched"

_MOST_TOKENS = 150
_STOCK_WEIGHT = 0.2

# Positions of a source word and of its translation, counted between spaces.
WordLinks = frozenset[tuple[int, int]]


class Translated(NamedTuple):
    """A pair as the user gave it, with an outside aligner's links if there are any."""

    source: str
    target: str
    links: WordLinks = frozenset()


class Example(NamedTuple):
    """A pair that can be learned from. Only the paper's method needs the source's tree."""

    pair: Translated
    meaning: Meaning
    tokens: tuple[Token, ...]
    tree: Tree | None = None
    # A phrase from CLDR, which says nothing of how sentences are built.
    stock: bool = False

    @property
    def weight(self) -> float:
        return _STOCK_WEIGHT if self.stock else 1.0


def study(domain: Domain, source: str, whole_only: bool, pair: Translated) -> Example | Dropped:
    try:
        tokens = sentence_tokens(pair.target)
    except LimitError as error:
        return Dropped(pair.source, TOO_LONG, str(error))
    if not tokens:
        return Dropped(pair.source, UNTRANSLATED)
    parse = domain.parse(pair.source, source)
    if parse.frame is None:
        return Dropped(pair.source, NOT_PARSED, parse.reason)
    if whole_only and parse.status != "full":
        return Dropped(pair.source, PARTLY_PARSED, parse.reason)
    meaning = read_meaning(parse, domain.ontology_of(source))
    if max(len(tokens), len(meaning.tokens)) > _MOST_TOKENS:
        return Dropped(pair.source, TOO_LONG, f"a side may have {_MOST_TOKENS} tokens")
    return Example(pair, meaning, tokens, parse.tree if whole_only else None)


def study_phrase(domain: Domain, source: str, pair: Translated) -> Example | None:
    """A pair of phrases, if the source grammar reads all of the first as one fragment."""
    parser = domain.parser(source)
    fragments = recover(parser.tables, parser.scanner.scan(parser.lattice(pair.source))).fragments
    if len(fragments) != 1:
        return None
    tree = Derivation(fragments[0][0], fragments[0], pair.source).tree()
    try:
        meaning = read_meaning(Parse(pair.source, "partial", tree=tree), domain.ontology_of(source))
    except Misfit:
        return None
    read = all(any(leaf.start <= token.start < leaf.end for leaf in tree.leaves()) for token in meaning.tokens)
    tokens = sentence_tokens(pair.target)
    return Example(pair, meaning, tokens, stock=True) if read and tokens and any(meaning.worded()) else None

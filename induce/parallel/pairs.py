"""A translated sentence, with what its source means."""

from typing import NamedTuple

from induce.parallel.meaning import Meaning, read_meaning, sentence_tokens
from induce.shared.selection import NOT_PARSED, PARTLY_PARSED, Dropped
from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.frames.draft import Misfit
from interlingua.grammar.tree import Tree
from interlingua.parsing.chart.forest import Derivation
from interlingua.parsing.guided.wording import Wording
from interlingua.parsing.recovery.cover import recover
from interlingua.parsing.result import Parse
from interlingua.text.negation import guard_words
from interlingua.text.tokens import Token, words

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
    # The source's grammar refuses it for its negation. `meaning` is what it would mean without.
    negated: bool = False
    # Whether the source was read whole, and its intent.
    is_full: bool = True
    intent: str = ""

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
    affirmed = None if whole_only else affirmative(domain, source, parse)
    parse = affirmed or parse
    if parse.frame is None:
        return Dropped(pair.source, NOT_PARSED, parse.reason)
    if whole_only and parse.status != "full":
        return Dropped(pair.source, PARTLY_PARSED, parse.reason)
    meaning = read_meaning(parse, domain.ontology_of(source))
    if max(len(tokens), len(meaning.tokens)) > _MOST_TOKENS:
        return Dropped(pair.source, TOO_LONG, f"a side may have {_MOST_TOKENS} tokens")
    tree = parse.tree if whole_only else None
    return Example(pair, meaning, tokens, tree, False, affirmed is not None, parse.is_whole, parse.intent or "")


def affirmative(domain: Domain, source: str, parse: Parse) -> Parse | None:
    """The parse of a sentence without its negation, where the grammar could not take that in."""
    if parse.status == "full":
        return None
    try:
        wording = Wording.of(parse.text)
    except LimitError:
        return None
    for guard in sorted(map(words, guard_words(domain.language(source))), key=len, reverse=True):
        for at in (at for at in range(len(wording.words)) if wording.words[at : at + len(guard)] == guard):
            start, end = wording.span(at, at + len(guard))
            if parse.frame is None or any(first <= start < last for first, last in parse.skipped):
                rest = domain.parse((parse.text[:start] + parse.text[end:]).strip(), source)
                return rest if rest.frame else None
    return None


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

"""Reduce a grammar to categories and words, which is all that other formats have."""

from collections.abc import Iterator

from interlingua.errors import InterlinguaError
from interlingua.grammar import rules
from interlingua.grammar.analysis import by_category, graph, parts, useful
from interlingua.grammar.export.spoken import said
from interlingua.grammar.rules import Grammar, Habits, Rule, Symbol, category
from interlingua.grammar.specialise import context_free
from interlingua.text.numbers import spell
from interlingua.text.tokens import QUESTION_MARK

_NUMBER_KINDS = (rules.NUMBER, rules.ORDINAL, rules.DIGITS)
_OPEN_KINDS = (rules.NAME, rules.TEXT, rules.LIST)
_NUMBERS = 100
RECURSION = 2


def flatten(grammar: Grammar, *, names: bool, spoken: bool = False) -> Grammar:
    """Features are compiled away and numbers are listed. Without `names`, the rules that need one go.

    A `spoken` grammar is for a recogniser, whose dictionary has no digits or symbols.
    """
    numbers: dict[Symbol, str] = {}
    made: dict[tuple[str, tuple[Symbol, ...]], float] = {}
    for rule in context_free(grammar).rules:
        if names or all(symbol.kind not in _OPEN_KINDS for symbol in rule.rhs):
            rhs = rule.rhs if grammar.verbatim else tuple(new for old in rule.rhs for new in _plain(old, numbers))
            made[rule.lhs, rhs] = made.get((rule.lhs, rhs), 0) + rule.probability
    for symbol, name in numbers.items():
        made |= {(name, _words(text)): 1 for text in _numbers(symbol, grammar.language)}
    plain = [Rule(lhs, rhs, weight) for (lhs, rhs), weight in made.items()]
    usable = useful(said(plain, grammar.language) if spoken and not grammar.verbatim else plain, grammar.start)
    if not usable:
        raise InterlinguaError("the grammar has no sentence that this format can carry")
    return Grammar(usable, grammar.start, grammar.language, verbatim=grammar.verbatim)


def losses(grammar: Grammar, *, weights: bool, names: bool) -> list[str]:
    """What this grammar has and its plain form lacks."""
    kinds = {symbol.kind for rule in grammar.rules for symbol in rule.rhs}
    uneven = any(len({rule.probability for rule in group}) > 1 for group in by_category(grammar.rules).values())
    candidates = {
        "the marks that build frames": any(rule.mark for rule in grammar.rules),
        "the rules' weights": uneven and not weights,
        "the link between a moved branch and its trace": rules.TRACE in kinds,
        "features, so a category is copied for each of their values": bool(grammar.features),
        "unknown names, so any capitalised words match in their place": rules.NAME in kinds and names,
        "unknown names, so the rules that need one are left out": rules.NAME in kinds and not names,
        "free text and run-time lists, which are treated as unknown names": rules.TEXT in kinds or rules.LIST in kinds,
        f"open numbers, so up to {_NUMBERS + 1} are listed for each range": not kinds.isdisjoint(_NUMBER_KINDS),
        "recovery, fillers, contractions and affixes": bool(grammar.fragments) or grammar.habits != Habits(),
        "the folding of width, accents and script; words are in lower case": not grammar.verbatim,
    }
    return [loss for loss, applies in candidates.items() if applies]


def _plain(symbol: Symbol, numbers: dict[Symbol, str]) -> tuple[Symbol, ...]:
    if symbol.kind == rules.WORD:
        return _words(symbol.name)
    if symbol.kind in _OPEN_KINDS:
        return (Symbol(rules.NAME),)
    if symbol.kind in _NUMBER_KINDS:
        return (category(numbers.setdefault(symbol, "_".join(map(str, ("any", symbol.kind, *(symbol.bounds or ())))))),)
    return () if symbol.kind == rules.TRACE else (category(symbol.name) if symbol.is_category else symbol,)


def _words(text: str) -> tuple[Symbol, ...]:
    bare = (word.strip("?!,。？！，、") or word for word in text.lower().replace("\u00ad", "").split())
    return tuple(Symbol(rules.WORD, word) for word in bare if word != QUESTION_MARK)


def _numbers(symbol: Symbol, language: str | None) -> Iterator[str]:
    low, high = symbol.bounds or (0, _NUMBERS)
    for number in range(low, min(high, low + _NUMBERS) + 1):
        if symbol.kind != rules.ORDINAL:
            yield str(number)
        if language and symbol.kind != rules.DIGITS:
            yield spell(number, language, "spellout-ordinal" if symbol.kind == rules.ORDINAL else "spellout-cardinal")


def is_repetition(rule: Rule) -> bool:
    return bool(rule.rhs) and rule.rhs[0] == category(rule.lhs)


def unroll(grammar: Grammar) -> Grammar | None:
    """The grammar with its recursion cut off, or None if it has none. Rules that start with their own category stay."""
    from networkx import dfs_postorder_nodes, strongly_connected_components

    uses = graph(rule._replace(rhs=rule.rhs[is_repetition(rule) :]) for rule in grammar.rules)
    cycles = (names for names in strongly_connected_components(uses) if len(names) > 1 or uses.has_edge(*[*names] * 2))
    cycle = {name: number for number, names in enumerate(cycles) for name in names}
    if not cycle:
        return None
    order = {name: number for number, name in enumerate(dfs_postorder_nodes(uses, grammar.start))}

    def copy(name: str, depth: int) -> str:
        return f"{name}{rules.SUFFIX}depth{depth}" if depth else name

    made = []
    for rule in grammar.rules:
        for depth in range(RECURSION + 1 if rule.lhs in cycle else 1):
            # Only a step back up the grammar goes one level deeper.
            within = (part for part in parts(rule) if part in cycle and cycle[part] == cycle.get(rule.lhs))
            names = {part: copy(part, depth + (order[part] >= order[rule.lhs])) for part in within}
            rhs = [category(names.get(part.name, part.name)) if part.is_category else part for part in rule.rhs]
            if is_repetition(rule):
                rhs[0] = category(copy(rule.lhs, depth))
            made.append(Rule(copy(rule.lhs, depth), tuple(rhs), rule.probability))
    return Grammar(useful(made, grammar.start), grammar.start, grammar.language, verbatim=grammar.verbatim)

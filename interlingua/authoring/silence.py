"""Words that a grammar reads without a trace in the frame."""

from collections.abc import Iterator

from interlingua.grammar.analysis import by_category, reachable
from interlingua.grammar.rules import CATEGORY, WORD, Grammar, Symbol, literal_tokens
from interlingua.grammar.values import is_library


def traceless(grammar: Grammar) -> list[str]:
    """The words that a rule is the same with and without, other than those declared silent or fillers."""
    reached = reachable(grammar.rules, (grammar.start, *grammar.fragments))
    groups = by_category(rule for rule in grammar.rules if rule.lhs in reached)
    mute = set(groups)

    def is_mute(symbol: Symbol) -> bool:
        return symbol.kind == WORD or (symbol.kind == CATEGORY and symbol.name in mute)

    while meaningful := {
        name for name in mute if any(rule.mark or not all(map(is_mute, rule.rhs)) for rule in groups[name])
    }:
        mute -= meaningful

    def optional() -> Iterator[Symbol]:
        # The library's words are not the author's to declare.
        for rules in (rules for name, rules in groups.items() if not is_library(name)):
            bodies = {(rule.rhs, rule.mark) for rule in rules}
            for rule in rules:
                for at, symbol in enumerate(rule.rhs):
                    if is_mute(symbol) and (rule.rhs[:at] + rule.rhs[at + 1 :], rule.mark) in bodies:
                        yield symbol

    symbols = dict.fromkeys(optional())
    agenda = list(symbols)
    for symbol in agenda:
        below = (part for rule in groups[symbol.name] for part in rule.rhs) if symbol.kind == CATEGORY else ()
        for part in (part for part in below if part not in symbols):
            symbols[part] = None
            agenda.append(part)
    lists = grammar.habits.lists
    declared = set(map(literal_tokens, (*lists["silent"], *lists["fillers"])))
    found = {literal_tokens(symbol.name): symbol.name for symbol in symbols if symbol.kind == WORD}
    return sorted(text for tokens, text in found.items() if tokens not in declared and any(map(str.isalpha, text)))

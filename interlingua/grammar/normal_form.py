"""M normal form (Matsubara et al.): no two rules of a category start with the same symbol."""

from collections import defaultdict
from dataclasses import replace
from itertools import count

from interlingua.grammar.rules import EXTRAPOSED, REST, SUFFIX, Grammar, Rule, Symbol, category
from interlingua.grammar.specialise import context_free


def m_normal_form(grammar: Grammar) -> Grammar:
    """Factor rules through new categories. Sentences, parse counts, probabilities, trees and frames stay the same.

    A rule that extraposes a branch after its first part is left whole, since that part may hold the trace.
    """
    if grammar.features:
        grammar = context_free(grammar)
    categories: dict[str, list[Rule]] = defaultdict(list)
    for rule in grammar.rules:
        categories[rule.lhs].append(rule)
    names = (name for number in count(1) if (name := f"{REST}{SUFFIX}{number}") not in categories)
    agenda = list(categories.values())
    converted = []
    for rules in agenda:
        for group in _by_first_symbol(rules):
            if len(group) == 1:
                converted += group
                continue
            rest = next(names)
            # Optional parts are free, so a category's probabilities may add up to more than one.
            share = min(sum(rule.probability for rule in group), 1.0)
            converted.append(Rule(group[0].lhs, (group[0].rhs[0], category(rest)), share))
            agenda.append([Rule(rest, rule.rhs[1:], rule.probability / (share or 1), rule.mark) for rule in group])
    return replace(grammar, rules=tuple(converted))


def _by_first_symbol(rules: list[Rule]) -> list[list[Rule]]:
    groups: dict[Symbol | int, list[Rule]] = defaultdict(list)
    for number, rule in enumerate(rules):
        stays_whole = not rule.rhs or any(symbol.kind == EXTRAPOSED for symbol in rule.rhs[1:])
        groups[number if stays_whole else rule.rhs[0]].append(rule)
    return list(groups.values())

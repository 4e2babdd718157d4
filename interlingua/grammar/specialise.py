"""Compile feature constraints and traces away, which leaves a context-free grammar.

A category is copied for each set of feature values that is asked of it, and for each set of traces that
it has to hold for branches extraposed above it.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import LimitError
from interlingua.grammar.rules import CATEGORY, EXTRAPOSED, SUFFIX, TRACE, Grammar, Rule, Symbol, label


class _Demand(NamedTuple):
    category: str
    features: tuple[tuple[str, str], ...] = ()
    traces: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return SUFFIX.join((self.category, *(value for _, value in self.features), *(f"t_{t}" for t in self.traces)))


def context_free(grammar: Grammar) -> Grammar:
    """The same language and trees, without features. A trace may then be taken as an empty string."""
    return replace(grammar, rules=tuple(rule for rule, _ in specialise(grammar)), features={})


def specialise(grammar: Grammar) -> list[tuple[Rule, Rule]]:
    """Each context-free rule, with the rule of the grammar that it is a copy of."""
    holders = _trace_holders(grammar)
    if not grammar.features and not holders:
        return [(rule, rule) for rule in grammar.rules]
    rules = defaultdict(list)
    for rule in grammar.rules:
        rules[rule.lhs].append(rule)
    agenda = [_Demand(name) for name in dict.fromkeys((grammar.start, *grammar.fragments))]
    seen = set(agenda)
    result = []
    for demand in agenda:
        for rule in rules[demand.category]:
            for features in _feature_choices(rule, demand, grammar):
                for traces in _trace_choices(rule, demand, holders, grammar.habits.costs.traces):
                    rhs = list(rule.rhs)
                    for index, symbol in enumerate(rhs):
                        if symbol.is_category:
                            wanted = _Demand(symbol.name, features[index], traces[index])
                            rhs[index] = Symbol(symbol.kind, wanted.name)
                            if wanted not in seen:
                                seen.add(wanted)
                                agenda.append(wanted)
                    result.append((Rule(demand.name, tuple(rhs), rule.probability, rule.mark), rule))
                    if len(result) > limits.GRAMMAR_RULES:
                        message = f"features and traces expand the grammar to more than {limits.GRAMMAR_RULES} rules"
                        raise LimitError(message, grammar.places.get(rule.lhs))
    return result


def _feature_choices(rule: Rule, demand: _Demand, grammar: Grammar) -> Iterator[list[tuple[tuple[str, str], ...]]]:
    """For each way to bind the rule's variables, the features asked of each of its parts."""
    asked = dict(demand.features)
    bound: dict[str, str] = {}
    for feature, value in rule.features:
        if feature in asked and asked[feature] != (
            bound.setdefault(value, asked[feature]) if value[0] == "?" else value
        ):
            return
    uses = [value for symbol in rule.rhs for _, value in symbol.features if value[0] == "?" and value not in bound]
    # A variable that occurs once constrains nothing, and binding it would only repeat trees.
    shared = sorted({value for value in uses if uses.count(value) > 1})
    for values in product(*(grammar.features[name[1:].rstrip("0123456789")] for name in shared)):
        known = bound | dict(zip(shared, values, strict=True))
        yield [
            tuple(
                (feature, known.get(value, value))
                for feature, value in symbol.features
                if value[0] != "?" or value in known
            )
            for symbol in rule.rhs
        ]


def _trace_choices(
    rule: Rule, demand: _Demand, holders: dict[str, set[str]], most: float
) -> Iterator[list[tuple[str, ...]]]:
    """For each way to hand the pending traces down, the traces that each part has to hold."""
    pending = [*demand.traces, *(label(symbol.name) for symbol in rule.rhs if symbol.kind == EXTRAPOSED)]
    for symbol in rule.rhs:
        if symbol.kind == TRACE:
            if symbol.name not in pending:
                return
            pending.remove(symbol.name)
    if len(pending) > limits.PENDING_TRACES:
        return
    pending.sort()
    places = [
        [index for index, symbol in enumerate(rule.rhs) if symbol.is_category and symbol.name in holders[name]]
        for name in pending
    ]
    shares = (
        tuple(
            tuple(name for name, place in zip(pending, choice, strict=True) if place == index)
            for index in range(len(rule.rhs))
        )
        for choice in product(*places)
    )
    for share in dict.fromkeys(shares):
        if all(len(held) <= most or SUFFIX in symbol.name for symbol, held in zip(rule.rhs, share, strict=True)):
            yield list(share)


def _trace_holders(grammar: Grammar) -> dict[str, set[str]]:
    """For each kind of trace, the categories that can have one below them."""
    holders: dict[str, set[str]] = defaultdict(set)
    parents = defaultdict(set)
    for rule in grammar.rules:
        for symbol in rule.rhs:
            if symbol.kind == TRACE:
                holders[symbol.name].add(rule.lhs)
            elif symbol.kind in (CATEGORY, EXTRAPOSED):
                parents[symbol.name].add(rule.lhs)
    for found in holders.values():
        agenda = list(found)
        for name in agenda:
            agenda += parents[name] - found
            found |= parents[name]
    return holders

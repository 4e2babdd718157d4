"""Random sentences of a grammar."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from itertools import accumulate
from random import Random
from typing import Any

from interlingua import limits
from interlingua.errors import InterlinguaError, LimitError
from interlingua.grammar import rules
from interlingua.grammar.analysis import by_category, heights, parts, useful
from interlingua.grammar.conditions import holds
from interlingua.grammar.rules import Grammar, Rule, Symbol
from interlingua.grammar.specialise import context_free
from interlingua.text.numbers import spell

# After this many rules a sentence takes the shortest way to its end.
_FREE_STEPS = 60
# Optional parts are free in parsing, so without a price on each part a sample would be crowded with them.
_PART = 0.25
# How many sentences in a row may be too large to finish.
_PATIENCE = 50

# The members of each run-time list, with their attributes.
Members = Mapping[str, Sequence[tuple[str, Mapping[str, Any]]]]


def samples(grammar: Grammar, seed: int, members: Members | None = None) -> Iterator[list[str]]:
    """The words of one sentence after another, by the rules' weights. There is no end to them.

    A list without members is shown by its name in braces.
    """
    random = Random(seed)
    usable = useful(context_free(grammar).rules, grammar.start)
    if not usable:
        raise InterlinguaError(f'the grammar has no sentences: "{grammar.start}" never comes down to words')
    height, categories = heights(usable), by_category(usable)

    @cache
    def choices(name: str, is_ending: bool) -> tuple[list[Rule], list[float]]:
        options = [r for r in categories[name] if not is_ending or all(height[p] < height[name] for p in parts(r))]
        return options, list(accumulate(map(_weight, options)))

    abandoned = 0
    while abandoned < _PATIENCE:
        words, steps = [], 0
        agenda = [rules.category(grammar.start)]
        while agenda and steps <= limits.SAMPLE_STEPS:
            symbol = agenda.pop()
            if symbol.is_category:
                options, weights = choices(symbol.name, (steps := steps + 1) > _FREE_STEPS)
                (rule,) = random.choices(options, cum_weights=weights)
                agenda += reversed(rule.rhs)
            elif symbol.kind != rules.TRACE:
                words.append(_word(symbol, grammar.language, random, members or {}))
        abandoned = abandoned + 1 if agenda else 0
        if not agenda:
            yield words
    raise LimitError(f"the grammar's sentences take more than {limits.SAMPLE_STEPS:,} rules each, which is the limit")


def _weight(rule: Rule) -> float:
    return rule.probability * _PART ** len(rule.rhs) or 1e-300


def _word(symbol: Symbol, language: str | None, random: Random, members: Members) -> str:
    if symbol.kind == rules.WORD:
        return symbol.name
    if symbol.kind == rules.LIST:
        entries = [each for each in members.get(symbol.name, ()) if holds(symbol.features, each[1])]
        return random.choice(entries)[0] if entries else f"{{{symbol.name}}}"
    if symbol.kind in (rules.NAME, rules.TEXT):
        word = "".join(random.choice("bdklmnrstvz") + random.choice("aeiou") for _ in range(3))
        return word.title() if symbol.kind == rules.NAME else word
    number = random.randint(*sorted(symbol.bounds or (2, 30)))
    if (step := int(float(dict(symbol.features).get("step", 1)))) > 1 and symbol.bounds:
        number -= (number - symbol.bounds[0]) % step
    return spell(number, language, "spellout-ordinal") if symbol.kind == rules.ORDINAL and language else str(number)

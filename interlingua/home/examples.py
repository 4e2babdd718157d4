"""A corpus for an imported domain: a few short sentences for each thing that its templates can mean."""

from collections import defaultdict
from dataclasses import replace
from itertools import islice

from interlingua.grammar.analysis import by_category
from interlingua.grammar.rules import Grammar, Mark, Rule
from interlingua.grammar.sampling import samples
from interlingua.text.tokens import is_unspaced

_EACH = 8


def corpus(grammar: Grammar) -> list[str]:
    """A member of a run-time list stands as the list's name in braces."""
    categories = by_category(grammar.rules)
    meanings: dict[Mark | None, list[Rule]] = defaultdict(list)
    for rule in categories.pop(grammar.start):
        meanings[rule.mark].append(rule)
    found: dict[str, None] = {}
    for seed, own in enumerate(meanings.values()):
        rules, seen = list(own), set()
        for rule in rules:
            for name in (symbol.name for symbol in rule.rhs if symbol.is_category and symbol.name not in seen):
                seen.add(name)
                rules += categories[name]
        found |= dict.fromkeys(map(_joined, islice(samples(replace(grammar, rules=rules), seed), 3 * _EACH)))
    return list(filter(None, found))


def _joined(words: list[str]) -> str:
    text = ""
    for word in words:
        text += word if not text or word == "%" or is_unspaced(text[-1]) or is_unspaced(word[0]) else f" {word}"
    return text

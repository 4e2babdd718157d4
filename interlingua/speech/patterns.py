"""Sentences of a grammar in which every class of words, such as the cities, is heard in all its places."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import accumulate, islice
from random import Random

from interlingua.grammar import rules
from interlingua.grammar.analysis import by_category, useful
from interlingua.grammar.conditions import holds
from interlingua.grammar.rules import Grammar, Rule, Symbol
from interlingua.grammar.sampling import Members, samples
from interlingua.grammar.specialise import context_free
from interlingua.speech.ngrams import GAP
from interlingua.text.numbers import spell

# Fewer phrases than this are wordings of one thing, whose weights stand.
_CLASS_SIZE = 7
# Trained weights know only the members that a corpus had. This share of the draws treats all members alike.
_EVEN = 0.2
# Each member is also put into this many of the places where its class was seen.
_PLACES = 2
# Offsets the sampler's price on each part of a rule, since speakers are not as brief as examples should be.
_PART = 2.5
# What the names of slots start with, as no word does.
_SLOT, _NUMBER_SLOT = "\0", "\1"
_LARGEST = 9999


def grammar_sentences(
    grammar: Grammar, count: int, random: Random, lists: Members | None = None
) -> Iterator[list[str]]:
    """The written words of `count` random sentences, and of more that use each member of each class."""
    classes, outline = _outline(grammar, lists or {})
    tables = {slot: (list(members), list(accumulate(members.values()))) for slot, members in classes.items()}
    places: dict[str, list[tuple[list[str], int]]] = defaultdict(list)

    def fill(word: str) -> str:
        return random.choices(tables[word][0], cum_weights=tables[word][1])[0] if word in tables else word

    for pattern in islice(samples(outline, random.getrandbits(32)), count):
        yield list(map(fill, pattern))
        for at, word in enumerate(pattern):
            if word in classes:
                places[word].append((pattern, at))
    for slot, seen in places.items():
        for member in classes[slot] if slot.startswith(_SLOT) else ():
            for pattern, at in random.sample(seen, min(_PLACES, len(seen))):
                # Only the neighbours go along, so that a large class does not outweigh the rest of its sentences.
                before, after = map(fill, pattern[max(at - 2, 0) : at]), map(fill, pattern[at + 1 : at + 2])
                yield [*[GAP] * (at > 1), *before, member, *after, *[GAP] * (at + 1 < len(pattern))]


def _outline(grammar: Grammar, lists: Members) -> tuple[dict[str, dict[str, float]], Grammar]:
    """The weighted members of each class, and a grammar that has one word, the class's slot, in their place."""
    plain = context_free(grammar)
    categories = by_category(useful(plain.rules, plain.start))
    classes: dict[str, dict[str, float]] = {}
    entered: set[str] = set()

    def phrases(rule: Rule) -> dict[str, float]:
        """What a rule says, if that is only a choice among fixed phrases."""
        if rule.rhs and all(symbol.kind == rules.WORD for symbol in rule.rhs):
            return {" ".join(symbol.name for symbol in rule.rhs): 1.0}
        if len(rule.rhs) != 1 or not rule.rhs[0].is_category or rule.rhs[0].name in entered:
            return {}
        return listed(rule.rhs[0].name)

    @cache
    def listed(name: str) -> dict[str, float]:
        entered.add(name)
        found = members(categories[name]) if all(map(phrases, categories[name])) else {}
        entered.remove(name)
        return found

    def members(group: list[Rule]) -> dict[str, float]:
        total = sum(rule.probability for rule in group) or 1.0
        found: dict[str, float] = defaultdict(float)
        for rule in group:
            for phrase, share in phrases(rule).items():
                found[phrase] += share * rule.probability / total
        return found

    def slotted(symbol: Symbol) -> Symbol:
        given = lists.get(symbol.name, ()) if symbol.kind == rules.LIST else ()
        if fitting := {text: 1.0 for text, attributes in given if holds(symbol.features, attributes)}:
            classes[slot := f"{_SLOT}<{symbol.name}{symbol.features}>"] = fitting
            return Symbol(rules.WORD, slot)
        if symbol.kind in (rules.NAME, rules.TEXT, rules.LIST):
            return Symbol(rules.WORD, GAP)
        if symbol.kind not in (rules.NUMBER, rules.DIGITS, rules.ORDINAL):
            return symbol
        slot = f"{_NUMBER_SLOT}{symbol.kind}{symbol.bounds}"
        if slot not in classes:
            classes[slot] = _numbers(symbol, grammar.language or "")
        return Symbol(rules.WORD, slot)

    outline = []
    for name, group in categories.items():
        lexical = [rule for rule in group if phrases(rule)]
        if len(found := members(lexical)) >= _CLASS_SIZE:
            classes[_SLOT + name] = {each: (1 - _EVEN) * share + _EVEN / len(found) for each, share in found.items()}
            slot = Rule(name, (Symbol(rules.WORD, _SLOT + name),), sum(rule.probability for rule in lexical))
            group = [slot, *(rule for rule in group if not phrases(rule))]
        for rule in group:
            outline.append(Rule(name, tuple(map(slotted, rule.rhs)), rule.probability * _PART ** len(rule.rhs)))
    return classes, replace(plain, rules=outline)


def _numbers(symbol: Symbol, lang: str) -> dict[str, float]:
    """The numbers in a symbol's range. Small and round ones are likelier."""
    low, high = sorted(symbol.bounds or (1, 1000))
    values = range(max(low, 0), min(high, max(low, _LARGEST)) + 1) or range(1)
    return {
        spell(value, lang, "spellout-ordinal") if symbol.kind == rules.ORDINAL else str(value): (
            10 if value > 99 and value % 100 == 0 else 1
        )
        / (value + 10)
        for value in values
    }

"""What a grammar has to undo of its generator's spelling."""

from collections.abc import Iterable
from copy import deepcopy
from itertools import pairwise

from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.grammar.rules import Habits
from interlingua.text.tokens import is_unspaced, words

Affix = tuple[str, str]


def affixes(sentence: Sentence) -> Iterable[Affix]:
    """The pieces that are written as one word with their neighbour, each with the name of its list."""
    for first, second in pairwise(sentence.words):
        if first.end == second.start and all(
            c.isalpha() and not is_unspaced(c) for c in (first.text[-1], second.text[0])
        ):
            is_prefix = second.lexical and not first.lexical
            yield ("prefixes", words(first.text)[-1]) if is_prefix else ("suffixes", words(second.text)[0])


def habits_of(generator: Generator, found: Iterable[Affix], *, declared: bool = True) -> Habits:
    """Rules are read off before spelling applies, so each spelling rule is turned round as a way to read."""
    habits = deepcopy(generator.style.habits) if declared else Habits()
    for rule in generator.style.spellings:
        old, new = " ".join(rule.old), " ".join(rule.new)
        if words(old) and words(new) and words(old) != words(new):
            habits.reads.append((new, old))
    for name, affix in sorted(set(found)):
        habits.lists[name].append(affix)
    return habits

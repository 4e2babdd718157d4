"""Join phrases that differ in one place into rules with alternatives and optional parts, and find word classes."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from itertools import product
from math import prod

from induce.learning.carriers import GAP
from interlingua.parsing.guided.wording import Words

# A rule stays readable, and its variants stay rules of their own.
_VARIANTS = 24
_CLASS_SIZE = 12

# The alternatives at one place. None stands for leaving the place out.
Column = list[str | None]


@dataclass
class Merged:
    columns: list[Column]
    phrases: list[Words] = field(default_factory=list)

    def variants(self) -> Iterator[list[tuple[int, str]]]:
        """Each phrase that the rule reads, with the column of each word."""
        return ([(at, word) for at, word in enumerate(row) if word is not None] for row in product(*self.columns))


def merge(phrases: Mapping[Words, int], fixed: Collection[str], needed: Collection[str]) -> list[Merged]:
    """`fixed` words are never an alternative or optional, and `needed` ones never become optional."""
    index = _Index(fixed, needed)
    for phrase in sorted(phrases, key=lambda phrase: (-phrases[phrase], len(phrase), phrase)):
        index.add(phrase)
    return sorted(index.rules, key=lambda rule: -sum(phrases[phrase] for phrase in rule.phrases))


class _Index:
    def __init__(self, fixed: Collection[str], needed: Collection[str]) -> None:
        self.rules: list[Merged] = []
        self._fixed, self._needed = fixed, needed
        self._whole: dict[Words, Merged] = {}
        # The rules that read some word between a beginning and an end.
        self._around: dict[tuple[Words, Words], Merged] = {}

    def add(self, phrase: Words) -> None:
        if (rule := self._whole.get(phrase)) is None:
            fitting = (each for each in self._changes(phrase) if prod(map(len, each[1])) <= _VARIANTS)
            rule, columns = next(fitting, None) or (Merged([]), [_column(word) for word in phrase])
            self.rules += [] if rule.columns else [rule]
            rule.columns = columns
            for variant in rule.variants() if prod(map(len, columns)) <= _VARIANTS else ():
                said = tuple(word for _, word in variant)
                self._whole.setdefault(said, rule)
                self._around.update({(said[:at], said[at + 1 :]): rule for at in range(len(said))})
        rule.phrases.append(phrase)

    def _changes(self, phrase: Words) -> Iterator[tuple[Merged, list[Column]]]:
        """Each rule that one change would make read the phrase, with its columns after that change."""
        places = [(phrase[:at], word, phrase[at + 1 :]) for at, word in enumerate(phrase) if word not in self._fixed]
        for before, word, after in places:
            if word != GAP and (before or after) and (rule := self._around.get((before, after))):
                yield from self._widened(rule, self._column_at(rule, before, after, 1), word)
        for before, word, after in places:
            if word not in self._needed and (rule := self._whole.get(before + after)):
                place = self._column_at(rule, before, after, 0)
                yield rule, [*rule.columns[:place], [word, None], *rule.columns[place:]]
        for at in range(len(phrase) + 1):
            if rule := self._around.get((phrase[:at], phrase[at:])):
                yield from self._widened(rule, self._column_at(rule, phrase[:at], phrase[at:], 1), None)

    def _column_at(self, rule: Merged, before: Words, after: Words, between: int) -> int:
        for variant in rule.variants():
            said = tuple(word for _, word in variant)
            if len(said) == len(before) + between + len(after) and said == (
                *before,
                *said[len(before) :][:between],
                *after,
            ):
                return variant[len(before)][0] if len(before) < len(variant) else len(rule.columns)
        raise AssertionError("a rule only gains variants")

    def _widened(self, rule: Merged, place: int, word: str | None) -> Iterator[tuple[Merged, list[Column]]]:
        column = rule.columns[place]
        if any(each == GAP or each in self._fixed or (word is None and each in self._needed) for each in column):
            return
        columns = [[*column, word] if at == place else each for at, each in enumerate(rule.columns)]
        if any(None not in each for each in columns):
            yield rule, columns


def _column(word: str) -> Column:
    return [word, None] if word == GAP else [word]


def word_classes(phrases: Mapping[Words, int], fixed: Collection[str], kept: Mapping[str, Words]) -> dict[str, Words]:
    """Words that stand in for each other in several contexts, by the commonest of them. `kept` classes come first."""
    contexts: dict[str, set[tuple[str | None, str | None]]] = defaultdict(set)
    users: dict[tuple[str | None, str | None], set[str]] = defaultdict(set)
    counts: Counter[str] = Counter()
    for phrase, count in phrases.items():
        padded = (None, *phrase, None)
        for before, word, after in zip(padded, phrase, padded[2:], strict=False):
            if word != GAP and word not in fixed:
                counts[word] += count
                if before or after:
                    contexts[word].add((before, after))
                    users[before, after].add(word)
    classes = dict(kept)
    taken = {word for members in kept.values() for word in members}
    for head in sorted(counts, key=lambda word: (-counts[word], word)):
        if head in taken:
            continue
        shared = Counter(word for context in contexts[head] for word in users[context] - taken)
        alike = (word for word, count in shared.items() if count > 1 and 2 * count >= len(contexts[word]))
        members = sorted(alike, key=lambda word: (-counts[word], word))[:_CLASS_SIZE]
        if len(members) > 1:
            classes[head] = tuple(members)
            taken.update(members)
    return classes

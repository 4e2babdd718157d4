"""Write the patterns as the rules of a grammar."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from induce.history import wordings
from induce.history.bracketing import Path, Reference
from induce.history.improvements import Improvements
from induce.history.patterns import Pattern, Patterns, Slot
from induce.history.scope import dotted
from induce.shared.document import Entry
from interlingua.frames.frame import Value
from interlingua.generation.templates import Constituent, Item, Statement
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import write_mark

START = "sentence"
FRAGMENT = "fragment"
CUE = "fragment.cue"

# What a rule counts for before the corpus has used it: a preferred wording, another, a loose one.
_PREFERRED, _OTHER, _LOOSE = 1.0, 0.5, 0.2
# How much likelier a modifier is where the generator puts it than where it puts other modifiers.
_IN_PLACE = 20
_RARE = 0.05
# How nearly always a phrase has to mean one thing before it may say so out of context.
_CLEAR_PLACE, _CLEAR_CUE = 0.8, 0.97


class Rendering:
    def __init__(self, patterns: Patterns, improvements: Improvements) -> None:
        self._patterns = patterns
        self._improvements = improvements
        self._reached: dict[str, None] = {}
        self._agenda: list[str] = []
        self._inlining: set[str] = set()
        self.fragments: list[str] = []

    def entries(self) -> list[Entry]:
        """Rules from the sentence downwards, then the fragments, then the words."""
        patterns = self._patterns
        entries = [Entry(START, self._symbol(reference), count + 1) for reference, count in patterns.starts.items()]
        for name in self._agenda:
            bodies: dict[str, Entry] = {}
            for pattern in patterns.categories[name].values():
                entry = self._entry(name, pattern)
                twin = bodies.get(entry.body)
                bodies[entry.body] = entry if twin is None else _joined(twin, entry, pattern.count)
            entries += bodies.values()
        if self._improvements.fragments:
            entries += self._fragments()
        if any(wordings.QUESTION in entry.body for entry in entries):
            # Leaving the mark out has a price, so that words which could be a statement are read as one.
            entries += [Entry(wordings.QUESTION, '"?"', 999), Entry(wordings.QUESTION, "", 1)]
        return entries + list(patterns.classes.entries())

    def _entry(self, name: str, pattern: Pattern) -> Entry:
        statement, variant = pattern.statement, pattern.variant
        own: Value | None = next((value for path, value in pattern.facts if not path), None)
        marks = write_mark(Mark((), own, tuple(fact for fact in pattern.facts if fact[0])))
        prior = _PREFERRED if pattern.preferred else _LOOSE if variant.understood_only else _OTHER
        identity = f"{statement.name} {statement.variants.index(variant)} {marks}"
        body = " ".join(filter(None, (self._sequence(pattern), marks)))
        example = pattern.example[-1] if pattern.example and not pattern.example[0] else ""
        return Entry(name, body, pattern.count + prior, "", example, identity, made_up=not pattern.example)

    def _sequence(self, pattern: Pattern) -> str:
        parts = [
            (item, part) for item, part in zip(pattern.variant.items, pattern.parts, strict=True) if _is_used(part)
        ]
        slots = [part for _, part in parts if isinstance(part, Slot)]
        if self._is_scrambled(pattern.statement) and len(slots) == len(parts) > 1:
            return _weighted({symbol: count for slot in slots for symbol, count in self._counts(slot).items()}) + "+"
        movable = [part for item, part in parts if isinstance(part, Slot) and self._is_movable(item, part)]
        if not movable and parts[1:] and all(isinstance(part, Slot) and part.optional for _, part in parts):
            return self._at_least_one([(item, part) for item, part in parts if isinstance(part, Slot)])
        symbols = []
        for moves, run in groupby(parts, lambda pair: self._is_movable(*pair)):
            if moves:
                symbols.append(self._modifiers([part for _, part in run if isinstance(part, Slot)], movable))
            else:
                symbols += [self._slot(part, item) if isinstance(part, Slot) else part for item, part in run]
        return " ".join(symbols)

    def _at_least_one(self, slots: list[tuple[Item, Slot]]) -> str:
        """Optional parts, of which one has to be there: a phrase without words would open an empty component."""
        alternatives = {}
        for at, (item, slot) in enumerate(slots):
            rest = (self._slot(later, its_item) for its_item, later in slots[at + 1 :])
            text = " ".join((self._slot(replace(slot, optional=False), item), *rest))
            alternatives[text] = sum(self._counts(slot).values())
        return _weighted(alternatives)

    def _is_scrambled(self, statement: Statement) -> bool:
        named = statement.rule in self._patterns.any_order and not statement.is_group
        return named and self._improvements.modifier_order

    def _is_movable(self, item: Item, part: str | Slot) -> bool:
        wanted = self._improvements.modifier_order and not _separators(item)
        return wanted and isinstance(part, Slot) and part.optional and part.movable

    def _modifiers(self, run: list[Slot], movable: list[Slot]) -> str:
        """Any of the rule's modifiers, in any order, where the generator puts some of them."""
        weights = {symbol: weight / _IN_PLACE for slot in movable for symbol, weight in self._shares(slot).items()}
        weights |= {symbol: weight for slot in run for symbol, weight in self._shares(slot).items()}
        return _weighted({symbol: weight * _IN_PLACE for symbol, weight in weights.items()}) + "*"

    def _shares(self, slot: Slot) -> dict[str, float]:
        counts = self._counts(slot)
        return {symbol: count / max(counts.values()) for symbol, count in counts.items()}

    def _counts(self, slot: Slot) -> dict[str, float]:
        counts: dict[str, float] = {}
        for filler, count in slot.fillers.items():
            symbol = self._symbol(filler)
            counts[symbol] = counts.get(symbol, _PREFERRED) + count
        return {self._symbol(filler): _LOOSE for filler in slot.fallbacks} | counts

    def _slot(self, slot: Slot, item: Item) -> str:
        counts = self._counts(slot)
        text = _weighted(counts)
        if slot.repeats:
            separator = wordings.choice(_separators(item))
            text = f"({text} ({separator} {text})*)" if separator else f"{text}+"
        if not slot.optional:
            return text
        # Taking an optional part is free, which would let one that is almost never there win from a common reading.
        if sum(counts.values()) < _RARE * slot.absences:
            return f"({text} [{sum(counts.values()):g}] | [{slot.absences}])"
        return text[:-1] + "*" if text.endswith("+") else text + "?"

    def _symbol(self, reference: Reference) -> str:
        target, opens = reference
        if not isinstance(target, str):
            return self._patterns.classes.name(target) + write_mark(Mark(opens))
        first, *others = self._patterns.categories[target].values()
        if first.statement.is_group and not (others or first.facts or target in self._inlining):
            self._inlining.add(target)
            text = self._sequence(first)
            self._inlining.remove(target)
            return text if re.fullmatch(r"[\w.@]+", text) else f"({text})"
        if target not in self._reached:
            self._reached[target] = None
            self._agenda.append(target)
        return target + write_mark(Mark(opens))

    def _fragments(self) -> Iterator[Entry]:
        """Phrases that nearly always fill one place, and fixed words that nearly always mark one kind of sentence."""
        patterns = self._patterns
        places: dict[str, dict[Path | None, int]] = defaultdict(lambda: defaultdict(int))
        for target, counts in patterns.places.items():
            if target in self._reached if isinstance(target, str) else not patterns.classes.is_open(target):
                for path, count in counts.items():
                    places[self._symbol(Reference(target))][path] += count
        # A word that can fill two places is taken for the commoner one.
        kinds: Counter[str] = Counter()
        for symbol, paths in places.items():
            paths.pop(None, None)
            path = max(paths, key=paths.__getitem__, default=None)
            if path is not None and paths[path] >= _CLEAR_PLACE * sum(paths.values()):
                kinds[dotted(FRAGMENT, *path)] += paths[path]
                yield Entry(dotted(FRAGMENT, *path), symbol, 1, write_mark(Mark(path)))
        cues: dict[str, Counter[Value]] = defaultdict(Counter)
        for text, meanings in patterns.cues.items():
            for word in dict.fromkeys(re.findall(r'"(?:[^"\\]|\\.)*"', text)):
                cues[word] += meanings
        for word, meanings in cues.items():
            ((value, count),) = meanings.most_common(1)
            if count >= _CLEAR_CUE * meanings.total() and count > 1 and word[1].isalpha():
                kinds[CUE] = max(kinds.values(), default=1)
                yield Entry(CUE, f"{word} {write_mark(Mark(value=value))}", 1)
        self.fragments = [FRAGMENT] if kinds else []
        yield from (Entry(FRAGMENT, name, count) for name, count in kinds.items())


def _joined(first: Entry, other: Entry, count: int) -> Entry:
    example = first.example or other.example
    return first._replace(count_=first.count_ + count, example=example, made_up=first.made_up and other.made_up)


def _separators(item: Item) -> list[str]:
    return [wordings.literal(each.words) for each in item.separators] if isinstance(item, Constituent) else []


def _is_used(part: str | Slot) -> bool:
    return bool(part.fillers if isinstance(part, Slot) else part)


def _weighted(weights: dict[str, float]) -> str:
    """A choice, with weights only where they differ enough to matter."""
    if max(weights.values()) < 2 * min(weights.values()):
        return wordings.choice(list(weights))
    ranked = sorted(weights.items(), key=lambda pair: -pair[1])
    return wordings.choice([f"{symbol} [{max(round(weight, 2), 0.01):g}]" for symbol, weight in ranked])

"""Write the patterns as the rules of a grammar."""

from collections import defaultdict
from collections.abc import Iterator

from induce.document import Entry
from induce.history import wordings
from induce.history.improvements import Improvements
from induce.history.patterns import Path, Pattern, Patterns, Reference, Slot
from induce.history.scope import dotted
from interlingua.frames.frame import Value
from interlingua.generation.templates import Constituent, Item
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import write_mark

START = "sentence"
CUE = "fragment.cue"

# What a rule counts for before the corpus has used it: a preferred wording, another, a loose one.
_PREFERRED, _OTHER, _LOOSE = 1.0, 0.5, 0.2
# How much likelier a modifier is where the generator puts it than where it puts other modifiers.
_IN_PLACE = 20
# How nearly always a phrase has to mean one thing before it may say so out of context.
_CLEAR_PLACE, _CLEAR_CUE = 0.8, 0.97


class Rendering:
    def __init__(self, patterns: Patterns, improvements: Improvements) -> None:
        self._patterns = patterns
        self._improvements = improvements
        self._reached: dict[str, None] = {}
        self._agenda: list[str] = []
        self.fragments: list[str] = []

    def entries(self) -> list[Entry]:
        """Rules from the sentence downwards, then the fragments, then the words."""
        patterns = self._patterns
        entries = [
            Entry(START, self._symbol(reference), count + 1) for reference, count in patterns.starts.items()
        ]
        for name in self._agenda:
            bodies: dict[str, Entry] = {}
            for pattern in patterns.categories[name].values():
                entry = self._entry(name, pattern)
                twin = bodies.get(entry.body)
                bodies[entry.body] = (
                    entry if twin is None else twin._replace(count_=twin.count_ + pattern.count)
                )
            entries += bodies.values()
        if self._improvements.fragments:
            entries += self._fragments()
        if any(wordings.QUESTION in entry.body for entry in entries):
            # Leaving the mark out has a price, so that words which could be a statement are read as one.
            entries += [Entry(wordings.QUESTION, '"?"', 999), Entry(wordings.QUESTION, "", 1)]
        return entries + list(patterns.classes.entries())

    def _entry(self, name: str, pattern: Pattern) -> Entry:
        statement, variant = pattern.statement, pattern.variant
        movable = [part for part in pattern.parts if self._is_movable(part)]
        symbols: list[str] = []
        run: list[Slot] = []
        for item, part in zip((*variant.items, None), (*pattern.parts, "."), strict=True):
            if isinstance(part, Slot) and self._is_movable(part) and not _separators(item):
                run.append(part)
                continue
            text = self._slot(part, item) if isinstance(part, Slot) else part
            if text and run:
                symbols.append(self._modifiers(run, [slot for slot in movable if isinstance(slot, Slot)]))
                run = []
            symbols.append(text if item is not None else "")
        own: Value | None = next((value for path, value in pattern.facts if not path), None)
        marks = write_mark(Mark((), own, tuple(fact for fact in pattern.facts if fact[0])))
        prior = _PREFERRED if pattern.preferred else _LOOSE if variant.understood_only else _OTHER
        identity = f"{statement.name} {statement.variants.index(variant)} {marks}"
        body = " ".join(filter(None, (*symbols, marks)))
        return Entry(name, body, pattern.count + prior, "", self._patterns.examples[name], identity)

    def _is_movable(self, part: str | Slot) -> bool:
        return (
            self._improvements.modifier_order
            and isinstance(part, Slot)
            and bool(part.fillers)
            and part.optional
            and part.movable
        )

    def _modifiers(self, run: list[Slot], movable: list[Slot]) -> str:
        """Any of the rule's modifiers, in any order, where the generator puts some of them."""
        here = dict.fromkeys(self._symbol(filler) for slot in run for filler in slot.fillers)
        elsewhere = dict.fromkeys(
            s for slot in movable for f in slot.fillers if (s := self._symbol(f)) not in here
        )
        options = [f"{symbol} [{_IN_PLACE}]" if elsewhere else symbol for symbol in here] + list(elsewhere)
        return wordings.choice(options) + "*"

    def _slot(self, slot: Slot, item: Item | None) -> str:
        text = wordings.choice([self._symbol(filler) for filler in slot.fillers])
        if not text or not slot.repeats:
            return text and text + "?" * slot.optional
        separator = wordings.choice(_separators(item))
        if not separator:
            return text + ("*" if slot.optional else "+")
        series = f"{text} ({separator} {text})*"
        return f"({series})?" if slot.optional else series

    def _symbol(self, reference: Reference) -> str:
        target, opens = reference
        if not isinstance(target, str):
            target = self._patterns.classes.name(target)
        elif target not in self._reached:
            self._reached[target] = None
            self._agenda.append(target)
        return target + write_mark(Mark(opens) if opens else None)

    def _fragments(self) -> Iterator[Entry]:
        """Phrases that nearly always fill one place, and fixed words that nearly always mark one kind of sentence."""
        patterns = self._patterns
        places: dict[str, dict[Path | None, int]] = defaultdict(lambda: defaultdict(int))
        for target, counts in patterns.places.items():
            if target in self._reached if isinstance(target, str) else not patterns.classes.is_open(target):
                for path, count in counts.items():
                    places[self._symbol(Reference(target))][path] += count
        for symbol, paths in places.items():
            paths.pop(None, None)
            path = max(paths, key=paths.__getitem__, default=None)
            if path is not None and paths[path] >= _CLEAR_PLACE * sum(paths.values()):
                name = dotted("fragment", *path)
                self.fragments += [name] * (name not in self.fragments)
                yield Entry(name, symbol, 1, write_mark(Mark(path)))
        for text, meanings in patterns.cues.items():
            ((value, count),) = meanings.most_common(1)
            cue = text.replace(wordings.QUESTION, "").strip().removesuffix("?")
            if (
                count >= _CLEAR_CUE * meanings.total()
                and count > 1
                and cue
                and "?" not in cue
                and cue[1].isalpha() | (cue[0] == "(")
            ):
                self.fragments += [CUE] * (CUE not in self.fragments)
                yield Entry(CUE, f"{cue} {write_mark(Mark(value=value))}", 1)


def _separators(item: Item | None) -> list[str]:
    return [wordings.literal(each.words) for each in item.separators] if isinstance(item, Constituent) else []

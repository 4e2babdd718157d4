"""New frames from the parts of the corpus's frames and the concepts of the ontology."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from random import Random

from induce.history.exploration import lexeme_kind
from interlingua.frames.frame import Frame, Value
from interlingua.frames.ontology import Key
from interlingua.generation.realiser import Rules

Address = tuple[int, ...]

_HOSTS_A_CONCEPT = 3
# Of values that behave alike, so many are tried under each key. In a type with few concepts, all are.
_ALIKE, _FEW = 2, 8
_NUMBERS = (1, 2, 3, 10, 21, 100)


class Recombination:
    """Frames that taught something are kept, and changed again, so that rare constructions meet each other."""

    def __init__(self, frames: Iterable[Frame], rules: Rules, seed: int) -> None:
        self._rules = rules
        self._ontology = rules.ontology
        self._random = Random(seed)
        self.kept: list[Frame] = []
        self._parts: dict[tuple[str, tuple[str, ...]], list[Frame]] = defaultdict(list)
        self._hosts: dict[Key, list[tuple[Frame, Address]]] = defaultdict(list)
        self._values: dict[tuple[str, ...], list[Value]] = {}
        self._mentions: dict[Value, list[int]] = defaultdict(list)
        statements = (statement for group in rules.statements.values() for statement in group)
        for number, selector in enumerate(each for statement in statements for each in statement.selectors()):
            for value in selector.values:
                self._mentions[value].append(number)
        for frame in frames:
            for address, key, part in self._walk(frame, (), self._ontology.root):
                self._parts[key.name, key.types].append(part)
                self._hosts[key].append((frame, address))

    def keep(self, frame: Frame) -> None:
        self.kept.append(frame)

    def substitutions(self) -> Iterator[Frame]:
        """Each value in a few of the places where the corpus has another of its type."""
        for key, hosts in self._hosts.items():
            tried: Counter[Hashable] = Counter()
            for value in self.choices(key):
                tried[behaviour := self._behaviour(value)] += 1
                if tried[behaviour] > _ALIKE:
                    continue
                for frame, address in self._random.sample(
                    hosts, min(len(hosts), _HOSTS_A_CONCEPT if self._has_rule(value) else 1)
                ):
                    yield _replace(frame, address, self.renamed(_at(frame, address), value, key))

    def neighbours(self) -> Iterator[Frame]:
        """Each shape of component among the kept frames with one part less, and each kind with each part more."""
        tried: set[Hashable] = set()
        for frame in self.kept:
            for address, key, part in self._walk(frame, (), self._ontology.root):
                kind = (key, part.value if self._has_rule(part.value) else self._ontology.types_of(part.value))
                names = [name for name, _ in part.components]
                changes: dict[Hashable, Key | int] = {
                    (kind, frozenset(names) - {name}): at for at, name in enumerate(names)
                }
                if len(names) == 1 and self._ontology.sole_concept(key):
                    changes = {}
                for added in self._ontology.keys(part.value, key).values():
                    if added.many or added.name not in names:
                        changes[kind, added, added.name in names] = added
                    # A flag, such as negation, may change the words of each concept in each kind of sentence.
                    if added.name not in names and self._is_flag(added):
                        changes[key, part.value, frame.value, added] = added
                for shape, change in changes.items():
                    if shape not in tried:
                        tried.add(shape)
                        new = _without(part, change) if isinstance(change, int) else self._with(part, change)
                        yield self._ontology.arrange(_replace(frame, address, new))

    def other_acts(self, frames: Iterable[Frame]) -> Iterator[Frame]:
        """Each shape of content in each other kind of sentence that can hold it: as a question, as a request."""
        root = self._ontology.root
        tried: set[Hashable] = set()
        for frame in frames:
            shape = tuple((part.value, *(name for name, _ in part.components)) for _, part in frame.components)
            if shape not in tried:
                tried.add(shape)
                others = (self.renamed(frame, value, root) for value in self.choices(root) if value != frame.value)
                yield from (other for other in others if other.components == frame.components)

    def mutations(self) -> Iterator[Frame]:
        """Kept frames with one component swapped, renamed, added or removed. There is no end to them."""
        choose = self._random.choice
        while self.kept:
            frame = choose(self.kept)
            address, key, part = choose(list(self._walk(frame, (), self._ontology.root)))
            keys = list(self._ontology.keys(part.value, key).values())
            change = self._random.random()
            if change < 0.25 and address:
                part = self.example(key)
            elif change < 0.45:
                part = self.renamed(part, choose(self.choices(key) or [part.value]), key)
            elif change < 0.65 and part.components:
                part = _without(part, self._random.randrange(len(part.components)))
                if not part.components and self._ontology.sole_concept(key):
                    continue
            elif keys:
                part = self._with(part, choose(keys))
            if sum(1 for _ in frame.walk()) < 16:
                yield self._ontology.arrange(_replace(frame, address, part))
            else:
                yield frame

    def _with(self, part: Frame, key: Key) -> Frame:
        others = tuple(pair for pair in part.components if key.many or pair[0] != key.name)
        examples = ((key.name, self.example(key)) for _ in range(5))
        return Frame(part.value, (*others, *islice((pair for pair in examples if pair not in others), 1)))

    def example(self, key: Key) -> Frame:
        if seen := self._parts.get((key.name, key.types)):
            return self._random.choice(seen)
        value = self._random.choice(self.choices(key) or [self._ontology.members(self._ontology.root.types)[0]])
        keys = list(self._ontology.keys(value, key).values())
        if keys and self._ontology.sole_concept(key):
            inner = self._random.choice(keys)
            return Frame(value, tuple((inner.name, Frame(each)) for each in self.choices(inner)[:1]))
        return Frame(value)

    def choices(self, key: Key) -> list[Value]:
        """The values to try under a key. CLDR's many names behave alike, so a few stand for all without an entry."""
        if key.types not in self._values:
            entries = self._rules.lexicon.entries
            values: list[Value] = []
            for declared in (self._ontology.types[name] for name in self._ontology.subtypes(key.types)):
                plain = [c for c in declared.concepts if declared.sources and not (c in entries or self._has_rule(c))]
                values += [concept for concept in declared.concepts if concept not in plain[3:]]
                values += [end for bounds in declared.ranges for end in bounds]
                values += declared.stand_ins("Xanadu")
            tested = (
                v
                for group in self._rules.statements.values()
                for s in group
                for t in s.tests
                for v in t.selector.values
            )
            numbers = (value for value in (*_NUMBERS, *entries, *tested) if isinstance(value, int))
            values += [number for number in numbers if self._ontology.accepts(key, number)]
            self._values[key.types] = list(dict.fromkeys(values))
        return self._values[key.types]

    def _behaviour(self, value: Value) -> Hashable:
        """All about a value that can make the generator's rules treat it differently from another."""
        types = self._ontology.types_of(value)
        if self._has_rule(value) or not isinstance(value, str) or len(self._ontology.types[types[0]].concepts) < _FEW:
            return value
        kinds = frozenset(map(lexeme_kind, self._rules.lexicon.entries.get(value, ())))
        return types, kinds, tuple(self._mentions.get(value, ()))

    def _is_flag(self, key: Key) -> bool:
        concept = self._ontology.sole_concept(key)
        return concept is not None and not self._ontology.keys(concept, key)

    def _has_rule(self, value: Value) -> bool:
        return value in self._rules.statements

    def renamed(self, part: Frame, value: Value, key: Key) -> Frame:
        keys = self._ontology.keys(value, key)
        fitting = (
            (name, each)
            for name, each in part.components
            if name in keys and self._ontology.accepts(keys[name], each.value)
        )
        return Frame(value, tuple(fitting))

    def _walk(self, frame: Frame, address: Address, key: Key) -> Iterator[tuple[Address, Key, Frame]]:
        yield address, key, frame
        keys = self._ontology.keys(frame.value, key)
        for index, (name, part) in enumerate(frame.components):
            if name in keys:
                yield from self._walk(part, (*address, index), keys[name])


def _without(frame: Frame, index: int) -> Frame:
    return Frame(frame.value, frame.components[:index] + frame.components[index + 1 :])


def _at(frame: Frame, address: Address) -> Frame:
    return _at(frame.components[address[0]][1], address[1:]) if address else frame


def _replace(frame: Frame, address: Address, part: Frame) -> Frame:
    if not address:
        return part
    components = list(frame.components)
    key, old = components[address[0]]
    components[address[0]] = key, _replace(old, address[1:], part)
    return Frame(frame.value, tuple(components))

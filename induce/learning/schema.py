"""What the examples of a domain mean, in all its languages, and the ontology that says so."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from textwrap import wrap

from induce.learning import library
from induce.learning.lines import Line, comment, source
from induce.learning.names import free_name, identifier
from induce.learning.phrasing import CLOSING, OPENING, START
from interlingua.files.labels.examples import Plain
from interlingua.files.notation import VERSION, quote

ROOT = "act"
TEXT, NAME, LIST = "<text>", "<name>", "<list "
# A slot for times holds this frame, with a key for each kind of phrase.
WHEN = "when"
WHEN_KEYS = {library.TIME: "at", library.DURATION: "lasting", NAME: "said"}
_KEYWORDS = (ROOT, START, OPENING, CLOSING, WHEN, "name", "number", "text", "value", "paradigm", "true", "false")


@dataclass
class Names:
    """The identifier of each thing in the examples. One that has been given is never changed."""

    intents: dict[str, str] = field(default_factory=dict)
    slots: dict[str, str] = field(default_factory=dict)
    # By the value in JSON, so that true and "true" differ.
    concepts: dict[str, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        shared = library.shared_ontology()
        self._concepts = {*_KEYWORDS, *shared.concepts, *shared.types, *self.intents.values(), *self.concepts.values()}
        self._concepts.update(library.rule_names())
        self._keys = {ROOT, START, OPENING, CLOSING, *WHEN_KEYS.values(), *shared.key_names, *self.slots.values()}
        self._keys.update(self.intents.values())

    def intent(self, name: str) -> str:
        if name not in self.intents:
            wish = identifier(name.replace(".", "_"), "intent")
            self.intents[name] = own = free_name((wish, f"{wish}_intent"), self._concepts | self._keys)
            self._concepts.update((own, f"{own}_details"))
            self._keys.add(own)
        return self.intents[name]

    def slot(self, name: str) -> str:
        if name not in self.slots:
            wish = identifier(name, "slot")
            self.slots[name] = free_name((wish, f"{wish}_slot"), self._keys)
            self._keys.add(self.slots[name])
        return self.slots[name]

    def value(self, slot: str, value: Plain) -> str:
        """The value as marks write it: a number, or a concept."""
        if not isinstance(value, str | bool):
            return f"{value:.10f}".rstrip("0").rstrip(".")
        if (spelling := json.dumps(value, ensure_ascii=False)) not in self.concepts:
            key = self.slot(slot)
            wish = identifier(str(value).lower(), key)
            self.concepts[spelling] = free_name(
                (wish, wish if wish.startswith(key) else f"{key}_{wish}"), self._concepts
            )
            self._concepts.add(self.concepts[spelling])
        return self.concepts[spelling]


@dataclass
class Needs:
    """What a language needs the ontology to have. Each is by the name that the examples use."""

    # The slots of each intent, and of each slot its concepts and the classes that it draws on, such as "<text>".
    intents: dict[str, list[str]] = field(default_factory=dict)
    concepts: dict[str, list[str]] = field(default_factory=dict)
    classes: dict[str, list[str]] = field(default_factory=dict)
    many: list[str] = field(default_factory=list)
    # The run-time lists, some of which no slot may use.
    lists: list[str] = field(default_factory=list)
    # The slots whose values are mostly names or text, though a few may be concepts.
    open: list[str] = field(default_factory=list)

    @classmethod
    def union(cls, parts: Iterable["Needs"]) -> "Needs":
        total = cls()
        for part in parts:
            total.many, total.lists = sorted({*total.many, *part.many}), sorted({*total.lists, *part.lists})
            total.open = sorted({*total.open, *part.open})
            for name in ("intents", "concepts", "classes"):
                table = getattr(total, name)
                for key, items in getattr(part, name).items():
                    table[key] = sorted({*table.get(key, ()), *items})
        return total

    def is_time(self, slot: str) -> bool:
        return bool({library.TIME, library.DURATION} & set(self.classes.get(slot, ())))

    @property
    def has_times(self) -> bool:
        return any(map(self.is_time, self.classes))


def ontology_lines(needs: Needs, names: Names) -> Iterator[Line]:
    yield Line(f"%version {VERSION}")
    yield comment("Learned from examples. Your edits are kept when it is learned again.")
    yield from (Line(f"%root {ROOT}"), Line(f"type {ROOT}"))
    if needs.has_times:
        yield from (Line(), Line(library.INCLUDE.format("ontology")))
        yield comment("A time that the common library cannot read is kept as it was said.")
        yield Line(f"type {WHEN} = {WHEN} {{ at: temporal [many], lasting: duration [many], said: name [many] }}")
    for intent, slots in sorted(needs.intents.items()):
        own = names.intent(intent)
        yield from (Line(), Line(f"type {own}_act < {ROOT} = {own}"))
        yield from (Line(f"type {own}_act {{ {_key(slot, needs, names)} }}", (source(own, slot),)) for slot in slots)
        yield Line(f"intent {quote(intent)} = {ROOT}={own}", (source(intent),))
    spellings = {concept: json.loads(spelling) for spelling, concept in names.concepts.items()}
    spelled: set[str] = set()
    for slot, classes in sorted(needs.classes.items()):
        key, concepts = names.slot(slot), needs.concepts.get(slot, [])
        yield Line()
        if needs.is_time(slot):
            yield from (
                Line(f"slot {quote(slot)} = {key}.{part}", (source(slot, part),)) for part in WHEN_KEYS.values()
            )
            continue
        yield Line(f"slot {quote(slot)} = {key}", (source(slot, ""),))
        sources = [each for each in classes if each == TEXT or each.startswith(LIST)]
        if sources or not concepts:
            yield Line(" ".join((f"type {key}_value", *(["=", *sources] if sources else []))))
        yield from (Line(f"type {key}_value = {row}") for row in wrap(" ".join(concepts), 90, break_long_words=False))
        for concept in concepts:
            if concept not in spelled and (value := spellings[concept]) != concept:
                written = quote(value) if isinstance(value, str) else json.dumps(value)
                yield Line(f"value {concept} = {written}", (source("value", concept),))
            spelled.add(concept)
    used = {each for classes in needs.classes.values() for each in classes}
    if idle := [each for name in needs.lists if (each := f"{LIST}{name}>") not in used]:
        yield from (Line(), comment("Lists that callers may give, though no example drew on them."))
        yield Line(f"type unused_member = {' '.join(idle)}")


def _key(slot: str, needs: Needs, names: Names) -> str:
    key = names.slot(slot)
    if needs.is_time(slot):
        return f"{key}: {WHEN}"
    number = " | number" if library.NUMBER in needs.classes[slot] else ""
    return f"{key}: {key}_value{number} | name" + " [many]" * (slot in needs.many)

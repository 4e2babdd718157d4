"""Decide which slots also take words that no rule reads, as a name or as free text."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from induce.parallel.lexicon import Lexicon
from induce.parallel.phrases import Phrases
from induce.parallel.projection import Run
from induce.shared.document import Entry
from interlingua.frames.frame import Text, Value
from interlingua.frames.ontology import NAME, UNNAMED, Key, Ontology
from interlingua.grammar import rules
from interlingua.parsing.guided.layout import NOVEL

# The share of a slot's phrases that a place for names needs, to take the names of the whole slot.
_MAIN = 0.3
# With fewer names than this among several values, a new one makes the parse partial.
_CLOSED, _SEVERAL = 0.1, 4

Path = tuple[str, ...]


class Opening(NamedTuple):
    path: Path
    terminal: str
    is_novel: bool = False


class Openings:
    """`slots` has the category of each slot, with its opening or None."""

    def __init__(self, runs: Sequence[Run], phrases: Phrases, ontology: Ontology, lexicon: Lexicon) -> None:
        self._phrases, self._ontology, self._lexicon = phrases, ontology, lexicon
        self._values: dict[Path, list[Value]] = defaultdict(list)
        self._keys: dict[Path, Key] = {}
        uses = Counter(run.top.key for run in runs)
        for run in runs:
            for atom in (atom for atom in run.atoms if atom.is_head):
                part = run.sentence.example.meaning.components[atom.piece.component]
                if part.value is not None and ontology.open_values(part.key, NAME):
                    self._values[run.keys(atom)].append(part.value)
                    self._keys[run.keys(atom)] = part.key
        self.slots = {phrases.category(key): self._main(key, count) for key, count in uses.items()}
        for run in (run for run in runs if run.is_name):
            self.slots.setdefault(self.kind(run), self._opening(run.keys(run.atoms[0])))

    def kind(self, run: Run) -> str:
        """The slot that a run is. A name in an unusual place has one of its own, such as place.region."""
        name = self._phrases.category(run.top.key)
        path, main = run.keys(run.atoms[0]), self.slots[name]
        return ".".join((name, *path[1:])) if run.is_name and (main is None or main.path != path) else name

    def _main(self, key: Key, count: int) -> Opening | None:
        for part in self._ontology.keys(UNNAMED, key).values() if self._ontology.sole_concept(key) else ():
            if part.types == (NAME,):
                return Opening((key.name, part.name), rules.NAME)
        own = (path for path in self._values if path[0] == key.name and not path[2:])
        paths = [path for path in own if len(self._values[path]) >= _MAIN * count]
        return self._opening(max(paths, key=lambda path: len(self._values[path]))) if paths else None

    def _opening(self, path: Path) -> Opening | None:
        key, values = self._keys[path], self._values[path]
        takes_name, takes_text = NAME in key.types, self._ontology.accepts(key, Text(NAME))
        if not (takes_name or takes_text):
            return None
        is_text = takes_text and (not takes_name or any(isinstance(value, Text) for value in values))
        listed = sum(isinstance(value, int | float | str) and not self._lexicon.is_copied(value) for value in values)
        is_novel = listed >= max(_SEVERAL, (1 - _CLOSED) * len(values)) and len(set(values)) < listed / 2
        return Opening(path, rules.TEXT if is_text else rules.NAME, is_novel)

    def entries(self) -> Iterator[Entry]:
        for name, opening in self.slots.items():
            if opening:
                yield Entry(name + NOVEL * opening.is_novel, f"<{opening.terminal}>", 1, "@" + ".".join(opening.path))

"""The words for each concept, with their forms and features."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from interlingua.frames.frame import Value
from interlingua.frames.ontology import Ontology
from interlingua.text import cldr


@dataclass(frozen=True, eq=False)
class Lexeme:
    base: str
    forms: dict[frozenset[str], str] = field(default_factory=dict)
    features: dict[str, str] = field(default_factory=dict)
    understood_only: bool = False

    def has(self, tags: frozenset[str]) -> bool:
        return not tags or any(tags <= own for own in self.forms)

    def form(self, named: frozenset[str], in_force: Collection[str]) -> str:
        """The form with the most tags, all of them named or in force. Named tags count first."""
        best, score = self.base, (0, 0)
        available = named.union(in_force)
        for tags, text in self.forms.items():
            if tags <= available and (len(tags & named), len(tags)) > score:
                best, score = text, (len(tags & named), len(tags))
        return best


class Lexicon:
    """The entries of a generator, and CLDR's names for the concepts that have none."""

    def __init__(self, entries: Mapping[Value, list[Lexeme]], ontology: Ontology, language: str) -> None:
        self.entries = entries
        self._listed = entries.keys()
        self._ontology = ontology
        self._language = language
        self._names: dict[str, dict[str, tuple[Lexeme, ...]]] = {}

    def words(self, value: Value) -> Collection[Lexeme]:
        """The words for a value, the preferred one first."""
        if value in self._listed:
            return self.entries[value]
        if isinstance(value, str):
            for name in self._ontology.types_of(value):
                for source in self._ontology.types[name].sources:
                    if found := self._cldr(source).get(value):
                        return found
        return ()

    def _cldr(self, source: str) -> dict[str, tuple[Lexeme, ...]]:
        if source not in self._names:
            names = cldr.names(source, self._language)
            self._names[source] = {concept: (Lexeme(forms[0]),) for concept, forms in names.items() if forms}
        return self._names[source]

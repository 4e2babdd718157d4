"""What is known of the new language's words before any pair is aligned."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field

from interlingua.frames.frame import Value
from interlingua.frames.ontology import Ontology
from interlingua.grammar import rules
from interlingua.grammar.rules import Grammar
from interlingua.text import cldr
from interlingua.text.numbers import spell
from interlingua.text.tokens import words

_SPELLED = range(101)
# A shorter source word turns up inside other words by chance.
_SHORTEST_COPY = 5

Phrase = tuple[str, ...]
# For each concept, its phrases and how each is written.
Wordings = dict[Value, dict[Phrase, str]]


@dataclass
class Glossary:
    # The language's tag for CLDR, in the alphabet of the pairs.
    tag: str
    # The source language's own words, which translators copy where they are names.
    source: Wordings
    names: Wordings
    generated: Wordings = field(default_factory=dict)
    # The user's corrections.
    given: Wordings = field(default_factory=dict)
    # Phrases that the user says name nothing, and translations of source words that name nothing.
    empty: dict[Phrase, str] = field(default_factory=dict)
    translations: set[tuple[str, str]] = field(default_factory=set)

    def phrases(self, value: Value) -> list[Phrase]:
        """The phrases that would certainly stand for a value."""
        known = [phrase for table in (self.given, self.generated, self.names) for phrase in table.get(value, ())]
        return known + [phrase for phrase in self.source.get(value, ()) if len("".join(phrase)) >= _SHORTEST_COPY]

    def number_readings(self, language: str) -> list[tuple[str, str]]:
        """The small numbers with their digits, where the parser would look for them in another alphabet."""
        spelled = ((spell(value, self.tag), str(value)) for value in _SPELLED) if self.tag != language else ()
        return [(text, digits) for text, digits in spelled if text != digits]


def wordings(entries: Iterable[tuple[Value, str]]) -> Wordings:
    found: Wordings = defaultdict(dict)
    for value, text in entries:
        if phrase := words(text):
            found[value].setdefault(phrase, text)
    return dict(found)


def lexicon_of(grammar: Grammar) -> Wordings:
    """The rules that name a concept with words alone."""
    return wordings(
        (rule.mark.value, " ".join(symbol.name for symbol in rule.rhs))
        for rule in grammar.rules
        if rule.mark and isinstance(rule.mark.value, str) and not rule.mark.sets
        if all(symbol.kind == rules.WORD for symbol in rule.rhs)
    )


def cldr_names(ontology: Ontology, tag: str) -> Wordings:
    """CLDR's names for the ontology's concepts. Only months keep their abbreviations: too many are also words."""
    concepts = set(ontology.concepts)
    declared = {source for each in ontology.types.values() for source in each.sources}
    return wordings(
        (concept, form)
        for source in cldr.SOURCES
        if source in declared or source in ("countries", "cities")
        for concept, forms in cldr.names(source, tag).items()
        if concept in concepts
        for form in forms
        if form == forms[0]
        or (source == "months" and len(form.rstrip(".")) > 2)
        or not (form.endswith(".") or len(form) < min(len(forms[0]), _SHORTEST_COPY))
    )

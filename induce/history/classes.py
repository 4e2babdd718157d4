"""Word classes: each entry of the lexicon joins the classes that its neighbours were seen in."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import NamedTuple

from induce.history.improvements import Improvements
from induce.history.scope import Scope, dotted, meaningful
from induce.shared.document import Entry
from interlingua.files.notation import quote
from interlingua.frames.frame import Name, Value, write_value
from interlingua.frames.ontology import NAME, NUMBER
from interlingua.generation.history import Part, Spoken
from interlingua.generation.lexicon import Lexeme
from interlingua.generation.realiser import Rules
from interlingua.text.tokens import words

# What a word counts for before the corpus has used it: a concept's preferred word, another, a loose one.
_PREFERRED, _OTHER, _LOOSE = 1.0, 0.3, 0.1


class WordClass(NamedTuple):
    scope: Scope
    tags: frozenset[str]
    features: tuple[tuple[str, str], ...]
    # The classes that read its numbers.
    numerals: tuple[str, ...]


@dataclass
class _Use:
    counts: Counter[tuple[Value, str]] = field(default_factory=Counter)
    # The values that each agreement feature has had.
    agreement: dict[str, set[str]] = field(default_factory=lambda: defaultdict(set))


class WordClasses:
    def __init__(self, rules: Rules, improvements: Improvements) -> None:
        self._rules = rules
        self._improvements = improvements
        self._uses: dict[WordClass, _Use] = defaultdict(_Use)
        self._categories: dict[frozenset[str], str] = {}
        self._counts: dict[str, dict[str, float]] = {}
        self._names: dict[WordClass, str] = {}
        # For each category, the simplest class that has it, and the type of its words if it has words of its own.
        self.origins: dict[str, tuple[WordClass, str]] = {}
        self._homes: dict[str, str] = {}
        self._numbers = [value for value in rules.lexicon.entries if not isinstance(value, str)]
        # The same over all classes: a person that one verb was seen to agree with, every verb may agree with.
        self._agreement: dict[str, set[str]] = defaultdict(set)
        # The features that the words of a type have agreed in, under whatever tags.
        self._agrees_in: dict[str, set[str]] = defaultdict(set)

    def is_new(self, word_class: WordClass, spoken: Spoken, part: Part) -> bool:
        use = self._uses.get(word_class)
        return use is None or any(
            value not in use.agreement.get(name, ()) for name, value in _agreement(word_class, spoken, part)
        )

    def observe(self, word_class: WordClass, spoken: Spoken, part: Part, count: int) -> None:
        use = self._uses[word_class]
        use.counts[part.frame.value, spoken.text] += count
        for name, value in _agreement(word_class, spoken, part):
            use.agreement[name].add(value)
            self._agreement[name].add(value)
            self._agrees_in[word_class.scope.type].add(name)

    def is_open(self, word_class: WordClass) -> bool:
        """Whether it has names or numbers, which say nothing about where they belong."""
        return any(not isinstance(value, str) for value, _ in self._uses[word_class].counts)

    def name(self, word_class: WordClass) -> str:
        """The class's symbol, once all uses have been observed. Classes with the same words share a category."""
        if word_class not in self._names:
            scope, tags, features, _ = word_class
            suffix = (*sorted(tags), *(value for _, value in features))
            groups: dict[str, float] = {}
            for title, members in self._members(word_class).items():
                if members:
                    symbol = self._category(dotted(f"{title}_word"), suffix, members)
                    self._note(symbol, word_class, self._homes.get(title, title))
                    groups[symbol] = groups.get(symbol, 0) + sum(members.values())
            self._names[word_class] = self._category(dotted(f"any_{scope.name}_word"), suffix, groups)
            if groups.keys() != {self._names[word_class]}:
                self._note(self._names[word_class], word_class, "")
        return self._names[word_class]

    def _note(self, name: str, word_class: WordClass, home: str) -> None:
        known = self.origins.setdefault(name, (word_class, home))
        if _details(word_class) < _details(known[0]):
            self.origins[name] = (word_class, known[1])

    def entries(self) -> Iterator[Entry]:
        for name, members in self._counts.items():
            yield from (
                Entry(name, body, count, identity=body if "=" in body else "") for body, count in members.items()
            )

    def _category(self, title: str, suffix: tuple[str, ...], members: dict[str, float]) -> str:
        if len(members) == 1 and "=" not in (only := next(iter(members))):
            return only
        if (name := self._categories.get(frozenset(members))) is None:
            name = title if title not in self._counts else dotted(title, *suffix)
            while name in self._counts:
                name += ".more"
            self._categories[frozenset(members)] = name
            self._counts[name] = {}
        counts = self._counts[name]
        # The classes that share a category saw different sentences, but each brings the same prior.
        counts.update({body: max(count, counts.get(body, 0)) for body, count in members.items()})
        return name

    def _members(self, word_class: WordClass) -> dict[str, dict[str, float]]:
        """The class's rules and their counts, by declared type."""
        ontology, improvements = self._rules.ontology, self._improvements
        scope, use = word_class.scope, self._uses[word_class]
        groups: dict[str, dict[str, float]] = defaultdict(dict)
        homes: dict[Value, str] = {}
        for name in ontology.subtypes((scope.type,)):
            declared = ontology.types[name]
            for value in (*declared.concepts, *self._numbers):
                if (
                    value in homes
                    or name not in ontology.types_of(value)
                    or (scope.values and value not in scope.values)
                ):
                    continue
                homes[value] = title = name if len(scope.values) != 1 else scope.name
                self._homes[title] = name
                for text, prior in self._forms(value, word_class) if improvements.lexicon else ():
                    groups[title].setdefault(_body(text, value), prior)
            if improvements.open_classes and not scope.values:
                groups[name].update(dict.fromkeys(self._open(name, word_class), 0.0))
        for (value, text), count in use.counts.items():
            group = groups[homes.get(value) or next(iter(set(ontology.types_of(value)) & set(groups)), scope.type)]
            opened = [body for body in group if body[0] == "<"]
            if not opened or _body(text, value) in group or value in self._rules.lexicon.entries:
                opened = [_body(text, value)] if words(text) else []
            for body in opened:
                group[body] = group.get(body, _OTHER) + count
        return {title: {body: count or _PREFERRED for body, count in group.items()} for title, group in groups.items()}

    def _open(self, name: str, word_class: WordClass) -> Iterator[str]:
        if word_class.tags:
            # Only an entry of the lexicon has named forms: the word for midnight is no number.
            return
        declared = self._rules.ontology.types[name]
        bounds = [f" {low}..{high}" for low, high in declared.ranges] + [""] * (name == NUMBER)
        for kind in word_class.numerals:
            yield from (f"<{kind}{bound}>" for bound in bounds)
        if name == NAME:
            yield "<name>"
        if declared.takes_text:
            yield "<text>"
        yield from (f"<list {source}>" for source in declared.lists)
        # Where the lexicon words every concept itself, CLDR's abbreviations would only add noise.
        if any(concept not in self._rules.lexicon.entries for concept in declared.concepts):
            yield from (f"<cldr {source}>" for source in declared.sources)

    def _forms(self, value: Value, word_class: WordClass) -> Iterator[tuple[str, float]]:
        """The forms that each of a concept's words would take in this class, in the features that it agrees in."""
        agreement = {name: self._agreement[name] for name in self._agrees_in[word_class.scope.type]}
        fixed = dict(word_class.features)
        lexemes: list[Lexeme] = self._rules.lexicon.entries.get(value, [])
        for rank, lexeme in enumerate(lexemes if self._improvements.variants else lexemes[:1]):
            if lexeme.has(word_class.tags) and word_class.scope.admits(lexeme):
                tags = {tag for form in lexeme.forms for tag in form}
                choices = [[(name, v) for v in (*sorted(agreement[name] & tags), "")] for name in sorted(agreement)]
                for choice in product(*choices):
                    in_force = lexeme.features | {name: value for name, value in choice if value} | fixed
                    if words(text := lexeme.form(word_class.tags, in_force.values())):
                        yield text, _LOOSE if lexeme.understood_only else _OTHER if rank else _PREFERRED


def _details(word_class: WordClass) -> tuple[int, int]:
    return len(word_class.tags) + len(word_class.features) + len(word_class.scope.tests), len(word_class.scope.values)


def _body(text: str, value: Value) -> str:
    return f"{quote(text)} ={write_value(value)}"


def word_class(spoken: Spoken, part: Part, scope: Scope) -> WordClass:
    features = () if isinstance(part.frame.value, Name) else tuple(meaningful(spoken.features, part))
    style = spoken.item.style
    numerals = ("number", "ordinal") if "ordinal" in style else ("digits",) if style == "1" else ("number",)
    return WordClass(scope, spoken.item.tags, features, numerals)


def _agreement(word_class: WordClass, spoken: Spoken, part: Part) -> Iterator[tuple[str, str]]:
    for name, (value, source) in spoken.features.items():
        if source is not part and (name, value) not in word_class.features:
            yield name, value

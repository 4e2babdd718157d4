"""Read and write the grammar notation."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from interlingua.errors import NotationError, Place, suggest
from interlingua.files.excerpts import Origin
from interlingua.files.notation import (
    STATEMENTS,
    Node,
    Notation,
    Word,
    argument,
    arguments,
    locate,
    read_notation,
)
from interlingua.frames.ontology import Ontology
from interlingua.grammar import habits, nltk, values, weights
from interlingua.grammar.expansion import Expansion
from interlingua.grammar.features import Declared
from interlingua.grammar.rules import Grammar, Habits, Rule
from interlingua.grammar.shortcut import Shortcut
from interlingua.grammar.writing import dump, dumps

__all__ = ["NOTATION", "dump", "dumps", "load", "loads"]

NOTATION = Notation(
    STATEMENTS
    + r"""
statement: NAME features [OPEN] marks "->" alternatives
alternatives: alternative ("|" alternative)*
alternative: part* marks ["[" NUMBER "]"]
part: _primary [OPEN] [REPEAT]
_primary: STRING | category | extraposed | class | "(" alternatives ")" | permutation
permutation: "(" alternatives (";" alternatives)+ ")"
category: NAME features
extraposed: "^" NAME features
class: "<" NAME (NAME condition* | NUMBER ".." NUMBER option*)? ">"
option: NAME "=" NUMBER
condition: [NOT] NAME _tested?
need: [NOT] CONTEXT _tested?
_tested: "=" (NAME | NUMBER | STRING) ("|" (NAME | NUMBER | STRING))*
features: (FEATURE | values | concepts)*
values: ":[" (NAME | NONE)+ "]"
concepts: ":[" ("=" (NAME | NUMBER))+ "]"
NONE: "-"
marks: (value | near | sets)*
near: "=~" (NAME | NUMBER)
value: "=" [NAME | NUMBER | STRING]
sets: "{" (NAME "=" (NAME | NUMBER | STRING | CONTEXT) | need)+ "}"
NOT: "!"
CONTEXT: /\$\w+/
FEATURE: /:\??\w+/
OPEN: /@\w+(?:\.\w+)*/
REPEAT: /[?*+]/
NAME: /[^\W\d]\w*(?:\.\w+)*/
""",
    Shortcut,
)
_DIRECTIVES = (
    "%start",
    "%fragments",
    "%language",
    "%feature",
    "%optional",
    "%weights",
    "%probabilities",
    "%unscaled",
    "%include",
    "%version",
)


def load(
    path: str | Path,
    language: str | None = None,
    ontology: Ontology | None = None,
    *,
    encoding: str | None = None,
    sources: dict[str, str] | None = None,
    origins: list[Origin] | None = None,
) -> Grammar:
    """Read a grammar file, which is in NLTK's notation if it ends in .cfg or .pcfg."""
    text = read_notation(path, encoding)
    if nltk.is_nltk(path):
        return nltk.loads(text, str(path))
    return loads(text, language, ontology, file=str(path), sources=sources, origins=origins)


def loads(
    text: str,
    language: str | None = None,
    ontology: Ontology | None = None,
    *,
    file: str = "<grammar>",
    sources: dict[str, str] | None = None,
    origins: list[Origin] | None = None,
) -> Grammar:
    """Read a grammar. Marks are checked against the ontology, and included texts are added to `sources`.

    With `origins`, each written rule is signed with its place in that list. Such a grammar is not for parsing.
    """
    sources = {} if sources is None else sources
    header = _Header()
    statements = []
    for node in NOTATION.statements(text, file, sources):
        if node.data == "directive":
            header.read(node)
        else:
            statements.append(node)
    if not statements:
        raise NotationError("the grammar has no rules", Place(file, 1))
    language = language or header.language
    header.features.chooses = any(":[=" in each for each in (text, *sources.values()))
    expansion = Expansion(
        header.features, language, ontology, scaled=not header.probabilities, shares=not header.unscaled
    )
    for statement in statements:
        if origins is None:
            expansion.add(statement)
        else:
            expansion.add_signed(statement, origins)
    own = next((node for node in statements if node.children[0].source.file == file), statements[0])
    start = header.start or own.children[0]
    library = _library(header, language, ontology, origins)
    given = {rule.lhs for rule in library} | (set(expansion.used) if file == values.CLDR else set())
    rules = expansion.finish([start, *header.fragments], given)
    rules += values.additions(rules, header.habits.lists["values"], library, ontology)
    used = (symbol.name for rule in rules for symbol in rule.rhs) if library else ()
    rules += tuple(values.reachable(library, [*used, start, *header.fragments]))
    fragments = tuple(dict.fromkeys(map(str, header.fragments)))
    grammar = Grammar(
        rules, str(start), language, fragments, header.habits, header.features.plain, False, expansion.places
    )
    for word in header.weights:
        path = locate(word)
        sources[str(path.resolve())] = read_notation(path)
        grammar = replace(grammar, rules=weights.blend(grammar.rules, weights.load(path)))
    return grammar


def _library(
    header: "_Header", language: str | None, ontology: Ontology | None, origins: list[Origin] | None
) -> Sequence[Rule]:
    """The rules that `%values` offers. Their habits are added to the header's."""
    if header.values is None:
        return ()
    if language is None:
        raise header.values.error(f"{values.DIRECTIVE} needs a language; add a %language line")
    for key in header.habits.lists["values"]:
        if ontology and not values.category_for(key, ontology):
            raise header.values.error(f'the ontology has no key "{key}" of the type temporal, clock or duration')
    text, file = values.source(language)
    library = values.as_library(loads(text, language, file=file, origins=origins), ontology)
    values.add_habits(header.habits, library.habits)
    return library.rules


class _Header:
    """What a grammar's directives say."""

    def __init__(self) -> None:
        self.start: Word | None = None
        self.language: str | None = None
        self.fragments: list[Word] = []
        self.features = Declared()
        self.weights: list[Word] = []
        self.probabilities = False
        self.unscaled = False
        self.values: Word | None = None
        self.habits = Habits()

    def read(self, node: Node) -> None:
        name, *given = node.children
        if name == values.DIRECTIVE:
            self.values = name
        if name in habits.DIRECTIVES:
            habits.read_habit(node, self.habits)
        elif name == "%start":
            self.start = argument(node, "NAME")
        elif name == "%fragments":
            self.fragments += arguments(node, "NAME")
        elif name == "%language":
            self.language = argument(node, given[0].type if given else "NAME").text
        elif name == "%probabilities":
            self.probabilities = True
        elif name == "%unscaled":
            self.probabilities = self.unscaled = True
        elif name == "%weights":
            self.weights.append(argument(node, "STRING"))
        elif name in ("%feature", "%optional"):
            self.features.declare(name, given)
        else:
            raise name.error(f"a grammar has no directive {name}{suggest(name, _DIRECTIVES + habits.DIRECTIVES)}")

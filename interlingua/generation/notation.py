"""Read a generator file."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path

from interlingua.errors import NotationError, Place, suggest
from interlingua.files.notation import STATEMENTS, Node, Notation, Unread, Word, argument, arguments, read_notation
from interlingua.frames.frame import Value
from interlingua.frames.ontology import Ontology
from interlingua.generation.deferred import Deferred
from interlingua.generation.dispatch import Dispatch
from interlingua.generation.generator import Generator, Prepare, Style
from interlingua.generation.items import ITEM, TemplateReader
from interlingua.generation.lexicon import Lexeme, Lexicon
from interlingua.generation.realiser import Rules
from interlingua.generation.romanisation import SCHEMES
from interlingua.grammar import habits
from interlingua.grammar.spelling import read_spelling
from interlingua.storage import cache
from interlingua.text.numbers import spell

_NOTATION = Notation(
    STATEMENTS
    + rf"""
?statement: NAME tests "->" variants -> rule
          | (NAME | NUMBER) ":" lexeme ("|" lexeme)* -> entry
          | "paradigm" NAME STRING ":" details -> paradigm
tests: ("[" TEST ("," TEST)* "]")?
variants: variant ("|" variant)*
variant: [LOOSE] (item | GLUE)*
item: (STRING | ITEM | CALL | OWN | "(" variants ")" | conditional) [OPTIONAL]
conditional: "[" variants "]"
lexeme: [LOOSE] STRING details
details: (form | features | PARADIGM)*
form: NAME "=" STRING
features: "[" (feature ","?)* "]"
feature: NAME ["=" NAME]
TEST: /[^\s,\[\]#][^,\[\]\n#]*/
ITEM: /{ITEM}/
CALL: />\w+(?:\([^()\n]*\))?/
OWN: /\$(?:<[\w-]+>|\w+(?:\.\w+)*)?/
PARADIGM: /@\w+/
OPTIONAL: /\?\??/
LOOSE: "~"
GLUE: "+"
NAME: /[^\W\d]\w*(?:\.\w+)*/
"""
)
_DIRECTIVES = (
    "%spacing",
    "%spelling",
    "%romanisation",
    "%numerals",
    "%reading",
    "%repair",
    "%free_order",
    "%any_order",
    "%include",
    "%version",
)


def load(path: str | Path, language: str, ontology: Ontology, prepare: Prepare | None = None) -> Generator:
    return loads(read_notation(path), language, ontology, prepare, file=str(path))


def loads(
    text: str, language: str, ontology: Ontology, prepare: Prepare | None = None, *, file: str = "<generator>"
) -> Generator:
    """A text that has been found sound before is read only as far as it is used."""
    sources: dict[str, str] = {}
    style = Style()
    directives: list[Node] = []
    rules: dict[str, list[Unread]] = {}
    words: dict[Value, list[Unread]] = {}
    paradigms: dict[str, Unread] = {}
    for statement in _NOTATION.unread(text, file, sources):
        if isinstance(statement, Node):
            directives.append(statement)
            _read_directive(statement, style, ontology, language)
        elif statement.data == "rule":
            rules.setdefault(str(statement.name), []).append(statement)
        elif statement.data == "paradigm":
            paradigms[str(statement.name)] = statement
        else:
            name = statement.name
            value = name.number if name.type == "NUMBER" else ontology.require("concept", name, name)
            words.setdefault(value, []).append(statement)
    if not (rules or words):
        raise NotationError("the generator has no rules", Place(file, 1))
    templates = TemplateReader(ontology, language)
    patterns = Deferred(paradigms, lambda _, statement: statement.read())
    statements = Deferred(rules, lambda _, group: templates.read([each.read() for each in group]))
    entries = Deferred(
        words, lambda _, group: [_read_lexeme(word, patterns) for each in group for word in each.read().children[1:]]
    )
    key = (
        language,
        " ".join((*ontology.concepts, *ontology.types, *sorted(ontology.key_names))),
        text,
        *sources.values(),
    )
    if file.startswith("<") or cache.fetch("sound", key) is None:
        for table in (statements, entries):
            list(table.values())
        templates.finish(rules, style.any_order)
        for ruleset in (argument(node, "STRING") for node in directives if node.children[0] == "%numerals"):
            templates.check_ruleset(ruleset.text, ruleset)
        if not file.startswith("<"):
            cache.store("sound", key, True)
    places = Deferred(rules, lambda _, group: group[0].name.place)
    lexicon = Lexicon(entries, ontology, language)
    return Generator(
        Rules(statements, lexicon, ontology, language, places, Dispatch(statements, ontology)), style, prepare
    )


def statements_in(path: str | Path) -> list[Node | Unread]:
    """The syntax of a generator file and of all that it includes."""
    return list(_NOTATION.unread(read_notation(path), str(path)))


def _read_directive(node: Node, style: Style, ontology: Ontology, language: str) -> None:
    name = node.children[0]
    if name in habits.DIRECTIVES:
        habits.read_habit(node, style.habits)
    elif name == "%spelling":
        style.spellings.append(read_spelling(node))
    elif name == "%spacing":
        style.spaced = _one_of(argument(node, "NAME"), ("words", "none")) == "words"
    elif name == "%romanisation":
        style.romanisation.scheme = _one_of(argument(node, "NAME"), SCHEMES)
    elif name == "%numerals":
        style.romanisation.numerals = partial(spell, lang=language, ruleset=argument(node, "STRING").text)
    elif name == "%free_order":
        style.free_order += [ontology.require("key", key, key) for key in arguments(node, "NAME")]
    elif name == "%any_order":
        style.any_order += arguments(node, "NAME")
    elif name == "%repair":
        style.repair = argument(node, "STRING").text
    elif name == "%reading":
        texts = [word.text for word in arguments(node, "STRING")]
        if len(texts) % 2 or not all(texts):
            raise name.error("%reading takes pairs of text and pronunciation")
        style.romanisation.readings.update(zip(texts[::2], texts[1::2], strict=True))
    else:
        raise name.error(f"a generator has no directive {name}{suggest(name, _DIRECTIVES + habits.DIRECTIVES)}")


def _one_of(word: Word, choices: tuple[str, ...]) -> str:
    if word not in choices:
        raise word.error(f'expected {" or ".join(choices)}, not "{word}"')
    return str(word)


def _read_lexeme(node: Node, paradigms: Mapping[str, Node]) -> Lexeme:
    loose, base, details = node.children
    forms: dict[frozenset[str], str] = {}
    features: dict[str, str] = {}
    for use in details.children:
        if isinstance(use, Word):
            if use[1:] not in paradigms:
                raise use.error(f'no statement declares the paradigm "{use[1:]}"{suggest(use[1:], paradigms)}')
            _, ending, shared = paradigms[use[1:]].children
            if not base.text.endswith(ending.text):
                raise use.error(f'the paradigm "{use[1:]}" is for words that end in {ending}')
            _read_details(shared, base.text.removesuffix(ending.text), forms, features)
    _read_details(details, "", forms, features)
    return Lexeme(base.text, forms, features, loose is not None)


def _read_details(details: Node, stem: str, forms: dict[frozenset[str], str], features: dict[str, str]) -> None:
    for detail in details.children:
        if isinstance(detail, Word):
            continue
        if detail.data == "form":
            forms[frozenset(detail.children[0].split("."))] = stem + detail.children[1].text
        else:
            features.update((str(name), str(value or name)) for name, value in (f.children for f in detail.children))

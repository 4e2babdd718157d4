"""One language's grammar: features, morphology, tree families and the lexemes that anchor them."""

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from interlingua.errors import LimitError, NotationError, suggest
from interlingua.files.notation import Node, Word
from interlingua.transfer.synchronous import derived, storing
from interlingua.transfer.synchronous.compiling import compile_tree
from interlingua.transfer.synchronous.elementary import INLINE, Construction, Elementary, Kind, Member
from interlingua.transfer.synchronous.features import Features, Signature, restrict
from interlingua.transfer.synchronous.morphology import Morphology
from interlingua.transfer.synchronous.notation import Setting, read_settings
from interlingua.transfer.synchronous.orthography import Orthography
from interlingua.transfer.synchronous.templates import FAMILY_TREES, Definition, Template, expand

_Compiled = tuple[Template, Member]


class Lexeme(NamedTuple):
    """One side of a pair: a family or trees written in place, with anchors and values for variables."""

    name: Word
    trees: Node | None = None
    anchors: tuple[Word, ...] = ()
    settings: tuple[Setting, ...] = ()
    without: tuple[Word, ...] = ()
    attachments: tuple[tuple[Word, "Lexeme"], ...] = ()


class Language:
    """Families are compiled, and words inserted in them, when a sentence first needs them."""

    def __init__(self, code: str, statements: Iterable[Node], bits: dict[str, int]) -> None:
        self.code = code
        self.signature = Signature(bits)
        self.orthography = Orthography()
        self.lexemes: list[Lexeme] = []
        self.utterances: list[tuple[str, Features]] = []
        self.families: dict[str, tuple[Word, Node]] = {}
        self.grammatical_names: list[Word] = []
        self._morphology = Morphology(self.signature)
        self._definitions: dict[str, Definition] = {}
        self._defaults: dict[str, Setting] = {}
        # Compiled families, as the cache keeps them.
        self.stored: dict[str, str] = {}
        self._recalled: dict[str, list[Member]] = {}
        self._families: dict[str, list[_Compiled]] = {}
        self._constructions: dict[int, list[Construction]] = {}
        # Features must be complete before any structure is laid out, and paradigms before lemmas use them.
        declarations = ("feature", "values", "category")
        for statement in sorted(statements, key=lambda node: (node.data not in declarations, node.data != "paradigm")):
            self._read(statement)

    def _read(self, statement: Node) -> None:
        first, *rest = statement.children
        match statement.data:
            case "feature":
                self.signature.declare_features(first.children, rest[0].children)
            case "values":
                self.signature.declare_group(first, rest[0].children)
            case "category":
                self.signature.declare_categories(first.children, rest[0].children)
            case "default":
                self._defaults |= {setting.name: setting for setting in read_settings(first)}
            case "utterance":
                self.utterances.append((str(first), self.signature.constants(first, read_settings(rest[0]))))
            case "paradigm":
                self._morphology.declare_paradigm(first, *rest)
            case "inflect":
                self._morphology.declare_inflection(first, *rest)
            case "define":
                if first in self._definitions:
                    raise first.error(f'"{first}" is defined twice')
                parameters = tuple(f"${name}" for name in rest[0].children) if rest[0] else ()
                self._definitions[str(first)] = Definition(parameters, rest[1])
            case "family" | "grammatical":
                if first in self.families:
                    raise first.error(f'there is already a family "{first}", at {self.families[first][0].place}')
                self.families[str(first)] = (first, rest[0])
                if statement.data == "grammatical":
                    self.grammatical_names.append(first)
            case "directive":
                self.orthography.read(statement)
            case _:
                raise rest[0].error("a pair belongs in a .pairs file")

    @cached_property
    def grammatical(self) -> list[Construction]:
        """The trees that are in no pair: features alone decide where they stand."""
        return [member for name in self.grammatical_names for member in self._insert(Lexeme(name), None)]

    def constructions(self, number: int) -> list[Construction]:
        """The trees of a lexeme, less those that its features rule out."""
        if number not in self._constructions:
            self._constructions[number] = self._insert(self.lexemes[number], number)
        return self._constructions[number]

    def members(self, lexeme: Lexeme) -> list[Member]:
        """The compiled trees of a lexeme's family, or those derived from them."""
        if lexeme.trees is not None or lexeme.attachments or lexeme.name not in self.stored:
            return [member for _, member in self._compiled(lexeme)]
        if lexeme.name not in self._recalled:
            self._recalled[lexeme.name] = storing.loads(self.stored[lexeme.name])
        return self._recalled[lexeme.name]

    def _compiled(self, lexeme: Lexeme) -> list[_Compiled]:
        if lexeme.trees is not None:
            return [self._compile(template) for template in expand(lexeme.trees, lexeme.name, self._definitions)]
        if lexeme.name not in self._families:
            if lexeme.name not in self.families:
                known = suggest(lexeme.name, self.families)
                raise lexeme.name.error(f'{self.code} has no family "{lexeme.name}"{known}')
            name, body = self.families[lexeme.name]
            self._families[name] = [self._compile(each) for each in expand(body, name, self._definitions)]
        members = self._families[lexeme.name]
        for link, guest in lexeme.attachments:
            members = self._derive(members, link, guest)
        return members

    def _compile(self, template: Template) -> _Compiled:
        schemas = [compile_tree(root, template.bindings, self.signature) for root in template.roots]
        return template, Member(template.tags, template.cost, template.rank, schemas)

    def _derive(self, hosts: list[_Compiled], link: Word, guest: Lexeme) -> list[_Compiled]:
        bindings = [setting._replace(name=f"?{name}") for name, setting in self._settings(guest).items()]
        guests = self._compiled(guest)
        _check_anchors(guest, [member for _, member in guests])
        if len(hosts) * len(guests) > FAMILY_TREES:
            raise LimitError(f"this derives more than {FAMILY_TREES} trees", link.place)
        members = []
        for template, _ in guests:
            closed = derived.close(template, guest.anchors, bindings, f"{link}.{link.column}.")
            for host, _ in hosts:
                if grown := derived.attach(host, link, closed, self.signature):
                    try:
                        members.append(self._compile(grown))
                    except NotationError:
                        # Each tree compiled alone, so these two merely do not go together.
                        continue
        if not members:
            raise link.error(f'no tree of "{guest.name}" fits at link {link}: check its category and features')
        return members

    def _settings(self, lexeme: Lexeme) -> dict[str, Setting]:
        return self._defaults | {setting.name: setting for setting in lexeme.settings}

    def _insert(self, lexeme: Lexeme, number: int | None) -> list[Construction]:
        members = self.members(lexeme)
        if not self.stored:
            _check_anchors(lexeme, members)
        settings = self._settings(lexeme) if number is not None else {}
        masks = {name: self.signature.mask(setting.values, setting.word) for name, setting in settings.items()}
        family = str(lexeme.name) if lexeme.trees is None else INLINE
        constructions = []
        for tags, cost, rank, schemas in members:
            if any(name in lexeme.without for name, _ in tags):
                continue
            construction = Construction(family, number, tags, cost, rank)
            for schema in schemas:
                limits = tuple(
                    [(schema.variables[name], mask) for name, mask in masks.items() if name in schema.variables]
                )
                if (features := restrict(schema.features, limits)) is None:
                    break
                words = {
                    point: self._morphology.forms(point.category, _word(point.word, lexeme))
                    for point in schema.points
                    if point.kind is Kind.WORD
                }
                construction.trees.append(Elementary(schema, construction, features, words))
            else:
                constructions.append(construction)
        return constructions


def _word(word: Word, lexeme: Lexeme) -> Word:
    return lexeme.anchors[derived.anchor_number(word)] if word.type == "ANCHOR" else word


def _check_anchors(lexeme: Lexeme, members: list[Member]) -> None:
    points = (point for member in members for schema in member.schemas for point in schema.points)
    numbers = [derived.anchor_number(point.word) for point in points if point.word.type == "ANCHOR"]
    needed = max(numbers, default=-1) + 1
    if needed != len(lexeme.anchors):
        raise lexeme.name.error(f'"{lexeme.name}" takes {needed} anchor words, not {len(lexeme.anchors)}')

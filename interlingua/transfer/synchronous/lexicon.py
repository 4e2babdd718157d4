"""The transfer lexicon: pairs of lexemes, with their links matched, usable in both directions."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from interlingua.errors import suggest
from interlingua.files.notation import Node, Word, arguments
from interlingua.transfer.synchronous.elementary import Construction
from interlingua.transfer.synchronous.language import Language, Lexeme
from interlingua.transfer.synchronous.notation import Setting, read_number, read_settings

# What it costs to add a construction, such as a passive, that the source could not have expressed.
_ADDED_CONSTRUCTION = 3.0
# A side that only the other direction translates into.
_UNPAIRED = 100.0
# Among equals, what is written first wins.
ORDER = 0.001


class Pair(NamedTuple):
    """Two lexemes by their numbers. `links` renames those of the left that differ on the right."""

    left: int
    right: int
    arrow: Word
    links: Mapping[str, str]
    cost: float
    shared: tuple[Setting, ...]


class Match(NamedTuple):
    """A target construction for a source one, and the variables whose values go with it."""

    construction: Construction
    links: Mapping[str, str]
    variables: frozenset[str]
    cost: float


class Lexicon:
    def __init__(self, left: Language, right: Language, statements: Iterable[Node]) -> None:
        self.languages = (left, right)
        self.pairs: list[Pair] = []
        self.transferred: list[Word] = []
        self._fallbacks: set[str] = set()
        self._numbers: dict[object, int] = {}
        self._pairs: dict[tuple[Language, int | None], list[Pair]] = {}
        self._matches: dict[Construction, list[Match]] = {}
        for statement in statements:
            if statement.data == "pair":
                self._read_pair(*statement.children)
            else:
                self._read_directive(statement)
        self._least = {side: min(pair.cost for pair in pairs) for side, pairs in self._pairs.items()}

    def other(self, language: Language) -> Language:
        return self.languages[language is self.languages[0]]

    def least_cost(self, language: Language, source: Construction) -> float:
        """The cost of a construction's cheapest pair. Its matches cost only what they add to this."""
        if source.lexeme is None:
            return 0.0
        return self._least.get((language, source.lexeme), _UNPAIRED)

    def matches(self, language: Language, source: Construction) -> list[Match]:
        """The constructions of the other language that a construction is paired with."""
        if source not in self._matches:
            pairs = self._pairs.get((language, source.lexeme), ())
            found = [match for pair in pairs for match in self._match(language, source, pair)]
            paid = self.least_cost(language, source)
            self._matches[source] = [
                match._replace(cost=match.cost - paid + ORDER * place) for place, match in enumerate(found)
            ]
        return self._matches[source]

    def _match(self, language: Language, source: Construction, pair: Pair) -> Iterable[Match]:
        target = self.other(language)
        own, other, links = pair.left, pair.right, pair.links
        if language is not self.languages[0]:
            own, other, links = other, own, {new: old for old, new in links.items()}

        def renamed(construction: Construction) -> set[tuple[str, str]]:
            return {(name, links.get(value, value)) for name, value in construction.tags}

        candidates = target.constructions(other)
        here = {tag for construction in language.constructions(own) for tag in renamed(construction)}
        there = {tag for construction in candidates for tag in construction.tags}
        # A construction that only one of the two lexemes has is ignored, where the lexicon allows that.
        ignored = {tag for tag in here ^ there if tag[0] in self._fallbacks}
        wanted = renamed(source) - ignored
        fixed = {setting.name for setting in language.lexemes[own].settings}
        fixed &= {setting.name for setting in target.lexemes[other].settings}
        variables = frozenset(self.transferred) - fixed
        for candidate in candidates:
            if candidate.tags - ignored == wanted:
                added = _ADDED_CONSTRUCTION * len(candidate.tags & ignored)
                yield Match(candidate, links, variables, pair.cost + candidate.cost + added)

    def _read_directive(self, statement: Node) -> None:
        name = statement.children[0]
        if statement.data != "directive":
            while not isinstance(name, Word):
                name = name.children[0] if name.children else Word()
            raise name.error(f'a "{statement.data}" statement belongs in a language\'s .trees file')
        if name == "%transfer":
            self.transferred += arguments(statement, "NAME")
        elif name == "%fallback":
            self._fallbacks.update(arguments(statement, "NAME"))
        elif name != "%languages":
            known = suggest(name, ("%transfer", "%fallback", "%languages"))
            raise name.error(f"a .pairs file has no directive {name}{known}")

    def _read_pair(self, left: Node, arrow: Word, right: Node, marks: Node | None) -> None:
        given = marks.children if marks else []
        links = {str(mark.children[0]): str(mark.children[1]) for mark in given if mark.data == "relink"}
        settings = read_settings(Node("both", [mark for mark in given if mark.data == "setting"]))
        cost = sum(read_number(setting) for setting in settings if setting.name == "cost")
        shared = tuple(setting for setting in settings if setting.name != "cost")
        first, second = self.languages
        pair = Pair(self._number(first, left, shared), self._number(second, right, shared), arrow, links, cost, shared)
        self.pairs.append(pair)
        if arrow != "<=":
            self._pairs.setdefault((first, pair.left), []).append(pair)
        if arrow != "=>":
            self._pairs.setdefault((second, pair.right), []).append(pair)

    def _number(self, language: Language, side: Node, shared: tuple[Setting, ...]) -> int:
        """Equal sides of different pairs are one lexeme, so that they are parsed once."""
        lexeme = _read_lexeme(side, shared)
        key: object = (language, lexeme.name, lexeme.anchors, lexeme.settings, lexeme.without)
        if lexeme.trees is not None or lexeme.attachments:
            key = (language, repr(side), shared)
        if key not in self._numbers:
            self._numbers[key] = len(language.lexemes)
            language.lexemes.append(lexeme)
        return self._numbers[key]


def _read_lexeme(side: Node, shared: tuple[Setting, ...] = ()) -> Lexeme:
    if side.data == "inline":
        return Lexeme(side.children[0].children[0], Node("sequence", side.children), settings=shared)
    name, anchors, settings, *rest = side.children
    without = tuple(part.children[0] for part in rest if part.data == "without")
    attached = tuple((part.children[0], _read_lexeme(part.children[1])) for part in rest if part.data != "without")
    return Lexeme(name, None, tuple(anchors.children), (*shared, *read_settings(settings)), without, attached)

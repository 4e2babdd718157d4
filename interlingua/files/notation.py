"""What the notations share: reading with lark, places for errors, versions and includes."""

import json
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from interlingua import limits
from interlingua.errors import FileError, LimitError, NotationError, Place
from interlingua.files.reading import read_text
from interlingua.storage import cache
from interlingua.storage.shipped import shipped

VERSION = 1

TERMINALS = r"""
STRING: /"(?:[^"\\\n]|\\.)*"/
NUMBER: /-?[0-9]{1,15}(?:\.[0-9]{1,30})?(?:e-[0-9]{1,3})?/
%ignore /#[^\n]*/
%ignore /[^\S\n]+/
"""

# For a notation that defines `statement` and NAME. A statement ends where a line starts in the first column.
STATEMENTS = (
    TERMINALS
    + r"""
start: _NEWLINE? ((statement | directive) _NEWLINE)* (statement | directive)?
directive: DIRECTIVE (STRING | NUMBER | REGEX | SIGN | NAME)*
DIRECTIVE: /%[a-z_]+/
REGEX: /\/(?:[^\/\\\n]|\\.)+\//
SIGN: "=>" | "=" | "+"
_NEWLINE: /\n(?=[^\s#|})])/
%ignore /\n(?![^\s#|})])/
"""
)

_NAMED = re.compile(r'^%(?:include|weights)[^\S\n]*"((?:[^"\\\n]|\\.)*)"', re.MULTILINE)
_BETWEEN = re.compile(r"\n(?=[^\s#|})])")
_ESCAPE = re.compile(r"\\(.)")
# Longer files are grammars, whose compiled tables are cached instead.
_CACHED_UP_TO = 300_000
_LONG = 50_000
_DESCRIPTIONS = {"_NEWLINE": "a new statement", "$END": "the end", "STRING": "quoted text"}
_pinned: ContextVar[Mapping[str, str] | None] = ContextVar("pinned", default=None)


class Source:
    """The text of one file, kept so that an error can show its line."""

    def __init__(self, text: str, file: str) -> None:
        self.text = text
        self.file = file

    @cached_property
    def _lines(self) -> list[str]:
        return self.text.split("\n")

    def at(self, line: int, column: int) -> Place:
        return Place(self.file, line, column, self._lines[line - 1] if 0 < line <= len(self._lines) else "")


class Word(str):
    """A token of a notation, which knows its terminal and its place."""

    type: str
    line: int
    column: int
    source: Source

    @property
    def place(self) -> Place:
        return self.source.at(self.line, self.column)

    @property
    def text(self) -> str:
        """Quoted text without its quotes and escapes; any other token as it stands."""
        if self.type != "STRING":
            return str(self)
        return _ESCAPE.sub(r"\1", self[1:-1]) if "\\" in self else self[1:-1]

    @property
    def number(self) -> int | float:
        if self.type != "NUMBER":
            raise self.error(f"expected a number, not {self}")
        return int(self) if self.lstrip("-").isdigit() else float(self)

    def error(self, message: str) -> NotationError:
        return NotationError(message, self.place)


class Node(NamedTuple):
    """A rule of the notation, with the nodes and words under it. An absent `[part]` is None."""

    data: str
    children: list[Any]


class Unread(NamedTuple):
    """A statement as the cache holds it: its rule, its first word, and the whole. See `_flatten` for their form."""

    data: str
    first: Any
    whole: str
    source: Source

    @property
    def name(self) -> Word:
        word: Word = _revive(self.first, self.source)
        return word

    def read(self) -> Node:
        node: Node = _revive(json.loads(self.whole), self.source)
        return node


# For one file, makes the function that reads a statement's text and first line, or declines with None.
Shortcut = Callable[[Source], Callable[[str, int], Node | None]]


class Notation:
    """A lark grammar. Lark is loaded only for text that the cache has not seen."""

    def __init__(self, grammar: str, shortcut: Shortcut | None = None) -> None:
        """`shortcut` spares lark the common statements of a long file."""
        self._grammar = grammar
        self._shortcut = shortcut

    def parse(self, text: str, file: str) -> Node:
        source = Source(text, file)
        node: Node = _revive(self._cached(source, "syntax", lambda tree: tree), source)
        return node

    def statements(self, text: str, file: str, sources: dict[str, str] | None = None) -> Iterator[Node]:
        """The statements of a file and of those that it includes, whose texts are added to `sources`."""
        return (each.read() if isinstance(each, Unread) else each for each in self.unread(text, file, sources))

    def unread(self, text: str, file: str, sources: dict[str, str] | None = None) -> Iterator[Node | Unread]:
        """The same for a reader that may need few of them. Directives are always nodes."""
        return self._statements(text, file, {} if sources is None else sources, (str(Path(file).resolve()),))

    def _statements(
        self, text: str, file: str, sources: dict[str, str], outer: tuple[str, ...]
    ) -> Iterator[Node | Unread]:
        for statement in self._own(Source(text, file)):
            if statement.data != "directive":
                yield statement
                continue
            node = statement.read() if isinstance(statement, Unread) else statement
            name = node.children[0]
            if name == "%version":
                if (version := argument(node, "NUMBER")).number != VERSION:
                    raise version.error(f"this release reads version {VERSION} of the notation, not {version}")
            elif name == "%include":
                word = argument(node, "STRING")
                path = locate(word)
                identity = str(path.resolve())
                if identity in outer:
                    raise word.error(f"{word} includes itself")
                if len(outer) > limits.INCLUDE_DEPTH:
                    raise LimitError(f"includes nest more than {limits.INCLUDE_DEPTH} deep", word.place)
                if identity not in sources:
                    sources[identity] = read_notation(path)
                    yield from self._statements(sources[identity], str(path), sources, (*outer, identity))
            else:
                yield node

    def _own(self, source: Source) -> Sequence[Node | Unread]:
        if self._shortcut is None or len(source.text) <= _LONG:
            stored = self._cached(source, "statements", _apart)
            return [Unread(data, first, whole, source) for data, first, whole in stored]
        read, line = self._shortcut(source), 1
        quick: list[Node] = []
        rest = []
        for chunk in _BETWEEN.split(source.text):
            breaks = chunk.count("\n")
            if (node := read(chunk, line)) is not None:
                quick.append(node)
            rest.append(chunk if node is None else "\n" * breaks)
            line += breaks + 1
        others = [_revive(plain, source) for plain in self._parsed("\n".join(rest), source)[1]]
        return sorted((*quick, *others), key=lambda node: node.children[0].line)

    @cached_property
    def _lark(self) -> Any:
        from lark import Lark

        return Lark(self._grammar, parser="lalr")

    def _cached(self, source: Source, kind: str, shape: Callable[[Any], Any]) -> Any:
        if source.file.startswith("<") or len(source.text) > _CACHED_UP_TO:
            return shape(self._parsed(source.text, source))
        key = (self._grammar, source.text)
        if (plain := cache.fetch(kind, key)) is None:
            cache.store(kind, key, plain := shape(self._parsed(source.text, source)))
        return plain

    def _parsed(self, text: str, source: Source) -> Any:
        from lark import UnexpectedInput

        try:
            return _flatten(self._lark.parse(text), source, 0)
        except UnexpectedInput as error:
            raise self._explain(error, source) from None

    def _explain(self, error: Any, source: Source) -> NotationError:
        token = getattr(error, "token", None)
        line, column = max(error.line or 1, 1), max(error.column or 1, 1)
        place = source.at(line, column)
        if re.fullmatch(r'"(?:[^"\\]|\\.?)*', place.text[column - 1 :]):
            return NotationError("this quotation is not closed on its line", place)
        if token is None:
            found, expected = f"unexpected {error.char!r}", error.allowed
        elif token.type in ("$END", "_NEWLINE"):
            found, expected = "the statement ends too early", error.expected
            column = (token.end_column or column) if token.type == "$END" else column
        else:
            found, expected = f"unexpected {token[:40]!r}", error.expected
        choices = sorted({self._describe(name) for name in expected or () if not name.startswith("__IGNORE")})
        remedy = f"; expected {', '.join(choices)}" if 0 < len(choices) <= 8 else ""
        return NotationError(found + remedy, source.at(line, column))

    def _describe(self, terminal: str) -> str:
        if terminal in ("$END", "<END-OF-FILE>") or terminal in _DESCRIPTIONS:
            return _DESCRIPTIONS.get(terminal, "the end")
        pattern = self._lark.get_terminal(terminal).pattern
        return f'"{pattern.value}"' if pattern.type == "str" else terminal.strip("_").lower().replace("_", " ")


def read_notation(path: str | Path, encoding: str | None = None) -> str:
    """The text of a notation file, within the size limit for those."""
    if (texts := _pinned.get()) and (identity := str(Path(path).resolve())) in texts:
        return texts[identity]
    return read_text(path, encoding, limit=limits.NOTATION_BYTES)


@contextmanager
def pinned(texts: Mapping[str, str]) -> Iterator[None]:
    """Meanwhile, in this thread, the files with these resolved paths have these texts, whatever is on disk."""
    token = _pinned.set(texts)
    try:
        yield
    finally:
        _pinned.reset(token)


def locate(word: Word) -> Path:
    """The file that a quoted path names: beside the file that names it, or among what domains share."""
    folder = Path(word.source.file).parent
    if path := _find(folder, word.text):
        return path
    raise FileError(f"there is no file {word} in {folder}", word.place)


def named_files(text: str, file: str) -> dict[str, str]:
    """The texts of all that a file may read through its directives, at any depth, found without parsing it."""
    found: dict[str, str] = {}
    agenda = [(text, Path(file).parent)]
    for current, folder in agenda:
        for name in _NAMED.findall(current):
            path = _find(folder, _ESCAPE.sub(r"\1", name))
            if path and (identity := str(path.resolve())) not in found:
                found[identity] = read_notation(path)
                agenda.append((found[identity], path.parent))
    return found


def _find(folder: Path, name: str) -> Path | None:
    for path in (folder / name, *([shipped("domains") / name] if name.startswith("common/") else [])):
        with suppress(OSError, ValueError):
            if path.is_file():
                return path
    return None


def argument(directive: Node, terminal: str) -> Word:
    """The one argument of a directive."""
    given = arguments(directive, terminal)
    if len(given) != 1:
        raise directive.children[0].error(f"{directive.children[0]} takes one argument")
    return given[0]


def arguments(directive: Node, terminal: str) -> list[Word]:
    """The arguments of a directive, which must all be of one terminal."""
    name, *given = directive.children
    for word in given:
        if word.type != terminal:
            raise word.error(f"{name} takes {_DESCRIPTIONS.get(terminal, 'a ' + terminal.lower())}, not {word}")
    return given


def quote(text: str) -> str:
    """Text as the notations write it."""
    return '"' + " ".join(text.splitlines()).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _flatten(tree: Any, source: Source, depth: int) -> Any:
    """A lark tree as lists, which JSON can hold: [rule, children], or [text, terminal, line, column]."""
    if tree is None:
        return None
    if isinstance(tree, str):
        token: Any = tree
        return [str(token), token.type, token.line, token.column]
    if depth > 4 * limits.BRACKET_DEPTH:
        first = next((child for sub in tree.iter_subtrees() for child in sub.children if isinstance(child, str)), None)
        place = source.at(getattr(first, "line", 0), 0)
        raise LimitError(f"brackets nest more than {limits.BRACKET_DEPTH} deep", place)
    return [str(tree.data), [_flatten(child, source, depth + 1) for child in tree.children]]


def _apart(tree: Any) -> list[Any]:
    """Each statement as JSON text of its own, so that one which is not needed is never decoded."""
    return [(each[0], each[1][0], cache.as_json(each)) for each in tree[1]]


def _revive(plain: Any, source: Source) -> Any:
    if plain is None:
        return None
    if len(plain) == 2:
        return tuple.__new__(Node, (plain[0], [_revive(child, source) for child in plain[1]]))
    word = Word(plain[0])
    _, word.type, word.line, word.column = plain
    word.source = source
    return word

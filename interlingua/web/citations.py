"""The rules that a workbench page quotes, each under an anchor that its nodes and words link to."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from interlingua.authoring.tree_rules import written_grammar
from interlingua.authoring.word_rules import Cause, written_generator
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.files.excerpts import Excerpt, Origin, excerpt
from interlingua.generation.history import Sentence
from interlingua.grammar.tree import Leaf, Tree
from interlingua.storage.shipped import shipped
from interlingua.transfer.synchronous.readoff import Label

# Of a long statement, the lines that are shown on each side of what is meant.
_AROUND = 3


class Line(NamedTuple):
    number: int
    before: str
    meant: str
    after: str


class Quotation(NamedTuple):
    role: str
    place: str
    lines: list[Line]


class Citation(NamedTuple):
    anchor: str
    subject: str
    lang: str
    quotations: list[Quotation]


class Stretch(NamedTuple):
    """A word of a sentence with the address of its rules, or what lies between words."""

    text: str
    link: str = ""


class Citations:
    def __init__(self, domain: Domain) -> None:
        self._domain = domain
        self._made: list[Citation] = []

    def __iter__(self) -> Iterator[Citation]:
        return iter(self._made)

    def of_tree(self, tree: Tree, lang: str) -> dict[int, str]:
        """The address for each node and leaf, by its `id`."""
        rules = written_grammar(self._domain, lang).explain(tree)
        return {
            id(node): self._cite(_subject(node), lang, [Cause("grammar", rules[id(node)])])
            for node in _nodes(tree)
            if id(node) in rules
        }

    def of_category(self, category: str, lang: str) -> str:
        found = written_grammar(self._domain, lang).definition(category)
        return self._cite(category, lang, [Cause("grammar", found)]) if found else ""

    def of_sentence(self, sentence: Sentence, lang: str) -> list[Stretch]:
        stretches, at = [], 0
        for word, causes in zip(sentence.words, written_generator(self._domain, lang).explain(sentence), strict=True):
            stretches += [
                Stretch(sentence.text[at : word.start]),
                Stretch(word.text, self._cite(word.text, lang, causes)),
            ]
            at = word.end
        return [*stretches, Stretch(sentence.text[at:])]

    def of_elementary_trees(self, tree: Tree, lang: str) -> dict[int, str]:
        """The same for a tree of a tree transfer, whose nodes come from a pair and from its family."""
        language = next(each for each in self._domain.tree_translator.lexicon.languages if each.code == lang)
        links = {}
        for node in _nodes(tree):
            if isinstance(label := _subject(node), Label):
                names = [("pair", language.lexemes[label.lexeme].name)] if label.lexeme is not None else []
                names += [("family", language.families[label.family][0])] if label.family in language.families else []
                causes = [Cause(role, excerpt(Origin(name))) for role, name in names]
                links[id(node)] = self._cite(label, lang, causes)
        return links

    def _cite(self, subject: str, lang: str, causes: Iterable[Cause]) -> str:
        quotations = [
            Quotation(role, f"{shown_path(self._domain, found.file)}:{found.line}", _lines(found))
            for role, found in causes
        ]
        if not quotations:
            return ""
        self._made.append(Citation(f"rule-{len(self._made) + 1}", subject, lang, quotations))
        return f"#{self._made[-1].anchor}"


class Mistake(NamedTuple):
    place: str
    message: str
    line: Line | None


def mistake(domain: Domain, error: InterlinguaError) -> Mistake:
    message = error.message
    for folder in (domain.manifest.folder.resolve(), domain.manifest.folder.absolute(), domain.manifest.folder):
        message = message.replace(str(folder), domain.name) if len(folder.parts) > 1 else message
    if error.place is None:
        return Mistake("", message, None)
    file, number, column, text = error.place
    start = max(column - 1, 0)
    end = start + len(text[start:].partition(" ")[0]) if column else len(text)
    line = Line(number, text[:start], text[start:end] or " ", text[end:]) if text.strip() else None
    return Mistake(str(error.place._replace(file=shown_path(domain, file))), message, line)


def shown_path(domain: Domain, file: str) -> str:
    """A file as its author knows it. Where the domain lies is not for the server's clients to know."""
    path = Path(file).resolve()
    for folder in (domain.manifest.folder.resolve(), shipped("domains").resolve()):
        if path.is_relative_to(folder):
            return path.relative_to(folder).as_posix()
    return path.name


def _lines(found: Excerpt) -> list[Line]:
    lines, at = [], 0
    for number, text in enumerate(found.text.split("\n"), found.first_line):
        start, end = (min(max(offset - at, 0), len(text)) for offset in (found.start, found.end))
        start = max(start, min(len(text) - len(text.lstrip()), end))
        lines.append(Line(number, text[:start], text[start:end], text[end:]))
        at += len(text) + 1
    last = found.line + found.meant.count("\n")
    return [each for each in lines if each is lines[0] or found.line - _AROUND <= each.number <= last + _AROUND]


def _nodes(tree: Tree) -> Iterator[Tree | Leaf]:
    yield from tree.subtrees()
    yield from tree.leaves()


def _subject(node: Tree | Leaf) -> str:
    return node.text if isinstance(node, Leaf) else node.label

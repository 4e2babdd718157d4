"""What the common library reads in a language: numbers, times and durations."""

import re
from functools import cache, cached_property
from pathlib import Path

from interlingua.files.notation import read_notation
from interlingua.frames import ontology_notation
from interlingua.frames.ontology import Ontology
from interlingua.grammar import notation
from interlingua.parsing.guided.wording import Wording
from interlingua.parsing.parser import Parser
from interlingua.storage.shipped import shipped
from interlingua.text.lattice import Lattice
from interlingua.values.cldr_statements import statements

NUMBER, TIME, DURATION = "<number>", "value.time", "value.duration"
INCLUDE = '%include "common/values.{}"'


@cache
def shared_ontology() -> Ontology:
    return ontology_notation.loads(f"%root temporal\n{INCLUDE.format('ontology')}")


@cache
def rule_names() -> frozenset[str]:
    """The rules of the library's generators. A concept with such a name would be said by that rule."""
    paths = (path for name in ("values", "temporal") for path in _common().glob(f"*/{name}.generator"))
    texts = (*map(read_notation, paths), read_notation(_common() / "digits.generator"), "\n".join(statements("en")))
    return frozenset(name for text in texts for name in re.findall(r"^\w+", text, re.MULTILINE))


def include(lang: str, kind: str, topic: str = "values") -> str:
    """The line that takes in a language's generator or transfer, by default for times, if the library has one."""
    names = (f"{tag}/{topic}.{kind}" for tag in (lang, lang.partition("-")[0].lower()))
    return next((f'%include "common/{name}"' for name in names if (_common() / name).is_file()), "")


def _common() -> Path:
    return shipped("domains") / "common"


class Library:
    def __init__(self, lang: str) -> None:
        self._lang = lang
        self._parsers: dict[str, Parser] = {}

    def reads(self, kind: str, text: str) -> bool:
        """Whether these words are one value of this kind."""
        if kind not in self._parsers:
            head = "" if kind == NUMBER else "%values\n"
            self._parsers[kind] = Parser(notation.loads(f"{head}phrase -> {kind}", self._lang))
        return bool(self._parsers[kind].forest(text))

    def says_prepositions(self) -> bool:
        """Whether the language's generator gives a time its own preposition."""
        path = _common() / include(self._lang, "generator").removeprefix('%include "common/').removesuffix('"')
        return path.is_file() and "\npreposition" in read_notation(path)

    def numbers(self, wording: Wording) -> list[tuple[tuple[int, int], object]]:
        """Each number with its first word and the word after its last, unless it is a part of a longer one."""
        edges = self._numbers.scanner.scan(Lattice.from_tokens(wording.text, wording.tokens)).edges
        found = {wording.within(edge.start, edge.end): edge.value for edge in edges}
        return [
            (run, value)
            for run, value in found.items()
            if not any(other != run and other[0] <= run[0] and run[1] <= other[1] for other in found)
        ]

    @cached_property
    def _numbers(self) -> Parser:
        return Parser(notation.loads(f"phrase -> {NUMBER}", self._lang))

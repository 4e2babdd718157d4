"""Quote a statement of a notation file, with one of its alternatives singled out."""

import re
from typing import NamedTuple

from interlingua.files.notation import Word

_STATEMENT = re.compile(r".*(?:\n(?![^\s#|})]).*)*")
_AFTERWORD = re.compile(r"(?:\n[^\S\n]*(?:#.*)?)+\Z")
# In a generator, the bars of `key=a|b` separate no variants.
_SIGNS = re.compile(r'"(?:[^"\\\n]|\\.)*"|#.*|<[^<>\[\]\n]*>|\w=\w+(?:\|\w+)+|->|[][(){}|:]')
_ENDING = re.compile(r'(?:\s+#[^"\n]*)*\s*\Z')


class Origin(NamedTuple):
    """The first word of a statement, and which of its alternatives is meant, or None for all."""

    name: Word
    alternative: int | None = None


class Excerpt(NamedTuple):
    """A whole statement, which starts at `first_line`. What is meant lies from `start` to `end` in its text."""

    file: str
    first_line: int
    text: str
    start: int
    end: int

    @property
    def line(self) -> int:
        return self.first_line + self.text.count("\n", 0, self.start)

    @property
    def meant(self) -> str:
        return self.text[self.start : self.end]

    def narrowed(self, pattern: str) -> "Excerpt":
        """The first match within what is meant, if there is one."""
        found = re.compile(pattern).search(self.text, self.start, self.end)
        return self._replace(start=found.start(), end=found.end()) if found else self


def excerpt(origin: Origin) -> Excerpt:
    source, line = origin.name.source, origin.name.line
    statement = _STATEMENT.match(source.text.split("\n", line - 1)[-1])
    text = _AFTERWORD.sub("", statement[0] if statement else "")
    spans = _alternatives(text)
    start, end = (0, len(text)) if origin.alternative is None else spans[min(origin.alternative, len(spans) - 1)]
    start += len(text[start:end]) - len(text[start:end].lstrip())
    return Excerpt(source.file, line, text, start, start + len(_ENDING.sub("", text[start:end])))


def _alternatives(text: str) -> list[tuple[int, int]]:
    """They follow the arrow, or in a statement without one, the first colon."""
    depth, outer = 0, []
    for sign in _SIGNS.finditer(text):
        depth += (sign[0] in ("(", "[", "{")) - (sign[0] in (")", "]", "}"))
        if not depth:
            outer.append(sign)
    start = next((sign.end() for opener in ("->", ":") for sign in outer if sign[0] == opener), 0)
    bars = [sign.start() for sign in outer if sign[0] == "|" and sign.start() >= start]
    return list(zip([start, *(bar + 1 for bar in bars)], [*bars, len(text)], strict=True))

"""A learned file as a list of lines, each of which knows what it was learned from."""

from collections.abc import Iterable
from typing import NamedTuple

from induce.shared.document import fingerprint


class Line(NamedTuple):
    """A statement, a comment, or nothing. Once the author has removed a line, its sources give no other."""

    text: str = ""
    sources: tuple[str, ...] = ()


def source(*parts: object) -> str:
    return fingerprint(repr(parts), 1) + fingerprint(repr((parts, "")), 1)[:3]


def comment(text: str) -> Line:
    return Line("# " + " ".join(text.split()))


def text_of(lines: Iterable[Line]) -> str:
    return "".join(line.text + "\n" for line in lines)

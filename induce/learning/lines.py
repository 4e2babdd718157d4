"""A learned file as a list of lines, each of which knows what it was learned from."""

from base64 import urlsafe_b64encode
from collections.abc import Iterable
from hashlib import blake2s
from typing import NamedTuple


class Line(NamedTuple):
    """A statement, a comment, or nothing. Once the author has removed a line, its sources give no other."""

    text: str = ""
    sources: tuple[str, ...] = ()


def source(*parts: object) -> str:
    """Nine characters that stand for these things."""
    return urlsafe_b64encode(blake2s(repr(parts).encode(), digest_size=9).digest()).decode()[:9]


def comment(text: str) -> Line:
    return Line("# " + " ".join(text.split()))


def text_of(lines: Iterable[Line]) -> str:
    return "".join(line.text + "\n" for line in lines)

"""The errors that bad input raises. Anything else that escapes is a bug."""

from collections.abc import Iterable
from typing import NamedTuple


class Place(NamedTuple):
    """Where something stands in a file. Lines and columns count from 1; 0 means unknown."""

    file: str
    line: int = 0
    column: int = 0
    text: str = ""

    def __str__(self) -> str:
        return ":".join(str(part) for part in self[:3] if part)


class InterlinguaError(Exception):
    """Bad input, with its cause and, where there is one, its place."""

    # Further mistakes of the same kind, which `check` lists too.
    others: tuple["InterlinguaError", ...] = ()

    def __init__(self, message: str, place: Place | None = None) -> None:
        super().__init__(message, place)
        self.message = message
        self.place = place

    def __str__(self) -> str:
        if self.place is None:
            return self.message
        lines = [f"{self.place}: {self.message}"]
        if self.place.text.strip():
            column = max(self.place.column - 1, 0)
            first = max(column - 70, 0)
            lines.append("    " + self.place.text[first : first + 140].replace("\t", " "))
            if self.place.column:
                lines.append("    " + " " * (column - first) + "^")
        return "\n".join(lines)


class FileError(InterlinguaError):
    """A file cannot be read or written, or its layout is ambiguous."""


class NotationError(InterlinguaError):
    """A grammar, generator, ontology or frame has a mistake."""


class LimitError(InterlinguaError):
    """Input is past one of the bounds in `interlingua.limits`."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The end of a message that names the likeliest correction, or nothing."""
    from difflib import get_close_matches

    close = get_close_matches(word[:80], sorted(known), n=1)
    return f'; did you mean "{close[0]}"?' if close else ""


def cause(error: Exception) -> str:
    """Why the system refused, for the end of a message."""
    return str(getattr(error, "strerror", None) or error).lower()

"""Break a statement over several lines, where it reads best."""

import re
from unicodedata import east_asian_width

WIDTH = 120
_INDENT = "    "
_PIECE = re.compile(r'(?:"(?:[^"\\]|\\.)*"|<[^>]*>|[^\s"<])+')
_QUOTED = re.compile(r'"(?:[^"\\]|\\.)*"')


def columns(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (east_asian_width(letter) in "WF") for letter in text)


def wrap(statement: str, comment: str = "") -> str:
    """Lines end before a "|" or between two parts, and as far outside brackets as the room allows."""
    tail = f"  # {comment}" if comment else ""
    if columns(statement + tail) <= WIDTH:
        return statement + tail
    pieces = _PIECE.findall(statement)
    pieces[-1] += tail
    lines: list[str] = []
    line: list[tuple[int, str]] = []
    depth = 0
    for before, piece in zip(("", *pieces), pieces, strict=False):
        clings = before == "|" or piece[0] == "[" or piece == "->"
        line.append((1000 if clings else 2 * depth - (piece == "|"), piece))
        bare = _QUOTED.sub("", piece)
        depth += sum(map(bare.count, "([{")) - sum(map(bare.count, ")]}"))
        while line[1:] and columns(_text(line, bool(lines))) > WIDTH:
            at = min(range(len(line) // 2 or 1, len(line)), key=lambda at: (line[at][0], -at))
            lines.append(_text(line[:at], bool(lines)))
            line = line[at:]
    return "\n".join((*lines, _text(line, bool(lines))))


def _text(line: list[tuple[int, str]], indented: bool) -> str:
    return _INDENT * indented + " ".join(piece for _, piece in line)

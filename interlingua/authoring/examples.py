"""Sentences with their expected meaning, kept beside a grammar as its tests."""

import re
from pathlib import Path
from typing import NamedTuple

from interlingua.errors import NotationError, Place
from interlingua.files.notation import VERSION, read_notation
from interlingua.parsing.result import Parse

_STATUSES = ("full", "partial", "rejected")
_DIFFERS = re.compile(r"differs(?:\s+from)?\s+(?!=)(.+)")
_PAIR = re.compile(r"\s+(?=[\w.\[\]]+=)")


class Example(NamedTuple):
    """Without a `status`, a partial parse passes as well as a full one."""

    text: str
    status: str
    pairs: tuple[str, ...]
    place: Place
    # Sentences that must not be given the same meaning.
    contrasts: tuple[str, ...] = ()

    def conflation(self, parse: Parse, other: Parse) -> str:
        """What is wrong if a contrasting sentence is understood in the same way. Refusing it is right."""
        is_same = other.status != "rejected" and other.pairs == parse.pairs
        return f'it means the same as "{other.text}"' if is_same else ""

    def failure(self, parse: Parse) -> str:
        """How a parse of the sentence departs from the example, if it does."""
        if parse.status == "rejected":
            return "" if self.status == "rejected" else f"rejected: {parse.reason}"
        found = [f"{key}={value}" for key, value in parse.pairs]
        if self.status not in ("", parse.status):
            return f"{parse.status} and not {self.status}: {' '.join(found)}"
        differences = {
            "lacks": [pair for pair in self.pairs if pair not in found],
            "also has": [pair for pair in found if self.pairs and pair not in self.pairs],
        }
        return "; ".join(f"{title} {' '.join(pairs)}" for title, pairs in differences.items() if pairs)


def load(path: str | Path) -> list[Example]:
    entries: list[tuple[Place, list[str]]] = []
    for number, line in enumerate(read_notation(path).split("\n"), 1):
        place = Place(str(path), number, 0, line)
        if line.startswith("%version"):
            if line.partition("#")[0].split()[1:] != [str(VERSION)]:
                raise NotationError(f"this release reads version {VERSION} of the examples format", place)
        elif not line.strip() or line.lstrip().startswith("#"):
            continue
        elif not line[0].isspace():
            entries.append((place, []))
        elif entries:
            entries[-1][1].append(line.strip())
        else:
            raise NotationError("an indented meaning needs a sentence above it", place)
    return [_example(place, lines) for place, lines in entries]


def _example(place: Place, lines: list[str]) -> Example:
    contrasts = tuple(match[1] for match in map(_DIFFERS.fullmatch, lines) if match)
    expected = " ".join(line for line in lines if not _DIFFERS.fullmatch(line))
    pairs = _PAIR.split(expected) if expected else []
    status = pairs.pop(0) if pairs and pairs[0] in _STATUSES else ""
    if not lines or not all("=" in pair for pair in pairs):
        raise NotationError(
            'expected an indented line below, with key=value pairs, "rejected", or "differs from" and a sentence', place
        )
    return Example(place.text.strip(), status, tuple(pairs), place, contrasts)

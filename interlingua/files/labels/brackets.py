"""Slots that are marked inside a sentence: `[slot : words]`, `[words](slot)` and `[words]{"entity": "slot"}`."""

import json
import re
from collections.abc import Iterable
from typing import Any

from interlingua.errors import FileError
from interlingua.files.labels.examples import Plain, Span

_MARKED = re.compile(r"\[([^\[\]]*)\](?:\(([^()]*)\)|(\{[^{}]*\}|\[\s*\{[^\[\]]*\}\s*\]))?")
# Between an entity and its role, in the name of a slot.
ROLE = "."

# Some words, the slot that they fill if any, and its value if that differs.
Piece = tuple[str, Any, Plain | None]


def read_marked(marked: str) -> tuple[str, tuple[Span, ...]]:
    """The sentence without its marks, and the slots."""
    pieces: list[Piece] = []
    reached = 0
    for match in _MARKED.finditer(marked):
        pieces += [(_unmarked(marked[reached : match.start()]), None, None), _piece(match)]
        reached = match.end()
    return joined([*pieces, (_unmarked(marked[reached:]), None, None)])


def joined(pieces: Iterable[Piece]) -> tuple[str, tuple[Span, ...]]:
    text, spans = "", []
    for words, slot, value in pieces:
        if slot is not None:
            start = len(text) + len(words) - len(words.lstrip())
            spans.append(Span(slot, start, start + len(words.strip()), value))
        text += words
    return text, tuple(spans)


def slot_name(entity: dict[str, Any]) -> Any:
    """The name of the slot that an object in JSON describes."""
    name = next((entity[key] for key in ("type", "entity", "slot", "label") if key in entity), "")
    return f"{name}{ROLE}{entity['role']}" if name and entity.get("role") else name or ""


def _unmarked(text: str) -> str:
    if "[" in text or "]" in text:
        raise FileError("a square bracket has no partner, or slots are nested")
    return text


def _piece(match: re.Match[str]) -> Piece:
    inside, named, described = match.groups()
    if named is not None:
        slot, _, value = named.partition(":")
        return inside, slot.strip(), value.strip() or None
    if described is not None:
        try:
            entity = json.loads(described)
        except ValueError:
            raise FileError(f"what follows [{inside}] is not JSON") from None
        if isinstance(entity, list) and (len(entity) > 1 or not isinstance(entity := entity[0], dict)):
            raise FileError(f"the spans of the entities of [{inside}] overlap")
        return inside, slot_name(entity), entity.get("value")
    slot, colon, words = inside.partition(" : " if " : " in inside else ":")
    if not colon:
        raise FileError(f"[{inside}] names no slot; write [slot : words] or [words](slot)")
    return words.strip(), slot.strip(), None

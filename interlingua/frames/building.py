"""Frames from a program's plain values."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from interlingua import limits
from interlingua.errors import LimitError, NotationError, suggest
from interlingua.frames import notation
from interlingua.frames.frame import Frame, Name, Value, plain
from interlingua.frames.ontology import Key, Ontology

# In a mapping, a component's own value. The sentence's may also stand under the root type's name.
HEAD = "_"
_JSON_HEADS = ("concept", "number", "name", "text")

# Turns a value of another kind, such as a date, into a mapping for the key that it stands under.
Convert = Callable[[Any, Key], Any]


def build(given: Any, ontology: Ontology, convert: Convert = lambda given, _: given) -> Frame:
    """The frame that a `Frame`, text notation, JSON data or a mapping of plain values stands for."""
    if given is None:
        raise NotationError("there is no frame to say; a rejected sentence has none")
    if isinstance(given, str):
        given = notation.loads(given)
    elif isinstance(given, Mapping) and _is_json(given, ontology):
        given = notation.from_json(dict(given))
    elif isinstance(given, Mapping) and ontology.root.name in given and HEAD not in given:
        given = {HEAD if key == ontology.root.name else key: value for key, value in given.items()}
    elif not isinstance(given, Frame | Mapping):
        raise NotationError(f"a frame is a Frame, a mapping or text such as {{concept key=value}}, not {given!r:.80}")
    frame = _build(given, ontology.root, ontology, convert, 1)
    ontology.validate(frame)
    return frame


def _is_json(given: Mapping[Any, Any], ontology: Ontology) -> bool:
    return "concept" in given and ontology.root.name != "concept" and set(given) <= {"components", *_JSON_HEADS}


def _build(given: Any, under: Key, ontology: Ontology, convert: Convert, depth: int) -> Frame:
    if depth > limits.FRAME_DEPTH:
        raise LimitError(f"the frame nests more than {limits.FRAME_DEPTH} deep")
    if isinstance(given, Frame):
        head, parts = given.value, given.components
        if not isinstance(parts, tuple | list) or not all(isinstance(p, tuple | list) and len(p) == 2 for p in parts):
            if not isinstance(parts, Mapping):
                raise NotationError(f"a frame's components are (key, value) pairs, not {parts!r:.80}")
            parts = tuple(parts.items())
    elif isinstance(given, Mapping):
        head = given.get(HEAD, under.default or ontology.sole_concept(under))
        if head is None:
            own = under.name if depth == 1 else HEAD
            raise NotationError(f'"{under.name}" needs a value of its own, under the key "{own}"')
        parts = tuple((key, value) for key, value in _nested(given).items() if key != HEAD)
    else:
        return Frame(_value(given, under, ontology))
    # The concepts of a frame are taken as they stand: a misspelt one must not pass for a name.
    value = head if isinstance(given, Frame) and isinstance(head, str) else _value(head, under, ontology)
    if isinstance(value, str) and not ontology.accepts(under, value):
        ontology.validate(Frame(value), under)
    keys = ontology.keys(value, under)
    components = []
    for name, part in parts:
        if not isinstance(name, str) or name not in keys:
            raise NotationError(f'"{plain(value)}" has no key "{name}"{suggest(str(name), keys)}')
        each = part if isinstance(part, list | tuple) else () if part is None else (part,)
        components += [
            (name, _build(convert(one, keys[name]), keys[name], ontology, convert, depth + 1)) for one in each
        ]
    if isinstance(given, Frame):
        return Frame(value, tuple(components), given.origin)
    return Frame(value, tuple(sorted(components, key=lambda pair: keys[pair[0]].rank)))


def _nested(given: Mapping[Any, Any]) -> dict[Any, Any]:
    """The mapping with each dotted key, such as "time.hour", as a mapping inside it."""
    nested = {key: value for key, value in given.items() if not (isinstance(key, str) and "." in key)}
    for path, value in given.items():
        if path not in nested or "." in str(path):
            first, _, rest = path.partition(".")
            host = nested.get(first, {})
            nested[first] = {**(host if isinstance(host, Mapping) else {HEAD: host}), rest: value}
    return nested


def _value(given: Any, under: Key, ontology: Ontology) -> Value:
    is_faulty = isinstance(given, int | float) and not (abs(given) < 1e15 and math.isfinite(given))
    is_faulty = is_faulty or (isinstance(given, Name) and not (isinstance(given.text, str) and given.text.strip()))
    is_faulty = is_faulty or (isinstance(given, str) and not given.strip())
    value = None if is_faulty else ontology.value_for(under, given)
    if value is not None:
        return value
    if not is_faulty and isinstance(given, str | int | float | Name) and not isinstance(given, bool):
        ontology.validate(Frame(given), under)
    raise NotationError(f'"{under.name}" takes a value of type {" or ".join(under.types)}, not {given!r:.80}')

"""Read frames from text, and convert them from and to JSON."""

import json
import math
import re
from typing import Any

from interlingua import limits
from interlingua.errors import LimitError, NotationError, Place
from interlingua.files.notation import TERMINALS, Node, Notation, Word
from interlingua.frames.frame import Frame, Member, Name, Text, Value
from interlingua.text.tokens import words

_NOTATION = Notation(
    TERMINALS
    + r"""
start: frame
frame: _value | "{" _value (NAME "=" frame)* "}"
_value: NAME | NUMBER | STRING
NAME: /[^\W\d]\w*/
%ignore "\n"
"""
)


def loads(text: str, file: str = "<frame>") -> Frame:
    """Read a frame from text notation or JSON, which may also be a record that has a frame."""
    if len(text) > limits.FRAME_CHARACTERS:
        raise LimitError(f"the frame is longer than {limits.FRAME_CHARACTERS} characters", Place(file))
    try:
        data = json.loads(text)
    except RecursionError:
        raise LimitError(f"the frame nests more than {limits.FRAME_DEPTH} deep", Place(file)) from None
    except ValueError as error:
        if isinstance(error, json.JSONDecodeError) and re.match(r'\s*\{\s*"\w+"\s*:', text):
            raise NotationError(f"bad JSON: {error.msg}", Place(file, error.lineno, error.colno)) from None
        data = None
    if isinstance(data, dict):
        return from_json(data.get("frame", data))
    return _from_node(_NOTATION.parse(text, file).children[0], 1)


def to_json(frame: Frame) -> dict[str, Any]:
    value = frame.value
    data: dict[str, Any]
    if isinstance(value, Text):
        data = {"text": value.text}
    elif isinstance(value, Member):
        data = {"name": value.text, "list": value.list}
    elif isinstance(value, Name):
        data = {"name": value.text}
    else:
        data = {"concept" if isinstance(value, str) else "number": value}
    if frame.components:
        data["components"] = [[key, to_json(component)] for key, component in frame.components]
    return data


def from_json(data: Any, depth: int = 1) -> Frame:
    if depth > limits.FRAME_DEPTH:
        raise LimitError(f"the frame nests more than {limits.FRAME_DEPTH} deep")
    value: Value
    match data:
        case {"concept": str(concept)}:
            value = concept
        case {"name": str(name), "list": str(source)} if name.strip():
            value = Member(name, source)
        case {"text": str(text)} if text.strip():
            value = Text(text)
        case {"name": str(name)} if words(name):
            value = Name(name)
        case {"number": int(number) | float(number)} if (
            not isinstance(number, bool) and abs(number) < 1e15 and math.isfinite(number)
        ):
            value = number
        case _:
            raise NotationError('a frame in JSON is an object with a "concept", a "number", a "name" or a "text"')
    components = data.get("components", [])
    if not isinstance(components, list) or not all(
        isinstance(pair, list) and len(pair) == 2 and isinstance(pair[0], str) for pair in components
    ):
        raise NotationError('"components" is a list of [key, frame] pairs')
    return Frame(value, tuple((key, from_json(part, depth + 1)) for key, part in components))


def read_value(word: Word) -> Value:
    """The value that a token of any notation stands for."""
    if word.type == "NUMBER":
        return word.number
    if word.type != "STRING":
        return str(word)
    if not words(word.text):
        raise word.error("a name needs a letter or a digit")
    return Name(word.text)


def _from_node(node: Node, depth: int) -> Frame:
    head, *rest = node.children
    if depth > limits.FRAME_DEPTH:
        raise LimitError(f"the frame nests more than {limits.FRAME_DEPTH} deep", head.place)
    parts = zip(rest[::2], rest[1::2], strict=True)
    return Frame(read_value(head), tuple((str(key), _from_node(part, depth + 1)) for key, part in parts))

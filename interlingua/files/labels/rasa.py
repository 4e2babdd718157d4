"""Rasa's training data in YAML. Only its outline is read, so no tag in it builds an object."""

from collections.abc import Iterator
from typing import Any

import yaml

from interlingua.errors import FileError, Place
from interlingua.files.labels.brackets import read_marked
from interlingua.files.labels.examples import Example, Labels


def read_rasa(text: str, file: str, labels: Labels) -> None:
    seen: set[int] = set()
    for document in _documents(text, file):
        section = _fields(document).get("nlu")
        for item in section.value if isinstance(section, yaml.SequenceNode) else ():
            fields = _fields(item)
            names = {key: node.value for key, node in fields.items() if isinstance(node, yaml.ScalarNode)}
            place, examples = Place(file, item.start_mark.line + 1), fields.get("examples", item)
            if id(examples) in seen:
                raise FileError("an alias repeats these examples; write them out", place)
            seen.add(id(examples))
            if "regex" in names:
                labels.notes.append(f'{place}: the regular expression "{names["regex"]}" is not used')
                continue
            for line, number in _lines(fields.get("examples"), place):
                with labels.at(own := Place(file, number)):
                    if "synonym" in names:
                        labels.add_wordings("", names["synonym"], [line])
                    elif "lookup" in names:
                        labels.add_wordings(names["lookup"], line, [])
                    else:
                        sentence, spans = read_marked(line)
                        labels.add(Example(sentence, names.get("intent", ""), spans, place=own))


def _documents(text: str, file: str) -> list[Any]:
    try:
        return list(yaml.compose_all(text, yaml.SafeLoader))
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        cause = getattr(error, "problem", None) or getattr(error, "reason", "it nests too deeply")
        raise FileError(f"bad YAML: {cause}", Place(file, mark.line + 1 if mark else 0)) from None


def _fields(node: Any) -> dict[str, Any]:
    pairs = node.value if isinstance(node, yaml.MappingNode) else ()
    return {key.value: value for key, value in pairs if isinstance(key, yaml.ScalarNode)}


def _lines(node: Any, place: Place) -> Iterator[tuple[str, int]]:
    """Each example with its line, from a block of text with a dash before each, or from a list."""
    if isinstance(node, yaml.SequenceNode):
        for item in node.value:
            own = _fields(item).get("text", item)
            yield own.value.strip() if isinstance(own, yaml.ScalarNode) else "", item.start_mark.line + 1
    elif isinstance(node, yaml.ScalarNode) and node.style != ">":
        for number, line in enumerate(node.value.split("\n"), node.start_mark.line + 1 + (node.style == "|")):
            if line.strip() and not line.lstrip().startswith("#"):
                yield line.strip().removeprefix("-").strip(), number
    else:
        raise FileError('expected "examples: |", and below it a line for each example', place)

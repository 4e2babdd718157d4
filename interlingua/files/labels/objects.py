"""Examples in JSON: one object each, as ours, SLURP's, MASSIVE's and Rasa's are, or a document of Snips."""

import json
import re
from bisect import bisect
from collections.abc import Iterator
from typing import Any

from interlingua.errors import FileError, Place
from interlingua.files.labels.brackets import joined, read_marked, slot_name
from interlingua.files.labels.examples import Example, Labels, Span, name_of, plain
from interlingua.files.records import json_records, require_version

VERSION = 1
_MARKED = ("sentence_annotation", "annot_utt")
_TEXTS = ("text", "sentence", "utt", "utterance")


def read_json(text: str, file: str, labels: Labels) -> None:
    first = text.lstrip().partition("\n")[0]
    if not file.lower().endswith((".jsonl", ".ndjson")) and not _is_example(first):
        _Document(text, file, labels).read()
        return
    for fields, line in json_records(text.split("\n"), file):
        with labels.at(place := Place(file, line)):
            labels.add(example_of(fields, place))


def _is_example(line: str) -> bool:
    try:
        fields = json.loads(line)
    except (ValueError, RecursionError):
        return line.startswith("#") or re.match(rf'\{{\s*"({"|".join(_TEXTS)})"', line) is not None
    return isinstance(fields, dict) and any(key in fields for key in (*_MARKED, *_TEXTS))


def example_of(fields: dict[str, Any], place: Place) -> Example:
    require_version(fields, VERSION, "examples", place)
    marked = next((fields[key] for key in _MARKED if isinstance(fields.get(key), str)), None)
    text = next((fields[key] for key in _TEXTS if key in fields), "")
    given = fields.get("slots", fields.get("entities"))
    values, lists = fields.get("values"), fields.get("lists")
    if isinstance(given, dict) and values is None:
        given, values = [], given
    spans: tuple[Span, ...]
    if marked is not None:
        text, spans = read_marked(marked)
    elif given is None and values is None and isinstance(text, str) and re.search(r"\[.*(:.*\]|\][({])", text[:2000]):
        text, spans = read_marked(text)
    else:
        entities = _objects(given or [], "slots")
        spans = tuple(Span(slot_name(e), e.get("start", ""), e.get("end", ""), e.get("value")) for e in entities)
    if not isinstance(values or {}, dict) or not isinstance(lists or {}, dict):
        raise FileError('"values" and "lists" must each be an object, with a name for each entry')
    unmarked = {
        name_of(slot, "slot name"): tuple(plain(each, slot) for each in (value if type(value) is list else [value]))
        for slot, value in (values or {}).items()
        if value not in (None, [], "")
    }
    return Example(text, fields.get("intent", ""), spans, unmarked, lists, place)


def fields_of(example: Example) -> dict[str, Any]:
    """The object that `example_of` reads as this example."""
    slots = [{key: value for key, value in span._asdict().items() if value is not None} for span in example.slots]
    fields = {"text": example.text, "intent": example.intent, "slots": slots}
    return fields | {key: value for key in ("values", "lists") if (value := getattr(example, key))}


def _objects(given: Any, title: str) -> list[dict[str, Any]]:
    if not isinstance(given, list) or not all(isinstance(each, dict) for each in given):
        raise FileError(f'"{title}" must be a list of objects')
    return given


class _Document:
    def __init__(self, text: str, file: str, labels: Labels) -> None:
        self._text, self._file, self._labels = text, file, labels
        self._breaks = [match.start() for match in re.finditer("\n", text)]

    def read(self) -> None:
        try:
            data = json.loads(self._text)
        except (ValueError, RecursionError) as error:
            cause = getattr(error, "msg", "it nests too deeply, or has too long a number")
            raise FileError(f"bad JSON: {cause}", Place(self._file, getattr(error, "lineno", 0))) from None
        with self._labels.at(Place(self._file)):
            if isinstance(data, list):
                self._examples(data)
            elif not isinstance(data, dict):
                raise FileError("expected examples, in a list or by intent")
            elif isinstance(rasa := data.get("rasa_nlu_data"), dict):
                self._examples(rasa.get("common_examples", []))
                self._wordings("", rasa.get("entity_synonyms", []))
            elif isinstance(intents := data.get("intents"), dict):
                utterances = {name: isinstance(own, dict) and own.get("utterances") for name, own in intents.items()}
                self._snips(utterances, data.get("entities"))
            elif any(key in data for key in _TEXTS):
                self._examples([data])
            else:
                self._snips({name: own for name, own in data.items() if isinstance(own, list)}, None)

    def _places(self, key: str, after: str = "") -> Iterator[Place]:
        """The line of each use of a key, for the objects that have it in turn."""
        start = max(self._text.find(after), 0)
        for match in re.compile(rf'"{key}"\s*:').finditer(self._text, start):
            yield Place(self._file, bisect(self._breaks, match.start()) + 1)

    def _examples(self, given: Any) -> None:
        examples = _objects(given, "examples")
        places = self._places(next((key for key in _TEXTS if examples and key in examples[0]), "intent"))
        for fields in examples:
            with self._labels.at(place := next(places, Place(self._file))):
                self._labels.add(example_of(fields, place))

    def _snips(self, intents: dict[str, Any], entities: Any) -> None:
        places = self._places("data", '"intents"')
        users: dict[str, dict[str, None]] = {}
        for intent, utterances in intents.items():
            for utterance in _objects(utterances, intent):
                with self._labels.at(place := next(places, Place(self._file))):
                    chunks = _objects(utterance.get("data"), "data")
                    if not all(isinstance(chunk.get("text"), str) for chunk in chunks):
                        raise FileError('each part of "data" needs a "text"')
                    pieces = [(chunk["text"], chunk.get("slot_name", chunk.get("entity")), None) for chunk in chunks]
                    text, spans = joined(pieces)
                    self._labels.add(Example(text, intent, spans, place=place))
                    for chunk, (_, slot, _) in zip(chunks, pieces, strict=True):
                        users.setdefault(str(chunk.get("entity")), {})[str(slot)] = None
        for name, entity in entities.items() if isinstance(entities, dict) else ():
            for slot in users.get(name, ()) if isinstance(entity, dict) else ():
                self._wordings(slot, entity.get("data", []))

    def _wordings(self, slot: str, given: Any) -> None:
        for entry in _objects(given, "values"):
            value, synonyms = entry.get("value"), entry.get("synonyms", [])
            if not isinstance(synonyms, list) or not all(isinstance(each, str) for each in (value, *synonyms)):
                raise FileError('an entity\'s entry has a "value" and a list of "synonyms", all of them text')
            self._labels.add_wordings(slot, str(value), synonyms)

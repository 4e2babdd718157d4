"""Read hassil's files, in YAML or JSON, and merge those of one language."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

import yaml

from interlingua import limits
from interlingua.errors import FileError, InterlinguaError, LimitError, Place, suggest
from interlingua.files.lists import read_object
from interlingua.files.notation import Source, read_notation
from interlingua.text import tags

Document = dict[str, Any]

# In place of a path, this and a language name the templates that Home Assistant ships.
BUILT_IN = "home-assistant:"
_ENDINGS = (".yaml", ".yml", ".json")
_TEXTS = (str, int, float)
# What each part of a file must be. A mapping's `str` stands for any key, and other keys are not looked at.
_LIST = {"values": [object], "range": {"from": _TEXTS, "to": _TEXTS}}
_RULES = {"expansion_rules": {str: str}, "lists": {str: _LIST}}
_BLOCK = {"sentences": [str], "slots": {str: object}, "requires_context": {str: object}, **_RULES}
_SHAPE = {
    "language": str,
    "intents": {str: {"data": [{"excludes_context": {str: object}, **_BLOCK}]}},
    "skip_words": [str],
    "settings": {},
    **_RULES,
}


class Placed(str):
    """Text that knows where it was written."""

    place: Place


def place_of(text: object) -> Place | None:
    return text.place if isinstance(text, Placed) else None


def read_documents(sources: Iterable[str]) -> dict[str, Document]:
    """The templates of each language that these files and folders have."""
    merged: dict[str, Document] = {}
    for path in (path for source in sources for path in _files(source)):
        document = _read(path)
        if not document:
            continue
        _check(document, _SHAPE, "the file", Place(str(path)))
        if not document.get("language"):
            raise FileError('the templates name no language; add a line such as "language: en"', Place(str(path)))
        try:
            language = tags.canonical(document["language"])
        except InterlinguaError as error:
            raise FileError(error.message, place_of(document["language"])) from None
        _merge(merged.setdefault(language, {}), document)
    return merged


def _files(source: str) -> Iterator[Path]:
    path = Path(source)
    if source.startswith(BUILT_IN) and not path.exists():
        yield _built_in(source.removeprefix(BUILT_IN))
    elif path.is_dir():
        inside = (file for file in sorted(path.rglob("*")) if file.suffix.lower() in _ENDINGS and file.is_file())
        files = [file for file in inside if not any(part[0] == "." for part in file.relative_to(path).parts)]
        if not files:
            raise FileError("this folder has no YAML or JSON file", Place(source))
        yield from files
    else:
        yield path


def _built_in(language: str) -> Path:
    try:
        import home_assistant_intents as package
    except ImportError:
        raise InterlinguaError("these templates come with: pip install home-assistant-intents") from None
    known = package.get_languages()
    if language not in known:
        raise InterlinguaError(f'Home Assistant has no templates for "{language}"{suggest(language, known)}')
    return Path(package.__file__).with_name("data") / f"{language}.json"


def _read(path: Path) -> Any:
    if path.suffix.lower() == ".json":
        return _placed(read_object(path, "with the templates of a language"), Place(str(path)), 0)
    source = Source(read_notation(path), str(path))
    try:
        loader = _Loader(source)
        node = loader.get_single_node()
        if node is not None and _size(node, {}, 0) > limits.TEMPLATE_BYTES:
            message = f"with its aliases expanded, the file is over {limits.TEMPLATE_BYTES // 2**20} MiB"
            raise LimitError(f"{message} or {limits.BRACKET_DEPTH} levels deep", Place(str(path)))
        return None if node is None else loader.construct_document(node)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        place = source.at(mark.line + 1, mark.column + 1) if mark else Place(str(path))
        raise FileError(f"bad YAML: {error.problem}", place) from None
    except RecursionError:
        raise LimitError(f"the file nests more than {limits.BRACKET_DEPTH} levels deep", Place(str(path))) from None
    except (yaml.YAMLError, ValueError, KeyError, AttributeError) as error:
        raise FileError(f"bad YAML: {str(error).splitlines()[0]}", Place(str(path))) from None


class _Loader(yaml.SafeLoader):
    def __init__(self, source: Source) -> None:
        super().__init__(source.text)
        self.source = source

    def construct_text(self, node: yaml.ScalarNode) -> Placed:
        text = Placed(self.construct_scalar(node))
        text.place = Place(self.source.file, node.start_mark.line + 1)
        return text


_Loader.add_constructor("tag:yaml.org,2002:str", _Loader.construct_text)


def _size(node: yaml.Node, known: dict[int, int], depth: int) -> int:
    """About the bytes that a node would take without aliases. One that holds itself is past any limit."""
    if isinstance(node, yaml.ScalarNode):
        return len(node.value) + 4
    if id(node) not in known:
        known[id(node)] = limits.TEMPLATE_BYTES + 1
        parts = (part for pair in node.value for part in pair) if isinstance(node, yaml.MappingNode) else node.value
        if depth < limits.BRACKET_DEPTH:
            known[id(node)] = 4 + sum(_size(part, known, depth + 1) for part in parts)
    return known[id(node)]


def _placed(data: Any, place: Place, depth: int) -> Any:
    if depth > limits.BRACKET_DEPTH:
        raise LimitError(f"the file nests more than {limits.BRACKET_DEPTH} levels deep", place)
    if isinstance(data, dict):
        return {_placed(key, place, depth): _placed(value, place, depth + 1) for key, value in data.items()}
    if isinstance(data, list):
        return [_placed(value, place, depth + 1) for value in data]
    if isinstance(data, str):
        data = Placed(data)
        data.place = place
    return data


def _check(data: Any, shape: Any, title: str, place: Place) -> None:
    """Refuse a part of the wrong kind, and take out those that are empty."""
    kind = type(shape) if isinstance(shape, dict | list) else shape
    if not isinstance(data, kind):
        wanted = {dict: "a mapping", list: "a list", str: "text in quotes"}.get(kind, "a number")
        raise FileError(f"{title} should be {wanted}, not {data!r:.60}", place_of(data) or place)
    if kind is list:
        for item in data:
            _check(item, shape[0], f"each of {title}", place)
    for key in list(data) if kind is dict else ():
        inner = shape.get(str, shape.get(key))
        if inner is not None and not isinstance(key, str):
            raise FileError(f"a name in {title} should be text in quotes, not {key!r:.60}", place)
        if data[key] is None and inner is not object:
            del data[key]
        elif inner is not None:
            _check(data[key], inner, f'"{key}"', place_of(key) or place)


def _merge(base: Document, new: Document) -> None:
    """As hassil merges: mappings are joined, lists are extended, and the later of other values counts."""
    for key, value in new.items():
        old = base.get(key)
        if isinstance(value, dict):
            base[key] = dict(old) if isinstance(old, dict) else {}
            _merge(base[key], value)
        else:
            base[key] = old + value if isinstance(old, list) and isinstance(value, list) else value

"""Read and write the preferences that stand beside a grammar."""

import re
from pathlib import Path

from interlingua.errors import NotationError, Place, suggest
from interlingua.files.notation import read_notation
from interlingua.frames.ontology import Ontology
from interlingua.parsing.preferences.metrics import KINDS, KeyPair, Metrics, Triple
from interlingua.parsing.preferences.model import Preferences

VERSION = 1
SUFFIX = ".preferences"

_METRICS = (*Metrics._fields, *KINDS)
_NUMBER = re.compile(r"[-+]?[0-9]{1,9}(\.[0-9]{1,20})?")
_MOST_ANALYSES = 200
_USAGE = {"%version": "1", "%search": "ANALYSES BEAM", "%pair": "KEY KEY", "%weight": "METRIC NUMBER"}


def beside(grammar: str | Path, ontology: Ontology) -> Preferences | None:
    """The preferences of a grammar file, if it has any."""
    path = Path(grammar).parent / (Path(grammar).stem + SUFFIX)
    return load(path, ontology) if path.is_file() else None


def load(path: str | Path, ontology: Ontology) -> Preferences:
    return loads(read_notation(path), ontology, str(path))


def loads(text: str, ontology: Ontology, file: str = "<preferences>") -> Preferences:
    weights: dict[str, float] = {}
    strengths: dict[Triple, float] = {}
    pairs: list[KeyPair] = []
    analyses, beam = Preferences.analyses, Preferences.beam
    for number, line in enumerate(text.split("\n"), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        place = Place(file, number, 1, line)
        match line.partition("#")[0].split() if line.lstrip().startswith("%") else None:
            case None:
                triple, strength = _collocation(line, place)
                strengths[triple] = strength
            case ["%version", version]:
                if version != str(VERSION):
                    raise NotationError(f"this release reads version {VERSION} of preferences, not {version}", place)
            case ["%search", size, width]:
                analyses, beam = int(_number(size, place)), _number(width, place)
                if not (1 <= analyses <= _MOST_ANALYSES and beam >= 0):
                    raise NotationError(f"a search has 1 to {_MOST_ANALYSES} analyses, and no negative beam", place)
            case ["%pair", first, second]:
                pairs.append(key_pair(first, second, ontology, place))
            case ["%weight", name, value]:
                if name not in _METRICS:
                    raise NotationError(f'there is no metric "{name}"{suggest(name, _METRICS)}', place)
                weights[name] = _number(value, place)
            case [name, *_]:
                usage = f"write {name} {_USAGE[name]}" if name in _USAGE else f"preferences have no directive {name}"
                raise NotationError(usage + ("" if name in _USAGE else suggest(name, _USAGE)), place)
    return Preferences(ontology, {"probability": 1.0} | weights, strengths, tuple(pairs), analyses, beam)


def dumps(preferences: Preferences, comment: str = "") -> str:
    lines = [f"%version {VERSION}", *(f"# {line}" for line in comment.splitlines())]
    lines.append(f"%search {preferences.analyses} {preferences.beam:g}")
    lines += [f"%pair {first} {second}" for first, second in preferences.pairs]
    lines += [f"%weight {name} {preferences.weights.get(name, 0.0):.4f}" for name in _METRICS]
    lines += ["", "# Collocations: strength, kind, head, relation, head."]
    lines += ["\t".join((f"{strength:.2f}", *triple)) for triple, strength in sorted(preferences.strengths.items())]
    return "\n".join(lines) + "\n"


def key_pair(first: str, second: str, ontology: Ontology, place: Place | None = None) -> KeyPair:
    for key in (first, second):
        if key not in ontology.key_names:
            raise NotationError(f'the ontology has no key "{key}"{suggest(key, ontology.key_names)}', place)
    return first, second


def _collocation(line: str, place: Place) -> tuple[Triple, float]:
    strength, *cells = (cell.strip() for cell in line.strip().split("\t"))
    if len(cells) != len(Triple._fields):
        raise NotationError("expected a strength, a kind, a head, a relation and a head, with tabs between", place)
    if cells[0] not in KINDS:
        raise NotationError(f'there is no kind of collocation "{cells[0]}"{suggest(cells[0], KINDS)}', place)
    return Triple(*cells), _number(strength, place)


def _number(text: str, place: Place) -> float:
    if not _NUMBER.fullmatch(text):
        raise NotationError(f'expected a number such as -1.5, not "{text[:40]}"', place)
    return float(text)

"""Read and write the text of a guide."""

import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from interlingua import limits
from interlingua.errors import LimitError, NotationError, Place, suggest
from interlingua.parsing.guided.guide import Guide, Judge, Signs
from interlingua.parsing.guided.memory import Memory
from interlingua.parsing.guided.weights import RARITY, IntentScorer, SlotScorer, Weights

VERSION = 1

_COMMENT = """\
# Trained weights that choose among the readings of the grammar. They are replaced whenever it is learned again,
# so make your corrections in the grammar. A line has a kind, a name, and labels with their numbers;
# the label * stands for all."""
_QUESTIONS = ("topic", "intent", "slots")
_LISTS = ("%intents", "%slots", "%repeated", "%tails", "%rules")
_SETTINGS = ("%rarest", "%longest", "%off_topic", "%doubt")
_KINDS = ("judge", "intent", "slot", "word", "value", "cues")
_NUMBER = re.compile(r"-?[0-9]{1,9}(\.[0-9]{1,20})?")
# The label of a weight that counts for every label.
_EVERY = "*"
_HEAVIEST = 1e9
_CELLS = 50_000_000

# The labels and numbers of each name, with the line that gives them.
Table = dict[str, tuple[list[str], int]]


def dumps(guide: Guide) -> str:
    judge, rules = guide.judge, sorted(guide.rules)
    settings = (guide.intents.rarest, guide.slots.longest, judge.off_topic, judge.doubt)
    lists = (guide.intents.intents, guide.slots.weights.columns, sorted(guide.repeated), sorted(guide.tails))
    lines = [f"%version {VERSION}", *_COMMENT.split("\n")]
    lines += [" ".join((name, *items)) for name, items in zip(_LISTS, lists, strict=False) if items]
    lines += [f"{name} {round(value, 4):g}" for name, value in zip(_SETTINGS, settings, strict=True)]
    lines += [_line("judge", name, getattr(judge, name)._asdict()) for name in _QUESTIONS]
    lines += [*_weight_lines("intent", guide.intents.weights), *_weight_lines("slot", guide.slots.weights)]
    lines += sorted(_line("word", word, dict(counts)) for word, counts in guide.memory.words.items())
    lines += sorted(_line("value", " ".join(words), dict(counts)) for words, counts in guide.memory.values.items())
    lines += [f"cues\t{intent}\t{' '.join(sorted(words))}" for intent, words in sorted(guide.vocabulary.items())]
    lines += ["%rules " + " ".join(rules[at : at + 12]) for at in range(0, len(rules), 12)]
    return "".join(f"{line}\n" for line in lines)


def _line(kind: str, name: str, numbers: dict[str, float]) -> str:
    return f"{kind}\t{name}\t" + " ".join(
        f"{label} {round(n, 2):g}" for label, n in sorted(numbers.items()) if round(n, 2)
    )


def _weight_lines(kind: str, weights: Weights) -> Iterator[str]:
    labels = [*weights.columns, _EVERY]
    for name, row in sorted(weights.rows.items()):
        numbers = np.append(weights.matrix[row] - weights.shared[row], weights.shared[row])
        used = numbers.nonzero()[0].tolist()
        yield _line(kind, name, dict(zip([labels[at] for at in used], numbers[used].tolist(), strict=True)))


def loads(text: str, file: str | Path = "<guide>") -> Guide:
    return _Reader(text.split("\n"), str(file)).guide()


class _Reader:
    def __init__(self, lines: list[str], file: str) -> None:
        self._file = file
        self._lists: dict[str, list[str]] = {name: [] for name in _LISTS}
        self._settings: dict[str, float] = {}
        self._tables: dict[str, Table] = {kind: {} for kind in _KINDS}
        for number, whole in enumerate(lines, 1):
            line = whole.strip()
            if line.startswith("%"):
                self._directive(line.split(), Place(file, number, 1, whole))
            elif line and line[0] != "#":
                kind, name, cells, *_ = *line.split("\t"), "", ""
                if kind not in _KINDS or not name:
                    message = f"expected one of {', '.join(_KINDS)}, a name, and numbers, with tabs between"
                    raise NotationError(message, Place(file, number, 1, whole))
                self._tables[kind][name] = cells.split(), number

    def _directive(self, words: list[str], place: Place) -> None:
        name, *given = words
        if name in _LISTS:
            self._lists[name] += given
        elif name == "%version":
            if given[:1] != [str(VERSION)]:
                raise NotationError(f"this release reads version {VERSION} of guides, not {' '.join(given)}", place)
        elif name not in _SETTINGS:
            raise NotationError(f"a guide has no directive {name}{suggest(name, _LISTS + _SETTINGS)}", place)
        elif len(given) != 1 or not _NUMBER.fullmatch(given[0]) or float(given[0]) < 0:
            raise NotationError(f"{name} takes one number, which is not negative", place)
        else:
            self._settings[name] = float(given[0])

    def guide(self) -> Guide:
        lists, settings = self._lists, self._settings
        if lacking := [name for name in _SETTINGS if name not in settings] + ["%intents"] * (not lists["%intents"]):
            raise NotationError(f"the guide lacks {lacking[0]}; learn it again", Place(self._file))
        if not lists["%rules"]:
            raise NotationError("the guide is cut short: it lacks %rules; learn it again", Place(self._file))
        memory = Memory()
        memory.words = {name: self._counts("word", name) for name in self._tables["word"]}
        memory.values = {tuple(name.split()): self._counts("value", name) for name in self._tables["value"]}
        signs = self._weights("judge", list(Signs._fields))
        topic, intent, slots = (Signs(*row) for row in signs.of(_QUESTIONS).astype(float).round(2).tolist())
        longest = min(max(int(settings["%longest"]), 1), limits.SENTENCE_TOKENS)
        return Guide(
            IntentScorer(self._weights("intent", [*lists["%intents"], RARITY]), max(settings["%rarest"], 1)),
            SlotScorer(self._weights("slot", lists["%slots"]), longest),
            memory,
            frozenset(lists["%repeated"]),
            frozenset(lists["%tails"]),
            Judge(topic, intent, slots, settings["%off_topic"], settings["%doubt"]),
            frozenset(lists["%rules"]),
            {intent: frozenset(words) for intent, (words, _) in self._tables["cues"].items()},
        )

    def _counts(self, kind: str, name: str) -> Counter[str]:
        cells, line = self._tables[kind][name]
        try:
            return Counter(dict(zip(cells[::2], map(int, cells[1::2]), strict=True)))
        except ValueError:
            raise NotationError("expected labels, each with a whole number", Place(self._file, line)) from None

    def _weights(self, kind: str, labels: list[str]) -> Weights:
        table, columns = self._tables[kind], {label: at for at, label in enumerate(dict.fromkeys(labels))}
        if len(table) * len(columns) > _CELLS:
            raise LimitError(f"a guide may have {_CELLS:,} pairs of a feature and a label", Place(self._file))
        places = columns | {_EVERY: len(columns)}
        cells = [cell for own, _ in table.values() for cell in own]
        sizes = np.array([len(own) for own, _ in table.values()], dtype=np.intp)
        try:
            used, numbers = [places[label] for label in cells[::2]], np.array(list(map(float, cells[1::2])))
            is_sound = not (sizes % 2).any() and (np.abs(numbers) < _HEAVIEST).all()
        except (KeyError, ValueError):
            is_sound = False
        for own, line in () if is_sound else table.values():
            if unknown := [label for label in own[::2] if label not in places]:
                raise NotationError(f'there is no {kind} label "{unknown[0]}"', Place(self._file, line))
            if len(own) % 2 or not all(map(_NUMBER.fullmatch, own[1::2])):
                raise NotationError("expected labels, each with a number", Place(self._file, line))
        matrix = np.zeros((len(table), len(places)), np.float32)
        matrix[np.repeat(np.arange(len(table)), sizes // 2), np.array(used, dtype=np.intp)] = numbers
        return Weights(list(table), list(columns), matrix[:, :-1], matrix[:, -1])

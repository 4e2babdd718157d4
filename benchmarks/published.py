"""Read the public sets as their authors publish them. docs/accuracy.md says where each comes from.

Files are found by their published names, at any depth. Each reader gives, by name, the files that the benchmarks use.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

from interlingua.files.corpora import read_corpus
from interlingua.files.labels.examples import Example
from interlingua.files.labels.reading import read_labels
from interlingua.files.reading import read_text

# A file's name, and some of its lines: records, pairs or text.
Part = tuple[str, Iterable[dict | tuple[str, str] | str]]

_WEATHER_SLOTS = {
    "time": ("datetime", "timeRange", "date", "time", "timeofday"),
    "place": ("location", "place_name", "city", "state", "country", "geographic_poi", "current_location"),
    "condition": ("weather/attribute", "condition_description", "condition_temperature", "weather_descriptor"),
}
_WEATHER_INTENTS = ("weather/find", "GetWeather", "weather_query")
_TATOEBA = {"fra": "fr", "spa": "es", "cmn": "zh", "jpn": "ja", "kor": "ko"}
_SPECS = {
    "English": "en",
    "German": "de",
    "French": "fr",
    "Spanish": "es",
    "Chinese": "zh",
    "Japanese": "ja",
    "Korean": "ko",
    "Swedish": "sv",
}
_KINDS = ("number", "date", "time", "datetime", "duration")
_FEW = 70


def convert(folder: Path) -> dict[str, str]:
    """The text of each file that the sets in the folder give."""
    lines: dict[str, list[str]] = defaultdict(list)
    for reader in (_xsid, _snips, _slurp, _clinc, _atis, _treebank, _tatoeba, _specs):
        for name, rows in reader(folder):
            lines[name] += map(_line, rows)
    return {name: "".join(line + "\n" for line in own) for name, own in lines.items() if own}


def _line(row: dict | tuple[str, str] | str) -> str:
    return (
        json.dumps(row, ensure_ascii=False)
        if isinstance(row, dict)
        else row
        if isinstance(row, str)
        else "\t".join(row)
    )


def _found(folder: Path, pattern: str) -> list[Path]:
    return sorted(folder.rglob(pattern))


def _examples(path: Path) -> list[Example]:
    return read_labels([path], skip_bad=True).examples


def _record(example: Example) -> dict:
    slots = [{"type": kind, "start": start, "end": end} for kind, start, end, _ in example.slots]
    return {"text": example.text, "intent": example.intent, "slots": slots}


def _weather(rows: Iterable[dict]) -> list[dict]:
    """The questions about the weather, with their labels mapped to the domain's three slots."""
    kinds = {label: kind for kind, labels in _WEATHER_SLOTS.items() for label in labels}
    return [
        {name: value for name, value in row.items() if name != "intent"}
        | {"slots": [slot | {"type": kinds[slot["type"]]} for slot in row["slots"] if slot["type"] in kinds]}
        for row in rows
        if row["intent"] in _WEATHER_INTENTS
    ]


def _xsid(folder: Path) -> Iterator[Part]:
    for path in _found(folder, "*.valid.conll"):
        lang, blocks = path.name.partition(".")[0], read_text(path).split("\n")
        rows = []
        for example in _examples(path):
            comments = "\n".join(blocks[example.place.line - 1 : example.place.line + 4])
            english = re.search(r"^# text-en\s*[=:] (.*)", comments, re.MULTILINE)
            rows.append(_record(example) | ({"en": english[1].strip()} if english and lang != "en" else {}))
        for name, own in (("assistant", rows), ("weather", _weather(rows))):
            yield f"{name}/{lang}.jsonl", own
            yield f"{name}/en-{lang}.tsv", [(row["en"], row["text"]) for row in own if "en" in row]
        yield f"off-topic/{lang}.txt", [row["text"] for row in rows if row["intent"] not in _WEATHER_INTENTS]


def _snips(folder: Path) -> Iterator[Part]:
    for path in _found(folder, "train_*_full.json"):
        rows = list(map(_record, _examples(path)))
        yield from (("snips/train.jsonl", rows), ("snips/train-70.jsonl", rows[:_FEW]))
        yield "weather/en.jsonl", _weather(rows)
    for path in _found(folder, "validate_*.json"):
        yield "snips/dev.jsonl", map(_record, _examples(path))


def _slurp(folder: Path) -> Iterator[Part]:
    for path in _found(folder, "devel.jsonl"):
        yield "weather/en.jsonl", _weather(map(_record, _examples(path)))


def _clinc(folder: Path) -> Iterator[Part]:
    for path in _found(folder, "data_full.json"):
        data = json.loads(read_text(path))
        yield "weather/en-unlabelled.txt", [text for text, intent in data["train"] + data["val"] if intent == "weather"]
        yield "off-topic/en.txt", [text for text, intent in data["val"][::10] if intent != "weather"]


def _atis(folder: Path) -> Iterator[Part]:
    """Universal Dependencies has the sentences and their translations, and CNTK the labels."""
    labelled = {row["text"]: row for path in _found(folder, "atis.*.ctf") for row in _ctf(read_text(path))}
    for part in ("train", "dev"):
        for english in _found(folder, f"en_atis-ud-{part}.conllu")[:1]:
            sentences = read_corpus(english)
            yield f"flights/en-{part}.jsonl", [labelled[text] for text in sentences if text in labelled]
            for turkish in _found(folder, f"tr_atis-ud-{part}.conllu")[:1]:
                yield f"flights/en-tr-{part}.tsv", zip(sentences, read_corpus(turkish), strict=True)


def _ctf(text: str) -> Iterator[dict]:
    """A line has a sentence's number, and in comments a word, on the first line the intent, and the word's tag."""
    sentences: dict[str, list[list[str]]] = defaultdict(list)
    for line in filter(None, text.split("\n")):
        sentences[line.split()[0]].append(re.findall(r"\|# (\S+)", line))
    for (_, intent, _), *words, _ in sentences.values():
        said, slots = "", []
        for word, tag in words:
            said += " " * bool(said) + word
            if tag[0] == "I" and slots:
                slots[-1]["end"] = len(said)
            elif tag != "O":
                slots.append({"type": tag[2:], "start": len(said) - len(word), "end": len(said)})
        yield {"text": said, "intent": intent, "slots": slots}


def _treebank(folder: Path) -> Iterator[Part]:
    for name in ("atis.cfg", "atis_sentences.txt"):
        for path in _found(folder, name)[:1]:
            yield f"cfg/{name}", read_text(path, "latin-1").splitlines()


def _tatoeba(folder: Path) -> Iterator[Part]:
    for code, lang in _TATOEBA.items():
        for path in _found(folder, f"tatoeba.{code}-eng.{code}")[:1]:
            sides = (read_text(each).splitlines() for each in (path.with_suffix(".eng"), path))
            yield f"everyday/en-{lang}.tsv", zip(*sides, strict=True)


def _specs(folder: Path) -> Iterator[Part]:
    """Each phrase that Recognizers-Text's tests find, with the values that they allow it."""
    for path in (*_found(folder, "NumberModel.json"), *_found(folder, "DateTimeModel.json")):
        cases = json.loads(read_text(path)) if path.parent.name in _SPECS else ()
        for case in cases:
            now = {"now": case["Context"]["ReferenceDateTime"]} if "Context" in case else {}
            for result in case["Results"]:
                kind, resolution = result["TypeName"].rpartition(".")[2], result.get("Resolution") or {}
                values = [_value(each.get("value", ""), kind) for each in resolution.get("values", [resolution])]
                if kind in _KINDS and None not in values:
                    row = {"text": result["Text"], "kind": kind, **now, "values": values}
                    yield f"values/{_SPECS[path.parent.name]}.jsonl", [row]


def _value(text: str, kind: str) -> float | str | None:
    if kind not in ("number", "duration"):
        return text.replace(" ", "T") if text[:1].isdigit() else None
    return float(text.replace(",", ".")) if re.fullmatch(r"-?\d+([.,]\d+)?(E[+-]\d+)?", text) else None

"""Domains that are learned from labelled examples, beside a CRF and an SVM that are trained on the same.

The assistant sets are small, so they are cross-validated: each fifth of the even lines is tested with a domain that
is learned from all other lines. With --tuning, the odd lines are tested, and in place of Snips' development file every
18th line of its training file, which "snips" never learns from.

"mixed" stands in for a domain of many rare intents and slots: the assistant's, the flights' and the home's sentences
together, in lower case and without punctuation or lists, as a recogniser would give them.
"""

import gc
import json
import re
import resource
import shutil
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from zlib import crc32

import peers
import public
import scoring

import interlingua
from induce.learning.learner import learn
from interlingua.evaluation.labels.scoring import is_read_right
from interlingua.files.labels.objects import example_of

SETS = ("assistant", "snips-70", "snips", "mixed", "home", "coffee")
Split = tuple[list[dict], list[dict]]


def rows(path: Path) -> list[dict]:
    return public.records(path.read_text(encoding="utf-8").split("\n"))


def mixed(data: Path) -> list[dict]:
    def located(row: dict) -> dict:
        """Those values of a home's sentence that stand in it word for word become its slots."""
        slots: list[dict] = []
        for name, value in row["values"].items():
            match = re.search(rf"\b{re.escape(str(value))}\b", row["text"], re.IGNORECASE)
            if match and all(match.end() <= slot["start"] or slot["end"] <= match.start() for slot in slots):
                slots.append({"type": name, "start": match.start(), "end": match.end()})
        return {"text": row["text"], "intent": row["intent"], "slots": slots}

    def spoken(row: dict) -> dict:
        text = re.sub(r"[?!,]|\.$", " ", row["text"])
        return row | {"text": text.lower() if len(text.lower()) == len(text) else text}

    flights = rows(data / "flights" / "en-train.jsonl")
    flights = [row for at, row in enumerate(flights) if row["intent"] != "flight" or at % 7 == 0]
    every = (*rows(data / "assistant" / "en.jsonl"), *flights, *map(located, rows(data / "home" / "en.jsonl")))
    return list({row["text"]: row for row in map(spoken, every)}.values())


def splits(data: Path, name: str, lang: str, tuning: bool, folds: int) -> Iterator[Split]:
    if name.startswith("snips"):
        training = rows(data / "snips" / ("train.jsonl" if name == "snips" else "train-70.jsonl"))
        test = rows(data / "snips" / "train.jsonl")[::18] if tuning else rows(data / "snips" / "dev.jsonl")
        tested = {row["text"] for row in rows(data / "snips" / "train.jsonl")[::18]}
        yield (
            [row for row in training if row["text"] not in tested or name != "snips"],
            [row for row in test if name == "snips" or row not in training],
        )
        return
    file = data / name / ("examples.jsonl" if name == "coffee" else f"{lang}.jsonl")
    every = mixed(data) if name == "mixed" else rows(file)
    if name in ("home", "mixed"):
        # The home's sentences alternate between two verbs, so that every other line would hold only one of them.
        every.sort(key=lambda row: crc32(row["text"].encode()))
    folds = folds if name == "assistant" else 2 if name == "mixed" else 1
    for fold in range(folds if name == "assistant" else 1):
        held = range((not tuning) + 2 * fold, len(every), 2 * folds)
        yield [row for at, row in enumerate(every) if at not in held], [every[at] for at in held]


def off_topic(data: Path, name: str, lang: str, tuning: bool) -> list[str]:
    """Requests from other corpora. Those of xSID are about the assistant's own topics, so it gets the others."""
    if name == "home":
        lines = (data / "home" / "off-topic.txt").read_text(encoding="utf-8").splitlines()
    else:
        lines = (
            (data / "off-topic" / "en.txt").read_text(encoding="utf-8").splitlines()[0 if name == "coffee" else 220 :]
        )
    if name.startswith("snips") or name in ("assistant", "mixed"):
        lines += (data / "home" / "off-topic.txt").read_text(encoding="utf-8").splitlines()[:300]
    return lines[not tuning :: 2] if lang == "en" else []


def seconds(system: Callable[[dict], object], test: list[dict]) -> float:
    gc.collect()
    start = process_time()
    for row in test:
        system(row)
    return process_time() - start


def percent(flags: list[bool]) -> float | str:
    return 100 * sum(flags) / len(flags) if flags else "-"


class Measurement:
    def __init__(self, lang: str, strays: list[str]) -> None:
        self.lang, self.strays = lang, strays
        self.gold: list[dict] = []
        self.ours: list[interlingua.Parse] = []
        self.theirs: list[dict] = []
        self.stray_statuses: list[str] = []
        self.same_view: list[bool] = []
        self.learning: list[float] = []
        self.parsing = self.tagging = 0.0

    def add(self, training: list[dict], test: list[dict], folder: Path) -> None:
        (folder / "examples.jsonl").write_text("".join(json.dumps(row) + "\n" for row in training), encoding="utf-8")
        shutil.rmtree(folder / "learned", ignore_errors=True)
        start = process_time()
        learn(folder / "learned", folder / "examples.jsonl", self.lang)
        self.learning.append(process_time() - start)
        domain = interlingua.load(folder / "learned")

        def parse(row: dict) -> interlingua.Parse:
            return domain.parse(row["text"], self.lang, lists=row.get("lists"))

        self.gold += test
        for row in training[:200]:
            parse(row)
        self.parsing += seconds(lambda row: self.ours.append(own := parse(row)) or own.slots, test)
        for row, own in zip(test, self.ours[-len(test) :], strict=True):
            if own.frame is not None:
                self.same_view.append(parse(row | {"text": domain.express(own, self.lang).text}).pairs == own.pairs)
        lists = max((row.get("lists") for row in training), key=lambda own: len(str(own)))
        self.stray_statuses += [parse({"text": text, "lists": lists}).status for text in self.strays]
        if "slots" in training[0]:
            tag, texts = peers.crf(training), [row["text"] for row in test]
            intents = peers.svm(training)(texts) if len({row["intent"] for row in training}) > 1 else None
            self.tagging += seconds(lambda row: tag(row["text"]), test)
            self.theirs += [
                tag(text) | {"intent": (intents or [r["intent"] for r in test])[at]} for at, text in enumerate(texts)
            ]

    def accuracy(self, score: Callable[[list[dict], list[dict]], dict]) -> list[object]:
        pairs = list(zip(self.gold, self.ours, strict=True))
        whole = percent([is_read_right(example_of(row, interlingua.errors.Place("")), own) for row, own in pairs])
        if not self.theirs:
            return [len(pairs), "-", "-", percent([row["intent"] == own.intent for row, own in pairs]), whole, *"---"]
        ours, theirs = (score(self.gold, each) for each in ([own.record() for own in self.ours], self.theirs))
        names = ("slot_f1", "overlap_f1", "intent")
        return [len(pairs), *(ours[name] for name in names), whole, *(theirs[name] for name in names)]

    def limits(self) -> list[object]:
        full = [
            row["intent"] == own.intent for row, own in zip(self.gold, self.ours, strict=True) if own.status == "full"
        ]
        strays = [percent([status == wanted for status in self.stray_statuses]) for wanted in ("full", "rejected")]
        return [100 * len(full) / len(self.gold), percent(full), *strays, percent(self.same_view)]

    def speed(self) -> list[object]:
        ratio = self.parsing / self.tagging if self.tagging else "-"
        return [max(self.learning), 1000 * self.parsing / len(self.gold), ratio]


def main() -> None:
    options = public.options(__doc__)
    options.add_argument("sets", nargs="*", default=SETS, help=f"some of {', '.join(SETS)}; home:de names a language")
    options.add_argument("--tuning", action="store_true", help="test on the part that may be tuned on")
    options.add_argument("--folds", type=int, default=5)
    options.add_argument("--keep", type=Path, help="learn into this folder, and keep the domains")
    given = options.parse_args()
    if not (given.data / "snips").is_dir():
        sys.exit(f"{given.data} is not the folder of public data: it has no snips")
    measured = {}
    with TemporaryDirectory() as temporary:
        for title in given.sets:
            name, _, lang = title.partition(":")
            folder = (given.keep or Path(temporary)) / title.replace(":", "-")
            folder.mkdir(parents=True, exist_ok=True)
            measured[title] = own = Measurement(lang or "en", off_topic(given.data, name, lang or "en", given.tuning))
            for training, test in splits(given.data, name, own.lang, given.tuning, given.folds):
                own.add(training, test, folder)
    score = scoring.score_slots
    header = ("Set", "Sentences", "Slot F1", "Overlap F1", "Intent", "Whole", "CRF F1", "CRF overlap", "SVM intent")
    public.table(header, ([title, *own.accuracy(score)] for title, own in measured.items()))
    header = ("Set", "Full", "Full with the right intent", "Off topic: full", "Off topic: rejected", "Paraphrase alike")
    public.table(header, ([title, *own.limits()] for title, own in measured.items()))
    header = ("Set", "Learning, CPU s", "Parsing, ms", "Times the CRF")
    public.table(header, ([title, *own.speed()] for title, own in measured.items()))
    print(f"\nAt most {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024:.0f} MB. {public.hardware()}")


if __name__ == "__main__":
    main()

"""Speed and memory, beside the peers in one run. Needs the extra `bench`.

python benchmarks/speed.py DATA [treebank] [sentences] [start] [induction] [batch]
"""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import cycle, islice
from pathlib import Path
from statistics import mean, median, quantiles
from tempfile import TemporaryDirectory

import nltk
import peers
from public import hardware, options, records, table
from scoring import score_slots
from splits import held_out, tuning

import interlingua
from interlingua.files.corpora import read_corpus
from interlingua.grammar import notation
from interlingua.grammar.sampling import samples
from interlingua.parsing.parser import Parser

# A child would inherit this process's peak memory, so a small one starts the command and reports on it.
_LAUNCHER = (
    "import resource, subprocess, sys; "
    "subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL); "
    "used = resource.getrusage(resource.RUSAGE_CHILDREN); print(used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)"
)
_BARE = ("-c", "import click, lark")


def times(systems: Sequence[Callable[[str], object]], sentences: Sequence[str], rounds: int = 5) -> list[list[float]]:
    """Each system's least processor milliseconds for each sentence. They take turns, so that all meet the same load."""

    def once(system: Callable[[str], object], text: str) -> float:
        start = time.process_time()
        system(text)
        return 1000 * (time.process_time() - start)

    spent = [[[once(system, text) for text in sentences] for system in systems] for _ in range(rounds)]
    return [list(map(min, zip(*own, strict=True))) for own in zip(*spent, strict=True)]


def python(*arguments: object, cache: str | None = None) -> tuple[float, float]:
    """The processor seconds and megabytes of a new process."""
    environment = os.environ | ({"INTERLINGUA_CACHE": cache} if cache else {})
    command = (sys.executable, "-c", _LAUNCHER, sys.executable, *map(str, arguments))
    seconds, megabytes = map(float, subprocess.check_output(command, env=environment).split())
    return seconds, megabytes


process = partial(python, "-m", "interlingua")


def treebank(data: Path) -> None:
    path = data / "cfg" / "atis.cfg"
    lines = (data / "cfg" / "atis_sentences.txt").read_text(encoding="latin-1").splitlines()
    grammar = nltk.CFG.fromstring(path.read_text(encoding="latin-1"))
    known = {word for rule in grammar.productions() for word in rule.rhs() if isinstance(word, str)}
    sentences = [text for line in lines if line[:1].isdigit() and known >= set((text := line.split(" : ")[1]).split())]
    ours = mean(times([Parser(notation.load(path)).parse], sentences)[0])
    rows = [("interlingua, best tree", ours, 1.0)]
    for kind in (nltk.LeftCornerChartParser, nltk.parse.IncrementalLeftCornerChartParser):
        chart = kind(grammar, max_time=None).chart_parse
        theirs = mean(times([lambda text, chart=chart: chart(text.split())], sentences, 1)[0])
        rows.append((f"NLTK {kind.__name__}, chart only", theirs, theirs / ours))
    table((f"atis.cfg, {len(sentences)} sentences", "ms", "ratio"), rows, 2)


def sentences(data: Path) -> None:
    weather, flights = data / "weather" / "en.jsonl", data / "flights"
    sets = {
        "weather": (tuning(weather), held_out(weather), "time_place_f1"),
        "flights": (
            *((flights / f"en-{part}.jsonl").read_text("utf-8").splitlines() for part in ("train", "dev")),
            "slot_f1",
        ),
    }
    rows = []
    for name, (training, test, measure) in sets.items():
        gold, parse = records(test), partial(interlingua.load(name).parse, lang="en")
        texts = [row["text"] for row in gold]
        crf = peers.crf(records(training))
        systems = {
            "CRF": crf,
            "to the frame": parse,
            "to the whole record": lambda text, parse=parse: parse(text).record(),
        }
        found = {title: list(map(systems[title], texts)) for title in ("CRF", "to the whole record")}
        spent = times(list(systems.values()), texts)
        for title, own in zip(systems, spent, strict=True):
            accuracy = score_slots(gold, found[title])[measure] if title in found else ""
            tail = quantiles(own, n=100)[-1] / median(own)
            rows.append((name, title, f"{mean(own):.3f}", mean(own) / mean(spent[0]), tail, accuracy))
    table(("domain", "system", "ms", "ratio to CRF", "99th percentile / median", "slot F1"), rows)


def start(_: Path) -> None:
    jobs = {
        ("weather", "en", "zh"): "Will it rain tomorrow?",
        ("weather", "zh", "en"): "明天会下雨吗？",
        ("flights", "en", "sv"): "I need a flight from Boston to Denver on Monday",
        ("phrasebook", "fr", "ja"): "Je voudrais deux billets.",
        ("divergences", "en", "fr"): "John misses Mary",
    }
    rows = []
    for (name, source, target), text in jobs.items():
        with TemporaryDirectory() as cache:
            command = ("translate", "--domain", name, "--from", source, "--to", target, text)
            first, _ = process(*command, cache=cache)
            later, bare = zip(*((process(*command, cache=cache), python(*_BARE)) for _ in range(5)), strict=True)
        (seconds, megabytes), (baseline, _) = min(later), min(bare)
        rows.append((f"{name} {source} → {target}", seconds, seconds / baseline, f"{megabytes:.0f}", first))
    table(("one sentence in a new process", "s", "ratio to click and lark", "MB", "s with an empty cache"), rows, 2)


def induction(_: Path) -> None:
    """The corpus is filled up with distinct random sentences of the English grammar."""
    weather = interlingua.load("weather")
    corpus = dict.fromkeys(read_corpus(weather.manifest.corpus_path))
    drawn = (" ".join(words) for words in samples(weather.parser("en").grammar, 0))
    while len(corpus) < 70_000:
        if len((text := next(drawn)).split()) >= 6:
            corpus[text] = None
    rows = []
    with TemporaryDirectory() as folder:
        for size in (7_000, 70_000):
            Path(folder, "corpus.txt").write_text("\n".join(islice(corpus, size)), encoding="utf-8")
            rows.append(
                (
                    size,
                    *process(
                        "induce", "-d", "weather", "--from", "en", "--to", "zh", "--corpus", f"{folder}/corpus.txt"
                    ),
                )
            )
    table(("sentences induced from", "s", "MB"), rows)


def batch(_: Path) -> None:
    corpus, rows = read_corpus(interlingua.load("weather").manifest.corpus_path), []
    with TemporaryDirectory() as folder:
        for size in (10_000, 100_000):
            Path(folder, "in.txt").write_text("\n".join(islice(cycle(corpus), size)), encoding="utf-8")
            rows.append(
                (
                    size,
                    *process("parse", "-d", "weather", "-l", "en", "--format", "jsonl", "--input", f"{folder}/in.txt"),
                )
            )
    table(("sentences parsed in a batch", "s", "MB"), rows)


def main() -> None:
    parts = {part.__name__: part for part in (treebank, sentences, start, induction, batch)}
    command = options(__doc__)
    command.add_argument("parts", nargs="*", help="by default, all")
    arguments = command.parse_args()
    print(hardware())
    for name in arguments.parts or parts:
        parts[name](arguments.data)


if __name__ == "__main__":
    main()

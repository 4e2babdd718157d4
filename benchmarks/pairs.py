"""Induction from translated pairs: Turkish flights with its learning curve, and weather from 80 pairs.

python benchmarks/pairs.py DATA --plot docs/images/pairs-curve.svg
"""

import resource
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from random import Random
from statistics import mean
from tempfile import TemporaryDirectory

from public import hardware, options, records, scorer, table
from splits import held_out, tuning

import interlingua
from induce.experiment import parser_from_text
from induce.parallel.inducer import PairInducer
from induce.parallel.pairs import Translated
from interlingua.evaluation.drawing import curve_svg
from interlingua.evaluation.roundtrip import make_trip, score
from interlingua.files.corpora import read_pairs
from interlingua.storage.writing import write_text

SIZES = (50, 150, 450, 1350)
FOLDS = 10
# The languages of the headline figure, and those that also have a generator, which is left out here.
LANGUAGES, FURTHER = ("it", "tr", "ar", "id"), ("de", "zh", "ja")


def timed_induction(pairs: Path) -> str:
    """The grammar that the command writes. Its time and memory are printed."""
    with TemporaryDirectory() as folder:
        out, started = Path(folder) / "tr.grammar", time.perf_counter()
        job = ("--domain", "flights", "--from", "en", "--to", "tr", "--parallel", pairs, "--out", out)
        subprocess.run([sys.executable, "-m", "interlingua", "induce", *job], check=True)
        seconds, megabytes = (
            time.perf_counter() - started,
            resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024,
        )
        table(("seconds", "peak memory, MB"), [(seconds, megabytes)], digits=0)
        return out.read_text(encoding="utf-8")


def flights(data: Path, plot: Path | None) -> None:
    domain, tool, path = interlingua.load("flights"), scorer(data), data / "flights" / "en-tr-train.tsv"
    whole = timed_induction(path)
    train, dev = read_pairs([path]), read_pairs([data / "flights" / "en-tr-dev.tsv"])
    Random(0).shuffle(train)
    inducer = PairInducer(domain, "en", "tr")
    examples = inducer.examples([Translated(pair.source, pair.target) for pair in train[: max(SIZES)]])
    grammars = {size: inducer.learn(examples[:size]).text for size in SIZES} | {len(train): whole}
    rows = []
    for size, grammar in grammars.items():
        parser = parser_from_text(domain, "tr", grammar)
        trips = [make_trip(domain, "en", parser, pair.source, pair.target) for pair in dev]
        frames = tool.score_frames([trip.source.record() for trip in trips], [trip.target.record() for trip in trips])
        scores = score([trip for trip in trips if trip.direct])
        rows.append((size, frames["pair_f1"], scores.wer, frames["same_meaning"], scores.full))
    table(("pairs", "key-value F1", "round-trip WER", "same meaning", "parsed fully"), rows)
    if plot:
        series = {"key-value F1": [row[:2] for row in rows], "round-trip WER": [(row[0], row[2]) for row in rows]}
        write_text(plot, curve_svg(series, "English-Turkish pairs", "%") + "\n")


def cross_validate(data: Path, lang: str, *, tune: bool) -> tuple[float, ...]:
    """Each tested sentence is parsed by a grammar from the other folds. Each grammar gets all that is off topic."""
    domain, tool, path = interlingua.load("weather"), scorer(data), data / "weather" / f"{lang}.jsonl"
    part = tuning if tune else held_out
    gold, off_topic = records(part(path)), part(data / "off-topic" / f"{lang}.txt")
    # The tuning lines are learned from, but no published figure comes from them.
    rows = gold if tune else [*gold, *records(tuning(path))]
    inducer = PairInducer(domain, "en", lang, with_generator=False)
    examples = inducer.examples([Translated(row["en"], row["text"]) for row in rows])
    parsed, accepted = {}, []
    for fold in range(FOLDS):
        grammar = inducer.learn([example for at, example in enumerate(examples) if at % FOLDS != fold]).text
        parser = parser_from_text(domain, lang, grammar)
        parsed |= {at: parser.parse(gold[at]["text"]).record() for at in range(fold, len(gold), FOLDS)}
        accepted += [parser.parse(text).status != "rejected" for text in off_topic]
    target = [parsed[at] for at in range(len(gold))]
    slots = tool.score_slots(gold, target)
    frames = tool.score_frames([domain.parse(row["en"], "en").record() for row in gold], target)
    return slots["time_place_f1"], frames["pair_f1"], slots["accepted"], 100 * mean(accepted)


def weather(data: Path, *, tune: bool) -> Iterator[tuple[object, ...]]:
    for group in (LANGUAGES, FURTHER):
        figures = {lang: cross_validate(data, lang, tune=tune) for lang in group}
        yield from ((lang, *row) for lang, row in figures.items())
        yield "mean", *map(mean, zip(*figures.values(), strict=True))


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--only", choices=("flights", "weather"))
    parser.add_argument("--plot", type=Path, help="write the learning curve of flights to this SVG file")
    parser.add_argument("--tuning", action="store_true", help="weather alone, on the lines that development may read")
    arguments = parser.parse_args()
    print(hardware())
    if arguments.only != "weather" and not arguments.tuning:
        flights(arguments.data, arguments.plot)
    if arguments.only != "flights":
        header = ("language", "time and place F1", "key-value F1", "accepted", "off topic accepted")
        table(header, weather(arguments.data, tune=arguments.tuning))


if __name__ == "__main__":
    main()

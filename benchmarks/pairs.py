"""A language from translated pairs, read and said: Turkish flights, weather from 80 pairs, the assistant from 300.

python benchmarks/pairs.py DATA
"""

import resource
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import scoring
from public import hardware, options, records, table
from sacrebleu import corpus_chrf
from splits import held_out, tuning

import interlingua
from induce.experiment import parser_from_text
from induce.learning.learner import learn
from induce.parallel.inducer import PairInducer
from induce.parallel.keeping import Earlier
from induce.parallel.pairs import Translated
from induce.parallel.result import PairInduction
from interlingua.files.corpora import read_pairs
from interlingua.generation import notation
from interlingua.storage.writing import write_text

LANGUAGES = ("ar", "de", "id", "it", "ja", "tr", "zh")
Row = tuple[object, ...]


def timed_induction(domain: str, lang: str, pairs: Path, folder: Path) -> Row:
    """The command's CPU seconds and peak memory. It writes `grammar` and `generator` into the folder."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    job = ("--domain", domain, "--from", "en", "--to", lang, "--parallel", pairs)
    outputs = ("--out", folder / "grammar", "--generator", folder / "generator")
    subprocess.run([sys.executable, "-m", "interlingua", "induce", *job, *outputs], check=True)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    seconds = after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime
    return domain, len(read_pairs([pairs])), seconds, after.ru_maxrss / 1024


def chrf(said: Sequence[str], human: Sequence[str]) -> float:
    return corpus_chrf(said, [human]).score


def flights(data: Path, outputs: list[str]) -> None:
    with TemporaryDirectory() as name:
        folder = Path(name)
        jobs = (("weather", "weather/en-tr.tsv"), ("flights", "flights/en-tr-train.tsv"))
        times = [timed_induction(domain, "tr", data / file, folder) for domain, file in jobs]
        table(("domain", "pairs", "CPU seconds", "peak memory, MB"), times)
        domain = interlingua.load("flights").with_generator("tr", folder / "generator")
        dev = read_pairs([data / "flights" / "en-tr-dev.tsv"])
        said = [domain.translate(pair.source, "en", "tr") for pair in dev]
        english = [domain.parse(pair.source, "en").record() for pair in dev]
        read, back = (
            scoring.score_frames(
                english, [domain.parse(text, "tr", grammar=folder / "grammar").record() for text in own]
            )
            for own in ([pair.target for pair in dev], [each.text for each in said])
        )
    outputs += [f"flights\ttr\t{each.text}" for each in said if each.status == "full"]
    score = chrf([each.text for each in said], [pair.target for pair in dev])
    header = ("key-value F1", "same view", "chrF", "read back, key-value F1")
    table(header, [(read["pair_f1"], read["same_meaning"], score, back["pair_f1"])])


def folds(
    domain: interlingua.Domain, path: Path, count: int, *, tune: bool
) -> Iterator[tuple[PairInduction, list[dict]]]:
    """Each tested line goes with an induction from all the others but its fold. No figure comes from tuning lines."""
    tested, others = (records(part(path)) for part in ((tuning, held_out) if tune else (held_out, tuning)))
    inducer = PairInducer(domain, "en", path.stem, with_generator=False)
    examples = inducer.examples([Translated(row["en"], row["text"]) for row in (*tested, *others)])
    for fold in range(count):
        induction = inducer.learn([each for at, each in enumerate(examples) if at >= len(tested) or at % count != fold])
        assert isinstance(induction, PairInduction)
        yield induction, tested[fold::count]


def weather(data: Path, lang: str, count: int, outputs: list[str], *, tune: bool) -> tuple[float, ...]:
    domain, off_topic = interlingua.load("weather"), (tuning if tune else held_out)(data / "off-topic" / f"{lang}.txt")
    gold, english, parsed, said, accepted, own = [], [], [], [], [], []
    for induction, rows in folds(domain, data / "weather" / f"{lang}.jsonl", count, tune=tune):
        parser = parser_from_text(domain, lang, induction.text)
        generator = notation.loads(induction.generator(Earlier()).text, lang, domain.ontology)
        for row in rows:
            source = domain.parse(row["en"], "en")
            sentence = generator.generate(source.frame) if source.frame else None
            gold.append(row)
            english.append(source.record())
            parsed.append(parser.parse(row["text"]).record())
            said.append(sentence.text if sentence else "")
            if sentence and source.status == "full" and not sentence.missing:
                outputs.append(f"weather\t{lang}\t{sentence.text}")
        accepted += [parser.parse(text).status != "rejected" for text in off_topic]
        own += [each.has_intent for each in induction.readings]
    slots, frames = scoring.score_slots(gold, parsed), scoring.score_frames(english, parsed)
    score = chrf(said, [row["text"] for row in gold])
    return slots["time_place_f1"], frames["pair_f1"], slots["accepted"], 100 * mean(accepted), score, 100 * mean(own)


def assistant(domain: interlingua.Domain, data: Path, lang: str, count: int, *, tune: bool) -> tuple[float, ...]:
    gold, parsed, own = [], [], []
    for induction, rows in folds(domain, data / "assistant" / f"{lang}.jsonl", count, tune=tune):
        parser = parser_from_text(domain, lang, induction.text)
        gold += rows
        parsed += [parser.parse(row["text"]).record() for row in rows]
        own += [each.has_intent for each in induction.readings]
    slots = scoring.score_slots(gold, parsed)
    return slots["overlap_f1"], slots["intent"], 100 * mean(own)


def with_mean(languages: Sequence[str], figures: Iterator[tuple[float, ...]]) -> Iterator[Row]:
    rows = []
    for lang, row in zip(languages, figures, strict=True):
        rows.append(row)
        yield lang, *row
    yield "mean", *map(mean, zip(*rows, strict=True))


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--only", choices=("flights", "weather", "assistant"))
    parser.add_argument("--languages", nargs="+", default=LANGUAGES)
    parser.add_argument("--folds", type=int, default=2)
    parser.add_argument("--outputs", type=Path, help="write the full translations to this file, for a reader to judge")
    parser.add_argument("--tuning", action="store_true", help="test on the lines that development may read")
    given = parser.parse_args()
    data, languages, outputs = given.data, given.languages, []
    print(hardware())
    if given.only in (None, "flights") and not given.tuning:
        flights(data, outputs)
    if given.only in (None, "weather"):
        header = ("time and place F1", "key-value F1", "accepted", "off topic accepted", "chrF", "own pairs' intent")
        figures = (weather(data, lang, given.folds, outputs, tune=given.tuning) for lang in languages)
        table(("language", *header), with_mean(languages, figures))
    if given.only in (None, "assistant"):
        with TemporaryDirectory() as folder:
            learn(Path(folder) / "assistant", data / "assistant" / "en.jsonl", "en")
            domain = interlingua.load(Path(folder) / "assistant")
            figures = (assistant(domain, data, lang, given.folds, tune=given.tuning) for lang in languages)
            table(("language", "overlap F1", "intent", "own pairs' intent"), with_mean(languages, figures))
    if given.outputs:
        write_text(given.outputs, "".join(line + "\n" for line in outputs))


if __name__ == "__main__":
    main()

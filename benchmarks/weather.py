"""Accuracy of the weather domain on the held-out public sentences, and what each part of the full method adds.

python benchmarks/weather.py DATA
"""

from pathlib import Path
from statistics import mean

from public import options, records, table
from scoring import score_frames, score_slots
from splits import held_out

import interlingua
from induce.experiment import parser_from_text
from induce.history.improvements import Improvements
from induce.induction import Inducer
from interlingua.evaluation.roundtrip import make_trip, score
from interlingua.files.corpora import read_corpus
from interlingua.parsing.parser import Parser

WEATHER = interlingua.load("weather")
LANGUAGES = ("zh", "ja", "de")
HEADER = ("time and place F1", "key-value F1", "WER, human text", "WER, own paraphrases", "off topic accepted")


def off_topic(data: Path, parser: Parser, lang: str) -> float:
    return 100 * mean(parser.parse(text).status != "rejected" for text in held_out(data / "off-topic" / f"{lang}.txt"))


def measure(data: Path, parser: Parser, lang: str) -> list[float]:
    gold = records(held_out(data / "weather" / f"{lang}.jsonl"))
    trips = [make_trip(WEATHER, "en", parser, row["en"], row["text"]) for row in gold]
    source, target = [trip.source.record() for trip in trips], [trip.target.record() for trip in trips]
    english = (WEATHER.translate(row["text"], "en", lang) for row in records(held_out(data / "weather" / "en.jsonl")))
    own = [make_trip(WEATHER, "en", parser, each.source, each.text) for each in english if each.status == "full"]
    return [
        score_slots(gold, target)["time_place_f1"],
        score_frames(source, target)["pair_f1"],
        score([trip for trip in trips if trip.direct]).wer,
        score(own).wer,
        off_topic(data, parser, lang),
    ]


def ablation(data: Path, method: str, improvements: Improvements) -> list[float]:
    """The mean over the languages."""
    corpus, rows = read_corpus(WEATHER.manifest.corpus_path), []
    for lang in LANGUAGES:
        grammar = Inducer(WEATHER, "en", lang, method, improvements=improvements).induce(corpus).text
        rows.append(measure(data, parser_from_text(WEATHER, lang, grammar), lang))
    return [mean(column) for column in zip(*rows, strict=True)]


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--ablation", action="store_true", help="also induce without each improvement")
    arguments = parser.parse_args()
    data = arguments.data
    gold = records(held_out(data / "weather" / "en.jsonl"))
    english = score_slots(gold, [WEATHER.parse(row["text"], "en").record() for row in gold])
    table(
        ("sentences", *english, HEADER[-1]),
        [(len(gold), *english.values(), off_topic(data, WEATHER.parser("en"), "en"))],
    )
    sizes = {lang: len(held_out(data / "weather" / f"{lang}.jsonl")) for lang in LANGUAGES}
    table(
        ("language", "sentences", *HEADER),
        ((lang, n, *measure(data, WEATHER.parser(lang), lang)) for lang, n in sizes.items()),
    )
    if arguments.ablation:
        settings = {"paper": ("paper", Improvements()), "full": ("full", Improvements())}
        settings |= {f"full without {name}": ("full", Improvements(**{name: False})) for name in Improvements._fields}
        settings["full without all six"] = ("full", Improvements(*[False] * len(Improvements._fields)))
        table(("method", *HEADER), ((title, *ablation(data, *setting)) for title, setting in settings.items()))


if __name__ == "__main__":
    main()

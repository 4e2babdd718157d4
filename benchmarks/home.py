"""Home Assistant's templates: agreement with hassil, speed, people's commands, and learned languages.

python benchmarks/home.py DATA [--parts tests people learned languages] [--languages en de] [--tuning] [--list]
"""

import json
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import hassil
import home_assistant_intents
import yaml
from home_sampling import Sampler
from public import hardware, options, records, table

import interlingua
from induce.learning.learner import learn
from interlingua.home.exporting import export
from interlingua.home.importing import import_templates

CONTEXT = {"area": "Context Area"}
# The people's commands come without lists, so both systems get this model-written home.
HOME = {
    "area": ["Kitchen", "Living Room", "Bedroom", "Bathroom"],
    "floor": [],
    "name": [{"value": "Desk Lamp", "domain": "light"}, {"value": "Vacuum", "domain": "vacuum"}],
}
SAMPLES = 60
Meaning = tuple[str | None, dict]
Reader = Callable[[dict], Meaning]


def by_hassil(intents: hassil.Intents) -> Reader:
    def value(member: str | dict) -> tuple:
        member = {"value": member} if isinstance(member, str) else member
        return member["value"], member["value"], {key: member[key] for key in member.keys() - {"value"}}

    def read(row: dict) -> Meaning:
        lists = {name: hassil.TextSlotList.from_tuples(map(value, each), False) for name, each in row["lists"].items()}
        result = hassil.recognize_best(row["text"], intents, lists, intent_context=CONTEXT, best_slot_name="name")
        if result is None:
            return None, {}
        values = {name: entity.value for name, entity in result.entities.items()}
        return result.intent.name, {name: v.strip() if isinstance(v, str) else v for name, v in values.items()}

    return read


def by_us(domain: interlingua.Domain, lang: str) -> Reader:
    def read(row: dict) -> Meaning:
        result = domain.parse(row["text"], lang, lists=row["lists"], context=CONTEXT)
        return result.intent, result.values

    return read


def is_right(meaning: Meaning, row: dict) -> bool:
    """The labels often leave out `domain`, and an area that comes from the context."""
    intent, values, wanted = *meaning, row["values"]
    extra = {key for key in values.keys() - wanted.keys() if key != "domain" and values[key] != CONTEXT.get(key)}
    found = (
        values.get(key) == value or values.get(key) in (value if isinstance(value, list) else ())
        for key, value in wanted.items()
    )
    return intent == row["intent"] and not extra and all(found)


def timed(read: Reader, rows: list[dict]) -> tuple[list[Meaning], list[float]]:
    """Both systems prepare some things on first use, so each sentence counts with the better of two rounds."""
    meanings, seconds = [], [float("inf")] * len(rows)
    for _ in range(2):
        meanings = []
        for at, row in enumerate(rows):
            start = time.process_time()
            meanings.append(read(row))
            seconds[at] = min(seconds[at], time.process_time() - start)
    return meanings, seconds


def share(part: int, whole: int) -> float:
    return 100 * part / max(whole, 1)


class Benchmark:
    def __init__(self, data: Path, folder: Path, tuning: bool, listing: bool) -> None:
        self.data, self.folder, self.tuning, self.listing = data / "home", folder, tuning, listing
        self.imported = cache(self._import)

    def lines(self, name: str) -> list[str]:
        return (self.data / name).read_text(encoding="utf-8").splitlines()

    def half(self, name: str) -> list[str]:
        return self.lines(name)[not self.tuning :: 2]

    def show(self, *what: object) -> None:
        if self.listing:
            print("   ", *what, flush=True)

    def _import(self, lang: str) -> tuple[Reader, Reader, float]:
        """Our reader, hassil's, and the seconds that ours takes to load from the cache."""
        import_templates(self.folder / lang, [f"home-assistant:{lang}"])
        interlingua.load(self.folder / lang).parser(lang)
        start = time.process_time()
        (domain := interlingua.load(self.folder / lang)).parser(lang)
        loading = time.process_time() - start
        return (
            by_us(domain, lang),
            by_hassil(hassil.Intents.from_dict(home_assistant_intents.get_intents(lang))),
            loading,
        )

    def tests(self, languages: list[str]) -> Iterator[tuple]:
        yield (
            "language",
            "sentences",
            "hassil right",
            "of those, right here, %",
            "ms",
            "hassil ms",
            "ratio",
            "slowest ms",
            "hassil's",
        )
        for lang in languages:
            rows = records(self.half(f"{lang}.jsonl"))
            (ours, own), (theirs, peer) = (timed(read, rows) for read in self.imported(lang)[:2])
            fair = [
                (meaning, row) for meaning, other, row in zip(ours, theirs, rows, strict=True) if is_right(other, row)
            ]
            wrong = [(row["text"], meaning) for meaning, row in fair if not is_right(meaning, row)]
            self.show(*wrong)
            means = (1e3 * sum(each) / len(rows) for each in (own, peer))
            right = share(len(fair) - len(wrong), len(fair))
            yield lang, len(rows), len(fair), right, *means, sum(peer) / sum(own), 1e3 * max(own), 1e3 * max(peer)

    def languages(self, languages: list[str]) -> Iterator[tuple]:
        yield "language", "random sentences", "same meaning", "ms", "hassil ms", "ratio", "seconds to load"
        for lang in languages:
            ours, theirs, loading = self.imported(lang)
            intents, random = (
                hassil.Intents.from_dict(home_assistant_intents.get_intents(lang)),
                Random(not self.tuning),
            )
            rows = [row for row in (sentence(intents, random) for _ in range(SAMPLES)) if theirs(row)[0]]
            (mine, own), (other, peer) = timed(ours, rows), timed(theirs, rows)
            wrong = [(row["text"], a, b) for row, a, b in zip(rows, mine, other, strict=True) if a != b]
            self.show(*wrong)
            means = (1e3 * sum(each) / len(rows) for each in (own, peer))
            yield lang, len(rows), len(rows) - len(wrong), *means, sum(peer) / sum(own), loading
            self.imported.cache_clear()

    def people(self, _: list[str]) -> Iterator[tuple]:
        yield "system", "commands", "right intent, %", "wrong intent, %", "off topic", "accepted, %"
        rows, others = records(self.half("people.jsonl")), self.half("off-topic.txt")
        for name, read in zip(("interlingua", "hassil"), self.imported("en"), strict=False):
            intents = [(read(row | {"lists": HOME})[0], row["intent"]) for row in rows]
            right, wrong = sum(a == b for a, b in intents), sum(a not in (None, b) for a, b in intents)
            accepted = sum(read({"text": text, "lists": HOME})[0] is not None for text in others)
            yield (
                name,
                len(rows),
                share(right, len(rows)),
                share(wrong, len(rows)),
                len(others),
                share(accepted, len(others)),
            )

    def learned(self, languages: list[str]) -> Iterator[tuple]:
        yield "language", "examples", "whole meaning, %", "right and full", "of those, read by hassil, %"
        for lang in languages:
            lines = self.half(f"{lang}.jsonl") if self.tuning else self.lines(f"{lang}.jsonl")
            (examples := self.folder / f"{lang}.jsonl").write_text("\n".join(lines[::2]), encoding="utf-8")
            learn(self.folder / f"learned-{lang}", [examples], lang)
            domain, rows = interlingua.load(self.folder / f"learned-{lang}"), records(lines[1::2])
            results = [(domain.parse(row["text"], lang, lists=row["lists"], context=CONTEXT), row) for row in rows]
            right = [(each.status, row) for each, row in results if is_right((each.intent, each.values), row)]
            full = [row for status, row in right if status == "full"]
            text = export(domain.parser(lang).grammar, domain.ontology, lang).text
            read = by_hassil(hassil.Intents.from_dict(yaml.safe_load(text)))
            wrong = [(row["text"], meaning) for row in full if not is_right(meaning := read(row), row)]
            self.show(*map(json.dumps, wrong))
            yield (
                lang,
                len(lines[::2]),
                share(len(right), len(rows)),
                len(full),
                share(len(full) - len(wrong), len(full)),
            )


def main() -> None:
    parser = options(__doc__)
    parts = ["tests", "people", "learned", "languages"]
    parser.add_argument("--parts", nargs="+", choices=parts, default=parts[:3])
    parser.add_argument("--languages", nargs="+", help="by default, all that the part has data for")
    parser.add_argument("--tuning", action="store_true", help="use only the odd lines")
    parser.add_argument("--list", action="store_true", help="print the sentences that went wrong")
    given = parser.parse_args()
    tested = sorted(path.stem for path in (given.data / "home").glob("*.jsonl") if path.stem != "people")
    if not tested:
        parser.error(f"{given.data} has no folder home with test sentences")
    print(hardware())
    with TemporaryDirectory() as folder:
        benchmark = Benchmark(given.data, Path(folder), given.tuning, given.list)
        for part in given.parts:
            languages = given.languages or (home_assistant_intents.get_languages() if part == "languages" else tested)
            rows = getattr(benchmark, part)(languages)
            table(next(rows), rows, 2)


if __name__ == "__main__":
    main()

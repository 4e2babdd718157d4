"""Home Assistant's templates: agreement with hassil, speed, people's commands, and learned languages.

python benchmarks/home.py DATA [--parts tests people learned languages] [--languages en de] [--tuning] [--list]
"""

import gc
import time
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path
from statistics import mean
from tempfile import TemporaryDirectory

import hassil
import home_assistant_intents
import yaml
from home_sampling import Sampler
from public import hardware, options, records, table

import interlingua
from induce.learning.learner import learn
from interlingua.home.exporting import export_language
from interlingua.home.importing import import_templates

CONTEXT = {"area": "Context Area"}
# The people's commands come without lists, so both systems get this model-written home.
HOME = {
    "area": ["Kitchen", "Living Room", "Bedroom", "Bathroom"],
    "floor": [],
    "name": [{"value": "Desk Lamp", "domain": "light"}, {"value": "Vacuum", "domain": "vacuum"}],
}
SAMPLES = 100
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
    """One pass, so what a system prepares on first use counts. The collector would charge one for the other's heap."""
    meanings, seconds = [], []
    gc.collect()
    gc.freeze()
    for row in rows:
        start = time.process_time()
        meanings.append(read(row))
        seconds.append(time.process_time() - start)
    gc.unfreeze()
    return meanings, seconds


def share(part: int, whole: int) -> float:
    return 100 * part / max(whole, 1)


def comparison(verdicts: list[bool], own: list[float], peer: list[float]) -> tuple:
    means, slowest = (1e3 * mean(own), 1e3 * mean(peer)), (1e3 * max(own), 1e3 * max(peer))
    return len(verdicts), share(sum(verdicts), len(verdicts)), *means, sum(peer) / sum(own), *slowest


def templates(lang: str) -> hassil.Intents:
    return hassil.Intents.from_dict(home_assistant_intents.get_intents(lang))


class Benchmark:
    def __init__(self, data: Path, folder: Path, tuning: bool, listing: bool) -> None:
        self.data, self.folder, self.tuning, self.listing = data / "home", folder, tuning, listing

    def lines(self, name: str) -> list[str]:
        return (self.data / name).read_text(encoding="utf-8").splitlines()

    def half(self, name: str) -> list[str]:
        return self.lines(name)[not self.tuning :: 2]

    def show(self, *what: object) -> None:
        if self.listing and what:
            print("   ", *what, flush=True)

    def imported(self, lang: str) -> tuple[Reader, Reader, float]:
        """Our reader, hassil's, and the seconds that ours takes to load from the cache."""
        import_templates(self.folder / lang, [f"home-assistant:{lang}"])
        interlingua.load(self.folder / lang).parser(lang)
        start = time.process_time()
        (domain := interlingua.load(self.folder / lang)).parser(lang)
        loading = time.process_time() - start
        return by_us(domain, lang), by_hassil(templates(lang)), loading

    def tests(self, languages: list[str]) -> Iterator[tuple]:
        return self._compared((lang, records(self.half(f"{lang}.jsonl"))) for lang in languages)

    def languages(self, languages: list[str]) -> Iterator[tuple]:
        def sampled(lang: str) -> list[dict]:
            return list(islice(Sampler(templates(lang), int(not self.tuning)).sentences(), SAMPLES))

        return self._compared((lang, sampled(lang)) for lang in languages)

    def _compared(self, sets: Iterable[tuple[str, list[dict]]]) -> Iterator[tuple]:
        yield "language", "hassil right", "of those, right, %", "ms", "hassil", "ratio", "slowest", "hassil", "load, s"
        verdicts: list[bool] = []
        seconds: tuple[list[float], list[float]] = [], []
        for lang, rows in sets:
            *readers, loading = self.imported(lang)
            (ours, own), (theirs, peer) = (timed(read, rows) for read in readers)
            fair = [(mine, row) for mine, other, row in zip(ours, theirs, rows, strict=True) if is_right(other, row)]
            self.show(*((row["text"], mine) for mine, row in fair if not is_right(mine, row)))
            verdicts += (right := [is_right(*each) for each in fair])
            seconds[0].extend(own)
            seconds[1].extend(peer)
            yield lang, *comparison(right, own, peer), loading
        yield "all", *comparison(verdicts, *seconds), ""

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
            text = export_language(domain, lang).text
            read = by_hassil(hassil.Intents.from_dict(yaml.safe_load(text)))
            wrong = [(row["text"], meaning) for row in full if not is_right(meaning := read(row), row)]
            self.show(*wrong)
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

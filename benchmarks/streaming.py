"""Table 1 of Matsubara et al. for English to Japanese, before and after conversion to M normal form.

python benchmarks/streaming.py DATA
"""

import time
from pathlib import Path
from statistics import mean

from public import options, records, table
from splits import held_out

import interlingua
from interlingua.files.corpora import read_corpus
from interlingua.grammar.normal_form import m_normal_form
from interlingua.parsing.incremental.parser import IncrementalParser
from interlingua.parsing.parser import Parser
from interlingua.streaming.stream import Event, Stream

ROUNDS = 3


def speak(stream: Stream, text: str) -> list[Event]:
    return [*(event for word in text.split() for event in stream.feed(word)), *stream.finish()]


def standing(events: list[Event]) -> list[Event]:
    """What a listener is left with, once each repair has struck out what it takes back."""
    said: list[Event] = []
    for event in events:
        said = [each for each in said if each.text not in event.retracts] + [event] * (event.kind == "emit")
    return said


def heard(events: list[Event]) -> str:
    return " ".join(event.text for event in standing(events))


def trees(parser: Parser, text: str) -> list[int | float]:
    sentence, counts = IncrementalParser(parser), []
    for word in text.split():
        sentence.feed(word)
        counts.append(sentence.count())
    return counts


def measure(domain: interlingua.Domain, parser: Parser, sentences: list[str], delay: int) -> dict[str, float]:
    generator = domain.generator("ja")
    stream = Stream(parser, generator, delay=delay)
    spoken = [speak(stream, text) for text in sentences]
    views = [domain.parse(text, "en").pairs for text in sentences]
    right = sum(
        bool(view) and domain.parse(heard(said), "ja").pairs == view for view, said in zip(views, spoken, strict=True)
    )
    waiting = Stream(parser, generator, delay=1000)
    streamed = batch = float("inf")
    for _ in range(ROUNDS):
        start = time.process_time()
        for text in sentences:
            speak(stream, text)
        middle = time.process_time()
        for text in sentences:
            if (frame := parser.parse(text).frame) is not None:
                generator.generate(frame)
        streamed, batch = min(streamed, middle - start), min(batch, time.process_time() - middle)
    return {
        "success, % of all": 100 * right / len(sentences),
        "success, % of those understood in English": 100 * right / sum(map(bool, views)),
        "repairs a sentence": mean(sum(event.kind == "repair" for event in said) for said in spoken),
        "lag in words": mean(lag for said in spoken for event in standing(said) for lag in event.lags),
        "lag when waiting for the end": mean(lag for text in sentences for e in speak(waiting, text) for lag in e.lags),
        "ms a word": 1000 * streamed / sum(len(text.split()) for text in sentences),
        "time against batch translation": streamed / batch,
        "trees a word": mean(count for text in sentences for count in trees(parser, text)),
    }


def main() -> None:
    command = options(__doc__)
    command.add_argument("--delay", type=int, default=1)
    arguments = command.parse_args()
    sets = {
        "weather": [row["text"] for row in records(held_out(arguments.data / "weather" / "en.jsonl"))],
        "phrasebook": read_corpus(Path(__file__).with_name("data") / "phrasebook-unseen.txt"),
    }
    for name, sentences in sets.items():
        domain = interlingua.load(name)
        parser = domain.parser("en")
        converted = domain.parser_for(m_normal_form(parser.grammar), "en")
        before, after = (measure(domain, each, sentences, arguments.delay) for each in (parser, converted))
        table(
            (f"{name}, {len(sentences)} sentences", "before", "after"),
            ((row, float(before[row]), float(after[row])) for row in before),
            2,
        )


if __name__ == "__main__":
    main()

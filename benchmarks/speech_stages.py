"""Speak ATIS requests with flite's voices, translate the audio into spoken Swedish, and give each stage's errors.

python benchmarks/speech_stages.py DATA
"""

import re
import shutil
import subprocess
import time
from collections import Counter
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from public import hardware, options, records, table

import interlingua
from interlingua.parsing.result import Parse
from interlingua.speech import Hypothesis
from interlingua.speech.choosing import translate_best
from interlingua.speech.numerals import Numerals
from interlingua.speech.recognition import recogniser
from interlingua.speech.settings import read_settings
from interlingua.speech.synthesis import Voice
from interlingua.speech.wav import read_wav

VOICES = ("slt", "rms", "awb")
SIZES = (1, 5)
STAGES = (
    "Recognition",
    "Source linguistic analysis",
    "Speech/language interface",
    "Source analysis preferences",
    "Transfer and generation",
)
VERBATIM, SUCCESS = "A hypothesis has exactly the request's words", "Same view as typed, and a Swedish translation"
FLIGHTS = interlingua.load("flights")
NUMERALS = Numerals("en", read_settings(FLIGHTS, "en").zero)


def letters(text: str) -> str:
    return re.sub(r"\W", "", text)


def judge(request: dict, hypotheses: list[Hypothesis]) -> list[str]:
    """The stages that the request passes before one fails, and the other tests that it meets."""
    typed = FLIGHTS.parse(request["text"], "en")

    def is_verbatim(text: str) -> bool:
        return letters(typed.text) in map(letters, NUMERALS.writings(text))

    def has_view(parse: Parse) -> bool:
        return bool(typed.pairs) and parse.pairs == typed.pairs

    def is_valid(parse: Parse) -> bool:
        return has_view(parse) or is_verbatim(parse.text)

    valid = [parse for each in hypotheses if is_valid(parse := FLIGHTS.parse(each.text, "en"))]
    result, choice = translate_best(FLIGHTS, hypotheses, "en", "sv")
    gold = {(slot["type"], slot["start"], slot["end"]) for slot in request["slots"]}
    passed = (
        bool(valid),
        any(parse.status == "full" for parse in valid),
        is_valid(choice.parse),
        has_view(choice.parse) and {slot[:3] for slot in typed.slots} == gold and typed.intent == request["intent"],
        bool(result.text) and has_view(FLIGHTS.parse(result.text, "sv")),
    )
    return [
        *STAGES[: (*passed, False).index(False)],
        *[VERBATIM] * any(is_verbatim(each.text) for each in hypotheses),
        *[SUCCESS] * (has_view(choice.parse) and bool(result.text)),
    ]


def percent(count: int, total: int) -> str:
    return f"{100 * count / max(total, 1):.1f}% ({count} of {total})"


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--split", choices=("dev", "train"), default="dev", help="tune on train only")
    parser.add_argument("--size", type=int, help="take only the first SIZE requests")
    given = parser.parse_args()
    path = given.data / "flights" / f"en-{given.split}.jsonl"
    if not path.is_file() or not shutil.which("flite"):
        parser.error(f"this needs the file {path} and the flite program")
    requests = records(path.read_text("utf-8").splitlines())[: given.size]

    recogniser(interlingua.load("flights"), "en").model()
    start = time.perf_counter()
    listener, voice = recogniser(FLIGHTS, "en"), Voice(FLIGHTS, "sv")
    listener.model()
    FLIGHTS.translate("flights", "en", "sv")
    loading = time.perf_counter() - start

    counts = {size: Counter[str]() for size in SIZES}
    by_voice = Counter[tuple[str, int]]()
    times = []
    with TemporaryDirectory() as folder:
        spoken = Path(folder, "in.wav")
        for number, request in enumerate(requests):
            speaker = VOICES[number % len(VOICES)]
            # The corpus writes "i 'd", which flite would read as two letters.
            text = request["text"].replace(" '", "'")
            subprocess.run(["flite", "-voice", speaker, "-t", text, "-o", spoken], check=True)
            start = time.perf_counter()
            hypotheses = listener.hear(audio := read_wav(spoken), max(SIZES))
            result, _ = translate_best(FLIGHTS, hypotheses, "en", "sv")
            if result.text:
                voice.write(Path(folder, "out.wav"), voice.script(result))
            times.append((time.perf_counter() - start, audio.seconds))
            by_voice[speaker, 0] += 1
            for size in SIZES:
                counts[size].update(met := judge(request, hypotheses[:size]))
                by_voice[speaker, size] += SUCCESS in met

    total, header = len(requests), [f"{size}-best" for size in SIZES]
    print(f"{total} {given.split} requests, spoken by synthetic voices; {hardware()}")
    rows = []
    for before, stage in zip((None, *STAGES), STAGES, strict=False):
        reached = [counts[size][before] if before else total for size in SIZES]
        rows.append([stage, *(percent(n - counts[size][stage], n) for size, n in zip(SIZES, reached, strict=True))])
    table(["Errors, of the requests that reach the stage", *header], rows)
    tests = {VERBATIM: VERBATIM, "Passes every stage": STAGES[-1], SUCCESS: SUCCESS}
    rows = [[title, *(percent(counts[size][test], total) for size in SIZES)] for title, test in tests.items()]
    rows += [
        [f"Those, with {name}", *(percent(by_voice[name, n], by_voice[name, 0]) for n in SIZES)] for name in VOICES
    ]
    table(["Of all requests", *header], rows)

    ratios = [taken / length for taken, length in times]
    seconds = [[loading, median(length for _, length in times), median(taken for taken, _ in times)]]
    table(["Seconds to load", "Median audio", "Median from file to file"], seconds, 2)
    table(["Time over audio length: median", "Worst"], [[median(ratios), max(ratios)]], 2)


if __name__ == "__main__":
    main()

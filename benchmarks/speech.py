"""Each recogniser on people ordering coffee in a kitchen, on home commands, and on speech that is off topic.

python benchmarks/speech.py DATA [--recogniser whisper:base] [--only coffee-12 --only home]

Settings were tuned on the even lines of each file, counted from 0. This scores the odd ones.
"""

import json
import resource
import subprocess
import sys
import time
import wave
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
from public import hardware, options, records, table

import interlingua
from interlingua.parsing.result import Parse
from interlingua.parsing.situation import Situation, read_situation
from interlingua.speech.audio import Audio
from interlingua.speech.nbest import understand
from interlingua.speech.recognition import recogniser
from interlingua.speech.recordings import read_audio

SETS = ("coffee-quiet", "coffee-24", "coffee-12", "coffee-6", "home", "off-topic", "off-topic-people")
VOICES = ("slt", "rms", "awb")
FRAME = 2048


class Trial(NamedTuple):
    row: str
    domain: interlingua.Domain
    lang: str
    audio: Audio
    # The intent and values that are right, or None if the sentence should be refused.
    meaning: tuple | None
    situation: Situation = Situation()


def meaning(intent: str | None, values: dict) -> tuple:
    """Free text is written in whatever case the recogniser likes."""
    return intent, json.dumps(values, sort_keys=True, ensure_ascii=False).casefold()


def is_right(parse: Parse, wanted: tuple | None) -> bool:
    return (None if parse.status == "rejected" else meaning(parse.intent, parse.values)) == wanted


def in_noise(speech: Audio, noise: np.ndarray, decibels: float, seed: int) -> Audio:
    """As the data's publishers mix them: by the energy of the loudest frame of each."""

    def energy(samples: np.ndarray) -> float:
        return (samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME) ** 2).sum(axis=1).max()

    stretch = noise[np.random.default_rng(seed).integers(len(noise) - len(speech.samples)) :][: len(speech.samples)]
    mixed = speech.samples + stretch * np.sqrt(energy(speech.samples) / energy(stretch) / 10 ** (decibels / 10))
    return Audio(mixed / np.abs(mixed).max() / 2, speech.rate)


class Trials:
    def __init__(self, data: Path, scratch: Path, half: int, off_topic: int) -> None:
        self.data, self.scratch, self.half, self.off_topic = data, scratch, half, off_topic
        self.domain = cache(self._domain)

    def _domain(self, name: str) -> interlingua.Domain:
        folder = self.scratch / name
        making = {
            "coffee": ["learn", folder, "--examples", self.data / "coffee" / "examples.jsonl", "--lang", "en"],
            "home": ["import", folder, "--hassil", "home-assistant:fr", "--hassil", "home-assistant:de"],
        }
        if name in making:
            subprocess.run([sys.executable, "-m", "interlingua", *making[name]], check=True, capture_output=True)
        return interlingua.load(folder if name in making else name)

    def spoken(self, folder: Path) -> Iterator[tuple[dict, Audio]]:
        for line in records((folder / "spoken.jsonl").read_text("utf-8").splitlines())[self.half :: 2]:
            yield line, read_audio(folder / line["audio"])

    def of(self, name: str) -> Iterator[Trial]:
        if name == "home":
            return self.home()
        if name.startswith("coffee"):
            return self.coffee(name.removeprefix("coffee-"))
        return self.synthetic() if name == "off-topic" else self.people()

    def coffee(self, level: str) -> Iterator[Trial]:
        with wave.open(str(self.data / "coffee" / "kitchen-noise.wav")) as file:
            noise = np.frombuffer(file.readframes(file.getnframes()), "<i2") / 2**15
        for seed, (line, audio) in enumerate(self.spoken(self.data / "coffee")):
            sound = audio if level == "quiet" else in_noise(audio, noise, int(level), seed)
            yield Trial(f"Coffee, {level}", self.domain("coffee"), "en", sound, meaning(line["intent"], line["values"]))

    def home(self) -> Iterator[Trial]:
        domain = self.domain("home")
        for lang in ("fr", "de"):
            folder = self.data / "home" / "spoken" / lang
            lists = {
                name: [{"value": each[0], "aliases": each[1:]} if isinstance(each, list) else each for each in members]
                for name, members in json.loads((folder / "lists.json").read_text("utf-8")).items()
            }
            situation = read_situation(None, lists, {"area": lists["area"][0]}, domain.ontology)
            for line, audio in self.spoken(folder):
                typed = domain.parser(lang).within(situation).parse(line["text"])
                # A command that is not understood when typed counts as missed.
                yield Trial(f"Home, {lang}", domain, lang, audio, meaning(typed.intent, typed.values), situation)

    def synthetic(self) -> Iterator[Trial]:
        lines = (self.data / "off-topic" / "en.txt").read_text("utf-8").splitlines()[self.half :: 2]
        names, file = ("coffee", "flights", "weather"), self.scratch / "said.wav"
        for number in range(self.off_topic):
            text, voice = lines[number * len(lines) // self.off_topic], VOICES[number // len(names) % len(VOICES)]
            subprocess.run(["flite", "-voice", voice, "-t", text, "-o", file], check=True)
            name = names[number % len(names)]
            yield Trial(f"Refused: flite, to {name}", self.domain(name), "en", read_audio(file), None)

    def people(self) -> Iterator[Trial]:
        for number, (_, audio) in enumerate(self.spoken(self.data / "coffee")):
            domain = self.domain(("flights", "weather")[number % 2])
            yield Trial("Refused: coffee orders, to flights and weather", domain, "en", audio, None)


def main() -> None:
    parser = options(__doc__)
    parser.add_argument("--recogniser", default="whisper")
    parser.add_argument("--only", action="append", choices=SETS)
    parser.add_argument("--off-topic", type=int, default=90, metavar="N", help="how many requests flite speaks")
    parser.add_argument("--tuning", action="store_true", help="take the even lines, and show each mistake")
    given = parser.parse_args()
    print(f"{given.recogniser}; {hardware()}")
    with TemporaryDirectory() as scratch:
        trials = Trials(given.data, Path(scratch), int(not given.tuning), given.off_topic)
        sets = given.only or [name for name in SETS if name != "home" or given.recogniser != "pocketsphinx"]
        header = ["Set", "Recordings", "Right", "%", "Wrong and accepted", "CPU time over length: median", "Worst"]
        table(header, (row for name in sets for row in score(trials.of(name), given.recogniser, given.tuning)), 2)
    print(f"\nPeak memory: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**10:,.0f} MB")


def score(trials: Iterator[Trial], name: str, shows_mistakes: bool) -> Iterator[list]:
    outcomes: dict[str, list[tuple[bool, bool, float]]] = {}
    for row, domain, lang, audio, wanted, situation in trials:
        listener, parser = recogniser(domain, lang, name=name), domain.parser(lang).within(situation)
        if name == "pocketsphinx":
            listener.model(situation)
        start = time.process_time()
        parse = understand(parser, listener.hear(audio, situation=situation), spoken=True).parse
        ratio, right = (time.process_time() - start) / audio.seconds, is_right(parse, wanted)
        outcomes.setdefault(row, []).append((right, not right and parse.status != "rejected", ratio))
        if shows_mistakes and not right:
            print(f"{row}: {parse.status} {parse.text!r}, for {wanted}", file=sys.stderr)
    for row, own in outcomes.items():
        right, wrong, ratios = zip(*own, strict=True)
        yield [row, len(own), sum(right), round(100 * sum(right) / len(own)), sum(wrong), median(ratios), max(ratios)]


if __name__ == "__main__":
    main()

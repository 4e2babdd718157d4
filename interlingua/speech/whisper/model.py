"""A Whisper model with its vocabulary, which any number of domains and languages share."""

import json
import threading
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from babel.core import get_global
from tokenizers import Tokenizer

from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.speech.audio import Samples
from interlingua.speech.conditioning import RATE
from interlingua.speech.guide.following import Transcript
from interlingua.speech.whisper import files
from interlingua.speech.whisper.network import Decoding, Network, Sound
from interlingua.speech.whisper.search import FREE, GUIDED, Heard, Scores, search
from interlingua.speech.whisper.spectrum import log_mel

WINDOW_SECONDS = 30

# Whisper was trained on windows of 30 seconds. A shorter one will do if silence follows the speech, but not for a
# model of so few layers.
_SHORTEST_WINDOW, _SILENCE, _FEW_LAYERS = 10, 3, 4
_LEAST_TOKENS, _TOKENS_A_SECOND = 16, 16
_MULTILINGUAL = 51_865


class Encoded(NamedTuple):
    sound: Sound
    seconds: float


class Hearing(NamedTuple):
    sentences: list[Heard]
    # How likely Whisper finds it that nobody spoke.
    no_speech: float


class Model:
    def __init__(self, folder: Path) -> None:
        self._network = Network(folder)
        self._lock = threading.Lock()
        path = folder / files.TOKENIZER
        try:
            text = path.read_text("utf-8")
            described = json.loads(text)
            tokenizer = Tokenizer.from_str(text)
            # From its version 1, the library encodes only with a compiled tokenizer.
            self._tokenizer = tokenizer.compile() if hasattr(tokenizer, "compile") else tokenizer
            self._special = {each["content"].strip("<|>"): each["id"] for each in described["added_tokens"]}
            self._end = self._special["endoftext"]
            self._no_speech = self._special.get("nospeech") or self._special["nocaptions"]
            self._pieces = _pieces(described["model"]["vocab"], self._end)
        # The tokenizer raises a bare Exception.
        except Exception:
            raise FileError("the file is damaged, or is not a Whisper model's tokenizer", Place(str(path))) from None
        self._suppressed = [token for token in self._network.suppressed if token < self._end]

    def opening(self, lang: str) -> list[int]:
        """The tokens that ask for a transcript in a language."""
        base = lang.lower().partition("-")[0]
        aliases = get_global("language_aliases")
        # Whisper has older codes for a few languages, and one code for both kinds of Norwegian.
        codes = (base, *(old for old, new in aliases.items() if new == base), get_global("parent_exceptions").get(base))
        code = next((each for each in map(str, codes) if each in self._special and len(each) <= 3), None)
        is_multilingual = self._network.vocabulary >= _MULTILINGUAL
        if code is None or not (is_multilingual or code == "en"):
            raise InterlinguaError(
                f'this Whisper model does not know "{lang}"; '
                "choose another, or run another recogniser and give its hypotheses with --nbest"
            )
        names = ("startoftranscript", *((code, "transcribe") if is_multilingual else ()), "notimestamps")
        return [self._special[name] for name in names]

    def tokens(self, text: str) -> list[int]:
        """Text that looks like one of Whisper's own commands is left out."""
        return [token for token in self._tokenizer.encode(text, add_special_tokens=False).ids if token < self._end]

    def encode(self, samples: Samples, *, whole_window: bool = False) -> Encoded:
        seconds = len(samples) / RATE
        window = min(max(int(seconds) + 1 + _SILENCE, _SHORTEST_WINDOW), WINDOW_SECONDS)
        if whole_window or len(self._network.encoders) <= _FEW_LAYERS:
            window = WINDOW_SECONDS
        spectrum = log_mel(np.pad(samples, (0, window * RATE - len(samples))), self._network.bands)
        with self._lock:
            return Encoded(self._network.listen(spectrum), seconds)

    def hear(self, recording: Encoded, opening: list[int], prompt: list[int], start: Transcript | None) -> Hearing:
        """`prompt` is text to be taken as said just before."""
        sound, seconds = recording
        given = [*([self._special["startofprev"], *prompt] if prompt else ()), *opening]
        longest = min(_LEAST_TOKENS + int(_TOKENS_A_SECOND * seconds), self._network.positions - len(given))
        with self._lock:
            decoding = Decoding(self._network, sound, len(given) + longest * (GUIDED + FREE))
            first = decoding.begin(given, len(opening))
            sentences = search(
                self._of_text(first[-1:]),
                lambda parents, tokens: self._of_text(decoding.step(parents, tokens)),
                self._pieces,
                start,
                longest,
            )
        return Hearing(sentences, float(np.exp(first[0, self._no_speech])))

    def _of_text(self, scores: Scores) -> Scores:
        """The scores of the pieces of text and of the end, without the brackets and notes that describe a sound."""
        scores[:, self._suppressed] = -np.inf
        return scores[:, : self._end + 1]


@lru_cache(maxsize=2)
def load(folder: Path) -> Model:
    return Model(folder)


def _pieces(vocabulary: dict[str, int], count: int) -> list[bytes]:
    """The bytes of each token. A byte-level vocabulary writes those that are not printable as letters from U+0100."""
    printable = [*range(0x21, 0x7F), *range(0xA1, 0xAD), *range(0xAE, 0x100)]
    table = dict(enumerate((byte for byte in range(256) if byte not in printable), 0x100))
    pieces = {number: token.translate(table).encode("latin-1") for token, number in vocabulary.items()}
    return [pieces[number] for number in range(count)]

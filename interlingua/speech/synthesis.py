"""Say translations with the espeak-ng program."""

import io
import re
import shutil
import subprocess
import unicodedata
import wave
from pathlib import Path

from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.errors import InterlinguaError
from interlingua.speech.settings import read_settings
from interlingua.storage.writing import write_bytes
from interlingua.text.tags import LATIN

_PROGRAM = "espeak-ng"


class Voice:
    """The voice of one of a domain's languages. Making it shows whether it can speak."""

    def __init__(self, domain: Domain, lang: str) -> None:
        settings = read_settings(domain, lang)
        self._domain = domain
        self._lang = domain.language(lang)
        self._is_latin = domain.conversion(lang) == LATIN
        self._name = settings.voice or self._lang.lower()
        self._phonetic = settings.phonetic
        self._point = settings.point
        self._run("", "-q")

    def script(self, translation: Translation) -> str:
        """The translation, written in the way that the voice reads."""
        if not translation.text or translation.sentence is None or translation.parse is None:
            return translation.text
        sentence = (
            self._domain.generate(translation.parse.frame, self._lang) if self._is_latin else translation.sentence
        )
        generator = self._domain.generator(self._lang)
        latin = generator.romanise(sentence, tone_numbers=True) if self._phonetic else None
        if latin and generator.style.romanisation.scheme == "hepburn":
            from interlingua.text.romanise import to_kana

            return to_kana(latin)
        return latin or sentence.text

    def wav(self, *sentences: str) -> bytes:
        """A WAV file of the sentences, with a pause after each."""
        if self._point:
            sentences = tuple(re.sub(r"(?<=\d)[.．](\d+)", self._decimals, sentence) for sentence in sentences)
        streamed = self._run("".join(f"{_plain(sentence)}\n\n" for sentence in sentences), "--stdout")
        file = io.BytesIO()
        try:
            # Written to a pipe, the header has no true length.
            with wave.open(io.BytesIO(streamed)) as source, wave.open(file, "wb") as target:
                target.setparams(source.getparams()._replace(nframes=0))
                target.writeframes(source.readframes(len(streamed)))
        except (wave.Error, EOFError):
            raise InterlinguaError(f"{_PROGRAM} gave no audio") from None
        return file.getvalue()

    def _decimals(self, fraction: re.Match[str]) -> str:
        return f" {self._point} {' '.join(fraction[1])} "

    def write(self, path: str | Path, *sentences: str) -> None:
        write_bytes(path, self.wav(*sentences))

    def _run(self, text: str, option: str) -> bytes:
        program = shutil.which(_PROGRAM)
        if program is None:
            raise InterlinguaError(
                f"speaking needs the {_PROGRAM} program: install with `apt install {_PROGRAM}` or "
                f"`brew install {_PROGRAM}`, and have it on the PATH"
            )
        # On standard input, no text can be taken for an option. "-b 1" declares UTF-8.
        command = [program, "-v", self._name, "-b", "1", "--stdin", option]
        try:
            result = subprocess.run(command, input=text.encode("utf-8", "replace"), capture_output=True, check=False)
        except OSError as error:
            raise InterlinguaError(f"cannot run {program}: {error.strerror}") from None
        if result.returncode:
            cause = " ".join(result.stderr.decode("utf-8", "replace").split()) or f"exit status {result.returncode}"
            raise InterlinguaError(
                f'{_PROGRAM} cannot speak with the voice "{self._name}" ({cause}); '
                f"choose one of `{_PROGRAM} --voices` with %voice in {self._domain.file('speech', self._lang)}"
            )
        return result.stdout


def _plain(text: str) -> str:
    """Even with markup off, espeak-ng takes [[…]] for phonemes, and a control character for a command."""
    return re.sub(r"[\[\]]", " ", "".join(" " if unicodedata.category(each) == "Cc" else each for each in text))

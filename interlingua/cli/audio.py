"""--audio and --speak, the same way in every command that has them."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import redirect_stdout
from typing import TYPE_CHECKING

import click

from interlingua.cli import console, nbest, options
from interlingua.domain.domain import Domain
from interlingua.parsing.situation import Situation
from interlingua.speech.nbest import Hypothesis

if TYPE_CHECKING:
    from interlingua.speech.synthesis import Voice

_SHOWN = 5

option = click.option(
    "--audio",
    "recordings",
    type=options.FILE,
    multiple=True,
    help="Recognise the sentence in this recording: WAV, M4A, MP3, Ogg, WebM or FLAC. May be repeated.",
)
recogniser = click.option(
    "--recogniser",
    metavar="NAME",
    help="pocketsphinx, whisper or whisper:NAME_OR_FOLDER. By default pocketsphinx for English, and else whisper.",
)
speak = click.option("--speak", type=options.OUTPUT, help="Also say the translation, into this WAV file.")


def utterances(
    files: tuple[str, ...],
    domain: Domain | None,
    lang: str,
    grammar: str | None,
    name: str | None,
    situation: Situation,
    /,
    **excluded: object,
) -> Iterator[list[Hypothesis]]:
    """The N-best list of each file. `excluded` are the options that cannot go with --audio, by their names."""
    from interlingua.speech import recognition
    from interlingua.speech.recordings import read_audio
    from interlingua.speech.sphinx import Sphinx

    nbest.exclude("audio", excluded)
    if domain is None:
        raise click.UsageError("--audio needs --domain and --lang")
    for number, file in enumerate(files):
        # A bad file is reported without the wait for the model.
        sound = read_audio(file)
        listener = recognition.recogniser(
            domain, lang, grammar, lambda: console.note("Making the language model, once..."), name
        )
        if not number and isinstance(listener, Sphinx) and (words := listener.model(situation).unpronounceable):
            listed = ", ".join(words[:_SHOWN]) + (f" and {len(words) - _SHOWN} more" if words[_SHOWN:] else "")
            console.note(f"the recogniser cannot pronounce {listed}; see `interlingua speech-model --help`")
        yield listener.hear(sound, situation=situation)


def open_voice(domain: Domain, lang: str) -> "Voice":
    from interlingua.speech.synthesis import Voice

    return Voice(domain, lang)


def report(results: Iterable[tuple[tuple[str, str, bool], str]], voice: "Voice", out: str, *, single: bool) -> None:
    """Print each result as `console.report` does, and then say the scripts that came with them."""
    scripts = []

    def lines() -> Iterator[tuple[str, str, bool]]:
        for line, script in results:
            scripts.append(script)
            yield line

    is_piped = out in ("-", "/dev/stdout")
    with redirect_stdout(sys.stderr if is_piped else sys.stdout):
        console.report(lines(), single=single)
    if not any(scripts):
        console.note(f"nothing was translated, so {out} was not written")
    elif is_piped:
        sys.stdout.buffer.write(voice.wav(*filter(None, scripts)))
    else:
        console.save(out, voice.wav(*filter(None, scripts)))

"""--audio and --speak, the same way in every command that has them."""

import sys
from collections.abc import Iterable, Iterator
from contextlib import redirect_stdout
from typing import TYPE_CHECKING

import click

from interlingua.cli import console, nbest, options
from interlingua.domain.domain import Domain
from interlingua.speech.nbest import Hypothesis

if TYPE_CHECKING:
    from interlingua.speech.synthesis import Voice

_SHOWN = 5

option = click.option(
    "--audio",
    "recordings",
    type=options.FILE,
    multiple=True,
    help="Recognise the sentence in this WAV file. May be repeated.",
)
speak = click.option("--speak", type=options.OUTPUT, help="Also say the translation, into this WAV file.")


def utterances(
    files: tuple[str, ...], domain: Domain | None, lang: str, grammar: str | None, /, **excluded: object
) -> Iterator[list[Hypothesis]]:
    """The N-best list of each file. `excluded` are the options that cannot go with --audio, by their names."""
    from interlingua.speech.recognition import recogniser
    from interlingua.speech.wav import read_wav

    nbest.exclude("audio", excluded)
    if domain is None:
        raise click.UsageError("--audio needs --domain and --lang")
    for number, file in enumerate(files):
        # A bad file is reported without the wait for the model.
        sound = read_wav(file)
        listener = recogniser(domain, lang, grammar, lambda: console.note("Making the language model, once..."))
        if not number and (words := listener.model.unpronounceable):
            listed = ", ".join(words[:_SHOWN]) + (f" and {len(words) - _SHOWN} more" if words[_SHOWN:] else "")
            console.note(f"the recogniser cannot pronounce {listed}; see `interlingua speech-model --help`")
        yield listener.hear(sound)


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

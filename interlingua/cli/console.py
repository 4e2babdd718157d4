"""Input, output and progress, the same way in every command."""

import json
import sys
import time
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TypeVar

import click

from interlingua.storage import outputs

T = TypeVar("T")

# The most wordings that --all prints.
ALL = 200
_SILENCE_SECONDS = 10.0


def sentences(
    text: tuple[str, ...], input_file: str | None, encoding: str | None, lang: str | None = None
) -> Iterator[str]:
    """The sentence given as arguments, or else each line of the input."""
    if text and input_file:
        raise click.UsageError("give a sentence or --input, not both")
    if text:
        return iter([" ".join(_as_typed(" ".join(text)).splitlines())])
    from interlingua.files.corpora import read_sentences

    if input_file is None and sys.stdin.isatty():
        note("Type a sentence a line, and end with Ctrl-D.")
    return read_sentences(input_file, encoding, lang=lang)


def _as_typed(argument: str) -> str:
    """In an ASCII locale, Python passes on the bytes of other letters undecoded."""
    try:
        return argument.encode("utf-8", "surrogateescape").decode("utf-8")
    except UnicodeError:
        return argument


def say(line: str) -> None:
    """A result. It is flushed, so that a program at the other end of a pipe can take turns with this one."""
    sys.stdout.write(line + "\n")
    sys.stdout.flush()


def note(line: str) -> None:
    """Progress or a warning."""
    click.echo(line, err=True)


def deliver(text: str, out: str | None) -> None:
    """A whole document: to a file, as `save` writes it, or else to standard output."""
    if out is None or out == "-":
        say(text.removesuffix("\n"))
    else:
        save(out, text)


def save(out: str | Path, content: str | bytes) -> None:
    """Write an output file, and say so if what it held is kept as a copy."""
    kept(out, outputs.save(out, content))


def kept(out: str | Path, copy: Path | None) -> None:
    if copy is not None:
        note(f"{out} may have held work of your own, which is kept as {copy}")


def json_line(record: Any) -> str:
    """JSON on one line, also for readers that break lines at Unicode's other separators."""
    line = json.dumps(record, ensure_ascii=False)
    return line.replace("\u2028", "\\u2028").replace("\u2029", "\\u2029").replace("\x85", "\\u0085")


def progress(items: Iterable[T], description: str, total: int | None = None) -> Iterable[T]:
    """The items, with a bar on standard error if that is a terminal, and otherwise a line now and then."""
    if not sys.stderr.isatty():
        return _announced(items, description, total)
    from rich.console import Console
    from rich.progress import track

    return track(items, description, total, console=Console(stderr=True), transient=True)


def _announced(items: Iterable[T], description: str, total: int | None) -> Iterator[T]:
    context = click.get_current_context(silent=True)
    silence = context.meta.setdefault(__name__, _Silence()) if context else _Silence()
    for done, item in enumerate(items):
        if silence.is_long():
            note(f"{description}: {done:,}" + (f" of {total:,}" if total else ""))
        yield item


class _Silence:
    """The time since the last line of progress, across all steps of a command."""

    def __init__(self) -> None:
        self._since: float | None = None

    def is_long(self) -> bool:
        now = time.monotonic()
        is_long = self._since is not None and now - self._since >= _SILENCE_SECONDS
        self._since = now if is_long or self._since is None else self._since
        return is_long


def report(results: Iterable[tuple[str, str, bool]], *, single: bool) -> None:
    """Print each (output, warning, accepted). A lone sentence that was not accepted sets the exit status to 1."""
    for number, (output, warning, accepted) in enumerate(results, 1):
        say(output)
        if warning:
            note(warning if single else f"line {number}: {warning}")
        if single and not accepted:
            raise click.exceptions.Exit(1)

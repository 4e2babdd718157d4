"""`interlingua stream`."""

import sys
from collections.abc import Iterable, Iterator

import click

from interlingua.cli import console, options
from interlingua.cli import situation as situations
from interlingua.domain.domain import Domain
from interlingua.files.reading import read_pieces
from interlingua.parsing.situation import Situation
from interlingua.streaming.reading import END, words_in
from interlingua.streaming.stream import Event, Stream

BACK = "<back>"


@click.command()
@options.domain()
@options.source
@options.target
@options.grammar
@options.output_format("text", "jsonl")
@click.option(
    "--delay",
    type=click.IntRange(0, 200),
    default=1,
    show_default=True,
    help="Words to wait before saying a phrase. More means fewer repairs.",
)
@click.option("--captions", is_flag=True, help="Rewrite the unsettled tail in place of repairing it.")
@click.option("--word-per-line", is_flag=True, help="Only a blank line ends a sentence.")
@options.input_file
@options.encoding
@options.text
@situations.option
def command(
    domain: Domain,
    source: str,
    target: str,
    grammar: str | None,
    style: str,
    delay: int,
    captions: bool,
    word_per_line: bool,
    input_file: str | None,
    encoding: str | None,
    text: tuple[str, ...],
    situation: Situation,
) -> None:
    """Translate word by word, as the words arrive.

    A space ends a word, and a line's end a sentence. The word <back> takes the one before it back.

    \b
    Example:
      interlingua stream --domain weather --from en --to ja "Tomorrow in Oslo will it rain"
    """
    stream = domain.stream(source, target, grammar=grammar, delay=delay, captions=captions, **situation._asdict())
    pieces = console.sentences(text, input_file, encoding) if text else read_pieces(input_file, encoding, [source])
    rejected = False
    in_line = False
    for event in _events(stream, words_in(pieces, word_per_line=word_per_line)):
        rejected = event.status == "rejected"
        if style == "jsonl":
            console.say(console.json_line(event.record()))
            continue
        sys.stdout.write(_show(event, captions=captions, in_line=in_line))
        sys.stdout.flush()
        in_line = event.kind != "final"
        if event.reason and event.heard:
            console.note(f"{event.status}: {event.reason}")
    if text and rejected:
        raise click.exceptions.Exit(1)


def _events(stream: Stream, words: Iterable[str]) -> Iterator[Event]:
    for word in words:
        yield from stream.finish() if word == END else stream.take_back() if word == BACK else stream.feed(word)


def _show(event: Event, *, captions: bool, in_line: bool) -> str:
    """Speech runs on in one line a sentence. A caption overwrites itself on a terminal, and else takes a line."""
    if not captions:
        return "\n" if event.kind == "final" else " " * in_line + event.text
    if not sys.stdout.isatty():
        return event.text + "\n"
    settled = event.text.removesuffix(event.tail)
    return "\r\x1b[K" + settled + click.style(event.tail, dim=True) + "\n" * (event.kind == "final")

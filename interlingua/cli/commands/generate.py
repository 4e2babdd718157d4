"""`interlingua generate`."""

import json
from collections.abc import Iterable, Iterator
from typing import Any

import click

from interlingua import limits
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError, Place
from interlingua.files.reading import read_lines
from interlingua.frames import notation
from interlingua.frames.building import HEAD
from interlingua.generation.history import Sentence


@click.command()
@options.domain()
@options.lang()
@options.output_format("text", "history", "jsonl")
@click.option("--all", "every", is_flag=True, help="Print every wording, not just the preferred one.")
@options.pinyin
@options.input_file
@options.encoding
@options.text
def command(
    domain: Domain,
    lang: str,
    style: str,
    every: bool,
    pinyin: bool,
    input_file: str | None,
    encoding: str | None,
    text: tuple[str, ...],
) -> None:
    """Say frames, given in text notation, as JSON, as plain values in JSON, or as the records of parse.

    \b
    Example:
      interlingua generate --domain weather --lang zh "{verify condition={rain time={temporal day=tomorrow}}}"
    """
    lang = options.in_script(lang, pinyin)
    domain.generator(lang)
    lines = "\n".join(text).split("\n") if text else read_lines(input_file, encoding)
    file = "<argument>" if text else input_file or "<input>"
    results = (_say(domain, lang, style, every, frame, Place(file, line)) for line, frame in _frames(lines))
    console.report(results, single=bool(text))


def _frames(lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    """Each frame with its first line. A frame goes on until its braces close."""
    pending, first, depth = "", 1, 0
    for number, line in enumerate(lines, 1):
        first = first if pending else number
        pending += line + "\n"
        outside = "".join(line.replace("\\\\", "").replace('\\"', "").split('"')[::2])
        depth += outside.count("{") - outside.count("}")
        if depth <= 0 or len(pending) > limits.FRAME_CHARACTERS:
            yield first, pending
            pending, depth = "", 0
    if pending:
        yield first, pending


def _say(domain: Domain, lang: str, style: str, every: bool, text: str, place: Place) -> tuple[str, str, bool]:
    if _is_empty(text):
        return (
            console.json_line({"text": "", "words": [], "missing": []}) if style == "jsonl" else "",
            "",
            False,
        )
    try:
        frame = domain.frame(plain) if (plain := _plain_values(text, domain)) else notation.loads(text, place.file)
        sentences = domain.variants(frame, lang, console.ALL) if every else [domain.generate(frame, lang)]
    except InterlinguaError as error:
        inner = error.place or place._replace(line=1)
        if inner.file == place.file:
            error.place = inner._replace(line=place.line + max(inner.line - 1, 0))
        raise
    missing = sentences[0].missing
    output = "\n".join(_show(sentence, style) for sentence in sentences)
    return output, "partial: could not say " + ", ".join(missing) if missing else "", True


def _plain_values(text: str, domain: Domain) -> dict[str, Any] | None:
    """A JSON object that names its intent as a mapping of plain values does."""
    try:
        data = json.loads(text)
    except (ValueError, RecursionError):
        return None
    is_mapping = isinstance(data, dict) and not data.keys() & {"frame", "concept"}
    return data if is_mapping and data.keys() & {domain.ontology.root.name, HEAD} else None


def _is_empty(text: str) -> bool:
    """A blank line, or the record of a rejected sentence."""
    try:
        return not text.strip() or json.loads(text)["frame"] is None
    except (ValueError, KeyError, TypeError, RecursionError):
        return False


def _show(sentence: Sentence, style: str) -> str:
    rows = [(word.text, ".".join(word.path), word.rule) for word in sentence.words]
    if style == "jsonl":
        words = [dict(zip(("text", "component", "rule"), row, strict=True)) for row in rows]
        return console.json_line({"text": sentence.text, "words": words, "missing": list(sentence.missing)})
    if style == "history":
        return "\n".join(
            (
                sentence.text,
                *(f"  {word}\t{path or '(root)'}\t{rule or '(lexicon)'}" for word, path, rule in rows),
            )
        )
    return sentence.text

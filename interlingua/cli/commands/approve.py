"""`interlingua approve`."""

import sys
from pathlib import Path

import click

from interlingua.cli import console, options
from interlingua.domain.corpus import own_sentences
from interlingua.domain.domain import Domain
from interlingua.files.corpora import read_corpus
from interlingua.files.reading import read_text
from interlingua.parsing.result import Parse
from interlingua.parsing.training.supervised import approval_record, judged_sentences, rival_meanings
from interlingua.storage.outputs import declare
from interlingua.storage.writing import write_text

_NONE, _SKIP, _QUIT = "n", "s", "q"


@click.command()
@options.domain()
@options.lang()
@options.grammar
@options.corpus
@click.option("--out", "-o", type=options.OUTPUT, required=True, help="Add the choices to this file.")
@click.option("--best", type=click.IntRange(2, 30), default=5, metavar="N", help="Show at most N readings.")
@options.encoding
def command(
    domain: Domain, lang: str, grammar: str | None, corpus: str | None, out: str, best: int, encoding: str | None
) -> None:
    """Pick the right reading of each ambiguous sentence, for `interlingua train`.

    Each choice is saved at once, and a later run goes on where this one stopped.

    \b
    Example:
      interlingua approve --domain flights --lang en --corpus requests.txt --out approved.jsonl
    """
    if "-" in (corpus, out):
        raise click.UsageError("--corpus and --out must be files, since the questions and answers use the terminal")
    parser = domain.parser(lang, grammar)
    sentences = read_corpus(corpus, encoding, lang=lang) if corpus else own_sentences(domain, lang)
    declare(out, "amended")
    stored = read_text(out).rstrip() if Path(out).exists() else ""
    judged = judged_sentences(stored, out)
    added = 0
    for text in dict.fromkeys(sentences):
        readings = [] if text in judged else rival_meanings(parser, text)[:best]
        if len(readings) < 2:
            continue
        _show(domain, lang, text, readings)
        answer = _ask(len(readings))
        if answer == _QUIT:
            break
        if answer != _SKIP:
            record = approval_record(text, None if answer == _NONE else readings[int(answer) - 1])
            stored = f"{stored}\n{console.json_line(record)}".lstrip()
            write_text(out, stored + "\n")
            added += 1
    console.note(f"{out}: {added} added, {len(judged) + added} in all")


def _show(domain: Domain, lang: str, text: str, readings: list[Parse]) -> None:
    """Each reading by its paraphrase, and by the pairs that not all readings have."""
    shared = set.intersection(*(set(reading.pairs) for reading in readings))
    can_say = domain.file("generator", lang).is_file()
    console.say(f"\n{text}")
    for number, reading in enumerate(readings, 1):
        own = " ".join(f"{key}={value}" for key, value in reading.pairs if (key, value) not in shared)
        paraphrase = domain.express(reading, lang).text if can_say else ""
        console.say(f"{number:>3}  " + "\n     ".join(filter(None, (paraphrase, own or "(only what all share)"))))


def _ask(size: int) -> str:
    """The end of input counts as quitting."""
    answers = {*map(str, range(1, size + 1)), _NONE, _SKIP, _QUIT}
    while True:
        click.echo(f"1-{size}, {_NONE} for none, {_SKIP} to skip, {_QUIT} to quit: ", nl=False, err=True)
        line = sys.stdin.readline()
        if not line or line.strip().lower() in answers:
            return line.strip().lower() or _QUIT

"""`interlingua coverage`."""

import json
from functools import partial

import click

from interlingua.authoring.coverage import Coverage, Outcome, examine
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.files.corpora import read_corpus
from interlingua.workers import Workers


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
@click.option("--corpus", type=options.FILE, help="The sentences, in any corpus format. By default, standard input.")
@options.input_file
@click.option("--top", type=click.IntRange(1), default=20, show_default=True, help="The length of each ranking.")
@options.output_format("text", "json")
@options.encoding
@options.workers
def command(
    domain: Domain | None,
    lang: str | None,
    grammar: str | None,
    corpus: str | None,
    input_file: str | None,
    top: int,
    style: str,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Rank the unknown words, and the places where parsing stops.

    \b
    Example:
      interlingua coverage --domain weather --lang en --corpus questions.txt
    """
    options.open_parser(domain, lang, grammar, encoding)
    if corpus and input_file:
        raise click.UsageError("give --corpus or --input, not both")
    lines = read_corpus(corpus, encoding, lang=lang) if corpus else console.sentences((), input_file, encoding, lang)
    job = partial(_examine, domain, lang, grammar, encoding)
    coverage = Coverage()
    for outcome in console.progress(Workers(jobs, scheduler).map(job, filter(str.strip, lines)), "Parsing"):
        coverage.add(outcome)
    if not coverage.statuses.total():
        raise InterlinguaError("there are no sentences in the input")
    console.say(
        json.dumps(coverage.record(top), ensure_ascii=False, indent=2) if style == "json" else coverage.text(top)
    )


def _examine(domain: Domain | None, lang: str | None, grammar: str | None, encoding: str | None, text: str) -> Outcome:
    return examine(options.open_parser(domain, lang, grammar, encoding), text)

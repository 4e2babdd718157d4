"""`interlingua regress`."""

from collections import Counter
from functools import partial
from pathlib import Path

import click

from interlingua.cli import console, options
from interlingua.domain.corpus import own_sentences
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, Place
from interlingua.evaluation import regression
from interlingua.evaluation.regression import Baseline, Entry, Outcome
from interlingua.evaluation.subcorpus import read_weighted
from interlingua.workers import Workers


@click.command()
@options.domain()
@options.source
@options.target
@options.grammar
@click.option("--baseline", "file", type=options.FILE, required=True, help="The stored translations.")
@click.option("--update", is_flag=True, help="Store the present translations as the baseline.")
@click.option("--corpus", type=options.FILE, help="With --update: the sentences, or a subcorpus with their counts.")
@options.output_format("text", "json")
@options.encoding
@options.workers
def command(
    domain: Domain,
    source: str,
    target: str,
    grammar: str | None,
    file: str,
    update: bool,
    corpus: str | None,
    style: str,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Report the sentences whose translation or failing stage differs from a baseline.

    The exit status is 1 if there are any, unless --update accepts them.

    \b
    Examples:
      interlingua regress --domain flights --from en --to sv --baseline en-sv.jsonl --update
      interlingua regress --domain flights --from en --to sv --baseline en-sv.jsonl
    """
    if corpus and not update:
        raise click.UsageError("a baseline holds its own sentences; --corpus goes with --update")
    domain.translate("", source, target, grammar=grammar)
    job = (domain.name, domain.language(source), domain.language(target))
    stored = regression.load(file) if Path(file).exists() else None
    if stored is None and not update:
        raise FileError("there is no baseline yet; store one with --update", Place(file))
    if stored is not None and stored[:3] != job:
        raise FileError(f"this baseline is for {stored.domain} from {stored.source} to {stored.target}", Place(file))
    if corpus:
        sentences = list(read_weighted(corpus, encoding, lang=source).items())
    elif stored is not None:
        sentences = [(entry.text, entry.weight) for entry in stored.entries]
    else:
        sentences = list(Counter(own_sentences(domain, source)).items())

    texts = console.progress([text for text, _ in sentences], "Translating")
    outcomes = Workers(jobs, scheduler).map(partial(_outcome, domain, source, target, grammar), texts)
    current = Baseline(*job, tuple(Entry(*pair, outcome) for pair, outcome in zip(sentences, outcomes, strict=True)))
    found = regression.changes(stored, current.entries) if stored is not None else []
    if style == "json":
        totals = {"sentences": len(current.entries), "count": current.weight}
        console.say(console.json_line(totals | {"changes": [change.record() for change in found]}))
    elif stored is not None:
        console.say(regression.describe(found, current))
    if update:
        regression.dump(current, file)
        console.note(f"{file}: stored {len(current.entries)} sentences, which stand for {current.weight}")
    elif found:
        raise click.exceptions.Exit(1)


def _outcome(domain: Domain, source: str, target: str, grammar: str | None, text: str) -> Outcome:
    return Outcome.of(domain.translate(text, source, target, grammar=grammar))

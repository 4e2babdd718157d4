"""`interlingua elicit`."""

from functools import partial

import click

from induce.parallel.elicitation import choose, coverage, study_candidate
from interlingua import limits
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError, LimitError, Place
from interlingua.files.corpora import read_corpus
from interlingua.files.tables import table_bytes, table_text
from interlingua.workers import Workers


@click.command()
@options.domain()
@click.option("--from", "source", metavar="L", help="The language of the sentences; the domain's own by default.")
@click.option("--to", "target", metavar="L", help="The new language, to head the empty column.")
@click.option("--size", type=click.IntRange(1), default=100, show_default=True, metavar="N", help="How many to pick.")
@options.corpus
@options.out
@options.encoding
@options.workers
def command(
    domain: Domain,
    source: str | None,
    target: str | None,
    size: int,
    corpus: str | None,
    out: str | None,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Pick the sentences that are most worth translating.

    Writes a spreadsheet (.xlsx, .csv or .tsv) with an empty column for the translator, and the most useful
    sentence first. `induce --parallel` reads it back, also when only part of it is filled in.

    \b
    Example:
      interlingua elicit --domain weather --size 100 --out to-translate.xlsx
    """
    lang = source or domain.manifest.source
    domain.parser(lang)
    header = (domain.language(lang), domain.language(target)) if target else ("source", "translation")
    path = corpus or domain.manifest.corpus_path
    sentences = read_corpus(path, encoding, lang=lang, limit=limits.ELICIT_BYTES)
    if len(sentences) > limits.ELICIT_SENTENCES:
        message = f"there are {len(sentences):,} sentences, and elicit takes {limits.ELICIT_SENTENCES:,}; give a sample"
        raise LimitError(message, Place(str(path)))
    studied = Workers(jobs, scheduler).map(partial(study_candidate, domain, lang), sentences)
    candidates = list(filter(None, console.progress(studied, "Parsing", len(sentences))))
    if not candidates:
        raise InterlinguaError(f'none of the {len(sentences)} sentences parses fully in "{lang}"')
    chosen = choose(candidates, size)
    rows = [header, *((candidate.text, "") for candidate in chosen)]
    if out is None or out == "-":
        console.deliver(table_text(rows), None)
    else:
        console.save(out, table_bytes(out, rows))
    shares = ", ".join(f"{share:.0f}% of {kind}" for kind, share in coverage(chosen, candidates).items())
    console.note(f"Picked {len(chosen)} of {len(candidates)} sentences. By use in the corpus, they cover {shares}.")

"""`interlingua train`."""

from functools import partial
from pathlib import Path

import click

from interlingua.cli import console, options
from interlingua.domain.corpus import own_sentences
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.files.corpora import read_corpus
from interlingua.files.notation import quote
from interlingua.grammar import weights
from interlingua.parsing.parser import Parser
from interlingua.parsing.preferences import notation
from interlingua.parsing.preferences.model import Preferences
from interlingua.parsing.training import counting
from interlingua.parsing.training.supervised import Approval, has_labels, read_approvals
from interlingua.storage.outputs import declare
from interlingua.storage.writing import write_text


@click.command()
@options.domain()
@options.lang()
@click.option("--grammar", type=options.FILE, help="Train this grammar, not the language's own.")
@click.option(
    "--corpus",
    "corpora",
    type=options.FILE,
    multiple=True,
    help="Labelled, approved or plain sentences; may be repeated. By default, the domain's own corpus.",
)
@click.option("--only", type=click.Choice(["weights", "preferences"]), help="Leave the other as it is.")
@click.option(
    "--objective",
    type=click.Choice(["ranking", "least-squares"]),
    default="ranking",
    show_default=True,
    help="How the preferences are fitted.",
)
@click.option("--pair", "pairs", nargs=2, multiple=True, metavar="KEY KEY", help="Keys that belong on one frame.")
@click.option("--credit", default="", metavar="TEXT", help="Where the corpus is from, for the files' headers.")
@click.option("--force", is_flag=True, help="Replace what earlier training wrote.")
@options.encoding
def command(
    domain: Domain,
    lang: str,
    grammar: str | None,
    corpora: tuple[str, ...],
    only: str | None,
    objective: str,
    pairs: tuple[tuple[str, str], ...],
    credit: str,
    force: bool,
    encoding: str | None,
) -> None:
    """Train a grammar's rule weights and its preferences among analyses.

    Both are written beside the grammar. Plain sentences train only the weights.

    \b
    Example:
      interlingua train --domain my-flights --lang en --corpus approved.jsonl --pair from to
    """
    if grammar is None:
        domain.require_language(lang)
    path = Path(grammar) if grammar else domain.file("grammar", lang)
    written = counting.read_written(path, domain.language(lang), domain.ontology_of(lang))
    approvals, sentences = _read(domain, lang, corpora, encoding)
    if only == "preferences" and not approvals:
        raise InterlinguaError("preferences need labelled sentences, or those that `interlingua approve` writes")
    counts_file = None if only == "preferences" else written.counts or path.with_suffix(".weights")
    preferences_file = path.with_suffix(notation.SUFFIX) if approvals and only != "weights" else None
    for file in (counts_file, preferences_file):
        if file and file.exists() and not force:
            raise FileError("training would replace this file; pass --force to allow that", Place(str(file)))
        if file:
            declare(file, "amended")
    earlier = (preferences_file and notation.beside(path, domain.ontology)) or Preferences(domain.ontology)
    keys = tuple(notation.key_pair(*pair, domain.ontology) for pair in pairs) or earlier.pairs
    untrained = Preferences(domain.ontology, pairs=keys, analyses=earlier.analyses, beam=earlier.beam)
    origin = f"Written by `interlingua train` from {len(approvals)} labelled and {len(sentences)} plain sentences."
    comment = f"{origin}\n{credit}".strip()

    if counts_file is None:
        parser = domain.parser(lang, grammar)
    else:
        counts = counting.train_counts(written.grammar, partial(domain.parser_for, lang=lang), approvals, sentences)
        if not counts:
            raise InterlinguaError("no sentence has a full parse that agrees with its labels; nothing was written")
        parser = domain.parser_for(counting.weighted(written.grammar, counts), lang)
        console.save(counts_file, weights.dumps(counts, comment))
        console.note(f"{counts_file}: counts for {len(counts)} of {len(written.grammar.rules)} rules")
        if written.counts is None:
            write_text(path, f"{written.text.rstrip()}\n\n%weights {quote(counts_file.name)}\n")
            console.note(f"{path}: added a %weights line")
    if preferences_file is not None:
        _train_preferences(parser, approvals, untrained, objective, preferences_file, comment)


def _read(
    domain: Domain, lang: str, corpora: tuple[str, ...], encoding: str | None
) -> tuple[list[Approval], list[str]]:
    if "-" in corpora:
        raise click.UsageError("--corpus takes a file, not standard input")
    approvals: list[Approval] = []
    sentences: list[str] = [] if corpora else own_sentences(domain, lang)
    for corpus in corpora:
        if has_labels(corpus, encoding):
            approvals += read_approvals(corpus, encoding)
        else:
            sentences += read_corpus(corpus, encoding, lang=lang)
    return approvals, sentences


def _train_preferences(
    parser: Parser, approvals: list[Approval], untrained: Preferences, objective: str, file: Path, comment: str
) -> None:
    from interlingua.parsing.preferences import fitting

    contests = fitting.contests(parser, console.progress(approvals, "Comparing analyses"), untrained)
    if not contests:
        console.note(f"{file}: not written, since no sentence has both a right and a wrong analysis")
        return
    trained = fitting.OBJECTIVES[objective](contests, untrained)
    console.save(file, notation.dumps(trained, f"{comment}\nObjective: {objective}."))
    before, after = (fitting.correct(contests, each) for each in (untrained, trained))
    console.note(f"{file}: of {len(contests)} ambiguous training sentences, {after} are now read best; {before} were")

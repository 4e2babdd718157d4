"""`interlingua induce`."""

from pathlib import Path

import click

from induce import report as reporting
from induce.cli import pairs
from induce.explanation import explain
from induce.induction import METHODS, Inducer
from induce.shared.selection import Dropped
from induce.shared.update import update
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.files.corpora import read_corpus
from interlingua.files.notation import read_notation
from interlingua.grammar import notation
from interlingua.storage.outputs import keep_copy
from interlingua.storage.writing import write_text
from interlingua.workers import Workers


@click.command()
@options.domain()
@options.source
@options.target
@options.corpus
@pairs.pair_options
@click.option(
    "--method",
    type=click.Choice(METHODS),
    default=METHODS[0],
    show_default=True,
    help="paper is the published algorithm.",
)
@options.out
@click.option(
    "--generator", type=click.Path(dir_okay=False), help="With --parallel, also write a generator to this file."
)
@click.option("--report", type=options.OUTPUT, help="Also write a report, as one HTML page.")
@click.option(
    "--update",
    "edited",
    type=options.AMENDED,
    is_eager=True,
    help="Add the new rules to this induced grammar, and keep its edits and those of --generator.",
)
@click.option("--explain", "sentence", metavar="SENTENCE", help="Show each step for one sentence, and write nothing.")
@options.seed
@options.encoding
@options.workers
def command(
    domain: Domain,
    source: str,
    target: str,
    corpus: str | None,
    parallel: tuple[str, ...],
    corrections: str | None,
    alignments: str | None,
    method: str,
    out: str | None,
    generator: str | None,
    report: str | None,
    edited: str | None,
    sentence: str | None,
    seed: int,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Induce the grammar of a language from its generator, or from translated sentences.

    \b
    Examples:
      interlingua induce --domain weather --from en --to zh --out zh.grammar
      interlingua induce --domain weather --from en --to tr --parallel pairs.tsv \\
          --out tr.grammar --generator tr.generator
      interlingua induce --domain weather --from en --to zh --explain "Will it rain tomorrow?"
    """
    pairs.check(corpus, parallel, corrections, alignments)
    if edited and report and Path(report).resolve() == Path(edited).resolve():
        raise click.UsageError("--report would replace the grammar that --update names")
    if generator is not None:
        pairs.check_generator(generator, parallel, method, edited)
    inducer = Inducer(domain, source, target, method, seed, workers=Workers(jobs, scheduler), progress=console.progress)
    from_pairs = pairs.prepare(inducer, parallel, corrections, alignments, encoding) if parallel else None
    if sentence is not None:
        if from_pairs is None:
            _show(explain(domain, source, target, sentence, method))
        else:
            from induce.parallel.explanation import explain as explain_pair

            _show(explain_pair(*from_pairs, sentence))
        return
    if edited is not None:
        notation.load(edited, domain.language(target), domain.ontology_of(target), encoding=encoding)
    if from_pairs is None:
        induction = inducer.induce(read_corpus(corpus or domain.manifest.corpus_path, encoding, lang=source))
    else:
        induction = from_pairs[0].induce(from_pairs[1])
    console.note(reporting.summary(induction))
    if from_pairs is not None and method != "paper":
        text = pairs.conclude(induction, edited, generator, encoding)
    elif edited is not None:
        text, added, conflicts = update(read_notation(edited, encoding), edited, induction.document)
        notation.loads(text, domain.language(target), domain.ontology_of(target), file=edited)
        for rule, reason in conflicts:
            console.note(f"conflict: {rule}\n  {reason}; your version stands")
        console.note(f"Added {len(added)} lines, with {len(conflicts)} conflicts.")
    else:
        text = induction.text
    if report is not None:
        console.save(report, reporting.html(induction, f"Induction of {domain.name}: {source} → {target}"))
    if edited is None or out == "-":
        console.deliver(text, out)
    else:
        _write_update(text, edited, out or edited)


def _write_update(text: str, edited: str, out: str) -> None:
    """The text has its author's edits in it, so it is not saved as something that could be made again."""
    if not (Path(out).exists() and Path(out).samefile(edited)):
        console.kept(out, keep_copy(out))
    write_text(out, text)


def _show(stages: list[tuple[str, str]] | Dropped) -> None:
    if isinstance(stages, Dropped):
        console.note(": ".join(filter(None, (f"induction leaves this sentence out as {stages.reason}", stages.detail))))
        raise click.exceptions.Exit(1)
    console.say("\n\n".join(f"== {title}\n{body}" for title, body in stages))

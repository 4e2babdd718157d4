"""`interlingua evaluate`."""

import json

import click

from induce.cli import labels, pairs
from induce.experiment import Experiment
from induce.induction import METHODS, Inducer
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.evaluation.labels.report import LabelReport
from interlingua.evaluation.report import Evaluation
from interlingua.files.corpora import read_corpus, read_pairs
from interlingua.workers import Workers


@click.command()
@options.domain()
@click.option("--from", "source", metavar="L", help="The source language.")
@click.option("--to", "target", metavar="L", help="The target language.")
@options.lang(required=False)
@click.option(
    "--labels",
    "labelled",
    multiple=True,
    type=options.FILE_OR_FOLDER,
    help="Score --lang against these intents and slots, in any format that `learn` reads.",
)
@options.grammar
@options.corpus
@pairs.pair_options
@click.option("--method", type=click.Choice(METHODS), help="Induce by this method; full by default.")
@click.option(
    "--test-share",
    type=click.FloatRange(0.01, 0.9),
    default=0.1,
    show_default=True,
    help="The part held out.",
)
@click.option("--wordings", type=options.FILE, help="Also test on these pairs, which nothing is induced from.")
@click.option("--curve/--no-curve", default=True, help="Also induce from smaller parts, for the learning curve.")
@options.output_format("text", "json")
@click.option("--report", type=options.OUTPUT, help="Also write a report, as one HTML page.")
@options.seed
@options.encoding
@options.workers
def command(
    domain: Domain,
    source: str | None,
    target: str | None,
    lang: str | None,
    labelled: tuple[str, ...],
    grammar: str | None,
    corpus: str | None,
    parallel: tuple[str, ...],
    corrections: str | None,
    alignments: str | None,
    method: str | None,
    test_share: float,
    wordings: str | None,
    curve: bool,
    style: str,
    report: str | None,
    seed: int,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Measure the round trip through a language's grammar, or its intents and slots against --labels.

    With --grammar, that file is tested on every sentence given; so is the language's own grammar on
    --parallel pairs, unless --method is given. Otherwise a grammar is induced from most of the sentences or
    pairs, and tested on the rest.

    \b
    Examples:
      interlingua evaluate --domain weather --from en --to zh --report report.html
      interlingua evaluate --domain flights --from en --to tr --parallel pairs.tsv
      interlingua evaluate --domain alarms --lang en --labels test.jsonl
    """
    if labelled:
        if lang is None or any((source, target, corpus, parallel, corrections, alignments, method, wordings)):
            raise click.UsageError("--labels needs --lang, and cannot go with the options of a round trip")
        _deliver(labels.evaluate(domain, lang, labelled, grammar, encoding), style, report)
        return
    if source is None or target is None or lang is not None:
        raise click.UsageError("give --from and --to for a round trip, or --lang and --labels")
    pairs.check(corpus, parallel, corrections, alignments)
    inducing = bool(method or corrections or alignments)
    if grammar and inducing:
        raise click.UsageError(
            "--grammar is tested as it is, so it cannot go with --method, --corrections or --alignments"
        )
    workers = Workers(jobs, scheduler)
    experiment = Experiment(domain, source, target, workers, console.progress, seed, test_share, curve)
    if wordings is not None:
        others = read_pairs((wordings,), encoding, languages=(source, target))
        experiment.wordings = [(pair.source, pair.target) for pair in others if pair.target]
    inducer = Inducer(domain, source, target, method or METHODS[0], seed, workers=workers, progress=console.progress)
    if parallel and not grammar and (inducing or not domain.file("grammar", target).is_file()):
        learner, translated = pairs.prepare(inducer, parallel, corrections, alignments, encoding)
        studied, dropped = learner.sort(learner.examples(translated))
        setting = f"The {learner.method} method, induced from part of the pairs and tested on the rest."
        evaluation = experiment.learn(studied, lambda each: each.pair[:2], learner.learn, setting, dropped)
    elif parallel:
        given = read_pairs(parallel, encoding, languages=(source, target))
        cases = [(pair.source, pair.target) for pair in given if pair.target]
        evaluation = experiment.test(cases, grammar, f"{grammar or 'The domain’s grammar'}, tested on the given pairs.")
    else:
        sentences = read_corpus(corpus or domain.manifest.corpus_path, encoding, lang=source)
        if grammar is None:
            evaluation = experiment.paraphrases(inducer, sentences)
        else:
            examples, dropped = inducer.sort(inducer.examples(sentences))
            setting = f"{grammar}, tested on the generator's paraphrases."
            if corpus is None:
                setting += " These are the domain's own sentences, which it may have been induced from."
            evaluation = experiment.test([(each.text, each.paraphrase) for each in examples], grammar, setting, dropped)
    _deliver(evaluation, style, report)


def _deliver(evaluation: Evaluation | LabelReport, style: str, report: str | None) -> None:
    if report is not None:
        console.save(report, evaluation.html())
        console.note(f"Report: {report}")
    console.say(json.dumps(evaluation.record(), ensure_ascii=False, indent=2) if style == "json" else evaluation.text())

"""`interlingua translate`."""

from functools import partial

import click

from interlingua.cli import console, nbest, options
from interlingua.domain.domain import Domain
from interlingua.domain.translation import Translation
from interlingua.grammar.tree import draw
from interlingua.speech.nbest import Hypothesis, understand
from interlingua.workers import Workers


@click.command()
@options.domain()
@options.source
@options.target
@options.grammar
@options.output_format("text", "jsonl", "tree")
@click.option(
    "--all",
    "every",
    is_flag=True,
    help="Give every translation: a line each for one sentence, else between tabs.",
)
@options.pinyin
@options.input_file
@nbest.option
@options.encoding
@options.workers
@options.text
def command(
    domain: Domain,
    source: str,
    target: str,
    grammar: str | None,
    style: str,
    every: bool,
    pinyin: bool,
    input_file: str | None,
    nbest_file: str | None,
    acoustic_weight: float,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
    text: tuple[str, ...],
) -> None:
    """Translate sentences, or paraphrase them in one language.

    \b
    Examples:
      interlingua translate --domain weather --from en --to zh "Will it rain tomorrow?"
      interlingua translate --domain divergences --from en --to fr --all "John misses Mary"
    """
    if pinyin:
        source, target = (options.in_script(lang, _has_pinyin(domain, lang)) for lang in (source, target))
    translate = partial(
        domain.translate, source=source, target=target, grammar=grammar, alternatives=console.ALL * every
    )
    # A wrong language or file is reported before any input is read.
    translate("")
    if nbest_file is not None:
        heard = nbest.utterances(nbest_file, encoding, text=text, input=input_file, pinyin=pinyin)
        choose = partial(_choose, domain, source, target, grammar, console.ALL * every, acoustic_weight, style)
        console.report(Workers(jobs, scheduler).map(choose, heard), single=False)
        return
    lines = console.sentences(text, input_file, encoding)
    job = partial(_run, translate, style, "\n" if text else "\t")
    console.report(Workers(jobs, scheduler).map(job, lines), single=bool(text))


def _has_pinyin(domain: Domain, lang: str) -> bool:
    return domain.file("generator", lang).exists() and domain.generator(lang).style.romanisation.scheme == "pinyin"


def _run(translate: "partial[Translation]", style: str, separator: str, text: str) -> tuple[str, str, bool]:
    return show(translate(text), style, separator)


def _choose(
    domain: Domain,
    source: str,
    target: str,
    grammar: str | None,
    alternatives: int,
    acoustic_weight: float,
    style: str,
    hypotheses: list[Hypothesis],
) -> tuple[str, str, bool]:
    choice = understand(domain.parser(source, grammar), hypotheses, acoustic_weight)
    result = domain.express(choice.parse, target, alternatives)
    if style == "jsonl":
        return console.json_line(result.record() | {"hypothesis": choice.record()}), "", True
    output, warning, accepted = show(result, style, "\t")
    return output, nbest.remark(choice, warning), accepted


def show(result: Translation, style: str, separator: str = "\n") -> tuple[str, str, bool]:
    """The output for a translation, a warning, and whether it was accepted."""
    accepted = result.status != "rejected"
    if style == "jsonl":
        return console.json_line(result.record()), "", accepted
    output = separator.join((result.text, *result.alternatives))
    if style == "tree" and accepted:
        trees = result.derivations or ((result.parse.tree,) if result.parse and result.parse.tree else ())
        output = "\n\n".join((*map(draw, trees), output))
    return (
        output,
        f"{result.status}: {result.reason}" if result.reason and result.source.strip() else "",
        accepted,
    )

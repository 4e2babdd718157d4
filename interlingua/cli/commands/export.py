"""`interlingua export`."""

import click

from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.grammar.export import FORMATS, export
from interlingua.grammar.normal_form import m_normal_form
from interlingua.home import require_extra

_HASSIL = "hassil"


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
@click.option(
    "--format",
    "style",
    type=click.Choice((*FORMATS, _HASSIL)),
    help="grammar is our own notation as plain rules. By default it follows the ending of --out, or is nltk.",
)
@click.option("--normal-form", is_flag=True, help="Convert to M normal form first.")
@click.option("--corpus", type=options.FILE, help="For hassil: sentences whose shapes a learned grammar lists first.")
@options.out
@options.encoding
def command(
    domain: Domain | None,
    lang: str | None,
    grammar: str | None,
    style: str | None,
    normal_form: bool,
    corpus: str | None,
    out: str | None,
    encoding: str | None,
) -> None:
    """Write a grammar for NLTK, a JSGF recogniser, lark or Home Assistant, and say what the format cannot carry.

    \b
    Examples:
      interlingua export --domain weather --lang en --format jsgf --out weather.jsgf
      interlingua export --domain ./home --lang tr --format hassil -o tr.yaml
      interlingua export --grammar atis.cfg --normal-form --out factored.cfg
    """
    ending = (out or "").rpartition(".")[2].lower()
    style = style or (ending if ending in FORMATS else _HASSIL if ending in ("yaml", "yml") else "nltk")
    if style != _HASSIL:
        if corpus:
            raise click.UsageError("--corpus goes with --format hassil")
        rules = options.open_parser(domain, lang, grammar, encoding).grammar
        text, losses = export(m_normal_form(rules) if normal_form else rules, style)
    elif domain is None or lang is None or normal_form:
        raise click.UsageError("--format hassil needs --domain and --lang, and has no normal form")
    else:
        require_extra("yaml")
        from interlingua.files.corpora import read_corpus
        from interlingua.home.exporting import export_language

        examples = read_corpus(corpus, encoding, lang=lang) if corpus else None
        text, losses = export_language(domain, lang, grammar, examples)
    console.deliver(text, out)
    for loss in losses:
        console.note(f"not carried: {loss}")

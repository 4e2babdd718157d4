"""`interlingua export`."""

import click

from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.grammar.export import FORMATS, export
from interlingua.grammar.normal_form import m_normal_form


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
@click.option(
    "--format",
    "style",
    type=click.Choice(FORMATS),
    help="grammar is our own notation as plain rules. By default it follows the ending of --out, or is nltk.",
)
@click.option("--normal-form", is_flag=True, help="Convert to M normal form first.")
@options.out
@options.encoding
def command(
    domain: Domain | None,
    lang: str | None,
    grammar: str | None,
    style: str | None,
    normal_form: bool,
    out: str | None,
    encoding: str | None,
) -> None:
    """Write a grammar for NLTK, a JSGF recogniser or lark, and say what the format cannot carry.

    \b
    Examples:
      interlingua export --domain weather --lang en --format jsgf --out weather.jsgf
      interlingua export --grammar atis.cfg --normal-form --out factored.cfg
    """
    rules = options.open_parser(domain, lang, grammar, encoding).grammar
    ending = (out or "").rpartition(".")[2].lower()
    text, losses = export(
        m_normal_form(rules) if normal_form else rules, style or (ending if ending in FORMATS else "nltk")
    )
    console.deliver(text, out)
    for loss in losses:
        console.note(f"not carried: {loss}")

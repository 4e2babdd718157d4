"""`interlingua check`."""

from collections.abc import Iterator
from pathlib import Path

import click

from interlingua.authoring.checks import Finding, caught, check_grammar, check_language, check_manifest
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.grammar import notation


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
def command(domain: Domain | None, lang: str | None, grammar: str | None) -> None:
    """Find faulty rules, meaning that a language cannot say, and failing examples.

    The exit status is 1 if anything is found.

    \b
    Examples:
      interlingua check --domain weather
      interlingua check --grammar atis.cfg
    """
    if (domain is None and grammar is None) or (domain and grammar and not lang):
        raise click.UsageError("give --domain, or --grammar, or both with --lang")
    if domain is not None and lang is not None and grammar is None:
        domain.require_language(lang)

    def findings() -> Iterator[Finding]:
        if domain is None:
            yield from check_grammar(notation.load(grammar or "", lang), Path(grammar or ""))
        elif domain.manifest.engine != "frames":
            _ = domain.tree_translator
        else:
            yield from caught(lambda: check_manifest(domain))
            domain.rewriter("normalise")
            for each in [lang] if lang else domain.languages:
                yield from check_language(domain, each, grammar)

    found = list(dict.fromkeys(map(str, caught(findings))))
    for finding in found:
        console.say(finding)
    console.note(f"{len(found) or 'No'} problem{'s' * (len(found) != 1)} found.")
    raise click.exceptions.Exit(1 if found else 0)

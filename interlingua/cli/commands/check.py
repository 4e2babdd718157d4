"""`interlingua check`."""

from collections.abc import Iterator
from pathlib import Path

import click

from interlingua.authoring.checks import Finding, caught, check_grammar, check_language, check_manifest
from interlingua.authoring.notes import generator_notes, grammar_notes
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.grammar import notation


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
@click.option("--notes/--no-notes", "with_notes", default=True, help="Also list what may lose meaning.")
def command(domain: Domain | None, lang: str | None, grammar: str | None, with_notes: bool) -> None:
    """Find faulty rules, meaning that a language cannot say, and failing examples.

    The exit status is 1 if anything is found. Notes on standard error, which are no problems, list the words that
    are read and leave no trace in the frame, and different frames that are said alike.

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
    if with_notes and domain is not None and domain.manifest.engine == "frames":
        spoken = [] if grammar else [lang] if lang else domain.languages
        said = (note for each in spoken for note in generator_notes(domain, each))
        for note in (*grammar_notes(domain, lang or domain.manifest.source, grammar), *said):
            console.note(note)
    console.note(f"{len(found) or 'No'} problem{'s' * (len(found) != 1)} found.")
    raise click.exceptions.Exit(1 if found else 0)

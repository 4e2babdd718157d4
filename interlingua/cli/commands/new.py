"""`interlingua new`."""

import shlex
from pathlib import Path

import click

from interlingua.authoring.scaffold import new_domain, new_language
from interlingua.cli import console, options
from interlingua.domain.domain import Domain, load


@click.command()
@click.argument("folder", required=False, type=click.Path(path_type=Path))
@click.option("--like", metavar="D", help="Copy this domain, not the small template.")
@options.domain(required=False)
@options.lang(required=False)
@click.option("--from", "source", metavar="L", help="The language whose generator to copy; by default the source.")
def command(folder: Path | None, like: str | None, domain: Domain | None, lang: str | None, source: str | None) -> None:
    """Start a small working domain, or a new language in one.

    \b
    Examples:
      interlingua new lights
      interlingua new --domain lights --lang de
    """
    if (folder is None) == (domain is None) or (domain is not None and (lang is None or like)):
        raise click.UsageError("give a FOLDER for a new domain, or --domain and --lang for a new language")
    if folder is not None and not (lang and (folder / "domain.toml").exists()):
        new_domain(folder, like)
        console.note(f"Made {folder}. Try: interlingua sample --domain {shlex.quote(str(folder.absolute()))} --lang en")
    domain = domain or load(folder or "")
    if lang is not None and not (folder and lang in domain.languages):
        path = new_language(domain, lang, source or domain.manifest.source)
        options = ["--domain", str(domain.manifest.folder), "--from", domain.manifest.source, "--to", lang]
        options += ["--out", str(path.with_suffix(".grammar"))]
        console.note(f"Made {path}. Translate it, then make its grammar: interlingua induce {shlex.join(options)}")

"""Options that mean the same in every command."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, TypeVar

import click

from interlingua.domain.domain import Domain
from interlingua.domain.manifest import read_manifest, shipped_domains
from interlingua.parsing.chart.loading import load_tables
from interlingua.parsing.parser import Parser
from interlingua.storage.outputs import Use, declare
from interlingua.text import tags

F = TypeVar("F", bound=Callable[..., Any])


class _File(click.Path):
    """A file whose use is declared, so that a clash is refused before any work is done."""

    def __init__(self, use: Use, *, folders: bool = False) -> None:
        super().__init__(dir_okay=folders, readable=False)
        self._use = use

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        path = super().convert(value, param, ctx)
        declare(str(path), self._use)
        return path


FILE = _File("named")
FILE_OR_FOLDER = _File("named", folders=True)
OUTPUT = _File("output")
AMENDED = _File("amended")


def _open(ctx: click.Context, _: click.Parameter, name: str | None) -> Domain | None:
    return (
        None
        if name is None or ctx.resilient_parsing
        else Domain(read_manifest(name), encoding=ctx.params.get("encoding"))
    )


def _complete(_: click.Context, __: click.Parameter, start: str) -> list[str]:
    return [name for name in shipped_domains() if name.startswith(start)]


def domain(*, required: bool = True) -> Callable[[F], F]:
    """Passes the opened `Domain`."""
    description = "A shipped domain, or a domain's folder."
    return click.option(
        "--domain",
        "-d",
        required=required,
        metavar="D",
        callback=_open,
        shell_complete=_complete,
        help=description,
    )


def lang(*, required: bool = True) -> Callable[[F], F]:
    return click.option("--lang", "-l", required=required, metavar="L", help="The language, as a BCP 47 code.")


def output_format(*choices: str) -> Callable[[F], F]:
    """Passes `style`; the first choice is the default."""
    return click.option(
        "--format",
        "style",
        type=click.Choice(choices),
        default=choices[0],
        show_default=True,
        help="What to print.",
    )


def workers(function: F) -> F:
    """Passes `jobs` and `scheduler`, for `Workers`."""
    jobs = click.option(
        "--jobs", "-j", type=click.IntRange(1, 256), default=1, metavar="N", help="Work in N processes."
    )
    return jobs(click.option("--scheduler", metavar="ADDRESS", help="Work on this Dask cluster.")(function))


def open_parser(opened: Domain | None, language: str | None, file: str | None, charset: str | None) -> Parser:
    """The parser that --domain and --lang name, or --grammar with or without them."""
    if opened is not None and language is not None:
        return opened.parser(language, file)
    if opened is not None or file is None:
        raise click.UsageError("give --domain and --lang, or --grammar")
    return _bare_parser(click.get_current_context(silent=True), file, language or None, charset)


@lru_cache(maxsize=1)
def _bare_parser(_: click.Context | None, file: str, language: str | None, charset: str | None) -> Parser:
    """Read once for each command, or for each process that works for one."""
    return Parser(load_tables(file, language, encoding=charset))


def in_script(language: str, pinyin: bool) -> str:
    return f"{language}-{tags.LATIN}" if pinyin and tags.parse(language).script != tags.LATIN else language


source = click.option("--from", "source", required=True, metavar="L", help="The source language.")
target = click.option("--to", "target", required=True, metavar="L", help="The target language.")
grammar = click.option("--grammar", type=FILE, help="A grammar to use for the language being read.")
text = click.argument("text", nargs=-1)
input_file = click.option("--input", "-i", "input_file", type=FILE, help="Read from this file, not standard input.")
encoding = click.option(
    "--encoding", is_eager=True, metavar="NAME", help="The encoding of input files, where in doubt."
)
corpus = click.option("--corpus", type=FILE, help="Sentences to use in place of the domain's own corpus.")
out = click.option("--out", "-o", type=OUTPUT, help="Write to this file, not standard output.")
seed = click.option("--seed", type=int, default=0, show_default=True, help="Fixes every random choice.")
pinyin = click.option("--pinyin", is_flag=True, help="Chinese is in tone-number pinyin.")

"""The options for sentence pairs, which `induce` and `evaluate` share."""

from collections.abc import Callable
from dataclasses import replace
from typing import TYPE_CHECKING, Any, TypeVar

import click

from induce.induction import Inducer
from interlingua.cli import options

if TYPE_CHECKING:
    from induce.parallel.inducer import PairInducer
    from induce.parallel.pairs import Translated

F = TypeVar("F", bound=Callable[..., Any])


def pair_options(function: F) -> F:
    """Passes `parallel`, `corrections` and `alignments`."""
    for name, multiple, description in (
        ("--alignments", False, "Another aligner's links for the pairs, in Pharaoh format."),
        ("--corrections", False, "A table of concepts or source words, and their right translations."),
        ("--parallel", True, "Sentence pairs: one table, or twice for two files."),
    ):
        function = click.option(name, multiple=multiple, type=options.FILE, help=description)(function)
    return function


def check(corpus: str | None, parallel: tuple[str, ...], corrections: str | None, alignments: str | None) -> None:
    if corpus and parallel:
        raise click.UsageError("give --corpus or --parallel, not both")
    if (corrections or alignments) and not parallel:
        raise click.UsageError("--corrections and --alignments go with --parallel")


def prepare(
    like: Inducer, parallel: tuple[str, ...], corrections: str | None, alignments: str | None, encoding: str | None
) -> tuple["PairInducer", list["Translated"]]:
    """An inducer with the same settings that learns from pairs, and the pairs. Only this needs numpy and Babel."""
    from induce.parallel.inducer import PairInducer
    from induce.parallel.outside import read_corrections, read_translations

    domain, languages = like.domain, (like.source, like.target)
    inducer = PairInducer(domain, *languages, like.method, like.seed, workers=like.workers, progress=like.progress)
    pairs = read_translations(parallel, alignments, languages, encoding)
    if corrections is not None:
        given = read_corrections(corrections, domain, languages, inducer.source_lexicon, encoding)
        inducer = replace(inducer, corrections=given)
    return inducer, pairs

"""The options for sentence pairs, which `induce` and `evaluate` share."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from induce.induction import Inducer, Induction
from interlingua.cli import console, options
from interlingua.files.notation import read_notation
from interlingua.storage import outputs
from interlingua.storage.writing import write_text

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


def check_generator(file: str, parallel: tuple[str, ...], method: str, edited: str | None) -> None:
    if not parallel or method == "paper":
        raise click.UsageError("--generator goes with --parallel and the full method")
    if file == "-" or (edited and Path(file).resolve() == Path(edited).resolve()):
        raise click.UsageError("--generator takes a file of its own; with --update, name the grammar there")
    outputs.declare(file, "output")
    if edited:
        outputs.declare(file, "amended")


def conclude(induction: Induction, edited: str | None, generator: str | None, encoding: str | None) -> str:
    """Say what was not learned, and write the generator. Returns the grammar's text."""
    from induce.parallel.keeping import LEDGER, Earlier
    from induce.parallel.result import PairInduction

    assert isinstance(induction, PairInduction)
    for note in induction.notes:
        console.note(note)
    earlier = Earlier(read_notation(edited, encoding), edited) if edited else Earlier()
    updated = {edited: induction.grammar(earlier, edited)} if edited else {}
    text = updated[edited].text if edited else induction.text
    if generator is not None:
        old = read_notation(generator, encoding) if edited and Path(generator).is_file() else ""
        if LEDGER.is_in(old):
            updated[generator] = induction.generator(Earlier(old, generator), generator)
            write_text(generator, updated[generator].text)
        else:
            console.save(generator, induction.generator(Earlier(), generator).text)
    for file, (_, _, added, conflicts) in updated.items():
        for rule in conflicts:
            console.note(f"conflict: {rule}\n  was induced again, but you deleted or changed it; your version stands")
        console.note(f"Added {added} lines to {file}, with {len(conflicts)} conflicts.")
    return text

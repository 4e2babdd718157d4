"""--nbest, the same way in every command that reads sentences."""

from collections.abc import Callable, Iterator
from typing import Any, TypeVar

import click

from interlingua.cli import options
from interlingua.speech.hypotheses import read_nbest
from interlingua.speech.nbest import ACOUSTIC_WEIGHT, Choice, Hypothesis

F = TypeVar("F", bound=Callable[..., Any])


def option(function: F) -> F:
    """Passes `nbest_file` and `acoustic_weight`."""
    file = click.option(
        "--nbest", "nbest_file", type=options.FILE, help="Read a recogniser's scored hypotheses, not sentences."
    )
    weight = click.option(
        "--acoustic-weight",
        type=click.FloatRange(min=0),
        default=ACOUSTIC_WEIGHT,
        show_default=True,
        metavar="W",
        help="What a recogniser's score counts for, against the linguistic score.",
    )
    return file(weight(function))


def utterances(file: str, encoding: str | None, **excluded: object) -> Iterator[list[Hypothesis]]:
    """The N-best lists of the file. `excluded` are the options that cannot go with it, by their names."""
    for name, given in excluded.items():
        if given:
            raise click.UsageError(f"give --nbest or {'a sentence' if name == 'text' else '--' + name}, not both")
    return read_nbest(file, encoding)


def remark(choice: Choice, warning: str) -> str:
    """The warning, and which hypothesis was chosen if that is not the recogniser's first."""
    chosen = f'chose hypothesis {choice.rank}, "{choice.parse.text}"' if choice.rank > 1 else ""
    return "; ".join(filter(None, (chosen, warning)))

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
    exclude("nbest", excluded)
    return read_nbest(file, encoding)


def exclude(given: str, others: dict[str, object]) -> None:
    for name, value in others.items():
        if value:
            raise click.UsageError(f"give --{given} or {'a sentence' if name == 'text' else '--' + name}, not both")


def remark(choice: Choice, warning: str, *, recognised: bool) -> str:
    """The warning, and which hypothesis was chosen, unless it is the first of a list that the user gave."""
    if recognised:
        heard = f'heard "{choice.parse.text}"'
        return "; ".join(filter(None, (heard, warning))) if choice.parse.text else "rejected: no speech was recognised"
    chosen = f'chose hypothesis {choice.rank}, "{choice.parse.text}"' if choice.rank > 1 else ""
    return "; ".join(filter(None, (chosen, warning)))

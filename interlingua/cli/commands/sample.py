"""`interlingua sample`."""

from collections.abc import Iterator
from itertools import islice

import click

from interlingua.cli import console, options
from interlingua.cli import situation as situations
from interlingua.domain.domain import Domain
from interlingua.generation.generator import Style
from interlingua.grammar.sampling import Members, samples
from interlingua.grammar.spelling import Piece, join, respell
from interlingua.parsing.situation import Situation

# Sentences that are drawn for each one asked for, since some repeat others or contradict themselves.
_DRAWS = 200


@click.command()
@options.domain(required=False)
@options.lang(required=False)
@options.grammar
@click.option("--size", "-n", type=click.IntRange(1), default=10, show_default=True, help="How many sentences.")
@options.seed
@options.encoding
@situations.option
def command(
    domain: Domain | None,
    lang: str | None,
    grammar: str | None,
    size: int,
    seed: int,
    encoding: str | None,
    situation: Situation,
) -> None:
    """Print distinct random sentences that a grammar accepts.

    \b
    Example:
      interlingua sample --domain weather --lang en --size 5
    """
    if domain is not None and lang is not None and domain.manifest.engine != "frames":
        drawn = iter(domain.tree_translator.sample(domain.language(lang), size, seed))
    else:
        drawn = _sentences(domain, lang, grammar, encoding, size, seed, situation)
    count = 0
    for count, text in enumerate(islice(drawn, size), 1):  # noqa: B007
        console.say(text)
    if count < size:
        console.note(f"Found only {count} distinct sentences.")


def _sentences(
    domain: Domain | None,
    lang: str | None,
    grammar: str | None,
    encoding: str | None,
    size: int,
    seed: int,
    situation: Situation,
) -> Iterator[str]:
    parser = options.open_parser(domain, lang, grammar, encoding).within(situation)
    members: Members = (
        {
            name: [(entry.member.text, entry.attributes) for entry in situation.lists.entries(name)]
            for name in situation.lists.names
        }
        if situation.lists
        else {}
    )
    style = domain.generator(lang).style if domain and lang and domain.file("generator", lang).exists() else Style()
    seen = set()
    for words in islice(samples(parser.grammar, seed, members), min(size * _DRAWS, 20 * size + 10_000)):
        pieces = respell([Piece(piece, False, ()) for word in words for piece in word.split()], style.spellings)
        text = " ".join(words) if parser.grammar.verbatim else join(pieces, spaced=style.spaced)[0]
        if text and text not in seen:
            seen.add(text)
            if parser.parse(text).status == "full":
                yield text

"""`interlingua speech-model`."""

from pathlib import Path

import click

from interlingua.cli import console, options
from interlingua.domain.domain import Domain


@click.command()
@options.domain()
@options.lang()
@options.grammar
@click.option(
    "--out",
    "-o",
    type=click.Path(file_okay=False, path_type=Path),
    help="Write the language model (ARPA) and its dictionary into this folder.",
)
def command(domain: Domain, lang: str, grammar: str | None, out: Path | None) -> None:
    """Make the language model that pocketsphinx uses, and list the words that it cannot pronounce.

    Those words are never heard. Give each a line in LANG/DOMAIN.speech, in the domain's folder:

    \b
      "arlanda" = AA R L AE N D AH
      "jetblue" = "jet blue"
      %letters "bwi"

    \b
    Example:
      interlingua speech-model --domain flights --lang en --out model
    """
    from interlingua.speech.sphinx import Sphinx

    model = Sphinx(domain, lang, grammar, lambda: None).model()
    if out is not None:
        console.save(out / f"{domain.name}.arpa", model.ngrams)
        console.save(out / f"{domain.name}.dict", model.dictionary)
    for word in model.unpronounceable:
        console.say(word)

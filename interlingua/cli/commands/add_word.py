"""`interlingua add-word`."""

import click

from interlingua.authoring.vocabulary import add_word, gaps
from interlingua.cli import console, options
from interlingua.domain.domain import Domain


@click.command()
@options.domain()
@options.lang()
@click.option("--like", required=True, metavar="WORD", help="A word, or a concept, that behaves the same way.")
@click.option("--concept", metavar="NAME", help="What the word means, new or not. By default, the word itself.")
@click.option("--form", "forms", multiple=True, metavar="TAGS=TEXT", help="An irregular form, as in pl=geese.")
@click.argument("word", nargs=-1, required=True)
def command(
    domain: Domain, lang: str, like: str, concept: str | None, forms: tuple[str, ...], word: tuple[str, ...]
) -> None:
    """Add a word to a domain by example, and show which languages still lack it.

    \b
    Examples:
      interlingua add-word --domain my-flights --lang en Naples --like boston
      interlingua add-word --domain my-flights --lang sv Neapel --like boston --concept naples
    """
    if not all("=" in form for form in forms):
        raise click.UsageError("write a form as its tags, an equals sign and its text, as in --form pl=geese")
    irregular = {tags.strip(): text for tags, _, text in (form.partition("=") for form in forms)}
    addition = add_word(domain, lang, " ".join(word), like, concept, irregular)
    for path, line in addition.lines:
        console.say(f"{path}: {line}")
    for remark in addition.remarks:
        console.note(remark)
    lacking = gaps(addition.domain, addition.concept)
    for language, gap in lacking.items():
        console.say(f'{language} lacks "{addition.concept}": {gap}')
    if not lacking:
        console.say(f'every language has "{addition.concept}"')

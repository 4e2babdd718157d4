"""`interlingua import`."""

from pathlib import Path

import click

from interlingua.cli import console
from interlingua.domain.domain import load
from interlingua.home import require_extra


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.option(
    "--hassil",
    "sources",
    multiple=True,
    required=True,
    type=click.Path(),
    help="A YAML or JSON file of templates, a folder of them, or home-assistant:LANGUAGE; may be repeated.",
)
def command(folder: Path, sources: tuple[str, ...]) -> None:
    """Make a domain from Home Assistant's templates, or add their language to one.

    \b
    Examples:
      interlingua import home --hassil home-assistant:en
      interlingua import home --hassil home-assistant:de --hassil custom_sentences/de
    """
    require_extra("hassil", "yaml")
    from interlingua.home.importing import import_templates

    made = import_templates(folder, sources)
    domain = load(folder)
    for each in made:
        # Compiled now, a large language is ready when the first command is spoken.
        domain.parser(each.language)
        console.kept(each.grammar, each.copy)
        console.note(f"Wrote {each.grammar}, with {each.intents} intent{'s' * (each.intents != 1)}.")
        for loss in each.losses:
            console.note(f"not carried: {loss}")
        if each.lists:
            console.note(f"No file defines these lists, so a call has to supply them: {', '.join(each.lists)}")

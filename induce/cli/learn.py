"""`interlingua learn`."""

import shlex
from pathlib import Path

import click

from interlingua.cli import console, options
from interlingua.files.corpora import read_corpus
from interlingua.files.labels.reading import read_labels

_NOTES = 20


@click.command()
@click.argument("folder", type=click.Path(path_type=Path))
@click.argument("more", nargs=-1, type=options.FILE_OR_FOLDER, metavar="")
@click.option(
    "--examples",
    "-e",
    required=True,
    multiple=True,
    type=options.FILE_OR_FOLDER,
    metavar="FILE...",
    help="Labelled examples: files or folders of JSON Lines, Rasa's YAML, Snips' JSON, CoNLL or spreadsheets.",
)
@options.lang()
@click.option("--off-topic", multiple=True, type=options.FILE, help="Sentences that the domain should reject.")
@click.option("--forget", is_flag=True, help="Drop the examples that this language was given before.")
@click.option("--skip-bad", is_flag=True, help="Name faulty examples and go on without them.")
@options.encoding
def command(
    folder: Path,
    more: tuple[str, ...],
    examples: tuple[str, ...],
    lang: str,
    off_topic: tuple[str, ...],
    forget: bool,
    skip_bad: bool,
    encoding: str | None,
) -> None:
    """Learn a domain from sentences with their intents and slots.

    Run it again with more examples, and your edits are kept. With another --lang, it adds that language.

    \b
    Examples:
      interlingua learn alarms --examples alarms.csv --lang en
      interlingua learn bot --examples rasa/data --lang de --off-topic chatter.txt
    """
    from induce.learning.learner import learn

    labels = read_labels((*examples, *more), encoding, skip_bad=skip_bad)
    for mistake in labels.mistakes:
        console.note(f"{mistake} (left out)")
    strays = [text for file in off_topic for text in read_corpus(file, encoding, lang=lang)]
    summary = learn(folder, labels, lang, off_topic=strays, forget=forget, progress=console.progress)
    for note in summary.notes[:_NOTES]:
        console.note(note)
    if summary.notes[_NOTES:]:
        console.note(f"and {len(summary.notes) - _NOTES} more")
    for copy in summary.copies:
        console.note(f"A file that was in the way is kept as {copy}")
    console.say(summary.text())
    console.note(f"Try: interlingua parse --domain {shlex.quote(str(folder.absolute()))} --lang {lang}")

"""`interlingua tutor`."""

import sys

import click

from interlingua.cli import console, options
from interlingua.domain.domain import Domain

_ACTIVITIES = ("lesson", "practice", "paraphrase", "roleplay", "topics", "check", "export", "appeals")


@click.command()
@options.domain()
@click.option("--from", "source", required=True, metavar="L", help="The language that you speak.")
@click.option("--to", "target", required=True, metavar="L", help="The language that you are learning.")
@click.option("--progress", type=options.FILE, help="Keep progress in this file, not in your data folder.")
@click.option("--out", "-o", type=options.OUTPUT, help="The file that export or appeals writes.")
@click.argument("activity", type=click.Choice(_ACTIVITIES), required=False, metavar="[ACTIVITY]")
@options.text
def command(
    domain: Domain,
    source: str,
    target: str,
    progress: str | None,
    out: str | None,
    activity: str | None,
    text: tuple[str, ...],
) -> None:
    """Learn a language: take a lesson, play a role, or ask how something is said.

    \b
    Activities:
      lesson [TOPIC]          review, then meet and drill four new sentences (the default)
      practice [TOPIC]        only translate: due reviews, then new sentences (the default in a pipe)
      paraphrase [SENTENCE]   see how a sentence is said, word by word
      roleplay [NAME]         play a dialogue, or list them
      topics                  list the topics, with your progress
      check SENTENCE ANSWER   judge one answer, and record nothing
      export [TOPIC]          write your cards, or a whole topic, for Anki
      appeals                 list the answers that you said were right, or write them for the author

    \b
    Examples:
      interlingua tutor --domain phrasebook --from en --to fr lesson hotel
      interlingua tutor --domain phrasebook --from en --to ja paraphrase "Where is the station?"
      interlingua tutor --domain phrasebook --from en --to zh export --out chinese.apkg
    """
    from interlingua.tutor.course import Course
    from interlingua.tutor.feedback import read_prompt
    from interlingua.tutor.progress import Progress
    from interlingua.tutor.terminal import Terminal

    # A script that pipes answers in expects to be asked for translations only.
    activity = activity or ("lesson" if sys.stdin.isatty() else "practice")
    if activity != "appeals" and (activity == "export") != (out is not None):
        raise click.UsageError("export and --out go together, as in: export --out cards.apkg")
    if activity == "check" and len(text) != 2:
        raise click.UsageError("check takes a sentence and an answer, each in quotes")
    course = Course(domain, source, target, Progress(progress))
    terminal, given = Terminal(course), " ".join(text)
    accepted = True
    if out is not None:
        from interlingua.tutor.anki import package
        from interlingua.tutor.wordings import write_sentences

        console.save(out, package(course, given) if activity == "export" else write_sentences(course.appeals()))
        console.note(f"wrote {out}")
    elif activity == "appeals":
        terminal.appeals()
    elif activity == "lesson":
        terminal.teach(given)
    elif activity == "check":
        feedback = course.check([read_prompt(domain, source, text[0])], text[1])
        terminal.feedback(feedback)
        accepted = feedback.verdict.passes
    elif activity == "practice":
        terminal.practise(given)
    elif activity == "topics":
        terminal.topics()
    elif activity == "roleplay":
        terminal.play(course.roleplay(given)) if given else terminal.roleplays()
    elif given:
        accepted = terminal.paraphrase(given)
    else:
        terminal.paraphrase_all()
    if not accepted:
        raise click.exceptions.Exit(1)

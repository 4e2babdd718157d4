"""`interlingua elicit`."""

from functools import partial
from itertools import islice

import click

from induce.cli import pairs
from induce.induction import Inducer
from induce.parallel.elicitation import choose, coverage, negated_commands, study_candidate, variations
from induce.parallel.guessing import Guess, Guesser
from induce.parallel.result import PairInduction
from interlingua import limits
from interlingua.cli import console, options
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError, LimitError, Place
from interlingua.files.corpora import read_corpus
from interlingua.files.tables import table_bytes, table_text
from interlingua.text.tokens import words
from interlingua.workers import Workers

# The smallest sheet that has room for negated commands; and how many made-up sentences there are for each one wanted.
_WITH_NEGATION, _VARIATIONS = 8, 10


@click.command()
@options.domain()
@click.option("--from", "source", metavar="L", help="The language of the sentences; the domain's own by default.")
@click.option("--to", "target", metavar="L", help="The new language, to head the empty column.")
@click.option("--size", type=click.IntRange(1), default=100, show_default=True, metavar="N", help="How many to pick.")
@options.corpus
@click.option(
    "--parallel", multiple=True, type=options.FILE, help="The pairs so far: one table, or twice for two files."
)
@click.option("--corrections", type=options.FILE, help="The corrections that `induce` is given with those pairs.")
@click.option("--guess", is_flag=True, help="Fill in what the pairs so far can say, for the translator to correct.")
@click.option("--append", is_flag=True, help="Put the pairs so far above the new sentences, so that one sheet has all.")
@options.out
@options.encoding
@options.workers
def command(
    domain: Domain,
    source: str | None,
    target: str | None,
    size: int,
    corpus: str | None,
    parallel: tuple[str, ...],
    corrections: str | None,
    guess: bool,
    append: bool,
    out: str | None,
    encoding: str | None,
    jobs: int,
    scheduler: str | None,
) -> None:
    """Pick the sentences that are most worth translating.

    Writes a spreadsheet (.xlsx, .csv or .tsv) with an empty column for the translator, and the most useful
    sentence first. `induce --parallel` reads it back, also when only part of it is filled in. With
    --parallel, it asks for what the language so far cannot say, or is least sure of.

    \b
    Examples:
      interlingua elicit --domain weather --to it --size 40 --out first.xlsx
      interlingua elicit --domain weather --to it --parallel first.xlsx --guess --append --out second.xlsx
    """
    if (guess or append or corrections) and not parallel:
        raise click.UsageError("--guess, --append and --corrections go with --parallel")
    if parallel and target is None:
        raise click.UsageError("--parallel needs --to, the language of the translations")
    lang = source or domain.manifest.source
    domain.parser(lang)
    header = (domain.language(lang), domain.language(target)) if target else ("source", "translation")
    path = corpus or domain.manifest.corpus_path
    sentences = read_corpus(path, encoding, lang=lang, limit=limits.ELICIT_BYTES)
    if len(sentences) > limits.ELICIT_SENTENCES:
        message = f"there are {len(sentences):,} sentences, and elicit takes {limits.ELICIT_SENTENCES:,}; give a sample"
        raise LimitError(message, Place(str(path)))
    studied = Workers(jobs, scheduler).map(partial(study_candidate, domain, lang), sentences)
    candidates = list(filter(None, console.progress(studied, "Parsing", len(sentences))))
    if not candidates:
        raise InterlinguaError(f'none of the {len(sentences)} sentences parses fully in "{lang}"')
    if len(candidates) < 2 * size and corpus is None:
        candidates += islice(variations(domain, lang, list(candidates)), _VARIATIONS * size)
    so_far: list[tuple[str, str]] = []
    guesses: dict[str, Guess] = {}
    needs_negation = min(size, len(candidates)) >= _WITH_NEGATION
    if parallel and target is not None:
        like = Inducer(domain, lang, target, workers=Workers(jobs, scheduler), progress=console.progress)
        inducer, given = pairs.prepare(like, parallel, corrections, None, encoding)
        inducer.with_generator = False
        induction = inducer.induce(given)
        assert isinstance(induction, PairInduction)
        guesser, so_far = Guesser(induction), [pair[:2] for pair in given if pair.target]
        frames = {each.frame: None for each in candidates}
        said = {frame: guesser.guess(frame) for frame in console.progress(frames, "Translating", len(frames))}
        guesses = {each.text: said[each.frame] for each in candidates}
    asked = {words(text[: limits.SENTENCE_TOKENS]) for text, _ in so_far}
    done = list(filter(None, (study_candidate(domain, lang, text) for text, _ in so_far)))
    fresh = [each for each in candidates if words(each.text[: limits.SENTENCE_TOKENS]) not in asked]
    negated = [
        text for text in negated_commands(domain, lang, candidates) if words(text) not in asked and needs_negation
    ]
    chosen = choose(fresh, size - len(negated), done, {text: each.doubt for text, each in guesses.items()})
    new = [(each.text, guesses[each.text].text if guess else "") for each in chosen]
    # They come early, since a sheet may be filled in only in part.
    new[_WITH_NEGATION:_WITH_NEGATION] = [(text, "") for text in negated]
    rows = [header, *(so_far if append else ()), *new]
    if out is None or out == "-":
        console.deliver(table_text(rows), None)
    else:
        console.save(out, table_bytes(out, rows))
    shares = ", ".join(f"{share:.0f}% of {kind}" for kind, share in coverage([*done, *chosen], candidates).items())
    if guesses:
        unsaid = sum(not each.text for each in guesses.values())
        console.note(f"From {len(so_far)} pairs, the language cannot yet say {unsaid} of {len(guesses)} sentences.")
    console.note(
        f"Picked {len(new)} of {len(fresh) + len(negated)} sentences. By use in the corpus, they cover {shares}."
    )

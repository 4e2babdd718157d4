"""`interlingua subcorpus`."""

import click

from interlingua.cli import console, options
from interlingua.domain.corpus import own_sentences
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError, suggest
from interlingua.evaluation.subcorpus import phrase_classes, sentence_classes
from interlingua.files.corpora import read_corpus
from interlingua.grammar.rules import label


@click.command()
@options.domain()
@options.lang()
@options.grammar
@options.corpus
@click.option("--over", multiple=True, metavar="CATEGORY", help="Count all such phrases as alike; may be repeated.")
@click.option("--phrases", is_flag=True, help="Group the phrases that --over names, not the sentences.")
@click.option("--min-count", type=click.IntRange(min=1), default=1, metavar="N", help="Leave out smaller classes.")
@options.out
@options.encoding
def command(
    domain: Domain,
    lang: str,
    grammar: str | None,
    corpus: str | None,
    over: tuple[str, ...],
    phrases: bool,
    min_count: int,
    out: str | None,
    encoding: str | None,
) -> None:
    """Keep one sentence for each shape of tree, with the number that it stands for.

    \b
    Example:
      interlingua subcorpus --domain flights --lang en --over thing --over constraint --out core.jsonl
    """
    if phrases and not over:
        raise click.UsageError("--phrases needs the categories, given with --over")
    categories = {label(rule.lhs) for rule in domain.parser(lang, grammar).grammar.rules if rule.lhs[0] != "_"}
    for name in over:
        if name not in categories:
            raise InterlinguaError(f'the grammar\'s trees have no category "{name}"{suggest(name, categories)}')
    sentences = read_corpus(corpus, encoding, lang=lang) if corpus else own_sentences(domain, lang)
    parses = (domain.parse(text, lang, grammar=grammar) for text in console.progress(sentences, "Parsing"))
    classes = (phrase_classes if phrases else sentence_classes)(parses, over)
    kept = [each for each in classes if each.weight >= min_count]
    if not kept:
        raise InterlinguaError(f"no class has {min_count} or more members; nothing was written")
    console.deliver("".join(console.json_line(each.record()) + "\n" for each in kept), out)
    covered, total = (sum(each.weight for each in group) for group in (kept, classes))
    console.note(f"{len(kept)} examples stand for {covered} of {total} {'phrases' if phrases else 'sentences'}")

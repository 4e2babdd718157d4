"""Show what induction from pairs does with one of them."""

from collections.abc import Sequence

from induce.explanation import steps
from induce.parallel.inducer import PairInducer
from induce.parallel.labelling import Labelled
from induce.parallel.meaning import sentence_tokens
from induce.parallel.method import Generalisation
from induce.parallel.negation import find_negation
from induce.parallel.pairs import Translated
from induce.parallel.trees import arrange, outline, source_alignment
from induce.shared.selection import Dropped
from interlingua.errors import InterlinguaError, suggest
from interlingua.grammar.tree import draw, write_mark


def explain(inducer: PairInducer, pairs: Sequence[Translated], text: str) -> list[tuple[str, str]] | Dropped:
    """Each stage's title and result. Alignment needs all the pairs, so the sentence has to be a side of one."""
    pair = next((pair for pair in pairs if _words(text) in (_words(pair.source), _words(pair.target))), None)
    if pair is None:
        hint = suggest(text, (side for pair in pairs for side in pair[:2]))
        raise InterlinguaError(f"with --parallel, --explain takes a sentence of the pairs{hint}")
    examples, dropped = inducer.sort(inducer.examples(pairs))
    aligned = inducer.align(examples)
    sides = [(_words(each.example.pair.source), _words(each.example.pair.target)) for each in aligned.sentences]
    if (wanted := (_words(pair.source), _words(pair.target))) not in sides:
        negated = Dropped(pair.source, "negated", "it only teaches the words of negation")
        return next((each for each in dropped + aligned.dropped if each.text == pair.source), negated)
    number = sides.index(wanted)
    stages = [("Pair", f"{pair.source}\n{pair.target}")]
    if tree := aligned.sentences[number].example.tree:
        return [*stages, ("Source tree", draw(tree)), *steps(tree, source_alignment(aligned.sentences[number]))]
    learned = Generalisation(aligned, inducer.domain, inducer.target, find_negation(inducer.target, examples))
    sentence = learned.sentences[number]
    tree, alignment = outline(sentence)
    alignment = alignment._replace(attachments=learned.attachments(sentence, arrange(sentence)))
    # Insertion works on the tree without its traces, so the published steps serve up to movement.
    return [
        *stages,
        ("Source tree, cut down to its components", draw(tree)),
        *list(steps(tree, alignment))[:-2],
        ("After insertion, with each extraposed branch in a phrase of its own", draw(learned.tree(number))),
        ("Label", _label(learned.labelled[number])),
    ]


def _label(labelled: Labelled) -> str:
    slots = (f"{kind}: {labelled.wording.said(first, last)}" for first, last, kind in labelled.slots)
    return "\n".join((write_mark(labelled.tree.mark), *slots))


def _words(text: str) -> list[str]:
    return [token.text for token in sentence_tokens(text[:2000])]

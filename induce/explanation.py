"""Show what induction does with one sentence."""

from collections.abc import Iterator

from induce.history.improvements import Improvements
from induce.history.patterns import Patterns
from induce.history.rendering import Rendering
from induce.paper import operations
from induce.paper.alignment import Alignment, align_through_frame
from induce.paper.treebank import Treebank
from induce.shared.selection import Dropped, select
from interlingua.domain.domain import Domain
from interlingua.frames.frame import dumps
from interlingua.grammar.tree import Tree, draw


def explain(domain: Domain, source: str, target: str, text: str, method: str) -> list[tuple[str, str]] | Dropped:
    """Each stage's title and result."""
    outcome = select(domain, source, target, text)
    if isinstance(outcome, Dropped):
        return outcome
    parse, sentence = outcome
    assert parse.frame is not None and parse.tree is not None
    alignment = align_through_frame(parse.tree, sentence, domain.parser(source).tables.categories)
    stages = [
        ("Source tree", draw(parse.tree)),
        ("Frame", dumps(parse.frame, indent=True)),
        ("Paraphrase", sentence.text),
    ]
    stages += steps(parse.tree, alignment)
    if method == "full":
        improvements = Improvements(lexicon=False, fragments=False)
        patterns = Patterns(domain.generator(target), improvements)
        patterns.add(patterns.bracketing.read(sentence), 1, preferred=True)
        rules = "\n".join(entry.rule for entry in Rendering(patterns, improvements).entries())
        stages.append(("Rules of the full method, which brackets these words by their generation history", rules))
    return stages


def steps(tree: Tree, alignment: Alignment) -> Iterator[tuple[str, str]]:
    """The alignment, the tree after each operation, and the rules that it has."""
    yield "Alignment", "\n".join(_links(tree, alignment))
    yield "After leaf translation", draw(tree := operations.translate_leaves(tree, alignment))
    yield "After pruning", draw(tree := operations.prune_unaligned(tree))
    yield "After movement", draw(tree := operations.move_branches(tree))
    yield "After insertion", draw(tree := operations.insert_unaligned(tree, alignment))
    yield "Rules read off this tree", "\n".join(entry.rule for entry in Treebank([tree]).entries())


def _links(tree: Tree, alignment: Alignment) -> Iterator[str]:
    for number, leaf in enumerate(tree.leaves()):
        yield f"{leaf.text} -> {' '.join(alignment.words[at] for at in alignment.links.get(number, ())) or '(null)'}"
    for position, attachment in alignment.attachments.items():
        yield f"(null) -> {alignment.words[position]}   from {attachment.label}"

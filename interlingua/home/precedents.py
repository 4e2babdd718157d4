"""Narrow a learned grammar to the arrangements that its examples have.

Such a grammar lets the phrases of slots stand in any number and order, and leaves the choice to its guide. hassil has
no guide, and of equal matches takes the first. So an intent's templates begin with the narrow ones.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby, pairwise

from interlingua.frames.frame import Name, is_unknown
from interlingua.grammar.analysis import by_category
from interlingua.grammar.rules import SUFFIX, WORD, Grammar, Mark, Rule, Symbol, category, label
from interlingua.grammar.tree import Leaf, Tree

START = f"_precedent{SUFFIX}"
Body = tuple[Symbol, ...]


def with_precedents(grammar: Grammar, trees: Iterable[Tree]) -> Grammar:
    """The grammar with the further category `START`."""
    precedents = _Precedents(grammar)
    for tree in trees:
        precedents.add(tree)
    return replace(grammar, rules=(*grammar.rules, *precedents.rules()))


class _Precedents:
    """A sentence is fixed words with gaps. Between the same two words of one meaning, all gaps take the same."""

    def __init__(self, grammar: Grammar) -> None:
        categories = by_category(grammar.rules)
        self._slots = {name for name, own in categories.items() if all(r.mark and r.mark.opens for r in own)}
        tails = (rule.rhs[1:] for rule in grammar.rules if rule.rhs[:1] == (category(rule.lhs),))
        self._phrases = {label(tail[0].name) for tail in tails if len(tail) == 1 and tail[0].is_category}
        self._names: dict[tuple[object, ...], Symbol] = {}
        self._counts: dict[str, Counter[tuple[Body, Mark | None]]] = defaultdict(Counter)

    def rules(self) -> Iterator[Rule]:
        """The commonest of each category first."""
        for name, counts in self._counts.items():
            yield from (Rule(name, body, count, mark) for (body, mark), count in counts.most_common())

    def add(self, tree: Tree) -> None:
        marks: list[Mark] = []
        parts = list(self._parts(tree, self._slots | self._phrases, marks))
        phrases = [list(self._parts(Tree("", (part,)), self._slots, marks)) for part in parts]
        flat = [each for phrase in phrases for each in phrase]
        if any(mark.opens for mark in marks) or any(isinstance(each, Leaf) and each.value for each in flat):
            return
        # hassil cannot tell where one wildcard ends and the next begins, so the shorter takes only what was said.
        texts = [(_free_words(each), each) for each in flat]
        closed = [min(pair, key=lambda each: len(each[0]))[1] for pair in pairwise(texts) if pair[0][0] and pair[1][0]]
        meaning = Mark(
            value=next((mark.value for mark in marks if mark.value is not None), None),
            sets=tuple(each for mark in marks for each in mark.sets),
            needs=tuple(each for mark in marks for each in mark.needs),
        )
        runs: list[Body] = [()]
        for is_word, group in groupby(zip(parts, phrases, strict=True), key=lambda pair: isinstance(pair[0], Leaf)):
            bodies = [tuple(self._symbol(each, each in closed) for each in phrase) for _, phrase in group]
            if is_word:
                runs += [sum(bodies, ()), ()]
            else:
                runs[-1] = tuple(self._phrase(meaning, body) for body in bodies)
        body: Body = ()
        for at in range(0, len(runs), 2):
            before, after = runs[at - 1][-1:] if at else (), runs[at + 1] if at + 1 < len(runs) else ()
            title = f"after_{before[0].name}" if before else f"before_{after[0].name}" if after else "alone"
            body += (self._define(f"{meaning.value}_{title}", (meaning, before, after[:1]), runs[at]), *after)
        self._counts[START][body, meaning] += 1

    def _parts(self, node: Tree, whole: set[str], marks: list[Mark]) -> Iterator[Tree | Leaf]:
        """The words of a tree, and its nodes that stay whole. The marks of the others are added to `marks`."""
        marks += [node.mark] if node.mark else []
        for child in node.children:
            if isinstance(child, Leaf) or child.label in whole:
                yield child
            else:
                yield from self._parts(child, whole, marks)

    def _symbol(self, part: Tree | Leaf, is_closed: bool) -> Symbol:
        if isinstance(part, Leaf):
            return Symbol(WORD, part.text.lower())
        if not is_closed or part.mark is None:
            return category(part.label)
        said = _free_words(part)
        return self._define(f"_{part.label}", (), (Symbol(WORD, said),), part.mark._replace(value=Name(said)))

    def _phrase(self, meaning: Mark, body: Body) -> Symbol:
        """Within an intent, the phrases of one slot stand for each other."""
        slots = tuple(symbol for symbol in body if symbol.is_category)
        return self._define("_".join((str(meaning.value), *(label(slot.name) for slot in slots))), slots, body)

    def _define(self, title: str, key: tuple[object, ...], body: Body, mark: Mark | None = None) -> Symbol:
        symbol = self._names.setdefault((title, *key), category(f"{title}{SUFFIX}{len(self._names)}"))
        self._counts[symbol.name][body, mark] += 1
        return symbol


def _free_words(part: Tree | Leaf) -> str:
    leaves = list(part.leaves()) if isinstance(part, Tree) else []
    return leaves[0].text if len(leaves) == 1 and is_unknown(leaves[0].value) else ""

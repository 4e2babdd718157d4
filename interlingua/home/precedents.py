"""Narrow a learned grammar to the arrangements that its examples have.

Such a grammar lets the phrases of slots stand in any number and order, and leaves the choice to its guide. hassil has
no guide, and of equal matches takes the first. So an intent's templates begin with the narrow ones.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise, product

from interlingua.frames.frame import Member, Name, Value, is_unknown
from interlingua.grammar.analysis import by_category
from interlingua.grammar.rules import LIST, NAME, SUFFIX, TEXT, WORD, Grammar, Mark, Rule, Symbol, category, label
from interlingua.grammar.tree import Leaf, Tree

START = f"_precedent{SUFFIX}"
Body = tuple[Symbol, ...]


def with_precedents(grammar: Grammar, trees: Sequence[Tree]) -> Grammar:
    """The grammar with the further category `START`, and without phrases that an intent's examples never have."""
    precedents = _Precedents(grammar, trees)
    for tree in trees:
        precedents.add(tree)
    return replace(grammar, rules=(*precedents.narrowed(), *precedents.rules()))


class _Precedents:
    """A sentence is fixed words with gaps. Between the same two words of one meaning, all gaps take the same."""

    def __init__(self, grammar: Grammar, trees: Sequence[Tree]) -> None:
        self._categories = categories = by_category(grammar.rules)
        self._slots = {name for name, own in categories.items() if all(r.mark and r.mark.opens for r in own)}
        tails = (rule.rhs[1:] for rule in grammar.rules if rule.rhs[:1] == (category(rule.lhs),))
        self._phrases = {label(tail[0].name) for tail in tails if len(tail) == 1 and tail[0].is_category}
        # The words that follow each slot's number.
        self._units: dict[str, Counter[str]] = defaultdict(Counter)
        for part, after in (pair for tree in trees for pair in pairwise(self._parts(tree, self._slots, []))):
            if isinstance(part, Tree) and any(isinstance(leaf.value, int | float) for leaf in part.leaves()):
                self._units[part.label][after.text.lower() if isinstance(after, Leaf) else ""] += 1
        # What each gap held, and the phrases that all examples of an intent have.
        self._runs: list[tuple[Symbol, Value | None, Body]] = []
        self._needed: dict[Value | None, set[Symbol]] = {}
        self._names: dict[tuple[object, ...], Symbol] = {}
        self._counts: dict[str, Counter[tuple[Body, Mark | None]]] = defaultdict(Counter)
        # The labels of the examples' nodes, each with the categories that have stood for its slots.
        self._seen: dict[str, dict[str, dict[Symbol, None]]] = {}

    def narrowed(self) -> Iterator[Rule]:
        """The grammar's own rules. The phrases of an intent that has no example stay as they are."""
        shown = {name for each in self._seen for name in self._below(each)} & self._phrases
        for name, own in self._categories.items():
            seen = self._seen.get(name, {})
            for rule in own:
                if name not in shown:
                    yield rule
                elif self._slots.isdisjoint(self._below_rule(rule) - seen.keys()):
                    choices = (
                        seen.get(symbol.name, [symbol]) if symbol.is_category else [symbol] for symbol in rule.rhs
                    )
                    yield from (rule._replace(rhs=body) for body in product(*choices))

    def _below(self, name: str) -> set[str]:
        """The categories that a node's children may have, which hidden ones only lead to."""
        found = {name}
        for each in (agenda := [name]):
            new = {s.name for rule in self._categories.get(each, ()) for s in rule.rhs if s.is_category} - found
            found |= new
            agenda += (hidden for hidden in new if hidden.startswith("_"))
        return found

    def _below_rule(self, rule: Rule) -> set[str]:
        names = (symbol.name for symbol in rule.rhs if symbol.is_category)
        return {each for name in names for each in (self._below(name) if name.startswith("_") else [name])}

    def rules(self) -> Iterator[Rule]:
        """The commonest of each category first. A gap may end sooner, unless its intent always has what follows."""
        for gap, intent, run in self._runs:
            for size in range(1, len(run)):
                self._counts[gap.name][run[:size], None] += self._needed[intent].isdisjoint(run[size:])
        for name, counts in self._counts.items():
            yield from (Rule(name, body, count, mark) for (body, mark), count in counts.most_common() if count)

    def add(self, tree: Tree) -> None:
        marks: list[Mark] = []
        parts = list(self._parts(tree, self._slots | self._phrases, marks))
        phrases = [list(self._parts(Tree("", (part,)), self._slots, marks)) for part in parts]
        for at in range(len(parts) - 1, 0, -1):
            if self._is_unit(phrases[at - 1][-1], parts[at]):
                phrases[at - 1] += phrases.pop(at)
                del parts[at]
        flat = [each for phrase in phrases for each in phrase]
        if any(mark.opens for mark in marks) or any(isinstance(each, Leaf) and each.value for each in flat):
            return
        for node in tree.subtrees():
            seen = self._seen.setdefault(node.label, {})
            for child in (child for child in node.children if isinstance(child, Tree) and child.label in self._slots):
                seen.setdefault(child.label, {})[self._slot(child)] = None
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
            gap = self._define(f"{meaning.value}_{title}", (meaning, before, after[:1]), runs[at])
            self._runs.append((gap, meaning.value, runs[at]))
            body += (gap, *after)
        said = {symbol for run in runs[::2] for symbol in run}
        self._needed[meaning.value] = self._needed.get(meaning.value, said) & said
        self._counts[START][body, meaning] += 1

    def _is_unit(self, before: Tree | Leaf, part: Tree | Leaf) -> bool:
        """A unit tells one number's slot from another's, so it stays with its number."""
        counts = self._units.get(before.label) if isinstance(before, Tree) else None
        return isinstance(part, Leaf) and counts is not None and 2 * counts[part.text.lower()] > counts.total()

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
            return self._slot(part)
        said = _free_words(part)
        return self._define(f"_{part.label}", (), (Symbol(WORD, said),), part.mark._replace(value=Name(said)))

    def _slot(self, node: Tree) -> Symbol:
        """Where a slot takes both a list's members and any words, as a device's name and a timer's, they part."""
        own = self._categories[node.label]
        kinds = [{symbol.kind for symbol in rule.rhs} for rule in own]
        if not any(LIST in each for each in kinds) or not any(each & {TEXT, NAME} for each in kinds):
            return category(node.label)
        lists = {f"{{{symbol.name}}}" for rule in own for symbol in rule.rhs if symbol.kind == LIST}
        is_member = any(isinstance(leaf.value, Member) or leaf.text in lists for leaf in node.leaves())
        symbol = category(node.label)
        for rule, each in zip(own, kinds, strict=True):
            if not each & ({TEXT, NAME} if is_member else {LIST}):
                symbol = self._define(f"_{node.label}", (is_member,), rule.rhs, rule.mark)
        return symbol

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
    is_free = len(leaves) == 1 and is_unknown(leaves[0].value) and not leaves[0].text.startswith("{")
    return leaves[0].text if is_free else ""

"""The statements of each intent: the translators' most typical sentences, with a place for every phrase."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from networkx.utils import UnionFind

from induce.learning.lines import Line, comment, source
from induce.parallel.saying.choosing import Chooser, Sample
from induce.parallel.saying.harmony import Harmony
from induce.parallel.saying.items import KEY, WORD, Item, Items, Test, Writing, statement
from induce.parallel.saying.markers import Markers
from induce.parallel.saying.nodes import Node
from induce.parallel.saying.ordering import Ordering
from induce.parallel.saying.parts import IMPLIED, Instance, Parts, Pattern, rule_name, with_stand_ins
from induce.shared.wrapping import WIDTH, columns
from interlingua.frames.frame import Value
from interlingua.frames.ontology import UNNAMED, Ontology
from interlingua.text.tokens import is_unspaced

SENTENCE = "sentence"
_ENDS = " .?!。？！؟"
# The share of all pairs that a set of phrases needs for a statement of its own.
_RAREST = 0.002
# The share of sentences that end with a sign, if the generator's are to.
_PUNCTUATED = 0.25
_VALUES_A_LINE = 4

# The conditions of some statements, and the sentences that would do for them.
Pool = tuple[tuple[str, ...], list[Sample]]


class Sentences:
    def __init__(
        self,
        roots: Sequence[Node],
        parts: Parts,
        ontology: Ontology,
        writing: Writing,
        harmony: Harmony,
        markers: Markers,
        worded: Collection[Value],
    ) -> None:
        self._parts, self._ontology, self._writing, self._harmony = parts, ontology, writing, harmony
        self._markers, self._worded, self._least = markers, worded, _RAREST * len(roots)
        self._rules = {rule.key.name: name for name, rule in parts.rules.items() if name.endswith("phrase")}
        self._keys = {key.name: key for root in roots for key in (*(n.key for n in root.children), *dict(root.implied))}
        self._keys |= {name: parts.rules[rule].key for name, rule in self._rules.items()}
        self._samples: dict[Value, list[Sample]] = defaultdict(list)
        for root in roots:
            if len({node.key for node in root.children}) == len(root.children):
                self._samples[root.value].append(self._sample(root))
        # Words that were seen in the same sentence frame can stand in for each other.
        self._classes: UnionFind[object] = UnionFind()
        for sample in (each for own in self._samples.values() for each in own if each.head and not each.said):
            self._classes.union(sample.head, _around(sample))
        self._heads = {each.head for own in self._samples.values() for each in own}
        self.uses_implied = False

    def _sample(self, root: Node) -> Sample:
        common = [node for node in root.children if self._markers.is_common(node)]
        head = next(
            (node for key in self._markers.governing[root.value] for node in common if node.key.name == key), None
        )
        literal, is_odd = [], False
        for node in root.children:
            name = rule_name(node, is_top=True)
            theirs, ours = self._parts.pattern(name, node), self._parts.chosen(name, Instance(node, root.value, 1))
            if node is head and node.is_leaf and theirs != ours:
                literal.append(node)
                continue
            if ours and theirs.edges[0] and not ours.edges[0] and node.bare_start and not theirs.tests:
                # Neither the source nor the usual phrase has a word there, so it is one of the sentence's.
                node.span = node.bare_start, node.span[1]
                continue
            if ours and not node.key.modifier and (rest := _further_words(theirs, ours)):
                # Such a word, as a relative marker is, follows whichever phrase comes last.
                node.span = node.span[0], node.span[0] + len(root.text[slice(*node.span)].rsplit(maxsplit=rest)[0])
                continue
            is_odd |= ours is None or (theirs.edges != ours.edges and not (theirs.tests or ours.tests))
            is_odd |= self._markers.is_stranded(root, node)
        root.span = 0, max([len(root.text.rstrip(_ENDS)), *(node.span[1] for node in root.children)])
        items = tuple(item for item in self._writing.items(root, literal) if item.text not in (",", "，", "、"))
        return Sample(
            with_stand_ins(items, SENTENCE, self._harmony),
            root.text[root.span[1] :].strip()[:1],
            frozenset(node.key.name for node in root.children if node is not head),
            frozenset((node.key.name, node.value) for node in literal),
            frozenset((key.name, value) for key, value in root.implied),
            (head.key.name, head.value) if head else None,
            is_odd or bool(head and not head.is_leaf),
            root.text,
        )

    def lines(self) -> Iterator[Line]:
        uses = Counter(trait for own in self._samples.values() for each in own for trait in each.traits)
        rare = {trait for trait, count in uses.items() if count == 1}
        for intent in sorted(self._samples, key=str):
            keys = self._ontology.keys(intent, self._ontology.root)
            admitted = (name for name in self._rules if self._keys[name].modifier or name in keys)
            free = [name for name in admitted if name not in self._markers.governing[intent]]
            chooser = Chooser(self._ordering(intent), free, rare)
            yield Line()
            for conditions, pool in self._pools(self._samples[intent]):
                yield from self._statements(str(intent), conditions, pool, chooser)
        if items := self._ordering(UNNAMED).filled((), self._rules):
            yield from (Line(), comment("Where no statement fits, the phrases alone. The result is partial."))
            body = self._writing.notation(items, self._written(UNNAMED))
            yield Line(statement(self._ontology.root.name, body), (source(self._ontology.root.name),))

    def _ordering(self, intent: Value) -> Ordering:
        ordering = Ordering()
        for other, own in self._samples.items():
            for sample in own:
                ordering.observe(sample.items, 4 if other == intent else 1)
        return ordering

    def _pools(self, samples: Sequence[Sample]) -> list[Pool]:
        """The most specific first."""
        groups: dict[frozenset[Test], list[Sample]] = defaultdict(list)
        for sample in samples:
            groups[sample.implied].append(sample)
        pools: dict[tuple[str, ...], list[Sample]] = defaultdict(list)
        for implied, group in groups.items():
            tests = tuple(f"{self._path(key)}={value}" for key, value in sorted(implied, key=str))
            heads: dict[Test | None, list[Sample]] = defaultdict(list)
            for sample in group:
                heads[sample.head].append(sample)
            for conditions, own in self._by_head(heads):
                pools[tuple(sorted((*tests, *conditions)))] += own
        return sorted(pools.items(), key=lambda pool: (-len(pool[0]), "|" in "".join(pool[0]), pool[0]))

    def _by_head(self, heads: Mapping[Test | None, list[Sample]]) -> Iterator[Pool]:
        """A word that no sentence of the intent has takes those of a word like it."""
        guests: dict[Test, list[str]] = defaultdict(list)
        hosts = sorted(
            (head for head in heads if head and not all(each.said for each in heads[head])),
            key=lambda head: -len(heads[head]),
        )
        for key in dict.fromkeys(key for key, _ in hosts):
            for value in self._ontology.members(self._keys[key].types):
                alike = (host for host in hosts if host[0] == key and self._is_like((key, value), host))
                if value in self._worded and (key, value) not in heads and (host := next(alike, None)):
                    guests[host].append(value)
        for head, own in heads.items():
            yield ((f"{self._path(head[0])}={head[1]}",) if head else ()), own
        for host, values in guests.items():
            for at in range(0, len(values), _VALUES_A_LINE):
                condition = f"{self._path(host[0])}={'|'.join(values[at : at + _VALUES_A_LINE])}"
                yield (condition,), [each for each in heads[host] if not each.said]

    def _is_like(self, head: Test, host: Test) -> bool:
        """A word that no sentence had at all is taken to be like the others of its type."""
        if self._classes[head] == self._classes[host]:
            return True
        is_same_type = self._ontology.types_of(head[1])[0] == self._ontology.types_of(host[1])[0]
        return is_same_type and (head not in self._heads or self._markers.is_articled(head[0]))

    def _statements(
        self, intent: str, conditions: Sequence[str], pool: Sequence[Sample], chooser: Chooser
    ) -> Iterator[Line]:
        everything = self._samples[intent]
        ends = Counter(each.end for each in pool if each.end) or Counter(each.end for each in everything if each.end)
        is_punctuated = sum(bool(each.end) for each in everything) >= _PUNCTUATED * len(everything)
        for keys, sample in chooser.choose(pool, self._least):
            tests = [*conditions, *map(self._path, sorted(keys))]
            head = f"{intent} [{', '.join(tests)}]" if tests else intent
            end = [Item(WORD, sample.end or ends.most_common(1)[0][0], glued=True)] if is_punctuated else []
            body = [self._writing.notation((*chooser.filled(sample), *end), self._written(intent))]
            body += [self._hidden(name, value) for name, value in sorted(sample.said | sample.implied, key=str)]
            yield from [comment(sample.text)] if columns(sample.text) < WIDTH - 2 else ()
            yield Line(statement(head, " ".join(body)), (source(head),))

    def _written(self, intent: Value) -> dict[str, str]:
        return {name: self._path(name) + self._parts.item(self._rules.get(name, ""), intent) for name in self._keys}

    def _path(self, name: str) -> str:
        is_below = self._keys[name].modifier and name not in self._ontology.keys(UNNAMED, self._ontology.root)
        return f"..{name}" if is_below else name

    def _hidden(self, name: str, value: Value) -> str:
        """`!key` would silence the component's parts too."""
        has_parts = bool(self._ontology.keys(value, self._keys[name]))
        self.uses_implied |= has_parts
        return f"{self._path(name)}={value}:{IMPLIED}" if has_parts else f"!{self._path(name)}={value}"


def _further_words(theirs: Pattern, ours: Pattern) -> int:
    """How many separate words a phrase has after those that its rule says, if it is otherwise the same."""
    (before, after), (usual_before, usual) = theirs.edges, ours.edges
    rest = after[len(usual) :]
    is_same = before == usual_before and after[: len(usual)] == usual and not theirs.tests
    return len(rest) if is_same and not any(item.glued or is_unspaced(item.text) for item in rest) else 0


def _around(sample: Sample) -> Items:
    """The sentence without its other phrases."""
    return tuple(item for item in sample.items if item.kind != KEY or item.text not in sample.keys)

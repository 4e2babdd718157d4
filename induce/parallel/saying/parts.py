"""The rule that says each key: the words that translators most often put around its value and between its parts."""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

from induce.learning.lines import Line, comment, source
from induce.parallel.saying.calendar import ADVERBS, CLOCK, DATE, DATE_KEYS, DATE_NEEDS, Calendar
from induce.parallel.saying.harmony import Harmony, Use
from induce.parallel.saying.items import KEY, OWN, WORD, Item, Items, Test, Writing, statement
from induce.parallel.saying.nodes import Node
from induce.parallel.saying.ordering import Ordering
from induce.parallel.saying.vocabulary import Vocabulary
from interlingua.frames.frame import Name, Value
from interlingua.frames.ontology import UNNAMED, Key, Ontology

# The rule of a component that other words of the sentence say, and the feature that tells a phrase its sentence.
IMPLIED, INTENT = "implied", "$intent"
# Among so many phrases of one shape, it takes several to make an exception.
_MANY, _SEVERAL = 60, 3
_RAREST_SHAPE = 0.004
_TIGHT = 0.7
# What a phrase counts for if it lacks the function words of its source. What it gains at most for having those of the
# rule's other phrases, and for each word between its parts.
_STRIPPED, _TYPICAL, _LINKED = 0.3, 0.1, 0.01
# In the library of times: the key that a 24-hour clock writes otherwise, with what that says, and the rule for it.
_HOUR, _LATE, _LATE_HOUR, _NOON = "hour", ("half", "pm"), "late_hour", 12


class Pattern(NamedTuple):
    """It holds only where the `tests` do, since its words say those values."""

    items: Items
    tests: frozenset[Test] = frozenset()
    # Its hour is written as 13 to 23.
    is_late: bool = False

    @property
    def edges(self) -> tuple[Items, Items]:
        """The words before its first part, and after its last."""
        parts = [at for at, item in enumerate(self.items) if item.kind != WORD] or [len(self.items)]
        return self.items[: parts[0]], self.items[parts[-1] + 1 :]


class Instance(NamedTuple):
    node: Node
    intent: Value
    weight: float

    @property
    def shape(self) -> frozenset[str]:
        return frozenset(
            (*(child.key.name for child in self.node.children), *(key.name for key, _ in self.node.implied))
        )

    @property
    def facts(self) -> frozenset[Test]:
        node = self.node
        parts = (*((child.key, child.value) for child in node.children if child.is_leaf), *node.implied)
        own = [(OWN, node.value)] if node.own else []
        tests = (*own, *((key.name, value) for key, value in parts), (INTENT, self.intent))
        return frozenset(test for test in tests if not isinstance(test[1], Name) and test[1] != UNNAMED)


class Statement(NamedTuple):
    shape: frozenset[str]
    tests: frozenset[Test]
    pattern: Pattern
    example: str


@dataclass
class Rule:
    key: Key
    instances: list[Instance] = field(default_factory=list)
    # In the order in which they are tried.
    statements: list[Statement] = field(default_factory=list)


def endings(node: Node, place: str, writing: Writing) -> Iterator[Use]:
    """The word after each of the node's parts, with the word that it follows."""
    ends = sorted([*(child.span[1] for child in node.children), *(node.own[1:] if node.own else ())])
    parts = [(item, after) for item, after in pairwise((*writing.items(node), None)) if item and item.kind != WORD]
    for end, (_, after) in zip(ends, parts, strict=True):
        if after and after.kind == WORD:
            yield Use(place, node.text[:end].split()[-1], after.text.rstrip(".,?!"), after.glued)


def with_stand_ins(items: Items, place: str, harmony: Harmony) -> Items:
    return tuple(
        item._replace(text=harmony.stand_in(place, item.text)) if item.kind == WORD and before.kind != WORD else item
        for before, item in pairwise((Item(WORD, ""), *items))
    )


def rule_name(node: Node, *, is_top: bool) -> str:
    return f"{node.label}_{'phrase' if is_top else 'part'}"


def collect(instances: Iterable[Instance]) -> dict[str, Rule]:
    """By rule, the phrases of sentences and those of their parts that have parts too."""
    rules: dict[str, Rule] = {}
    for instance in instances:
        for node in (node for node in instance.node.walk() if node is instance.node or not node.is_leaf):
            name = rule_name(node, is_top=node is instance.node)
            rules.setdefault(name, Rule(node.key)).instances.append(instance._replace(node=node))
    return rules


class Parts:
    def __init__(
        self,
        rules: dict[str, Rule],
        ontology: Ontology,
        writing: Writing,
        vocabulary: Vocabulary,
        harmony: Harmony,
        is_name: Callable[[Value], bool],
        calendar: Calendar,
        composing: Collection[str],
    ) -> None:
        """In the `composing` rules a part is said with words that the pairs showed it with, or not at all."""
        self._calendar, self._composing = calendar, composing
        self.rules, self._ontology, self._writing = rules, ontology, writing
        self._vocabulary, self._harmony, self.is_name = vocabulary, harmony, is_name
        leaves = [node for rule in rules.values() for each in rule.instances for node in each.node.children]
        # The numbers that follow a sign, as minutes do, are written with two digits.
        self._padded = {
            node.key.name
            for node in leaves
            if isinstance(node.value, int) and node.word.isdecimal() and node.text[: node.span[0]][-2:-1].isdecimal()
            if node.text[node.span[0] - 1] == ":" or node.word[0] == "0"
        }
        self._names = {node.key: rule_name(node, is_top=False) for node in leaves if not node.is_leaf}
        self._seen = {node.key for node in leaves}
        for name, rule in rules.items():
            rule.statements = self._statements(name, rule)

    def pattern(self, name: str, node: Node) -> Pattern:
        literal = [each for each in (node, *node.children) if (each is node or each.is_leaf) and not self._fits(each)]
        # In "17 uur" the number says the half of the day, and not the word that was aligned with "pm".
        if is_late := any(map(_is_late_hour, node.children)):
            literal += [each for each in node.children if (each.key.name, each.value) == _LATE]
        tests = [(OWN if each is node else each.key.name, each.value) for each in literal]
        tests += [(key.name, value) for key, value in node.implied]
        items = with_stand_ins(self._writing.items(node, literal), name, self._harmony)
        return Pattern(items, frozenset(tests), is_late and _LATE in tests)

    def _fits(self, node: Node) -> bool:
        return self._vocabulary.fits(node) or node.own is None

    def chosen(self, name: str, instance: Instance) -> Pattern | None:
        """What the rule says for this phrase."""
        statements = self.rules[name].statements if name in self.rules else ()
        shape, facts = instance.shape, instance.facts
        return next((each.pattern for each in statements if each.shape <= shape and each.tests <= facts), None)

    def _statements(self, name: str, rule: Rule) -> list[Statement]:
        shapes: dict[frozenset[str], list[tuple[Instance, Pattern]]] = defaultdict(list)
        for each in self._evidence(name, rule) if name in self._composing else rule.instances:
            if len(each.shape) == len(each.node.children) + len(each.node.implied):
                shapes[each.shape].append((each, self.pattern(name, each.node)))
        found = []
        for shape, group in shapes.items():
            usual = _commonest(group, frozenset())
            is_proven = usual and (
                usual[2] > 1 or name in self._composing or len(rule.instances) < _MANY or not any(usual[0].edges)
            )
            if usual and is_proven and len(group) >= _RAREST_SHAPE * len(rule.instances):
                found.append(Statement(shape, frozenset(), *usual[:2]))
            found += self._exceptions(shape, group, usual[0] if usual else None, len(rule.instances))
        for key, items in self._whole(name, rule).items():
            pattern = Pattern(with_stand_ins(items, name, self._harmony))
            found += [Statement(frozenset([key]), frozenset(), pattern, "")] if items else []
        uses = Counter(key for each in rule.instances for key in each.shape)
        return sorted(
            found,
            key=lambda each: (
                -len(each.shape) - (DATE in each.shape),
                -sum(key != INTENT for key, _ in each.tests),
                -len(each.tests),
                # The rarer key is likelier to be the one that the words around it go with.
                sorted((uses[key], key) for key in each.shape),
                sorted(map(str, each.tests)),
            ),
        )

    def _whole(self, name: str, rule: Rule) -> dict[str, Items]:
        """The phrases that CLDR gives for the rule's parts."""
        keys = self._ontology.keys(UNNAMED, rule.key) if name in self._composing else {}
        own = (key for key in keys.values() if key.library and key in self._names)
        return {key.name: self._calendar.phrases[key.name] for key in own if key.name in self._calendar.phrases}

    def _evidence(self, name: str, rule: Rule) -> Iterator[Instance]:
        """The phrases that show which words go with a part, each weighed by how likely it is to have them all."""
        whole, found = self._whole(name, rule), []
        for each in rule.instances:
            node = each.node
            if CLOCK in whole and node.children[1:] and node.children[-1].key.name == CLOCK:
                node = replace(node, children=node.children[:-1], span=(node.span[0], node.children[-2].span[1]))
            each = each._replace(node=node)
            # CLDR cites a date as a calendar does, and not as a sentence has it.
            is_cited = each.intent == UNNAMED and not each.shape.isdisjoint((DATE, *DATE_KEYS))
            is_replaced = not each.shape.isdisjoint(whole) and (len(each.shape) == 1 or CLOCK in each.shape)
            if not (is_cited or is_replaced):
                found.append((each, self.pattern(name, node)))
        edges = Counter(pattern.edges for _, pattern in found if any(pattern.edges))
        for each, pattern in found:
            is_stripped = each.node.key.modifier and not (any(pattern.edges) or each.node.bare_start or pattern.tests)
            links = sum(item.kind == WORD for item in pattern.items) - sum(map(len, pattern.edges))
            gain = _TYPICAL * edges[pattern.edges] / len(found) + _LINKED * max(links, 0)
            yield each._replace(weight=each.weight * (_STRIPPED if is_stripped else 1 - _TYPICAL + gain))

    def _exceptions(
        self, shape: frozenset[str], group: Sequence[tuple[Instance, Pattern]], usual: Pattern | None, total: int
    ) -> Iterator[Statement]:
        """For a value, or a kind of sentence, with which translators mostly wrote something else."""
        members: dict[frozenset[Test], list[tuple[Instance, Pattern]]] = defaultdict(list)
        wanted = {pattern.tests for _, pattern in group if pattern.tests}
        for each in group:
            facts = each[0].facts
            single = (frozenset([test]) for test in facts if isinstance(test[1], str))
            for tests in {*single, *(own for own in wanted if own <= facts)}:
                members[tests].append(each)
        for tests, own in members.items():
            if (best := _commonest(own, tests)) is None or best[0] == usual:
                continue
            lead = best[2] - sum(each.weight for each, pattern in own if pattern == usual)
            is_loose = not best[0].tests and any(key == INTENT or self.is_name(value) for key, value in tests)
            # A form that the lexicon lacks may suit only the one sentence, unless it is that of a name.
            is_loose = is_loose or any(self._is_replaceable(value) for _, value in best[0].tests if usual)
            if lead > (_SEVERAL - 1 if total > _MANY and (usual or total > _MANY * _SEVERAL) else 1 if is_loose else 0):
                yield Statement(shape, tests, *best[:2])

    def _is_replaceable(self, value: Value) -> bool:
        return value in self._vocabulary.words and not self.is_name(value)

    def item(self, name: str, intent: Value) -> str:
        """How a sentence of this intent calls the rule."""
        rule = self.rules.get(name)
        if rule is None or not self._is_needed(rule):
            return ""
        inner = {self._names.get(node.key, "") for each in rule.instances for node in each.node.children}
        rules = (rule, *(self.rules[each] for each in inner if each in self._composing and each in self.rules))
        is_told = any((INTENT, intent) in each.tests for own in rules for each in own.statements)
        return f":{name}" + f"({INTENT[1:]}={intent})" * is_told

    def _is_needed(self, rule: Rule) -> bool:
        return any(each.pattern.items != (Item(OWN, OWN),) for each in rule.statements)

    def lines(self) -> Iterator[Line]:
        whole = {f"{key}_part" for name, rule in self.rules.items() for key in self._whole(name, rule)}
        lines: list[Line] = []
        for name, rule in sorted(self.rules.items(), key=lambda each: (each[0].endswith("part"), each[0])):
            if name in whole and rule.key.name == CLOCK:
                lines += self._calendar.clock_lines(self._ontology.keys(UNNAMED, rule.key))
            elif self._is_needed(rule):
                examples = dict.fromkeys(each.example for each in rule.statements[::-1] if each.example)
                lines += [Line(), comment(", ".join([*examples][:3])[:110] or name)]
                lines += self._calendar.span_lines(name) if name in whole else ()
                lines += self._composed_lines(name, rule) if name in self._composing else self._rule_lines(name, rule)
        yield from lines
        text = " ".join(line.text for line in lines)
        yield from self._calendar.date_lines() if DATE in text else ()
        for key in sorted(key for key in self._padded if f":{key}_digits" in text):
            yield from (Line(), Line(f"{key}_digits -> $<02>"))
        if f":{_LATE_HOUR}" in text:
            yield from (Line(), comment("The hours after noon, on a 24-hour clock"))
            yield from (Line(f'{_LATE_HOUR} [$={hour}] -> "{hour + _NOON}" !$') for hour in range(1, _NOON))
            yield Line(f"{_LATE_HOUR} -> $")

    def _composed_lines(self, name: str, rule: Rule) -> Iterator[Line]:
        """Further parts stand before or after a statement's words, each as it is said alone."""
        keys = self._keys(rule)
        written = {own: own + self._call(key) for own, key in keys.items()}
        alone = {own: own for own, key in keys.items() if key.library and own in ADVERBS}
        for each in rule.statements:
            if len(each.shape) == 1 and not each.tests:
                (key,), text = each.shape, self._writing.notation(each.pattern.items, written)
                alone[key] = f"[{text}]" if each.pattern.items[1:] else text
        ranks = {own: key.rank for own, key in self._ontology.keys(UNNAMED, rule.key).items()}
        # A date comes before a year or a month that stands alone, which would take that part from it.
        ranks[DATE] = min((ranks[key] for key in DATE_KEYS if key in ranks), default=0)
        order = sorted(alone, key=lambda key: (ranks[key], key != DATE))
        for shape, tests, pattern, _ in (*rule.statements, Statement(frozenset(), frozenset(), Pattern(()), "")):
            said = shape | {DATE, *DATE_KEYS} if DATE in shape else shape
            others = [key for key in order if key not in said and (key != DATE or said.isdisjoint(DATE_KEYS))]
            first = min((ranks[key] for key in shape), default=0)
            body = [alone[key] for key in others if ranks[key] < first]
            body += [self._writing.notation(pattern.items, written)] if pattern.items else []
            body += [alone[key] for key in others if ranks[key] >= first]
            body += [f"!{key}={value}" for key, value in sorted(pattern.tests, key=str)]
            needed = (
                own for key in sorted(shape - dict(tests).keys()) for own in (DATE_NEEDS if key == DATE else [key])
            )
            conditions = [*(f"{key}={value}" for key, value in sorted(tests, key=str)), *needed]
            head = f"{name} [{', '.join(conditions)}]" if conditions else name
            yield from [Line(statement(head, " ".join(body)), (source(head),))] if body else ()

    def _rule_lines(self, name: str, rule: Rule) -> Iterator[Line]:
        keys = self._keys(rule)
        written = {own: own + self._call(key) for own, key in keys.items()}
        usual_order = sorted(keys, key=lambda own: keys[own].rank)
        ordering = Ordering(usual_order)
        for seen in (self.pattern(name, each.node).items for each in rule.instances):
            if sum(item.kind != WORD for item in seen) > 1:
                ordering.observe(seen)
        plain = [each for each in rule.statements if not each.tests]
        # A part that a statement's example lacks brings the words that it has when it stands alone.
        marked = {
            key: f"[{self._writing.notation(each.pattern.items, written)}]"
            for each in plain
            for key in each.shape
            if len(each.shape) == 1 and each.pattern.edges[0] and all(item.kind != OWN for item in each.pattern.items)
        }
        uses = Counter(each.shape for each in rule.instances)
        statements = list(rule.statements)
        if not any(not each.shape for each in plain):
            own = (Item(OWN, OWN),) if rule.instances[0].node.own else ()
            usual = max(plain, key=lambda each: uses[each.shape]).pattern if plain else Pattern(own)
            # A name stands where the commonest part did. Other parts cannot count on its words.
            is_like = not own and any(
                isinstance(child.value, Name) or self.is_name(child.value)
                for each in rule.instances[:20]
                for child in each.node.children
            )
            statements.append(Statement(frozenset(), frozenset(), usual if is_like else Pattern(own), ""))
        tails = self._tails(name, rule)
        bodies = []
        for shape, _, pattern, _ in statements:
            said = shape.union(key for key, _ in pattern.tests)
            items, names = (
                list(pattern.items),
                written | {key: text for key, text in marked.items() if key not in shape},
            )
            for key, (host, joint) in tails.items():
                places = [at for at, item in enumerate(items) if item[:2] == (KEY, host)]
                if places and key in keys and key not in said and not _has(pattern, key):
                    items.insert(places[0] + 1, Item(KEY, key))
                    names[key] = f"[+ {self._writing.notation(joint, written)}]" if joint[1:] else written[key]
            names |= {key: written[key] for key in keys if _has(pattern, key)}
            names |= {_HOUR: f"{_HOUR}:{_LATE_HOUR}"} if pattern.is_late else {}
            hidden = ["!$" if key == OWN else f"!{key}={value}" for key, value in sorted(pattern.tests, key=str)]
            bodies.append(
                " ".join((self._writing.notation(_filled(ordering, tuple(items), usual_order, said), names), *hidden))
            )
        for at, (shape, tests, _, _) in enumerate(statements):
            later = (n for n, each in enumerate(statements) if n > at and each.shape <= shape and each.tests <= tests)
            if (instead := next(later, None)) is None or set(bodies[at : instead + 1]) != {bodies[at]}:
                values = (f"{key}={value}" for key, value in sorted(tests, key=str))
                conditions = [*values, *sorted(shape - dict(tests).keys())]
                head = f"{name} [{', '.join(conditions)}]" if conditions else name
                yield Line(statement(head, bodies[at]), (source(head),))

    def _tails(self, name: str, rule: Rule) -> dict[str, tuple[str, Items]]:
        """The parts that nearly always follow another directly, as minutes do, each with that one and its own items."""
        found: dict[str, Counter[tuple[str, Items]]] = defaultdict(Counter)
        for items in (self.pattern(name, each.node).items for each in rule.instances):
            parts = [at for at, item in enumerate(items) if item.kind == KEY]
            for left, right in pairwise((-1, *parts)):
                is_tight = left >= 0 and all(item.glued for item in items[left + 1 : right + (right > left + 1)])
                found[items[right].text][(items[left].text, items[left + 1 : right + 1]) if is_tight else ("", ())] += 1
        tails = {}
        for key, own in found.items():
            signed = [tail for tail, _ in own.most_common() if key in self._padded and tail[1][1:]]
            usual = [tail for tail, count in own.items() if tail[0] and count >= _TIGHT * own.total()]
            if signed or usual:
                tails[key] = (signed or usual)[0]
        return tails

    def _keys(self, rule: Rule) -> dict[str, Key]:
        """The parts that it can say: those that were seen, here or elsewhere, and others whose words are known."""
        keys = self._ontology.keys(UNNAMED, rule.key)
        taken = {frozenset(self._ontology.members(key.types)) for key in keys.values() if key in self._seen}

        def is_plain(key: Key) -> bool:
            concepts = frozenset(self._ontology.members(key.types))
            return concepts not in taken and any(each in self._vocabulary.words for each in concepts)

        own = (key for key in keys.values() if not (key.silent or key.modifier))
        return {
            key.name: key
            for key in own
            if key in self._seen
            or (self._ontology.sole_concept(rule.key) and is_plain(key) and not self._ontology.keys(UNNAMED, key))
        }

    def _call(self, key: Key) -> str:
        if key.name in self._padded:
            return f":{key.name}_digits"
        name = self._names.get(key, "")
        statements = self.rules[name].statements if name in self._composing and name in self.rules else ()
        is_told = any(INTENT in dict(each.tests) for each in statements)
        return self.item(name, UNNAMED) + f"({INTENT[1:]})" * is_told


def _is_late_hour(node: Node) -> bool:
    return node.key.name == _HOUR and node.word.isdecimal() and int(node.word) - _NOON == node.value


def _has(pattern: Pattern, key: str) -> bool:
    return any(item[:2] == (KEY, key) for item in pattern.items)


def _filled(ordering: Ordering, items: Items, keys: Sequence[str], said: Collection[str]) -> Items:
    """A part that never stood beside another keeps the ontology's order: it comes first, or after the last part."""
    parts = [at for at, item in enumerate(items) if item.kind != WORD]
    present = [item.text for item in items if item.kind == KEY]
    lone = [key for key in keys if not (key in said or key in present or ordering.uses[key])]
    first = min((keys.index(key) for key in present if key in keys), default=0 if present else len(keys))
    early, late = ([Item(KEY, key) for key in lone if (keys.index(key) < first) == side] for side in (True, False))
    at = parts[-1] + 1 if parts else len(items)
    others = (key for key in keys if ordering.uses[key] and key not in said)
    return ordering.filled((*early, *items[:at], *late, *items[at:]), others)


def _commonest(group: Sequence[tuple[Instance, Pattern]], tests: frozenset[Test]) -> tuple[Pattern, str, float] | None:
    """Of the patterns that hold wherever these tests do: the commonest, an example, and its count."""
    counts: dict[Pattern, float] = defaultdict(float)
    for instance, pattern in group:
        if pattern.tests <= tests:
            counts[pattern] += instance.weight
    if not counts:
        return None
    best = max(counts, key=lambda pattern: (counts[pattern], -len(pattern.items)))
    node = next(each.node for each, pattern in group if pattern == best)
    return best, node.text[slice(*node.span)], counts[best]

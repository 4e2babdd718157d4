"""Read a grammar off the transformed trees, and let it cover more than they do."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby

from induce.parallel.chains import EDGE, Chain
from induce.parallel.glossary import Phrase
from induce.parallel.lexicon import Lexicon
from induce.parallel.linking import Aligned, Piece
from induce.parallel.markers import marked
from induce.parallel.meaning import Component, key_label
from induce.parallel.trees import WORD, component_of, is_head
from induce.parallel.trimming import trimmed
from induce.shared.document import Entry
from interlingua.frames.ontology import NAME, NUMBER, UNNAMED, Key, Ontology
from interlingua.grammar import rules
from interlingua.grammar.rules import Mark
from interlingua.grammar.tree import Tree, write_mark

SENTENCE = "sentence"
# What recovery may join in any order.
FRAGMENT = "fragment"
_FUNCTION_WORD = "function_word"
_MARKER = "marker"
# What is added to the counts for things that were not seen, but are like things that were.
_UNSEEN = 0.3
_SHARED = 3.0
_RARE = 0.1
# How often a phrase lacks the function words that it always had in the pairs.
_BARE = 0.15


class Reading:
    """Each category is a chain of parts: phrases, words of the lexicon, and runs of function words."""

    def __init__(self, ontology: Ontology, lexicon: Lexicon, markers: dict[Phrase, Mark]) -> None:
        self._ontology = ontology
        self._lexicon = lexicon
        self._markers = markers
        self._chains: dict[str, Chain] = defaultdict(Chain)
        self._keys: dict[str, Key] = {}
        self._heads: dict[str, Key] = {}
        self._choices: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        self._examples: dict[str, str] = {}
        # The categories that can be a bare number or name, which fits too much to be allowed anywhere new.
        self._open: set[str] = set()
        # How often each category was seen as a name.
        self._named: dict[str, float] = defaultdict(float)

    def add(self, sentence: Aligned, tree: Tree, count: float) -> None:
        markers = marked(sentence, self._markers)
        parts: list[str] = []
        children = [child for child in tree.children if isinstance(child, Tree)]
        for index, child in enumerate(children):
            if child.label != WORD:
                parts.append(self._phrase(sentence, child, count))
                self._choices[FRAGMENT][parts[-1]] += count
                continue
            place = "opening" if index == 0 else "closing" if index == len(children) - 1 else "linking"
            for leaf in child.leaves():
                if marker := markers.get(leaf.start):
                    parts.append(self._choose(_MARKER, marker, count, self._markers[marker]))
                    self._choices[FRAGMENT][_MARKER] += count
                elif leaf.start not in markers and not sentence.example.stock:
                    parts.append(self._choose(f"{place}_word", sentence.pieces[leaf.start].phrase, count))
                    self.allow(sentence.pieces[leaf.start].phrase, count)
        if not sentence.example.stock:
            self._chains[SENTENCE].add([part for part in parts if part], count)
            self._examples.setdefault(SENTENCE, sentence.example.pair.target)

    def allow(self, word: Phrase, count: float) -> None:
        """Let a function word stand anywhere in a partial parse."""
        if self._choose(_FUNCTION_WORD, word, count):
            self._choices[FRAGMENT][_FUNCTION_WORD] += count

    def _choose(self, category: str, phrase: Phrase, count: float, mark: Mark | None = None) -> str:
        if not (written := self._lexicon.spelling.quoted(phrase)):
            return ""
        self._choices[category][f"{written} {write_mark(mark)}".rstrip()] += count
        return category

    def _phrase(self, sentence: Aligned, node: Tree, count: float) -> str:
        part = sentence.example.meaning.components[component_of(node)]
        children = [child for child in node.children if isinstance(child, Tree)]
        heads = [sentence.pieces[next(child.leaves()).start] for child in children if is_head(child)]
        label = part.label + "".join({f"_{p.kind}" for p in heads if p.kind in (rules.NAME, rules.DIGITS)})
        self._named[label] += count * label.endswith("_name")
        self._keys[label] = part.key
        runs = [list(run) for _, run in groupby(children, lambda child: child.label == WORD)]
        parts = []
        for index, run in enumerate(runs):
            if run[0].label != WORD:
                parts += [
                    self._head(heads[0], part, count) if is_head(child) else self._phrase(sentence, child, count)
                    for child in run
                ]
                continue
            place = "before" if index == 0 else "after" if index == len(runs) - 1 else "between"
            pieces = [sentence.pieces[leaf.start] for child in run for leaf in child.leaves()]
            words = [piece.phrase for piece in pieces]
            if place == "between" and parts[-1] in self._keys and not words[0][0].isalnum():
                # Between digits, only the part before a sign tells what comes next.
                parts.append(self._choose(f"{parts[-1]}_sign", sum(words, ()), count))
                continue
            mark = Mark(carries=True) if place != "between" and _is_slotted(pieces, part, sentence) else None
            parts.append(self._choose(f"{label}_{place}", sum(words, ()), count, mark))
            for word in words:
                self.allow(word, _UNSEEN * count)
            # Of "for the", the outer word says what kind of phrase it is; of endings, the inner.
            if len(words) > 1 and place != "between":
                self._choose(f"{label}_{place}", words[0], _UNSEEN * count, mark)
        parts = [each for each in parts if each]
        self._chains[label].add(parts, count)
        # Where a known city stood among function words, an unknown one may stand too.
        for index, each in enumerate(parts):
            if len(parts) > 1 and each in self._keys and NAME in self._keys[each].types and each not in self._open:
                self._chains[label].add([*parts[:index], self._name_for(each), *parts[index + 1 :]], _UNSEEN * count)
        if all(each[0] == "<" or each in self._open for each in parts):
            self._open.add(label)
        self._examples.setdefault(label, self._lexicon.spelling.text(_words(sentence, node)))
        return label

    def _name_for(self, label: str) -> str:
        name = label.removesuffix("_name") + "_name"
        if name not in self._keys:
            self._keys[name] = self._keys[label]
            self._chains[name].add([f"<{rules.NAME}>"], _UNSEEN)
            self._open.add(name)
        return name

    def _head(self, piece: Piece, part: Component, count: float) -> str:
        key, value = part.key, part.value
        if piece.kind == rules.WORD:
            return self._words_for(key)
        if piece.kind == rules.NAME:
            return f"<{rules.NAME}>"
        if piece.kind == rules.DIGITS:
            name = f"_{key.types[0]}_in_digits"
            self._open.add(name)
            self._choices[name].update(dict.fromkeys(self._lexicon.in_digits(key), 1.0))
            return name
        types = [self._ontology.types[name] for name in self._ontology.subtypes(key.types)]
        ranges = [span for declared in types for span in declared.ranges]
        if not ranges or NUMBER in key.types:
            return f"<{piece.kind}>"
        low, high = min(low for low, _ in ranges), max(high for _, high in ranges)
        # The word for "one" is an article in many languages, so it is a number only where it was seen as one.
        digits, spelled = f"<{rules.DIGITS} {low}..{high}>", f"<{rules.NUMBER} {max(low, min(2, high))}..{high}>"
        name = f"_{key.types[0]}_number"
        if name not in self._choices:
            self._open.add(name)
            self._choices[name].update({digits: 1.0, spelled: _UNSEEN, f"<{rules.ORDINAL} {low}..{high}>": _RARE / 5})
        seen = f"<{piece.kind} {low}..{high}>"
        is_plain = piece.kind == rules.NUMBER and value != 1
        self._choices[name][digits if piece.phrase[0].isdecimal() else spelled if is_plain else seen] += count
        return name

    def _words_for(self, key: Key) -> str:
        types = self._lexicon.types_for(key)
        name = f"{next(iter(types))}_word" if len(types) == 1 else f"_any_{'_or_'.join(key.types)}"
        self._heads.setdefault(name, key)
        return name

    def generalise(self) -> None:
        self._add_unseen_keys(FRAGMENT, self._ontology.root)
        for label, key in list(self._keys.items()):
            if self._ontology.sole_concept(key):
                self._add_unseen_keys(label, key)
        self._share_steps()
        for label in self._keys:
            self._free_parts(label)

    def _add_unseen_keys(self, label: str, key: Key) -> None:
        """A key that no pair had gets a phrase if there are words for it, which no other key here takes."""
        present = self._choices[label] if label == FRAGMENT else self._chains[label].counts()
        known = {part: self._keys[part] for part in present if part in self._keys}
        taken = {name for part, own in known.items() if part not in self._open for name in self._lexicon.types_for(own)}
        for child in self._ontology.keys(UNNAMED, key).values():
            name, types = key_label(child, self._ontology), self._lexicon.types_for(child).keys()
            if (
                name in known
                or child.silent
                or not self._ontology.members(child.types)
                or types <= taken
                or self._ontology.sole_concept(child)
            ):
                continue
            taken.update(types)
            if name not in self._keys:
                self._keys[name] = child
                self._chains[name].add([self._words_for(child)], 1)
            if label == FRAGMENT:
                self._choices[FRAGMENT][name] += _UNSEEN
            else:
                self._chains[label].add([name], 1 if self._lexicon.has_names(child) else _UNSEEN)

    def _share_steps(self) -> None:
        """Keys of one type, such as the times of leaving and of arriving, are built alike inside."""
        groups: dict[tuple[str, ...], list[str]] = defaultdict(list)
        for label, key in self._keys.items():
            if not label.endswith(("_name", "_digits")):
                groups[key.types].append(label)
        for labels in (labels for labels in groups.values() if len(labels) > 1):
            pooled: dict[tuple[str, str], float] = defaultdict(float)
            for label in labels:
                for step, count in self._chains[label].steps.items():
                    first, second = (EDGE if part in (f"{label}_before", f"{label}_after") else part for part in step)
                    if first != second:
                        pooled[first, second] += count
            total = sum(count for (first, _), count in pooled.items() if first == EDGE)
            for label in labels:
                self._extend(label, {step: min(_SHARED / total, 0.5) * count for step, count in pooled.items()})

    def _free_parts(self, label: str) -> None:
        """A part that needs no context may begin the phrase, and end it."""
        counts = self._chains[label].counts()
        for name in (name for name in counts if self._named[name] > 1):
            self._extend(label, {(EDGE, name): _UNSEEN, (name, EDGE): _UNSEEN})
        for part in (part for part in counts if part in self._keys and part not in self._open):
            self._extend(label, {(EDGE, part): _UNSEEN, (part, EDGE): _UNSEEN})
            # Otherwise a name would swallow the known word after it.
            for name in (name for name in counts if name.endswith("_name") and name != f"{part}_name"):
                self._chains[label].steps[name, part] += _UNSEEN

    def _extend(self, label: str, steps: dict[tuple[str, str], float]) -> None:
        """Add steps, with and without the category's own function words at its edges."""
        chain = self._chains[label]
        counts = chain.counts()
        for (first, second), count in steps.items():
            edge = f"{label}_before" if first == EDGE else f"{label}_after" if second == EDGE else None
            share = min(counts.get(edge, 0.0) / counts[EDGE], 1 - _BARE) if edge else 0.0
            share = share if share > _RARE else 0.0
            if edge and share:
                chain.steps[(edge, second) if first == EDGE else (first, edge)] += share * count
                chain.steps[(EDGE, edge) if first == EDGE else (edge, EDGE)] += share * count
            chain.steps[first, second] += (1 - share) * count

    def entries(self) -> list[Entry]:
        return trimmed([*self._rules(), *self._vocabulary()], (SENTENCE, FRAGMENT))

    def _rules(self) -> Iterator[Entry]:
        for label in (SENTENCE, FRAGMENT, *self._keys):
            if label == FRAGMENT:
                yield from (Entry(label, body, count) for body, count in self._choices[label].items())
                continue
            opens = f"@{self._keys[label].name}" if label in self._keys else ""
            for category, body, count in self._chains[label].rules(label):
                own = category == label
                yield Entry(category, body, count, opens if own else "", self._examples.get(label, "") if own else "")

    def _vocabulary(self) -> Iterator[Entry]:
        for category, choices in self._choices.items():
            if category != FRAGMENT:
                yield from (Entry(category, body, count) for body, count in choices.items())
        used: dict[str, None] = {}
        for name, key in self._heads.items():
            types = self._lexicon.types_for(key)
            used |= dict.fromkeys(types)
            if len(types) > 1:
                yield from (Entry(name, f"{each}_word", count + _UNSEEN) for each, count in types.items())
        for name in used:
            yield from self._lexicon.entries(name)


def _is_slotted(pieces: list[Piece], part: Component, sentence: Aligned) -> bool:
    """Whether function words belong inside the slot, as those of the source phrase do that they may translate."""
    slotted = sentence.example.meaning.slotted
    sources = {piece.source for piece in pieces} - {None}
    return not slotted.isdisjoint(sources or part.phrase)


def _words(sentence: Aligned, node: Tree) -> Phrase:
    return tuple(word for leaf in node.leaves() for word in sentence.pieces[leaf.start].phrase)

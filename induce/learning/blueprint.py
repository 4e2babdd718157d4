"""From aligned examples to all that the files of their language are written from."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence

from induce.learning import library
from induce.learning.alignment import Aligned, align, without_accents_in
from induce.learning.cases import Case
from induce.learning.chunks import literal
from induce.learning.fillers import Filler, Use
from induce.learning.lines import Line, comment, source
from induce.learning.names import free_name, identifier
from induce.learning.phrasing import START, Phrasing
from induce.learning.schema import Names, Needs
from interlingua.errors import FileError
from interlingua.files.labels.examples import Labels, Plain
from interlingua.files.notation import VERSION, quote
from interlingua.parsing.guided.wording import Sighting, Words
from interlingua.text.negation import guard_words
from interlingua.text.tokens import is_unspaced, words

_ROW = 10


class Blueprint:
    """`cases` has one for each of the `aligned` examples."""

    def __init__(self, labels: Labels, lang: str, names: Names, earlier: Needs) -> None:
        self.lang, self.names = lang, names
        self.reader = reader = library.Library(lang)
        self.aligned = align(labels.examples, reader)
        for intent in sorted({each.intent for each in labels.examples}):
            names.intent(intent)
        uses = self.uses(self.aligned)
        self.fillers = {
            slot: Filler(slot, uses[slot], _wordings(labels, slot, uses[slot]), names, reader, earlier)
            for slot in sorted(uses)
        }
        # What each intent's category means, and the values that it has without words for them.
        self.marks: dict[str, str] = {}
        self.constants: dict[str, list[tuple[str, str]]] = {}
        self._variants: dict[str, str] = {}
        self.cases = [self._case(each) for each in self.aligned]
        self.guards = self._guards()
        self._affixes = self._find_affixes()
        self.needs = self._needs()

    @staticmethod
    def uses(aligned: Sequence[Aligned]) -> dict[str, list[Use]]:
        found: dict[str, list[Use]] = defaultdict(list)
        for each in aligned:
            for fill in each.fills:
                found[fill.slot].append((each, fill))
        return found

    def _constants(self, each: Aligned) -> list[tuple[str, Plain]]:
        return [pair for pair in each.constants if not (pair[0] in self.fillers and self.fillers[pair[0]].is_time)]

    def _case(self, each: Aligned) -> Case:
        intent = each.example.intent
        name = concept = self.names.intent(intent)
        pairs = [(self.names.slot(slot), self.names.value(slot, value)) for slot, value in self._constants(each)]
        mark = f"={concept}" + (f" {{{' '.join(map('='.join, pairs))}}}" if pairs else "")
        if pairs and (name := self._variants.get(mark, "")) == "":
            wish = identifier(" ".join(value for _, value in pairs), pairs[0][0])
            name = self._variants[mark] = free_name([f"{concept}.with_{wish}"], self.marks)
        self.marks[name], self.constants[name] = mark, pairs
        slots = [Sighting(fill.first, fill.last, self.fillers[fill.slot].category(intent)) for fill in each.fills]
        return Case(each.wording, name, slots, each.lists)

    def _guards(self) -> list[str]:
        ends = (case.wording.words[end] for case in self.cases for end in (0, -1) if _is_carrier(case, end))
        verbs = sorted(word for word, count in Counter(ends).items() if word.isalpha() and len(word) > 1 and count > 1)
        known = {word for case in self.cases for word in case.wording.words}
        plain = guard_words(self.lang)
        return [word for word in guard_words(self.lang, verbs) if word in plain or word not in known]

    def _find_affixes(self) -> dict[str, list[str]]:
        """How the examples inflect the members of lists."""
        found: dict[str, set[str]] = {"prefixes": set(), "suffixes": set(), "reads": set()}
        for each in self.aligned:
            for fill in each.fills:
                said = each.wording.words[fill.first : fill.last]
                if not fill.source or without_accents_in(said) == without_accents_in(fill.listed):
                    continue
                start, stem, ending = " ".join(said).partition(" ".join(fill.listed))
                if stem and all(not part or part.isalpha() for part in (start, ending)) and not (start and ending):
                    found["prefixes" if start else "suffixes"].add(start or ending)
                elif (text := literal(each.wording, *fill[:2])) and words(" ".join(fill.listed)) == fill.listed:
                    found["reads"].add(f"{quote(text)} = {quote(' '.join(fill.listed))}")
        return {name: sorted(items) for name, items in found.items()}

    def _needs(self) -> Needs:
        parts = [Needs(classes={slot: filler.classes for slot, filler in self.fillers.items()})]
        intents: dict[str, list[str]] = defaultdict(list)
        values = [(slot, value) for slot, filler in self.fillers.items() for value in filler.values.values()]
        many: set[str] = set()
        lists: set[str] = set()
        for each in self.aligned:
            slots = [fill.slot for fill in each.fills]
            intents[each.example.intent] += (*slots, *(slot for slot, _ in self._constants(each)))
            values += self._constants(each)
            many.update(slot for slot in slots if slots.count(slot) > 1)
            for name in each.lists.names if each.lists else ():
                if not re.fullmatch(r"[^\W\d]\w*", name):
                    raise FileError(f'the list "{name}" needs a name of letters, digits and _', each.example.place)
                lists.add(name)
        unlisted = [slot for slot, filler in self.fillers.items() if filler.is_open]
        parts.append(Needs(intents, many=list(many), lists=list(lists), open=unlisted))
        concepts: dict[str, list[str]] = defaultdict(list)
        classes: dict[str, list[str]] = defaultdict(list)
        for slot, value in values:
            is_concept = isinstance(value, str | bool)
            concepts[slot] += [self.names.value(slot, value)] if is_concept else []
            classes[slot] += [] if is_concept else [library.NUMBER]
        return Needs.union([*parts, Needs(concepts=concepts, classes=classes)])

    @property
    def listed(self) -> list[tuple[Words, str]]:
        """The wordings that the author listed beside the examples, each with its slot's category."""
        return [(said, filler.key) for filler in self.fillers.values() for said in filler.extra]

    def grammar(
        self, chosen: Sequence[int], banned: Collection[str] = (), classes: Mapping[str, Words] | None = None
    ) -> list[Line]:
        """The grammar of some of the examples."""
        times = [filler.key for filler in self.fillers.values() if filler.is_time]
        phrasing = Phrasing(self.marks, self.guards, banned, classes or {}, unmarked=times)
        lines = [*self._header(), *phrasing.lines([self.cases[at] for at in chosen])]
        for slot, uses in sorted(self.uses([self.aligned[at] for at in chosen]).items()):
            lines += self.fillers[slot].lines(uses, self._affixes["prefixes"])
        return lines

    def _header(self) -> Iterator[Line]:
        yield Line(f"%version {VERSION}")
        yield comment("Learned from examples. Correct it freely: your edits count at once, and are kept when it is")
        yield comment("learned again. A number in square brackets says how many examples had the rule.")
        yield from (Line(f"%language {quote(self.lang)}"), Line(f"%start {START}"))
        yield from [Line("%values")] if self.needs.has_times else ()
        yield from guard_lines(self.guards)
        for name in ("prefixes", "suffixes"):
            yield from _rows(name, [each for each in self._affixes[name] if not is_unspaced(each)])
        yield from (Line(f"%reads {pair}") for pair in self._affixes["reads"])


def guard_lines(guards: Sequence[str]) -> Iterator[Line]:
    for at, line in enumerate(_rows("guard", guards)):
        yield line._replace(sources=() if at else (source("guard"),))


def _rows(name: str, items: Sequence[str]) -> Iterator[Line]:
    return (Line(f"%{name} {' '.join(map(quote, items[at : at + _ROW]))}") for at in range(0, len(items), _ROW))


def _is_carrier(case: Case, end: int) -> bool:
    at = end % len(case.wording.words)
    return not any(first <= at < last for first, last, _ in case.slots)


def _wordings(labels: Labels, slot: str, uses: Sequence[Use]) -> dict[str, list[str]]:
    """A slot's lookups, which serve each of its roles, and the synonyms of the values that it has."""
    own = labels.wordings.get(slot) or labels.wordings.get(slot.rpartition(".")[0] or slot) or {}
    seen = {each.wording.words[fill.first : fill.last] for each, fill in uses} | set(map(words, own))
    seen |= {words(fill.value[:500]) for _, fill in uses if isinstance(fill.value, str)}
    shared = labels.wordings.get("", {}).items()
    return own | {value: texts for value, texts in shared if not seen.isdisjoint(map(words, texts))}

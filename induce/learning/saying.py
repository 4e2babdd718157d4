"""Write a generator that says each intent as its most typical examples do."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from statistics import mean

from induce.learning import library
from induce.learning.blueprint import Blueprint, guard_lines
from induce.learning.carriers import Carriers, Division
from induce.learning.chunks import Chunk
from induce.learning.lines import Line, comment, source
from induce.learning.names import free_name, identifier
from induce.learning.patterns import Part, Pattern, joined
from induce.learning.schema import WHEN, WHEN_KEYS
from induce.learning.usage import Language, Usage
from interlingua.files.notation import VERSION, quote
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.wording import Sighting
from interlingua.text.tokens import is_unspaced
from interlingua.values.cldr_statements import statements

# The most sets of slots that get a statement of their own in an intent, and the most wordings in a statement.
_STATEMENTS, _WORDINGS = 40, 5
# How much odder than a statement's first wording the others may be.
_ODDER = 3.0
# A slot's value governs the sentence if the same value has the same word before it so much more often than others do.
_GOVERNS = 0.25
_TRIED = 20
_CLOCK_ALONE = "at.clock, !at.day, !at.weekday, !at.month"


def generator_lines(plan: Blueprint) -> Iterator[Line]:
    carriers, spaced = Carriers(plan.cases, plan.guards), _is_spaced(plan)
    slots = _Slots(plan, carriers.side)
    families: dict[str, list[Pattern]] = defaultdict(list)
    for division in carriers.divisions():
        pattern = Pattern.of(slots.with_prepositions(division), slots.times, spaced=spaced)
        families[family(division.case.intent)].append(pattern)
    language = Language.of([each for group in families.values() for each in group])
    yield Line(f"%version {VERSION}")
    yield comment("Learned from examples. Your edits are kept when it is learned again.")
    yield comment(
        "The first statement whose slots are all there is used, and the first of its wordings that reads back."
    )
    yield from [] if spaced else [Line("%spacing none")]
    yield from map(Line, filter(None, [library.include(plan.lang, "generator", "spelling")]))
    yield from guard_lines(plan.guards)
    for name, group in sorted(families.items()):
        usage = Usage(group, partial(carriers.usual, name), language)
        yield from (Line(), *_Speaker(name, group, usage, slots, plan).lines())
    yield from slots.lines()
    uses, said = plan.uses(plan.aligned), set[str]()
    for slot, filler in plan.fillers.items():
        lexicon = {concept: texts for concept, texts in filler.lexicon(uses[slot]).items() if concept not in said}
        yield from (Line(), comment(slot)) if lexicon else ()
        for concept, texts in sorted(lexicon.items()):
            yield Line(f"{concept}: {' | '.join(map(quote, texts))}", (source("word", concept),))
        said.update(lexicon)


def _is_spaced(plan: Blueprint) -> bool:
    pairs = (pair for case in plan.cases for pair in pairwise(case.wording.tokens))
    touching = [is_unspaced(one.text) and one.end == other.start for one, other in pairs]
    # Korean is written in syllables, but with spaces between words.
    return not touching or mean(touching) < 0.4 or plan.lang.partition("-")[0] == "ko"


class _Slots:
    """How each slot is written in a statement, whatever the intent."""

    def __init__(self, plan: Blueprint, side: int) -> None:
        self._plan = plan
        self._library = library.include(plan.lang, "generator")
        self._fillers = {filler.key: filler for filler in plan.fillers.values()}
        # The library says a time with its own preposition, where the language has those.
        has_own = plan.reader.says_prepositions() if self._library else side < 0
        self.times = {key for key, filler in self._fillers.items() if filler.is_time and has_own}
        self._prepositions = set(self._find_prepositions())
        self._before_clocks = set(() if self._library else self._find_clock_words())
        self._rules: dict[tuple[str, str], str] = {}
        self._joints: dict[str, str] = {}
        for case in plan.cases:
            for one, other in pairwise(case.slots):
                if one.kind == other.kind and (joint := case.wording.said(one.last, other.first)).isalpha():
                    self._joints.setdefault(family(one.kind), joint)

    def concept(self, division: Division, slot: Sighting) -> str:
        filler = self._fillers[family(slot.kind)]
        value = filler.values.get(division.case.wording.words[slot.first : slot.last])
        return self._plan.names.value(filler.slot, value) if isinstance(value, str) else ""

    def is_open(self, slot: str) -> bool:
        return self._fillers[slot].is_open

    def with_prepositions(self, division: Division) -> Division:
        """A time's marker is just the word before it, and only if the library would say another in its place."""
        case, phrases, reached = division.case, [], 0
        for phrase, (first, last, kind) in zip(division.phrases, case.slots, strict=True):
            word = case.wording.words[first - 1] if first > reached else ""
            marker = [Chunk(word, first - 1, first)] * (
                word in self._prepositions if self._library else bool(phrase.before)
            )
            phrases.append(phrase._replace(before=marker) if kind in self.times else phrase)
            reached = phrase.after[-1].last if phrase.after else last
        return division._replace(phrases=phrases)

    def _find_prepositions(self) -> Iterator[str]:
        """The words before times that the library reads together with some of them."""
        phrases: dict[str, list[str]] = defaultdict(list)
        for wording, _, slots, *_ in self._plan.cases:
            for first, last, _ in (slot for slot in slots if slot.first and slot.kind in self.times):
                phrases[wording.words[first - 1]].append(wording.said(first - 1, last))
        reads = partial(self._plan.reader.reads, library.TIME)
        return (word for word, texts in phrases.items() if any(map(reads, texts[:_TRIED])))

    def _find_clock_words(self) -> Iterator[str]:
        """CLDR says no prepositions. A word that mostly stands before digits is kept for a time of day."""
        flags: dict[str, list[bool]] = defaultdict(list)
        for wording, _, slots, *_ in self._plan.cases:
            for first, _, _ in (slot for slot in slots if slot.first and slot.kind in self.times):
                flags[wording.words[first - 1]].append(wording.words[first].isdecimal())
        return (word for word, own in flags.items() if mean(own) > 0.5)

    def items(self, part: Part) -> list[str]:
        before, slots, after = part
        if len(slots) == 1 and slots[0] in self.times and part.is_marked:
            wish = f"{identifier(f'{before} {after}', 'marked')}_time"
            taken = {*self._rules.values(), *self._plan.names.concepts.values(), *self._plan.names.intents.values()}
            return [f"{slots[0]}:{self._rules.setdefault((before, after), free_name([wish], taken))}"]
        return [
            before,
            *(slot + (f"/{quote(self._joints[slot])}" if self._is_joined(slot) else "") for slot in slots),
            after,
        ]

    def _is_joined(self, slot: str) -> bool:
        return slot in self._joints and not self._fillers[slot].is_time

    def lines(self) -> Iterator[Line]:
        if not self._plan.needs.has_times:
            return
        time, *others = WHEN_KEYS.values()
        yield from (
            Line(),
            comment("Times" + ". Those that the library reads have their own preposition" * bool(self.times)),
        )
        yield Line(f"{WHEN} -> {time} {' '.join(others)}", (source(WHEN),))
        for (before, after), rule in sorted(self._rules.items(), key=lambda pair: pair[1]):
            if before.strip('"') in self._before_clocks:
                yield Line(f"{rule} [{_CLOCK_ALONE}] -> {joined([before, time, *others, after])}")
            yield Line(f"{rule} -> {time} [{joined([before, *others, after])}]")
        yield from [Line(self._library)] if self._library else map(Line, statements(self._plan.lang))


class _Speaker:
    """The statements of one intent."""

    def __init__(self, name: str, group: list[Pattern], usage: Usage, slots: _Slots, plan: Blueprint) -> None:
        self._name, self._usage, self._slots, self._constants = name, usage, slots, plan.constants
        self._oddness = {id(each.division): usage.oddness(each) + 3 * self._has_inner_time(each) for each in group}
        self._group = [usage.regular(each) for each in sorted(group, key=self._odd)]
        self._bare = self._bare_values()

    def _odd(self, pattern: Pattern) -> float:
        return self._oddness[id(pattern.division)]

    def _has_inner_time(self, pattern: Pattern) -> bool:
        """As in "my 5 pm alarm", where a time with a preposition would not fit."""
        for at, part in enumerate(pattern.parts):
            for place, slot in enumerate(part.slots):
                rest = pattern.parts[at + 1 : at + 2]
                goes_on = bool(part.slots[place + 1 :] or part.after) or any(not each.slots for each in rest)
                is_led = bool(place or at) and not (part.before and len(part.slots) == 1)
                if slot in self._slots.times and goes_on and is_led and self._usage.ends_with_slots:
                    return True
        return False

    def _valued(self) -> Iterator[tuple[Pattern, Sighting, str]]:
        for each in self._group:
            yield from ((each, slot, self._slots.concept(each.division, slot)) for slot in each.division.case.slots)

    def _bare_values(self) -> dict[str, list[str]]:
        """The few concepts of each open slot that go without its marker: "here", but "in Oslo"."""
        marked: dict[tuple[str, str], list[bool]] = defaultdict(list)
        for each, slot, concept in self._valued():
            if concept and self._slots.is_open(key := family(slot.kind)):
                part = next(part for part in each.parts if key in part.slots)
                marked[key, concept].append(part.before in {own.before for own in self._usage.phrases(key)[:1]})
        found = defaultdict(list)
        for (key, concept), flags in sorted(marked.items()):
            if not any(flags) and self._usage.phrases(key)[0].before:
                found[key].append(concept)
        return found

    def lines(self) -> Iterator[Line]:
        found = [*self._by_value(), *self._by_slots()]
        found.sort(key=lambda each: -len(self._constants.get(each[0], ())))
        for intent, tests, wordings in found:
            conditions = ", ".join((*map("=".join, self._constants.get(intent, ())), *tests))
            head = f"{self._name} [{conditions}]" if conditions else self._name
            yield Line(f"{head} -> " + "\n    | ".join(wordings), (source(head),))
        if any(f">{self._name}_details" in wording for _, _, wordings in found for wording in wordings):
            yield Line(f"{self._name}_details -> {' '.join(map(self._added, self._usage.slots))}")

    def _by_value(self) -> Iterator[tuple[str, list[str], list[str]]]:
        """Statements for the values of a slot that decides how the sentence goes: "will it rain", but "is it hot"."""
        if (governing := self._governing()) is None:
            return
        groups: dict[tuple[str, str], list[Pattern]] = defaultdict(list)
        for each, slot, concept in self._valued():
            if concept and family(slot.kind) == governing and each.slots.count(governing) == 1:
                groups[each.division.case.intent, concept].append(each)
        alike: dict[tuple[str, tuple[str, ...]], list[str]] = defaultdict(list)
        for (intent, concept), group in sorted(groups.items(), key=lambda pair: (-len(pair[1]), pair[0])):
            alike[intent, tuple(self._wordings(group, [governing], 2))].append(concept)
        for (intent, wordings), concepts in list(alike.items())[:_STATEMENTS]:
            yield intent, [f"{governing}={'|'.join(sorted(concepts))}"], list(wordings)

    def _governing(self) -> str | None:
        before: dict[str, dict[str, Counter[object]]] = defaultdict(lambda: defaultdict(Counter))
        for each, (first, _, kind), concept in self._valued():
            if concept and not self._slots.is_open(family(kind)):
                before[family(kind)][concept][each.division.case.wording.words[max(first - 1, 0) : first]] += 1

        def pairs(counts: Counter[object]) -> tuple[int, int]:
            """How many pairs of uses have the same word, and how many there are."""
            return sum(n * (n - 1) for n in counts.values()), counts.total() * (counts.total() - 1)

        def gain(slot: str) -> float:
            same, within = map(sum, zip(*map(pairs, before[slot].values()), strict=True))
            agreeing, every = pairs(sum(before[slot].values(), Counter()))
            return same / within - (agreeing - same) / (every - within) if 20 <= within < every else 0.0

        best = max(sorted(before), key=gain, default=None)
        is_simple = mean(len(each.slots) for each in self._group) < 2.7
        return best if best and is_simple and gain(best) >= _GOVERNS else None

    def _by_slots(self) -> Iterator[tuple[str, list[str], list[str]]]:
        """Statements for the commonest sets of slots, the largest first; and last, those for any."""
        sets: dict[tuple[str, tuple[str, ...]], list[Pattern]] = defaultdict(list)
        weights: Counter[tuple[str, tuple[str, ...]]] = Counter()
        plain = [each for each in self._group if not (self._has_inner_time(each) or self._usage.is_strange(each))]
        shorter = self._shortened(plain)
        for weight, patterns in ((16, plain), (4, shorter), (1, self._shortened(shorter))):
            for each in patterns:
                sets[key := (each.division.case.intent, tuple(sorted(each.slots)))].append(each)
                weights[key] += weight
        chosen = sorted(sets, key=lambda key: (bool(key[1]), -weights[key], key))[:_STATEMENTS]
        for key in sorted(chosen, key=lambda key: (-len(key[1]), -weights[key], key)):
            yield key[0], list(key[1]), self._wordings(sets[key], key[1])
        for intent in dict.fromkeys(each.division.case.intent for each in self._group):
            if (intent, ()) not in sets:
                yield intent, [], self._wordings([each for each in self._group if each.division.case.intent == intent])
        if self._name not in {each.division.case.intent for each in self._group}:
            yield "", [], [self._sentence(self._group[0], (), bare=True)]

    def _shortened(self, patterns: Sequence[Pattern]) -> list[Pattern]:
        """The sentences that are left when a slot is taken out, where the examples show that they are any."""
        found = (each.without(slot) for each in patterns[: 10 * _STATEMENTS] for slot in each.slots)
        return [each for each in found if each.parts and self._usage.is_attested(each)]

    def _wordings(self, patterns: Sequence[Pattern], sure: Sequence[str] = (), most: int = _WORDINGS) -> list[str]:
        """The most typical wording, and others that are nearly as much so and differ in more than punctuation."""
        found: dict[str, str] = {}
        for each in patterns[: 10 * _WORDINGS]:
            if len(found) < most and self._odd(each) <= self._odd(patterns[0]) + _ODDER:
                wording = self._sentence(each, sure)
                found.setdefault(wording.removesuffix(each.end).strip().lower(), wording)
        return list(found.values())

    def _added(self, slot: str) -> str:
        """A slot that may be missing, with the markers that it may have."""
        first, *others = parts = self._usage.phrases(slot)
        alike = [part.before for part in parts if part.before and part.after == first.after and "+" not in part.before]
        if others and len(alike) > 1 and slot not in self._slots.times:
            first = first._replace(before=f"({' | '.join(alike)})")
        return joined(self._phrase(first, is_sure=False))

    def _phrase(self, part: Part, *, is_sure: bool) -> list[str]:
        if not part.slots:
            return [part.before]
        bare = [f"{slot}={'|'.join(self._bare[slot])}" for slot in part.slots[:1] if part.before and slot in self._bare]
        items = self._slots.items(part)
        is_grouped = len(items) > 1 and part.is_marked and (bool(bare) or not is_sure)
        return [*bare, f"[{joined(items)}]"] if is_grouped else items

    def _with_usual_markers(self, pattern: Pattern) -> Pattern:
        """Where the example had a value that goes bare, the other values need their marker."""
        bare = {
            key
            for slot in pattern.division.case.slots
            if self._slots.concept(pattern.division, slot) in self._bare.get(key := family(slot.kind), ())
        }
        parts: list[Part] = []
        for part in pattern.parts:
            cuts = [at for at, slot in enumerate(part.slots) if slot in bare and (at or not part.before)]
            if not cuts:
                parts.append(part)
                continue
            parts += [Part(part.before, part.slots[: cuts[0]])] if cuts[0] else []
            parts.append(Part(self._usage.phrases(part.slots[cuts[0]])[0].before, part.slots[cuts[0] :], part.after))
        return pattern.with_parts(parts)

    def _sentence(self, pattern: Pattern, sure: Sequence[str], *, bare: bool = False) -> str:
        """The example with a place for each slot. Unless a slot is `sure` to be there, its markers depend on it."""
        parts, added, has_rest = self._usage.completed(self._with_usual_markers(pattern))
        phrases, seen = [], set[str]()
        for part in parts:
            is_sure = any(slot in sure and slot not in seen for slot in part.slots)
            phrases.append([self._added(part.slots[0])] if part in added else self._phrase(part, is_sure=is_sure))
            seen.update(part.slots)
        phrases.insert(self._usage.end(parts), [f">{self._name}_details" * has_rest])
        silent = [] if bare else [f"!{key}" for key, _ in self._constants[pattern.division.case.intent]]
        return joined([*(item for phrase in phrases for item in phrase), *silent, pattern.end])

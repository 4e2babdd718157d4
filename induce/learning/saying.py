"""Write a generator that says each intent as its most typical examples do."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from statistics import mean

from induce.learning import library
from induce.learning.blueprint import Blueprint, guard_lines
from induce.learning.carriers import Carriers, Division, Phrase
from induce.learning.chunks import Chunk
from induce.learning.lines import Line, comment, source
from induce.learning.schema import WHEN, WHEN_KEYS
from interlingua.files.notation import VERSION, quote
from interlingua.parsing.guided.layout import family
from interlingua.text.tokens import is_unspaced

# The most sets of slots that get a statement of their own in an intent, and the most wordings in a statement.
_STATEMENTS, _WORDINGS = 24, 3
_ENDS = ".?!。？！؟"


def generator_lines(blueprint: Blueprint) -> Iterator[Line]:
    carriers = Carriers(blueprint.cases, blueprint.guards)
    families: dict[str, list[Division]] = defaultdict(list)
    for division in carriers.divisions():
        families[family(division.case.intent)].append(division)
    yield Line(f"%version {VERSION}")
    yield comment("Learned from examples. Your edits are kept when it is learned again.")
    yield comment("The first statement whose slots are all there is used.")
    if not (spaced := _is_spaced(blueprint)):
        yield Line("%spacing none")
    yield from guard_lines(blueprint.guards)
    if blueprint.needs.has_times:
        yield from (Line(), Line(library.include(blueprint.lang, "generator")))
        yield Line(f"{WHEN} -> {' '.join(WHEN_KEYS.values())}", (source(WHEN),))
    for name, group in sorted(families.items()):
        yield from (Line(), *_Speaker(name, group, blueprint, carriers, spaced).lines())
    uses, said = blueprint.uses(blueprint.aligned), set()
    for slot, filler in blueprint.fillers.items():
        lexicon = {concept: texts for concept, texts in filler.lexicon(uses[slot]).items() if concept not in said}
        yield from (Line(), comment(slot)) if lexicon else ()
        for concept, texts in sorted(lexicon.items()):
            yield Line(f"{concept}: {' | '.join(map(quote, texts))}", (source("word", concept),))
        said.update(lexicon)


def _is_spaced(blueprint: Blueprint) -> bool:
    pairs = (pair for case in blueprint.cases for pair in pairwise(case.wording.tokens))
    touching = [is_unspaced(one.text) and one.end == other.start for one, other in pairs]
    # Korean is written in syllables, but with spaces between words.
    return not touching or mean(touching) < 0.4 or blueprint.lang.partition("-")[0] == "ko"


def _keys(division: Division) -> list[str]:
    return [family(slot.kind) for slot in division.case.slots]


class _Speaker:
    """The statements of one intent."""

    def __init__(self, name: str, group: list[Division], plan: Blueprint, carriers: Carriers, spaced: bool) -> None:
        self._name, self._constants, self._carriers, self._spaced = name, plan.constants, carriers, spaced
        self._reader = plan.reader
        # The library says a time with its own preposition.
        has_times = bool(library.include(plan.lang, "generator"))
        self._times = {filler.key for filler in plan.fillers.values() if filler.is_time and has_times}
        group = [each._replace(phrases=[self._with_preposition(each, one) for one in each.phrases]) for each in group]
        last = [self._ends_in_a_phrase(each) for each in group if each.phrases]
        self._ends_with_slots = not last or mean(last) >= 0.25
        self._group = sorted(group, key=self._oddness)
        self._order = Counter(pair for each in group for pair in combinations(_keys(each), 2))
        self._joints: dict[str, str] = {}
        found: dict[str, list[str]] = defaultdict(list)
        for each in self._group:
            for one, other in pairwise(each.case.slots):
                if one.kind == other.kind and (joint := each.case.wording.said(one.last, other.first)).isalpha():
                    self._joints.setdefault(family(one.kind), "/" + quote(joint))
        places: dict[str, list[float]] = defaultdict(list)
        for each in self._group:
            for key, phrase in zip(_keys(each), each.phrases, strict=True):
                found[key].append(self._phrase(each, phrase))
                places[key].append(each.case.slots[phrase.slot].first / len(each.case.wording.words))
        # The usual phrase of each slot, in their usual order.
        self._phrases = {
            key: Counter(found[key]).most_common(1)[0][0] for key in sorted(found, key=lambda k: mean(places[k]))
        }

    def _with_preposition(self, each: Division, phrase: Phrase) -> Phrase:
        """The word before a time is its marker, if the library would read the two together."""
        first, last, kind = each.case.slots[phrase.slot]
        previous = self._extent(each, each.phrases[phrase.slot - 1])[1] if phrase.slot else 0
        if kind not in self._times or phrase.before or first <= previous:
            return phrase
        is_marked = self._reader.reads(library.TIME, each.case.wording.said(first - 1, last))
        return phrase._replace(before=[Chunk(each.case.wording.words[first - 1], first - 1, first)] * is_marked)

    def _has_inner_time(self, each: Division) -> bool:
        """As in "my 5 pm alarm", where a time with a preposition would not fit."""
        slots = each.case.slots
        ends = {slot.first for slot in slots} | {self._extent(each, phrase)[0] for phrase in each.phrases}
        ends.add(len(each.case.wording.words) - len(each.closing))
        inner = (phrase for phrase in each.phrases if slots[phrase.slot].first and slots[phrase.slot].last not in ends)
        return self._ends_with_slots and any(slots[one.slot].kind in self._times and not one.before for one in inner)

    def _oddness(self, each: Division) -> tuple[bool, float]:
        """A sentence is typical if even its rarest word is usual, so that it says nothing which the frame lacks."""
        said = [*each.opening, *each.request, *each.closing]
        said += [chunk.text for phrase in each.phrases for chunk in (*phrase.before, *phrase.after)]
        shares = [self._carriers.usual(each.case.intent, word) for word in said if word]
        is_odd = not each.request or len(set(_keys(each))) < len(each.phrases) or self._has_inner_time(each)
        return is_odd, -(min(shares) + 0.2 * mean(shares) + 0.02 * min(len(shares), 4)) if shares else 0.0

    def lines(self) -> Iterator[Line]:
        sets: dict[tuple[str, tuple[str, ...]], list[Division]] = defaultdict(list)
        for each in (each for each in self._group if not self._has_inner_time(each)):
            sets[each.case.intent, tuple(sorted(set(_keys(each))))].append(each)
        chosen = sorted(sets, key=lambda key: (bool(key[1]), -len(sets[key])))[:_STATEMENTS]
        statements = {key: list(dict.fromkeys(map(self._sentence, self._typical(sets[key])))) for key in chosen}
        for intent in dict.fromkeys(each.case.intent for each in self._group):
            model = next(each for each in self._group if each.case.intent == intent)
            statements.setdefault((intent, ()), [self._sentence(model, optional=True)])
        if (self._name, ()) not in statements:
            statements[self._name, ()] = [self._sentence(self._group[0], optional=True, bare=True)]
        for intent, keys in sorted(
            statements, key=lambda key: (-len(self._constants.get(key[0], ())), -len(key[1]), key)
        ):
            tests = ", ".join((*map("=".join, self._constants.get(intent, ())), *keys))
            head = f"{self._name} [{tests}]" if tests else self._name
            yield Line(f"{head} -> " + "\n    | ".join(statements[intent, keys]), (source(head),))
        if self._phrases:
            yield Line(f"{self._name}_details -> {' '.join(map(self._optional, self._phrases))}")

    def _typical(self, group: Sequence[Division]) -> list[Division]:
        """The most typical sentence, and others that are nearly as much so."""
        best = self._oddness(group[0])
        return [each for each in group[: 4 * _WORDINGS] if self._oddness(each) <= (best[0], 0.6 * best[1])][:_WORDINGS]

    def _optional(self, key: str) -> str:
        phrase = self._phrases[key]
        return f"[{phrase}]" if '"' in phrase and key not in self._times else phrase

    def _sentence(self, each: Division, *, optional: bool = False, bare: bool = False) -> str:
        """The example with a place for each slot. With `optional`, a slot's markers are said only with it."""
        text, keys = each.case.wording.text.rstrip(), _keys(each)
        end = text[-1] if text[-1] in _ENDS else ""
        others = [key for key in self._phrases if key not in keys]
        items, reached = [], 0
        for at, (key, phrase) in enumerate(zip(keys, each.phrases, strict=True)):
            first, last = self._extent(each, phrase)
            items.append(self._words(each, reached, first))
            early = [other for other in others if self._order[other, key] > 2 * self._order[key, other]]
            early = [other for other in early if all(self._order[other, k] >= self._order[k, other] for k in keys[at:])]
            others = [other for other in others if other not in early]
            # A slot that has no marker goes between this one's marker and its value: "with a" [large] "latte".
            inner = " ".join(other for other in early if self._phrases[other] == other)
            items += [self._optional(other) for other in early if self._phrases[other] != other]
            own = self._phrase(each, phrase, inner)
            items.append(
                f"[{own}]" if (optional or key in keys[:at]) and '"' in own and key not in self._times else own
            )
            reached = last
        rest = [self._words(each, reached, len(each.case.wording.words)), f">{self._name}_details" * bool(others)]
        items += rest if self._ends_with_slots else rest[::-1]
        items += [] if bare else [f"!{key}" for key, _ in self._constants[each.case.intent]]
        return " ".join(filter(None, (*items, end and quote(end))))

    def _ends_in_a_phrase(self, each: Division) -> bool:
        return bool(each.phrases) and self._extent(each, each.phrases[-1])[1] == len(each.case.wording.words)

    def _extent(self, each: Division, phrase: Phrase) -> tuple[int, int]:
        first, last, _ = each.case.slots[phrase.slot]
        return phrase.before[0].first if phrase.before else first, phrase.after[-1].last if phrase.after else last

    def _phrase(self, each: Division, phrase: Phrase, inner: str = "") -> str:
        (start, end), (first, last, kind) = self._extent(each, phrase), each.case.slots[phrase.slot]
        slot = family(kind) + self._joints.get(family(kind), "")
        before, after = self._words(each, start, first), self._words(each, last, end)
        if kind in self._times:
            time, *others = (f"{kind}.{part}" + self._joints.get(kind, "") for part in WHEN_KEYS.values())
            marked = " ".join(filter(None, (before, *others, after)))
            return " ".join(filter(None, (inner, time, f"[{marked}]" if before or after else marked)))
        return " ".join(filter(None, (before, inner, slot, after)))

    def _words(self, each: Division, first: int, last: int) -> str:
        """Those words as an item, glued to a slot that they were written on to."""
        wording = each.case.wording
        if first >= last:
            return ""
        start, end = wording.span(first, last)
        text = wording.text
        before = text[wording.tokens[first - 1].end : start] if first else " "
        after = text[end : wording.tokens[last].start] if last < len(wording.tokens) else " "
        left, right = (self._spaced and gap in ("", "'", "’", "-") for gap in (before, after))
        said = " ".join((before * left + text[start:end] + after * right).split())
        if not first and said[1:2].islower():
            said = said[0].lower()[0] + said[1:]
        said = said if self._spaced or not any(map(is_unspaced, said)) else said.replace(" ", "")
        return "+ " * left + quote(said) + " +" * right

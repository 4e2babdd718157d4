"""Decide what fills each slot, and write the slot's rules: listed values, lists, numbers, times, names or text."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from statistics import mean

from induce.learning import library
from induce.learning.alignment import Aligned, Fill
from induce.learning.chunks import literal
from induce.learning.library import DURATION, NUMBER, TIME
from induce.learning.lines import Line, comment, source
from induce.learning.schema import LIST, NAME, TEXT, WHEN_KEYS, Names, Needs
from interlingua.files.labels.examples import Plain
from interlingua.files.notation import quote
from interlingua.parsing.guided.layout import NOVEL
from interlingua.parsing.guided.wording import Wording, Words
from interlingua.text.tokens import is_unspaced, words

# The chance that the next value is a new one is taken to be the share of values that were seen once (Good 1953).
# Below the first chance a slot's values are listed, and below the second any other makes a parse partial.
_LISTED, _CLOSED = 0.45, 0.1
_FEW = 4
# The share of a slot's values that its usual word precedes.
_MARKED = 0.3
# The share of its values that ties a slot to a class of the library, and how many of them are tried.
_TIED, _TRIED = 0.35, 80
_TEXT_WORDS = 2.2
# The category of a slot in those intents where it is no member of a list.
_UNLISTED = ".unlisted"

Use = tuple[Aligned, Fill]


def _said(use: Use) -> Words:
    return use[0].wording.words[use[1].first : use[1].last]


def _typed(use: Use) -> str:
    each, fill = use
    marked = (span for span in each.example.slots if each.wording.within(span.start, span.end) == fill[:2])
    span = next(marked, None)
    return " ".join((each.example.text[span.start : span.end] if span else each.wording.said(*fill[:2])).split())


class Filler:
    """One slot. `wordings` has those of some values, and `earlier` what the domain's other languages or runs need."""

    def __init__(
        self,
        slot: str,
        uses: Sequence[Use],
        wordings: Mapping[str, Sequence[str]],
        names: Names,
        reader: library.Library,
        earlier: Needs,
    ) -> None:
        self.slot, self.key, self._names = slot, names.slot(slot), names
        self._lists = sorted({f"{LIST}{fill.source}>" for _, fill in uses if fill.source})
        shares: dict[str, list[bool]] = defaultdict(list)
        for each, fill in uses:
            shares[each.example.intent].append(bool(fill.source))
        self._unlisted = {intent for intent, flags in shares.items() if self._lists and mean(flags) < 0.5}
        free = [use for use in uses if not use[1].source]
        self._library = self._tied(free, reader, earlier)
        self.is_time = bool({TIME, DURATION} & set(self._library))
        unread = [use for use in free if not (self.is_time or self._is_number(use, reader))]
        counts = Counter(map(_said, unread))
        novelty = (sum(count == 1 for count in counts.values()) + 0.5) / (len(free) + 0.5)
        self._opening = TEXT if not self.is_time and _is_text(unread) else NAME
        is_listed = novelty < _LISTED and len(free) >= _FEW
        is_listed = is_listed or (bool(unread) and bool(earlier.concepts.get(slot)) and slot not in earlier.open)
        is_listed = is_listed and not (self._opening == TEXT and len(counts) < _FEW)
        self.is_open = bool(unread) and not is_listed
        self._is_closed = not self.is_time and (not free or (is_listed and novelty < _CLOSED) or not unread)
        # The value of each wording that the grammar lists, and the wordings that no example has.
        self.values: dict[Words, Plain] = {}
        self.extra: dict[Words, str] = {}
        if not self.is_time:
            self._list(unread, wordings, is_listed)

    def _tied(self, uses: Sequence[Use], reader: library.Library, earlier: Needs) -> list[str]:
        sample = uses[:: len(uses) // _TRIED + 1]
        if self.slot in earlier.classes and earlier.is_time(self.slot):
            return [TIME, DURATION]
        if any(type(fill.value) in (int, float) for _, fill in uses):
            return [NUMBER]
        if not sample or any(fill.value is not None and words(str(fill.value)) != _said((e, fill)) for e, fill in uses):
            return []
        numbers = [reader.reads(NUMBER, _typed(use)) for use in sample]
        is_new = self.slot not in earlier.classes and not self._lists
        if mean(numbers) < 1 - _TIED and is_new:
            others = [_typed(use) for use, is_number in zip(sample, numbers, strict=True) if not is_number]
            read = {kind: [reader.reads(kind, text) for text in others] for kind in (TIME, DURATION)}
            if sum(map(any, zip(*read.values(), strict=True))) >= _TIED * len(sample):
                return sorted(read, key=lambda kind: -sum(read[kind]))
        return [NUMBER] if mean(numbers) >= _TIED else []

    def _is_number(self, use: Use, reader: library.Library) -> bool:
        if NUMBER not in self._library:
            return False
        each, fill = use
        return any(run == fill[:2] and (isinstance(fill.value, str) or fill.value in (None, number))
                   for run, number in reader.numbers(each.wording))  # fmt: skip

    def _list(self, uses: Sequence[Use], wordings: Mapping[str, Sequence[str]], is_listed: bool) -> None:
        synonyms = {words(text): value for value, texts in wordings.items() for text in texts}
        votes: dict[Words, Counter[Plain]] = defaultdict(Counter)
        apart = _apart(uses)
        for use in uses:
            said, given = _said(use), use[1].value
            if said in synonyms or is_listed or said in apart or (given is not None and words(str(given)) != said):
                votes[said][synonyms.get(said, _typed(use)) if given is None else given] += 1
        self.values = {said: counts.most_common(1)[0][0] for said, counts in votes.items()}
        for value, texts in wordings.items():
            for text in texts:
                wording = Wording.of(text)
                if wording.words not in self.values and (written := literal(wording, 0, len(wording.words))):
                    self.values[wording.words], self.extra[wording.words] = value, written

    def category(self, intent: str) -> str:
        return self.key + _UNLISTED * (intent in self._unlisted)

    @property
    def classes(self) -> list[str]:
        return [*self._lists, *self._library, self._opening]

    def lines(self, uses: Sequence[Use], prefixes: Sequence[str]) -> Iterator[Line]:
        """The rules, with only those listed values that these uses have."""
        groups: dict[str, list[Use]] = defaultdict(list)
        for use in uses:
            groups[self.category(use[0].example.intent)].append(use)
        for name, own in sorted(groups.items()):
            yield from (Line(), comment(", ".join(text for text, _ in Counter(map(_typed, own)).most_common(4))))
            is_member = bool(self._lists) and not name.endswith(_UNLISTED)
            start = f"({' | '.join(map(quote, prefixes))})? " if prefixes else ""
            for rank, kind in enumerate([start + each for each in self._lists * is_member] + self._library):
                yield Line(
                    f"{self._head(name, kind)} {kind} [{len(own) // (1 + 3 * rank) or 1}]", (source(name, kind),)
                )
            yield from (listed := list(self._value_lines(name, own)))
            if (self._is_closed or is_member) and (listed or is_member or self._library):
                name += NOVEL
                yield Line(f"%fragments {name}")
            yield Line(f"{self._head(name, self._opening)} {self._opening}", (source(self.slot, NOVEL),))

    def _head(self, name: str, kind: str) -> str:
        return f"{name} @{self.key}{'.' + WHEN_KEYS[kind] if self.is_time else ''} ->"

    def _value_lines(self, name: str, uses: Sequence[Use]) -> Iterator[Line]:
        counts = Counter(_said(use) for use in uses if not use[1].source)
        texts = {_said(use): literal(use[0].wording, *use[1][:2]) for use in reversed(uses) if not use[1].source}
        texts = self.extra | texts
        for said in sorted(self.values.keys() & texts.keys(), key=lambda said: (-counts[said], said)):
            if texts[said]:
                rule = f"{quote(texts[said])} ={self._names.value(self.slot, self.values[said])} [{counts[said] or 1}]"
                yield Line(f"{self._head(name, '')} {rule}", (source(self.slot, said),))

    def lexicon(self, uses: Sequence[Use]) -> dict[str, list[str]]:
        """The wordings of each concept, the commonest first."""
        found: dict[str, dict[Words, str]] = defaultdict(dict)
        typed = Counter((_said(use), _typed(use)) for use in uses if not use[1].source)
        for said, text in (*(pair for pair, _ in typed.most_common()), *self.extra.items()):
            if isinstance(value := self.values.get(said), str | bool):
                found[self._names.value(self.slot, value)].setdefault(
                    said, value if words(str(value)) == said and isinstance(value, str) else text
                )
        return {concept: list(texts.values()) for concept, texts in found.items()}


def _apart(uses: Sequence[Use]) -> set[Words]:
    """The recurring values that never follow the slot's usual word, as "here" does not follow "in"."""
    before = Counter(each.wording.words[max(fill.first - 1, 0) : fill.first] for each, fill in uses)
    usual = {word for word, count in before.items() if word and count >= max(_FEW, _MARKED * len(uses))}
    marked: dict[Words, list[bool]] = defaultdict(list)
    for each, fill in uses if usual else ():
        is_name = _typed((each, fill))[0].isupper()
        marked[_said((each, fill))].append(is_name or each.wording.words[fill.first - 1 : fill.first] in usual)
    return {said for said, flags in marked.items() if len(flags) > 1 and mean(flags) < _MARKED / 2}


def _is_text(uses: Sequence[Use]) -> bool:
    """Free text is longer than a name, has no capital, and seldom recurs word for word."""
    distinct = {_said(use): _typed(use) for use in uses}
    if not distinct:
        return False
    lengths = [sum(0.5 if is_unspaced(word) else 1 for word in said) for said in distinct]
    has_case = any(text != text.upper() for text in distinct.values())
    is_plain = mean(text[0].islower() for text in distinct.values()) > 0.75 if has_case else mean(lengths) > 3
    vocabulary = {word for said in distinct for word in said}
    return is_plain and mean(lengths) >= _TEXT_WORDS and len(vocabulary) > 1.2 * len(distinct)

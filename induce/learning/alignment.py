"""Find the words of each value of an example."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from json import dumps
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from induce.learning.library import Library
from interlingua.errors import FileError, InterlinguaError
from interlingua.files.labels.examples import Example, Plain
from interlingua.parsing.guided.wording import Wording, Words
from interlingua.parsing.words.lists import Lists
from interlingua.text.tokens import is_unspaced, without_accents, words

# How alike, in percent, two forms of one name are at least.
_ALIKE = 70
_STEM = 4
# The share of a phrase's uses that must have a value, and of the value's examples that such phrases must explain.
_RELIABLE, _EXPLAINED = 0.9, 0.6


class Fill(NamedTuple):
    """A slot over the words from `first` up to `last`. Without a value, the words are their own."""

    first: int
    last: int
    slot: str
    value: Plain | None = None
    # The list that has the value, and how the list writes these words.
    source: str = ""
    listed: Words = ()


@dataclass
class Aligned:
    example: Example
    wording: Wording
    lists: Lists | None
    fills: list[Fill] = field(default_factory=list)
    # The values that no words carry.
    constants: list[tuple[str, Plain]] = field(default_factory=list)

    def is_free(self, first: int, last: int) -> bool:
        return first < last and all(last <= fill.first or fill.last <= first for fill in self.fills)

    def free_runs(self, longest: int) -> Iterator[tuple[int, int]]:
        size = len(self.wording.words)
        runs = ((first, first + more) for more in range(1, longest + 1) for first in range(size - more + 1))
        return (run for run in runs if self.is_free(*run))


def align(examples: Sequence[Example], library: Library) -> list[Aligned]:
    prepared: dict[str, Lists] = {}
    aligned = [_marked(example, _lists(example, prepared)) for example in examples]
    unsure: list[tuple[Aligned, list[list[Fill]]]] = []
    for each in aligned:
        options = [found for slot, values in _unmarked(each) for found in _options(each, slot, values, library)]
        # The longest go first, so that "kitchen light" is not taken for the kitchen.
        options.sort(key=lambda found: (len(found) > 1, found[0].first - found[0].last))
        for found in options:
            if len(free := [fill for fill in found if each.is_free(*fill[:2])]) == 1:
                each.fills.append(free[0])
        unsure.append((each, options))
    _by_neighbours(unsure)
    for each in aligned:
        filled = {fill.slot for fill in each.fills}
        each.constants = [
            (slot, values[0]) for slot, values in sorted(each.example.values.items()) if slot not in filled
        ]
    _by_association(aligned)
    for each in aligned:
        each.fills.sort(key=lambda fill: fill.first)
    return aligned


def _lists(example: Example, prepared: dict[str, Lists]) -> Lists | None:
    if not example.lists:
        return None
    if (key := dumps(example.lists)) not in prepared:
        try:
            prepared[key] = Lists(example.lists)
        except InterlinguaError as error:
            raise FileError(error.message, example.place) from None
    return prepared[key]


def _marked(example: Example, lists: Lists | None) -> Aligned:
    each = Aligned(example, Wording.of(example.text), lists)
    for slot, start, end, value in example.slots:
        first, last = each.wording.within(start, end)
        if not each.is_free(first, last):
            continue
        given = example.values.get(slot, ())
        if value is None and len(given) == 1 and sum(span.type == slot for span in example.slots) == 1:
            value = given[0]
        said = each.wording.words[first:last]
        source, listed = next(iter(_members(lists, slot, value, said)), ("", ()))
        each.fills.append(Fill(first, last, slot, None if value == example.text[start:end] else value, source, listed))
    return each


def _unmarked(each: Aligned) -> list[tuple[str, tuple[Plain, ...]]]:
    marked = {fill.slot for fill in each.fills}
    return [(slot, values) for slot, values in each.example.values.items() if slot not in marked]


def _members(lists: Lists | None, slot: str, value: Plain | None, said: Words = ()) -> list[tuple[str, Words]]:
    """The ways in which the lists say a value, or else have these words. The slot's own list comes first."""
    if lists is None:
        return []
    names = [slot] if slot in lists.names else lists.names
    entries = (entry for name in names for entry in lists.entries(name))
    found = (e for e in entries if (e.tokens == said if value is None else e.member.text == value))
    return sorted(((entry.member.list, entry.tokens) for entry in found), key=lambda pair: pair[1] != said)


def _options(each: Aligned, slot: str, values: Sequence[Plain], library: Library) -> Iterator[list[Fill]]:
    """For each value that the sentence seems to hold, the places where it may stand."""
    for value in values:
        if isinstance(value, bool):
            continue
        if not isinstance(value, str):
            found = [Fill(*run, slot, value) for run, number in library.numbers(each.wording) if number == value]
        else:
            forms = _members(each.lists, slot, value) or [("", words(value[:500]))]
            scored = [(score, Fill(*run, slot, value, source, form if source else ())) for source, form in forms
                      for score, run in _like(each, form, is_name=bool(source))]  # fmt: skip
            best = max((score for score, _ in scored), default=0)
            found = list(dict.fromkeys(fill for score, fill in scored if score == best))
        if found:
            yield found


def _like(each: Aligned, form: Words, *, is_name: bool) -> Iterator[tuple[float, tuple[int, int]]]:
    """The runs of words that are this form, perhaps with an affix, or for a name are merely like it."""
    wanted = without_accents_in(form)
    for first, last in each.free_runs(len(form)):
        said = without_accents_in(each.wording.words[first:last])
        if said == wanted:
            yield 300 + len(said), (first, last)
        elif wanted in said and (is_name or (len(wanted) >= _STEM and len(said) - len(wanted) < _STEM)):
            yield 200 + len(wanted), (first, last)
        elif is_name and not is_unspaced(said) and (score := ratio(said, wanted)) >= _ALIKE:
            yield score, (first, last)


def without_accents_in(tokens: Words) -> str:
    return "".join(map(without_accents, tokens))


def _neighbours(each: Aligned, fill: Fill) -> list[tuple[str, int, Words]]:
    said = ("", "", *each.wording.words, "", "")
    before, after = fill.first + 2, fill.last + 2
    runs = (said[before - 1 : before], said[before - 2 : before], said[after : after + 1], said[after : after + 2])
    return [(fill.slot, side, run) for side, run in enumerate(runs)]


def _by_neighbours(unsure: Sequence[tuple[Aligned, list[list[Fill]]]]) -> None:
    """A value that stands twice goes where its slot's usual neighbours are."""
    usual = Counter(key for each, _ in unsure for fill in each.fills for key in _neighbours(each, fill))
    totals = Counter(key[1:] for key in usual.elements())
    for each, options in unsure:
        left = [found for found in options if not set(found) & set(each.fills)]
        fits = {
            (at, fill): sum(usual[key] / (1 + totals[key[1:]]) for key in _neighbours(each, fill))
            for at, found in enumerate(left)
            for fill in found
        }
        placed = set()
        for at, fill in sorted(fits, key=fits.__getitem__, reverse=True):
            if at not in placed and each.is_free(*fill[:2]):
                placed.add(at)
                each.fills.append(fill)


def _phrases(each: Aligned) -> dict[Words, tuple[int, int]]:
    said = each.wording.words
    longest = 3 if any(map(is_unspaced, said)) else 1
    runs = (run for run in each.free_runs(longest) if not any(word.isdecimal() for word in said[slice(*run)]))
    return {said[first:last]: (first, last) for first, last in runs}


def _by_association(aligned: Sequence[Aligned]) -> None:
    """A word that comes with one value and with no other says that value, as "highest" may say a brightness of 100."""
    for slot in sorted({slot for each in aligned for slot, _ in each.constants}):
        intents = {each.example.intent for each in aligned if slot in each.example.values}
        scope = [(each, _phrases(each)) for each in aligned if each.example.intent in intents]
        uses = Counter(phrase for _, phrases in scope for phrase in phrases)
        groups: dict[str, list[tuple[Aligned, dict[Words, tuple[int, int]]]]] = defaultdict(list)
        for each, phrases in scope:
            for value in (value for name, value in each.constants if name == slot):
                groups[repr(value)].append((each, phrases))
        # Where every example has the value, no word can be told from the rest.
        for group in (group for group in groups.values() if len(group) < _RELIABLE * len(scope)):
            counts = Counter(phrase for _, phrases in group for phrase in phrases)
            sure = [phrase for phrase, count in counts.items() if count > 1 and count >= _RELIABLE * uses[phrase]]
            sure.sort(key=lambda phrase: (-counts[phrase], -len(phrase)))
            found = [(each, next((own[phrase] for phrase in sure if phrase in own), None)) for each, own in group]
            if sum(run is not None for _, run in found) >= _EXPLAINED * len(group):
                for each, run in found:
                    if run is not None:
                        constant = next(pair for pair in each.constants if pair[0] == slot)
                        each.constants.remove(constant)
                        each.fills.append(Fill(*run, *constant))

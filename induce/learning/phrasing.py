"""Write the rules by which a grammar reads each intent around its slots."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from induce.learning.carriers import GAP, Carriers, Division, texts
from induce.learning.cases import Case
from induce.learning.lines import Line, comment, source
from induce.learning.merging import Column, merge, word_classes
from induce.learning.names import identifier
from interlingua.files.notation import quote
from interlingua.parsing.guided.layout import family
from interlingua.parsing.guided.wording import Words

START, OPENING, CLOSING = "sentence", "opening", "closing"
# Sets a category's name apart from a word.
_CATEGORY = "\0"
_BORROWED, _ROW = 3, 10
# An intent is negative by nature if this share of its examples have a negation.
_NEGATIVE = 0.25

_Phrases = dict[str, list[tuple[Words, str]]]


@dataclass
class Phrasing:
    """`marks` has what each intent's category means, such as "=turn_on {domain=light}"."""

    marks: Mapping[str, str]
    guards: Collection[str] = ()
    # The sources of the lines that the author removed, and the word classes that the author's own lines rely on.
    banned: Collection[str] = frozenset()
    classes: Mapping[str, Words] = field(default_factory=dict)
    # The slots that each intent may have, where that is known. One that its cases lack is phrased as elsewhere.
    admitted: Mapping[str, Collection[str]] = field(default_factory=dict)
    # The slots whose own rules read their markers too, as the library's times do.
    unmarked: Collection[str] = ()

    def lines(self, cases: Sequence[Case]) -> list[Line]:
        """The rules from `START` down to the slots' categories, which the caller defines."""
        carriers = Carriers(cases, self.guards)
        divisions = carriers.divisions()
        families: dict[str, list[Division]] = defaultdict(list)
        for division in divisions:
            families[family(division.case.intent)].append(division)
        polite = {
            name: list(self._rules(name, ((getattr(each, name), "") for each in divisions), carriers.guards))
            for name in (OPENING, CLOSING)
        }
        around = [f"{name}?" if rules else "" for name, rules in polite.items()]
        counts = Counter(case.intent for case in cases)
        lines = [Line(), *(Line(f"{START} -> {intent} [{counts[intent]}]") for intent in sorted(counts))]
        for name, rules in polite.items():
            lines += [Line(), Line(f"%fragments {name}"), *rules] if rules else []
        if said := sorted({word for each in divisions for word in (*each.opening, *each.closing)}):
            lines += map(
                Line, (f"%silent {' '.join(map(quote, said[at : at + _ROW]))}" for at in range(0, len(said), _ROW))
            )
        fronted = {*self.unmarked, *(slot.kind for each in divisions for slot in each.case.slots[: each.fronted])}
        usual = {slot: Counter(found).most_common(_BORROWED) for slot, found in _slot_phrases(divisions).items()}
        for name, group in sorted(families.items()):
            borrowed = {
                slot: [each for each, _ in usual[slot]] for slot in usual if slot in self.admitted.get(name, ())
            }
            phrases = borrowed | _slot_phrases(group)
            leads = bool(borrowed) or not fronted.isdisjoint(phrases)
            lines += self._family(name, group, phrases, around, carriers.guards, leads=leads)
        return lines

    def _family(
        self,
        name: str,
        group: list[Division],
        phrases: _Phrases,
        around: list[str],
        guards: Collection[str],
        *,
        leads: bool,
    ) -> Iterator[Line]:
        """With `leads`, phrases may also stand before the request."""
        detail = f"{name}.detail"
        variants: dict[str, list[Division]] = defaultdict(list)
        for each in group:
            variants[each.case.intent].append(each)
        for slot in (slot for slot in phrases if slot in self.unmarked):
            phrases[slot] = phrases[slot] + [each for each in [((_CATEGORY + slot,), "")] if each not in phrases[slot]]
        details = [
            line for slot in sorted(phrases) for line in self._rules(detail, phrases[slot], {*guards, _CATEGORY + slot})
        ]
        gap = f"{detail}*" if phrases else ""
        for intent, own in sorted(variants.items()):
            head = f"{intent} {self.marks[intent]} ->"
            yield from (
                Line(),
                comment(min((each.case.wording.text for each in own[:20]), key=lambda t: abs(len(t) - 40))),
            )
            if said := [each for each in own if each.request]:
                yield Line(f"%fragments {intent}.request")
                yield Line(
                    _joined(head, around[0], gap * leads, f"{intent}.request", gap, around[1]), (source(intent),)
                )
            if len(said) < len(own) and gap:
                share = f"[{(len(own) - len(said)) / len(own):.2g}]"
                yield Line(_joined(head, around[0], f"{detail}+", around[1], share), (source(intent, detail),))
            elif not said:
                yield Line(_joined(head, *around))
            yield from self._requests(intent, said, gap, guards)
        yield from [Line(f"%fragments {detail}"), *details] if details else ()
        yield from self._negations(f"{name}.negation", group, guards)

    def _negations(self, name: str, group: list[Division], guards: Collection[str]) -> Iterator[Line]:
        """The negations that an intent's own examples have, and that therefore need not fit a whole request."""
        found = [said for each in group for said in each.negations]
        if sum(bool(each.negations) for each in group) >= max(2, _NEGATIVE * len(group)):
            found = [(word,) for said in found for word in said if word in guards]
        else:
            found = [said for said in found if len(said) > 1]
        if rules := list(self._rules(name, ((said, "") for said in found), guards, {w for s in found for w in s})):
            yield from (Line(f"%fragments {name}"), *rules)

    def _requests(self, intent: str, group: list[Division], gap: str, guards: Collection[str]) -> Iterator[Line]:
        name = f"{intent}.request"
        found = [(each.request, source(intent, each.case.wording.words)) for each in group]
        found = [pair for pair in found if not self._is_banned(name, *pair)]
        kept = {own: members for own, members in self.classes.items() if own.rpartition(".")[0] == intent}
        classes: dict[str, Words] = {}
        for head, members in word_classes(Counter(phrase for phrase, _ in found), guards, kept).items():
            title = head if head in kept else f"{intent}.{identifier(head, 'word')}_word"
            while title in classes:
                title = title.removesuffix("word") + "other_word"
            classes[title] = members
        stands = {word: _CATEGORY + title for title, members in classes.items() for word in members}
        needed = {stands.get(each.main, each.main) for each in group}
        yield from self._rules(name, found, guards, needed, stands, gap)
        for title, members in classes.items():
            for word in members:
                uses = [(source(name, phrase), own) for phrase, own in found if word in phrase]
                sources = tuple(dict.fromkeys(each for pair in uses for each in pair))
                yield Line(f"{title} -> {quote(word)} [{len(uses) or 1}]", sources)

    def _is_banned(self, name: str, phrase: Words, own: str) -> bool:
        return bool(self.banned) and (own in self.banned or source(name, phrase) in self.banned)

    def _rules(
        self,
        name: str,
        found: Iterable[tuple[Words, str]],
        fixed: Collection[str],
        needed: Collection[str] = (),
        stands: Mapping[str, str] | None = None,
        gap: str = "",
    ) -> Iterator[Line]:
        """The rules of a category, from its phrases. Each phrase may come with the source of its sentence."""
        counts: Counter[Words] = Counter()
        sources: dict[Words, dict[str, None]] = defaultdict(dict)
        for phrase, own in found:
            if phrase and not self._is_banned(name, phrase, own):
                general = tuple(stands.get(word, word) for word in phrase) if stands else phrase
                counts[general] += 1
                sources[general].update(dict.fromkeys(filter(None, (source(name, phrase), own))))
        for rule in merge(counts, fixed, needed):
            body = _joined(*(_written(column, gap) for column in rule.columns))
            weight = sum(counts[phrase] for phrase in rule.phrases)
            yield Line(f"{name} -> {body} [{weight}]", tuple(each for own in rule.phrases for each in sources[own]))


def _slot_phrases(divisions: Iterable[Division]) -> _Phrases:
    phrases: _Phrases = defaultdict(list)
    for each in divisions:
        for before, at, after in each.phrases:
            slot = each.case.slots[at].kind
            phrases[slot].append(((*texts(before), _CATEGORY + slot, *texts(after)), ""))
    return phrases


def _written(column: Column, gap: str) -> str:
    if GAP in column:
        return gap
    parts = [word[1:] if word[0] == _CATEGORY else quote(word) for word in column if word]
    return (parts[0] if len(parts) == 1 else f"({' | '.join(parts)})") + "?" * (None in column)


def _joined(*parts: str) -> str:
    return " ".join(filter(None, parts))

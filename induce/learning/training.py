"""Train the guide of a grammar, and fit its confidence on examples that were held out."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain
from typing import NamedTuple

from induce.learning import slots
from induce.learning.calibration import Trial, fit_judge
from induce.learning.cases import Case
from induce.learning.intents import train_intents
from induce.shared.progress import Progress, silent
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.guided import features
from interlingua.parsing.guided.guide import Guide, Judge, sign_after
from interlingua.parsing.guided.layout import Layout, family, fingerprint
from interlingua.parsing.guided.memory import Memory
from interlingua.parsing.guided.parser import GuidedParser
from interlingua.parsing.guided.ranking import Ranking
from interlingua.parsing.guided.spotting import Spotter
from interlingua.parsing.guided.weights import SlotScorer
from interlingua.parsing.guided.wording import Sighting, Wording, Words
from interlingua.parsing.situation import Situation
from interlingua.parsing.words.scanner import Scanner

_FOLDS = 5
_REVIEWS = 2
# Folds are held out until so many examples have been.
_ENOUGH = 700
# One in so many examples is also learned without its lists, since a caller may give none.
_WITHOUT_LISTS = 5
# A slot is taught new values until it has this many times the square root of its uses. No sentence has the word.
_NEW, _UNKNOWN = 0.7, "?"


class _Seen(NamedTuple):
    """A case as a guide sees it: with members of lists masked, and with what the slots' own rules read in it."""

    case: Case
    sightings: list[Sighting]


class Trainer(NamedTuple):
    # The grammar that some of the cases give, by their places, and the parser of such a grammar with its guide.
    grammar: Callable[[Sequence[int]], Tables]
    parser: Callable[[Guide, Tables], GuidedParser]
    # Values that no case has, each with its slot; and the signs that belong to the slot before them.
    listed: Sequence[tuple[Words, str]] = ()
    tails: frozenset[str] = frozenset()
    progress: Progress = silent
    # The places of the cases that a guide gets wrong, to learn from again. It is last called with the final guide.
    review: Callable[[Guide], Sequence[int]] | None = None
    looks_far: bool = False
    judge: Callable[[Sequence[Trial]], Judge] = fit_judge

    def train(self, cases: Sequence[Case], off_topic: Sequence[Wording] = ()) -> tuple[Guide, list[Trial]]:
        """The guide, and how each held-out sentence fared."""
        tables = self.grammar(range(len(cases)))
        strays = [Case(wording, "") for wording in off_topic]
        seen = list(self.progress(_see([*cases, *strays], tables), "Reading the examples", len(cases) + len(strays)))
        trials: list[Trial] = []
        for held in self.progress(list(_folds([*cases, *strays])), "Cross-validating"):
            kept = [at for at in range(len(seen)) if at not in held]
            # Reading the cases back takes long, so a sample has to do here.
            kept = kept[:: 1 + len(kept) // (2 * _ENOUGH)] if self.review else kept
            guide = self._fit([each for at in kept for each in seen[at]], silent, roughly=True)
            parser = self.parser(guide, self.grammar([at for at in kept if at < len(cases)]))
            trials += (
                _try(parser, [*cases[at : at + 1], *strays[max(at - len(cases), 0) :]][0]) for at in sorted(held)
            )
        lessons, judge = [each for group in seen for each in group], self.judge(trials)
        guide = replace(with_rules(self._fit(lessons, self.progress), tables), judge=judge)
        if self.review is None:
            return guide, trials
        if len(cases) > _ENOUGH:
            # Reading many cases takes long, and so does training their slots. Only the intents are learned again.
            ranking = Ranking(guide, Layout(tables, guide.intents.categories, ()), is_edited=False)
            lessons += [each for each in lessons if each.case.intent not in ("", _likeliest(ranking, guide, each))] * 2
            guide = replace(guide, intents=self._fit(lessons, silent, scorer=guide.slots).intents)
        for _ in range(_REVIEWS):
            if not (wrong := self.review(guide)) or len(cases) > _ENOUGH:
                return guide, trials
            lessons += [each for at in wrong for each in seen[at]]
            again = self._fit(lessons, silent)
            guide = replace(guide, intents=again.intents, slots=again.slots, memory=again.memory)
        self.review(guide)
        return guide, trials

    def _fit(
        self, seen: Sequence[_Seen], progress: Progress, *, roughly: bool = False, scorer: SlotScorer | None = None
    ) -> Guide:
        """With a `scorer` of slots, only the intents are trained."""
        memory = Memory()
        for words, slot in self.listed:
            memory.count(words, [Sighting(0, len(words), slot)])
        on_topic = [each.case for each in seen if each.case.intent]
        for case in on_topic:
            memory.count(case.wording.words, case.slots)
        sentences = []

        def slot_cases() -> Iterator[slots.Case]:
            for (wording, intent, own, *_), spotted in seen:
                # Without its own counts, an example looks as a new sentence will.
                memory.count(wording.words, own, -bool(intent))
                sightings = [*memory.sightings(wording.words), *spotted]
                sentences.append((wording.words, sightings, intent))
                if intent and scorer is None:
                    found = features.slot_features(wording, memory.habits, sightings, far=self.looks_far)
                    yield slots.Case(family(intent), found, own)
                memory.count(wording.words, own, bool(intent))

        def with_new_values() -> Iterator[slots.Case]:
            for wording, intent, own, *_ in _with_new_values(on_topic) if scorer is None else ():
                found = features.slot_features(
                    wording, memory.habits, list(memory.sightings(wording.words)), far=self.looks_far
                )
                yield slots.Case(family(intent), found, own)

        trained = slots.train_slots(chain(slot_cases(), with_new_values()), progress, roughly=roughly)
        twice = (slot for case in on_topic for slot, n in Counter(slot.kind for slot in case.slots).items() if n > 1)
        return Guide(train_intents(sentences), scorer or trained, memory, frozenset(twice), self.tails)


def _likeliest(ranking: Ranking, guide: Guide, seen: _Seen) -> str:
    words = seen.case.wording.words
    return ranking.best(words, [*guide.memory.sightings(words), *seen.sightings], 1)[0].intent


def with_rules(guide: Guide, tables: Tables) -> Guide:
    """The guide, knowing that these rules too were learned and are not the author's."""
    layout = Layout(tables, guide.intents.categories, guide.slots.weights.columns)
    rules = guide.rules | frozenset(map(fingerprint, layout.own_rules()))
    return replace(guide, rules=rules, vocabulary=guide.vocabulary or layout.vocabulary())


def tails_of(spans: Iterable[tuple[Wording, int, int]]) -> frozenset[str]:
    """From each slot's last word and the character that it ends at: the signs that slots usually take in."""
    votes: Counter[str] = Counter()
    for wording, last, end in spans:
        if sign := sign_after(wording, last):
            for key in (sign, wording.words[last - 1] + sign):
                votes[key] += 1 if end > wording.tokens[last - 1].end else -1
    return frozenset(key for key, count in votes.items() if count > 0)


def _see(cases: Sequence[Case], tables: Tables) -> Iterator[list[_Seen]]:
    spotter = Spotter(tables, sorted({slot.kind for case in cases for slot in case.slots}))
    scanner = Scanner(tables)
    for at, case in enumerate(cases):
        ways = [case.lists, None] if case.lists and at % _WITHOUT_LISTS == 0 else [case.lists]
        spotted = (spotter.spot(case.wording, scanner.within(Situation(lists=lists))) for lists in ways)
        yield [_Seen(case._replace(wording=each.wording), _without(each.sightings, case.unseen)) for each in spotted]


def _without(sightings: list[Sighting], words: frozenset[int]) -> list[Sighting]:
    return [each for each in sightings if words.isdisjoint(range(each.first, each.last))]


def _with_new_values(cases: Sequence[Case]) -> Iterator[Case]:
    """Some cases again, with an unknown word in a slot whose values all recur. Else nothing shows that it takes any."""
    uses: dict[str, list[tuple[Case, Sighting]]] = defaultdict(list)
    for case in cases:
        for slot in case.slots:
            uses[slot.kind].append((case, slot))
    for own in uses.values():
        counts = Counter(case.wording.words[first:last] for case, (first, last, _) in own)
        wanted = round(_NEW * len(own) ** 0.5) - sum(count == 1 for count in counts.values())
        single = [(case, slot) for case, slot in own if slot.last - slot.first == 1]
        for case, (at, _, _) in single[:: max(len(single) // wanted, 1)][:wanted] if wanted > 0 else ():
            words = case.wording.words
            yield case._replace(wording=case.wording._replace(words=(*words[:at], _UNKNOWN, *words[at + 1 :])))


def _folds(cases: Sequence[Case]) -> Iterator[set[int]]:
    """Each fold has its share of every intent. An intent's only example is never held out."""
    counts = Counter(case.intent for case in cases)
    order = sorted((at for at, case in enumerate(cases) if counts[case.intent] > 1), key=lambda at: cases[at].intent)
    step = max(_FOLDS, len(order) // (2 * _ENOUGH))
    for fold in range(min(_FOLDS, len(order))):
        if fold * len(order) < _ENOUGH * step:
            yield set(order[fold::step])


def _try(parser: GuidedParser, case: Case) -> Trial:
    situated = parser.within(Situation(lists=case.lists))
    assert isinstance(situated, GuidedParser)
    guess = situated.read(case.wording)
    is_right = family(guess.intent) == family(case.intent)
    is_exact = guess.intent == case.intent and list(guess.slots) == list(case.slots)
    return Trial(case.intent, guess.signs, is_right, is_exact)

"""Translation with tree pairs: select, parse, transfer the derivation, and read the target off."""

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import NamedTuple

from interlingua.errors import InterlinguaError, suggest
from interlingua.grammar.tree import Tree
from interlingua.transfer.synchronous import readoff
from interlingua.transfer.synchronous.adjunction import AdjunctionChart
from interlingua.transfer.synchronous.checking import lexical, trees
from interlingua.transfer.synchronous.completion import Completion
from interlingua.transfer.synchronous.elementary import Construction
from interlingua.transfer.synchronous.forest import Budget, Derivation, Packed, Ranking
from interlingua.transfer.synchronous.fusion import FusionChart
from interlingua.transfer.synchronous.language import Language
from interlingua.transfer.synchronous.lexicon import Lexicon
from interlingua.transfer.synchronous.readings import Reader, Reading
from interlingua.transfer.synchronous.sampling import Sampler
from interlingua.transfer.synchronous.selection import Index, Selection
from interlingua.transfer.synchronous.transfer import Transfer

STEPS = 400_000
# The second number of analyses is tried only when none of the first can be translated.
_ANALYSES = (12, 150)
_TRANSLATIONS = 32
_PIVOTS = 4
# An analysis or a wording this much dearer than the best is left out, and so serves only as a last resort.
_MARGIN = 10.0


@dataclass(frozen=True)
class TreeResult:
    """Translations, best first, and the (source, target) trees of the best. Without any, `reason` says why."""

    texts: tuple[str, ...] = ()
    reason: str = ""
    derivations: tuple[Tree, Tree] | None = None
    derived: tuple[Tree, Tree] | None = None


class _Candidate(NamedTuple):
    """The analysis of the input, and the derivation that it has become so far."""

    cost: float
    source: Derivation
    current: Derivation


class TreeTranslator:
    """A synchronous TAG or TFG between two languages. Threads may share it."""

    def __init__(self, lexicon: Lexicon, indexes: Sequence[Index], *, furcating: bool) -> None:
        self.languages = tuple(language.code for language in lexicon.languages)
        self.lexicon = lexicon
        self._furcating = furcating
        self._indexes = dict(zip(lexicon.languages, indexes, strict=True))
        self._completions = {language: Completion(language) for language in lexicon.languages}
        # Trees are compiled on first use and then known by their identity.
        self._lock = threading.Lock()

    def translate(self, text: str, source: str, target: str, *, every: bool = False) -> TreeResult:
        """The best translation, or `every` one. With one language on both sides, go there and back."""
        start, goal = self._language(source), self._language(target)
        selection = Selection(text, start, self._indexes[start], self.lexicon)
        if not selection.tokens:
            return TreeResult(reason="there are no words to translate")
        if unknown := list(dict.fromkeys(selection.unknown)):
            listed = ", ".join(f'"{word}"' for word in unknown)
            return TreeResult(reason=f"unknown word{'s' * (len(unknown) > 1)} {listed}")
        with self._lock:
            budget = Budget(STEPS, "translating it")
            chart = (FusionChart if self._furcating else AdjunctionChart)(selection, budget)
            forest = chart.parse()
            if not forest:
                return TreeResult(reason=_stopped(selection, chart.reach()))
            return self._translate(forest, start, goal, _TRANSLATIONS if every else 1, budget)

    def _translate(self, forest: Packed, start: Language, goal: Language, wanted: int, budget: Budget) -> TreeResult:
        for count in _ANALYSES:
            analyses = [_Candidate(cost, each, each) for cost, each in Ranking(count, budget).best(forest)]
            candidates, stuck = self._transfer(analyses, start, _PIVOTS if goal is start else wanted, budget)
            if candidates or len(analyses) < count:
                break
        if goal is start and candidates:
            candidates, stuck = self._transfer(candidates, self.lexicon.other(start), wanted, budget)
        if goal is start:
            candidates = candidates or analyses[:1]
        if not candidates:
            part = f" for {_describe(stuck)}" if stuck else " for the whole"
            return TreeResult(reason=f"the sentence parses, but no {goal.code} tree fits{part}")
        texts = dict.fromkeys(readoff.sentence(each.current, goal.orthography) for each in candidates)
        sides = ((candidates[0].source, start.orthography), (candidates[0].current, goal.orthography))
        first, second = (readoff.derivation_tree(*side, furcating=self._furcating) for side in sides)
        third, fourth = (readoff.derived_tree(*side, furcating=self._furcating) for side in sides)
        return TreeResult(tuple(texts), "", (first, second), (third, fourth))

    def _transfer(
        self, candidates: list[_Candidate], language: Language, count: int, budget: Budget
    ) -> tuple[list[_Candidate], Reading | None]:
        """The cheapest `count` candidates in the other language, and the first part that would not go."""
        transfer = Transfer(self.lexicon, language, self._completions[self.lexicon.other(language)], budget)
        reader, ranking = Reader(self.lexicon.transferred), Ranking(count, budget)
        forests: dict[Reading, Packed] = {}
        results: list[_Candidate] = []
        ceiling = float("inf")
        for cost, source, current in candidates:
            if cost > ceiling or (len(results) >= count and cost >= results[count - 1].cost):
                break
            wanted = [features for label, features in language.utterances if label == current.tree.category]
            reading = reader.read(current, wanted[0] if len(wanted) == 1 else None)
            if reading not in forests:
                forests[reading] = transfer.utterances(reading)
                results += [_Candidate(cost + more, source, each) for more, each in ranking.best(forests[reading])]
                results.sort(key=attrgetter("cost"))
            if results:
                ceiling = min(ceiling, cost + _MARGIN)
        return [each for each in results[:count] if each.cost <= results[0].cost + _MARGIN], transfer.stuck

    def vocabulary(self, lang: str) -> set[str]:
        """The words of a language as they are written, in lower case."""
        language = self._language(lang)
        orthography = language.orthography
        with self._lock:
            every = trees([*language.grammatical, *lexical(language)])
            sets = {forms for tree in every for forms in tree.words.values()}
        texts = {word for forms in sets for form in forms.forms for word in form.text.split()}
        words = {word for text in texts for word in orthography.cite(text).split()}
        words.update(word for rule in orthography.variants for word in rule.old)
        words.update(orthography.cite(word) for rule in orthography.spellings for word in rule.new)
        return {word.lower().lstrip("-") for word in words if any(map(str.isalnum, word))}

    def sample(self, lang: str, count: int, seed: int) -> list[str]:
        """Random sentences of a language; the same ones for the same seed."""
        language = self._language(lang)

        def usual(construction: Construction) -> bool:
            return construction.cost + self.lexicon.least_cost(language, construction) <= _MARGIN

        with self._lock:
            derivations = Sampler(language, self._completions[language], usual, seed).sample(count)
        return [readoff.sentence(derivation, language.orthography) for derivation in derivations]

    def _language(self, code: str) -> Language:
        if code not in self.languages:
            known = suggest(code, self.languages) or f"; it has {' and '.join(self.languages)}"
            raise InterlinguaError(f'this domain has no language "{code}"{known}')
        return self.lexicon.languages[self.languages.index(code)]


def _stopped(selection: Selection, reach: int) -> str:
    text, tokens = selection.lattice.text, selection.tokens
    if reach == len(tokens):
        return "parsing stopped at the end: the words do not make a whole sentence, or do not agree"
    word = text[tokens[reach].start : tokens[reach].end]
    after = f', after "{text[tokens[0].start : tokens[reach - 1].end]}"' if reach else ""
    return f'parsing stopped at "{word}"{after}'


def _describe(reading: Reading) -> str:
    trees = reading.construction.trees
    words = " ".join(tree.words[point].lemma for tree in trees for point in tree.audible)
    return f'{readoff.name(reading.construction)} "{words}"' if words else readoff.name(reading.construction)

"""Work out what a speaker meant to say: "tomorrow, no, I mean on Friday" is "on Friday".

The words after the cue are tried in place of each stretch before it. The right stretch is the one whose meaning
they answer, key for key, in a sentence that the grammar understands.
"""

from collections.abc import Iterator
from typing import NamedTuple

from interlingua.frames.frame import Frame, Name, Value
from interlingua.frames.ontology import Key, Ontology
from interlingua.parsing.incremental.parser import IncrementalParser
from interlingua.parsing.parser import Parser
from interlingua.parsing.result import Parse
from interlingua.streaming.cues import Cues, Strength, spoken
from interlingua.text.tokens import QUESTION_MARK, is_unspaced, words

Path = tuple[str, ...]

# The tokens beside a value, such as "on the", that may go with it.
_REACH = 2
# Only so many tokens before a cue are looked at, and only so many cues, since each choice costs a parse.
_BACK, _CUES = 24, 4
# Taking out more words always makes a sentence likelier, so each value that goes has to pay for itself.
_LOSS = 8.0
_BEAM, _READINGS = 10.0, 8
_STOPS = tuple(".!?。！？")
_PAUSES = " ,.;:!…—–、，。；：！-"


class _Fact(NamedTuple):
    """`whole` is the path of the time, place or such that it is a mere part of, or else its own."""

    path: Path
    whole: Path
    value: Value
    start: int
    end: int
    # A time, a place, a name or a number. A fact that no word names has an empty span.
    is_circumstance: bool


class _Splice(NamedTuple):
    text: str
    gone: list[_Fact]
    end: int
    is_inside: bool
    # The correction starts with the same word as what it replaces.
    retraces: bool


class Corrector:
    """For one sentence under way. It remembers what it has parsed."""

    def __init__(self, parser: Parser, cues: Cues) -> None:
        self._parser = parser
        self._cues = cues
        self._parses: dict[str, Parse] = {}
        self._heard: dict[str, list[_Fact]] = {}

    def corrected(self, text: str, *, is_final: bool) -> Parse | None:
        """The sentence as its speaker meant it, if it has a correction that can be carried out."""
        cues = self._cues.find(text)[:_CUES] if self._parser.ontology else []
        if not cues:
            return None
        meant, is_changed = text[: cues[0].start], False
        for cue, end in zip(cues, [*(each.start for each in cues[1:]), len(text)], strict=True):
            # In "Do you have tea? No, we have coffee" the cue is a sentence of its own.
            is_apart = cue.strength == Strength.POSSIBLE and meant.rstrip().endswith(_STOPS)
            strength = Strength.DOUBTFUL if is_apart else cue.strength
            result = None
            if strength > Strength.DOUBTFUL or (is_final and self._parse(text).status != "full"):
                result = self._apply(meant, text[cue.end : end], strength)
            meant, is_changed = result or meant + text[cue.start : end], is_changed or result is not None
            meant += " " * (result is not None and end < len(text))
        return self._parse(meant) if is_changed and self._parse(meant).frame else None

    def _apply(self, before: str, after: str, strength: Strength) -> str | None:
        cores = self._cues.cores(after)
        old = self._facts_before(before)
        mark = QUESTION_MARK if QUESTION_MARK in (*words(before)[-1:], *words(after)[-1:]) else ""
        splices = [splice for core in cores for splice in _splices(before, core, old, mark)]
        ranked = [(rank, each.text) for each in splices if (rank := self._rank(each, old, strength)) is not None]
        if ranked:
            return min(ranked)[1]
        if strength < Strength.CERTAIN or not cores:
            return None
        # Nothing was replaced, so the speaker has added something, or begun again.
        texts = (*(each.text for each in splices if not each.gone), after.lstrip(_PAUSES + "?？"))
        return next((text for text in texts if self._parse(text).status == "full"), None)

    def _rank(self, splice: _Splice, old: list[_Fact], strength: Strength) -> tuple[float, ...] | None:
        """Lower is better. None means that the new words do not answer those that they replace."""
        if not splice.gone:
            return None
        if strength == Strength.DOUBTFUL and not (splice.retraces or all(fact.is_circumstance for fact in splice.gone)):
            return None
        # Weighing the evidence for a reading costs far more than finding it.
        if not any(self._fit(splice, old, frame, 0.0) for frame in self._meanings(splice.text)):
            return None
        parse = self._parse(splice.text)
        return self._fit(splice, old, parse.frame, parse.cost) if parse.frame and parse.is_whole else None

    def _meanings(self, text: str) -> list[Frame]:
        readings = self._parser.analyses(self._parser.forest(text), _BEAM, _READINGS)
        return [reading.frame for reading in readings if reading.frame]

    def _fit(self, splice: _Splice, old: list[_Fact], frame: Frame, cost: float) -> tuple[float, ...] | None:
        new = self._facts(frame)
        stays = {(fact.whole, fact.value) for fact in old if fact not in splice.gone}
        fresh = [fact for fact in new if (fact.whole, fact.value) not in stays]
        known = {(fact.path, fact.value) for fact in old}
        if all((fact.path, fact.value) in known for fact in fresh):
            return None
        # A word on its own has no key yet, so another of its kind answers it.
        worded = [fact for fact in old if fact.start < fact.end]
        kinds = self._kinds(worded[0]) if len(worded) == 1 else set()
        if not all(any(_answers(other, fact) or kinds & self._kinds(other) for other in fresh) for fact in splice.gone):
            return None
        added = sum(not any(_answers(fact, other) or _answers(other, fact) for other in splice.gone) for fact in fresh)
        kept = {(fact.whole, fact.value) for fact in new}
        displaced = sum((fact.whole, fact.value) not in kept for fact in worded if fact not in splice.gone)
        # The speaker may go on after the new words, but only where the sentence had got to.
        if splice.is_inside and (added or displaced):
            return None
        if all(any(other.path == fact.path for other in fresh) for fact in splice.gone):
            return displaced + added, 0, len(splice.gone), -splice.end, cost
        return displaced + added, 1, cost + _LOSS * len(splice.gone)

    def _kinds(self, fact: _Fact) -> set[str]:
        assert self._parser.ontology is not None
        return {name for name, kind in self._parser.ontology.types.items() if fact.value in kind.concepts}

    def _parse(self, text: str) -> Parse:
        if text not in self._parses:
            self._parses[text] = self._parser.parse(text)
        return self._parses[text]

    def _facts_before(self, text: str) -> list[_Fact]:
        """The words before a cue may be a sentence, the start of one, or pieces."""
        if text not in self._heard:
            parse = self._parse(text)
            frame = parse.frame if parse.is_whole else None
            if frame is None:
                beginning = IncrementalParser(self._parser)
                beginning.feed(text)
                frame = beginning.frame() or parse.frame
            self._heard[text] = self._facts(frame) if frame else []
        return self._heard[text]

    def _facts(self, frame: Frame) -> list[_Fact]:
        assert self._parser.ontology is not None
        return list(_walk(frame, self._parser.ontology.root, (), None, self._parser.ontology))


def _walk(frame: Frame, under: Key, path: Path, whole: Path | None, ontology: Ontology) -> Iterator[_Fact]:
    keys = ontology.keys(frame.value, under)
    for name, part in frame.components:
        if name not in keys or keys[name].silent:
            continue
        key = keys[name]
        own = (name,) if key.modifier else (*path, name)
        is_mere = bool(part.components and ontology.sole_concept(key))
        if not is_mere:
            start, end, _ = next(iter(part.origin.naming), (0, 0, None))
            is_plain = isinstance(part.value, Name | int | float)
            yield _Fact(own, whole or own, part.value, start, end, bool(whole) or key.modifier or is_plain)
        yield from _walk(part, key, own, whole or (own if is_mere or key.modifier else None), ontology)


def _answers(new: _Fact, old: _Fact) -> bool:
    """A thing is replaced with all that was said of it, and a day by any other time."""
    return new.whole == old.whole or (len(new.path) > 1 and old.path[: len(new.path)] == new.path)


def _splices(before: str, words_after: str, facts: list[_Fact], mark: str) -> Iterator[_Splice]:
    """The new words in place of each ending of the old, the shortest first, and then of each phrase inside them."""
    tokens = spoken(before)
    size = len(tokens)
    reach = _REACH * (2 if tokens and is_unspaced(tokens[-1].text) else 1)
    firsts = {at for at, token in enumerate(tokens) for fact in facts if token.start <= fact.start < token.end}
    lasts = {at + 1 for at, token in enumerate(tokens) for fact in facts if token.start < fact.end <= token.end}
    inner = {
        (max(first - left, 0), last + right)
        for first in firsts
        for last in sorted(last for last in lasts if last > first)[:3]
        for left in range(reach + 1)
        for right in range(_REACH)
        if last + right < size
    }
    for first, last in (*((first, size) for first in range(size, -1, -1)), *sorted(inner)):
        if first < size - _BACK or not tokens:
            continue
        start, end = tokens[first].start if first < size else tokens[-1].end, tokens[last - 1].end
        pieces = before[:start].rstrip(), words_after, before[end : tokens[-1].end].lstrip()
        gone = [fact for fact in facts if start < fact.end and fact.start < end]
        if any(fact.is_circumstance and (fact.start < start or end < fact.end) for fact in gone):
            continue
        retraces = last - first > 1 and tokens[first].text == words(words_after)[0]
        yield _Splice(" ".join(filter(None, pieces)) + mark, gone, end, last < size, retraces)

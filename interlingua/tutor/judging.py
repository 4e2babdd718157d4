"""Judge an answer as a teacher would, who overlooks its courtesies and takes a short answer to a question."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import islice

from interlingua.domain.domain import Domain
from interlingua.errors import LimitError
from interlingua.frames.frame import Frame
from interlingua.generation.history import Emitted
from interlingua.tutor.context import Context, alone, fronted, impersonal, is_negated, subject_matter
from interlingua.tutor.courtesies import Core, cores, is_set, listed
from interlingua.tutor.latin import read_answer
from interlingua.tutor.meanings import Meaning
from interlingua.tutor.nearest import PartSearch, Search
from interlingua.tutor.verdicts import GRADES, Judgement, Verdict, has_mood_of
from interlingua.tutor.wordings import wordings
from interlingua.tutor.writing import Answer, letters, mark

# The most ways to trim an answer that are tried.
_CORES = 24
# Where a reply may be cut in two, and at how many places.
_PAUSE, _PAUSES = re.compile(r"[.?!。？！,，、;；]+(?=\W*\w)"), 4


class Marking:
    """Judges an answer in `lang`. It is correct only if the generator can say all of it for the expected meaning.

    Courtesies at its ends are overlooked, and so is leaving out what the context gives.
    """

    def __init__(self, domain: Domain, lang: str, expected: Frame, text: str, context: Context | None = None) -> None:
        self._domain, self._lang, self._generator = domain, domain.language(lang), domain.generator(lang)
        self._wordings = wordings(domain, lang)
        self._accepted = self._wordings.sentences.get(domain.pairs(expected), ())
        self._context = context or alone(domain, expected)
        self._meaning = meaning = Meaning(domain, lang, expected, is_reply=self._context.is_reply)
        self._text = text
        phrases, affirmative = self._wordings.phrases, self._wordings.affirmative
        if affirmative and not is_negated(domain, expected):
            phrases += affirmative
        self._read = cache(partial(read_answer, generator=self._generator, phrases=phrases))
        self._judgement = cache(lambda core: Judgement(domain, lang, meaning, self._read(core)))

    @cached_property
    def passed(self) -> Verdict | None:
        """The verdict if the answer is correct, which is found much faster than what is wrong with it."""
        text = self._text
        with suppress(LimitError):
            if not self._read(text).letters.text:
                return None
            if verdict := self._passing(self._read(text)):
                return verdict
            plain = self._read(text).without(listed(self._lang, "softeners"))
            if (plain != text and self._passing(self._read(plain))) or (self._context.is_reply and self._has_asides()):
                return Verdict("correct", mark(text, ()))
        return None

    def verdict(self) -> Verdict:
        with suppress(LimitError):
            if self._read(self._text).letters.text:
                return self.passed or self._faulty()
        return Verdict("unclear", mark(self._text, ()))

    def _faulty(self) -> Verdict:
        text, found = self._text, self._cores(self._read(self._text))
        whole = [core for core in found if core.text and "endings" not in core.kinds and self._fits(core)]
        judged = ((core, self._judgement(core.text).verdict()) for core in dict.fromkeys((whole[-1], whole[0])))
        verdict = min((_within(text, *each) for each in judged), key=lambda each: GRADES.index(each.grade))
        if verdict.grade == "unclear" and any(not core.text and core.kinds & {"yes", "no"} for core in found):
            return Verdict("wrong-meaning", mark(text, ()))
        return verdict

    def _passing(self, answer: Answer) -> Verdict | None:
        fitting = list(filter(self._fits, self._cores(answer)))
        whole = [core for core in fitting if core.text and "endings" not in core.kinds]
        for core in reversed(whole):
            if (verdict := self._judgement(core.text).exact()) and verdict.passes:
                return replace(verdict, answer=mark(answer.text, ()))
        if (
            any(map(self._is_accepted, whole))
            or any(map(self._is_short_answer, fitting))
            or (whole and self._is_rearranged(whole[-1]))
        ):
            return Verdict("correct", mark(answer.text, ()))
        return None

    def _cores(self, answer: Answer) -> list[Core]:
        kinds = ("polite", "endings", *(("social", "openers", "yes", "no") if self._context.is_reply else ()))
        return cores(answer, kinds)[:_CORES]

    def _has_asides(self) -> bool:
        """Whether the reply passes without its first or its last sentences, and those are good and beside the point."""
        text = self._text
        for pause in islice(_PAUSE.finditer(text), _PAUSES):
            halves = text[: pause.end()], text[pause.end() :].strip()
            for reply, aside in (halves, halves[::-1]):
                if self._is_aside(aside) and self._passing(self._read(reply)):
                    return True
        return False

    def _is_aside(self, text: str) -> bool:
        """It names no thing of the reply's own kinds, and so cannot contradict it."""
        found = [core for core in cores(self._read(text), ("polite", "social", "openers")) if core.text]
        answer = self._read(found[-1].text if found else text)
        inputs = answer.inputs() if answer.letters.text else []
        parse = self._domain.parser(self._lang).parse(inputs[0]) if inputs else None
        is_polar = any(core.kinds & {"yes", "no"} for core in self._cores(answer))
        if parse is None or parse.frame is None or parse.status != "full" or is_polar:
            return False
        is_apart = subject_matter(self._domain, parse.frame).isdisjoint(
            subject_matter(self._domain, self._meaning.frame)
        )
        return is_apart and Search(self._generator, parse.frame, answer).exact() is not None

    def _is_rearranged(self, core: Core) -> bool:
        """Whether the answer has a phrase in front, or lacks a pronoun, in a language that allows it."""
        habits = {
            "fronting": partial(fronted, self._generator.rules.ontology),
            "dropping": partial(impersonal, self._generator),
        }
        ways = [way for habit, way in habits.items() if is_set(self._lang, habit)]
        answer = self._read(core.text)

        def orders(emitted: Sequence[Emitted]) -> list[Sequence[int]]:
            return [order for way in ways for order in way(emitted)]

        wording = PartSearch(self._generator, self._meaning.frame, answer, orders).exact() if ways else None
        return wording is not None and has_mood_of(answer, wording)

    def _fits(self, core: Core) -> bool:
        """Whether a yes or a no beside the answer agrees with its meaning. After a statement, either is idle."""
        stance = self._context.stance
        return stance is None or ("no" if stance == "confirms" else "yes") not in core.kinds

    def _is_accepted(self, core: Core) -> bool:
        answer = self._read(core.text)
        return any(answer.key(each) == answer.letters.text for each in self._accepted)

    def _is_short_answer(self, core: Core) -> bool:
        context = self._context
        if not core.text:
            return context.stance is not None and not core.kinds.isdisjoint(("yes", "no"))
        answer = self._read(core.text)
        if context.stance in ("confirms", "denies") and self._is_echo(answer):
            return True
        is_request = context.is_reply or not core.kinds.isdisjoint(("polite", "endings"))
        if not (context.focus and is_request):
            return False
        wording = PartSearch(self._generator, self._meaning.frame, answer, context.parts).exact()
        return wording is not None and answer.letters.asks == context.asks

    def _is_echo(self, answer: Answer) -> bool:
        """Whether the answer is the reply's own verb alone, as many languages say yes and no."""
        wording = letters(self._generator.generate(self._meaning.frame).text).text
        echoes = (each.partition("=") for each in listed(self._lang, self._context.stance or ""))
        return any(
            answer.key(said) == answer.letters.text and letters(verb or said).text in wording
            for said, _, verb in echoes
        )


def _within(text: str, core: Core, verdict: Verdict) -> Verdict:
    """The verdict on a core, as one on the whole answer."""
    spans, at = [], core.start
    for stretch, differs in verdict.answer:
        spans += [(at, min(at + len(stretch), core.end))] if differs else []
        at += len(stretch)
    return replace(verdict, answer=mark(text, spans))

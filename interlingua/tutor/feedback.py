"""Judge an answer to a prompt, and say what is wrong with it in the learner's own language."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.frames.difference import differences
from interlingua.frames.frame import Frame
from interlingua.generation.shortcomings import shortcomings
from interlingua.tutor.context import Context
from interlingua.tutor.judging import Marking
from interlingua.tutor.messages import messages
from interlingua.tutor.reasons import Reason
from interlingua.tutor.slips import name_slips
from interlingua.tutor.tables import FOLDER, in_language, read_translations
from interlingua.tutor.verdicts import GRADES, Verdict, can_say
from interlingua.tutor.writing import Marked, contrast, plain_text

_READINGS = 60


class Prompt(NamedTuple):
    """A meaning to put into the other language, and how the learner's own says it."""

    text: str
    frame: Frame
    # What a partner has said before it, in a dialogue.
    context: Context | None = None
    # The same in the domain's source language, where the course has set it.
    sentence: str = ""


@dataclass(frozen=True)
class Feedback:
    """`notes` say what is wrong. For a wrong meaning, `meant` says the answer in the learner's language."""

    prompt: Prompt
    verdict: Verdict
    notes: tuple[str, ...] = ()
    meant: tuple[Marked, ...] = ()
    # It passes only because the learner has said that it is right.
    is_appealed: bool = False

    @property
    def heading(self) -> str:
        """The name of the message that sums it up."""
        if self.is_appealed:
            return "appealed"
        return "unsure" if self.verdict.grade == "unclear" and self.verdict.nearest else self.verdict.grade

    @property
    def is_explained(self) -> bool:
        return bool(self.notes or self.verdict.nearest or self.meant)

    def record(self) -> dict[str, Any]:
        """The feedback as JSON data."""
        verdict = self.verdict
        return {
            "prompt": self.prompt.text,
            "answer": plain_text(verdict.answer),
            "grade": verdict.grade,
            "passes": verdict.passes,
            "nearest": plain_text(verdict.nearest),
            "meant": plain_text(self.meant),
            "notes": list(self.notes),
        }


def read_prompt(domain: Domain, lang: str, text: str) -> Prompt:
    """A sentence of a teacher's own, as something to translate."""
    parse = domain.parse(text, lang)
    if parse.status != "full" or parse.frame is None:
        raise InterlinguaError(
            f"the sentence to translate is not fully understood: {parse.reason or shortcomings(parse)}"
        )
    return Prompt(text, parse.frame)


def check(
    domain: Domain, native: str, target: str, prompts: Sequence[Prompt], answer: str, also: Sequence[Prompt] = ()
) -> Feedback:
    """Judge an answer against the prompt that it does best for. Those in `also` count only if it is right for one."""
    markings = [(Marking(domain, target, each.frame, answer, each.context), each) for each in (*prompts, *also)]
    passed = next(((marking.passed, prompt) for marking, prompt in markings if marking.passed), None)
    verdicts = ((_verdict(domain, native, target, *each, answer), each[1]) for each in markings[: len(prompts)])
    verdict, prompt = passed or min(verdicts, key=lambda each: (GRADES.index(each[0].grade), _faults(domain, *each)))
    if verdict.understood is None:
        reasons = verdict.reasons if verdict.grade != "unclear" else ()
        return Feedback(prompt, verdict, tuple(_reason(domain, native, each) for each in reasons))
    generator, say = domain.generator(native), messages(native)
    wanted, said = generator.generate(prompt.frame), generator.generate(verdict.understood)
    found = differences(domain.pairs(prompt.frame), domain.pairs(verdict.understood))
    notes = tuple(
        say("changed" if all(slip) else "added" if slip.said else "omitted", **slip._asdict())
        for slip in name_slips(generator, said, wanted, found)
    )
    return Feedback(prompt, verdict, notes, () if said.missing else contrast(said.text, wanted.text)[0])


def _verdict(domain: Domain, native: str, target: str, marking: Marking, prompt: Prompt, answer: str) -> Verdict:
    verdict = marking.verdict()
    # The learner sees only the prompt's words, and they may say the answer's meaning just as well.
    if verdict.understood is not None and _may_mean(domain, native, prompt.text, verdict.understood):
        return Marking(domain, target, verdict.understood, answer, prompt.context).verdict()
    return verdict


def _may_mean(domain: Domain, lang: str, text: str, frame: Frame) -> bool:
    """A generator says even an absurd frame somehow, so the grammar has to read the text that way too."""
    if not can_say(domain.generator(lang), frame, text):
        return False
    readings = domain.parser(lang).readings(text, _READINGS)
    return any(each.frame and domain.pairs(each.frame) == domain.pairs(frame) for each in readings)


def _faults(domain: Domain, verdict: Verdict, prompt: Prompt) -> int:
    if verdict.understood is None:
        return sum(len(text) for text, differs in verdict.answer if differs)
    return len(differences(domain.pairs(prompt.frame), domain.pairs(verdict.understood)))


def _reason(domain: Domain, native: str, reason: Reason) -> str:
    """For agreement, the most exact message there is: the domain's or ours, for the value or else for the feature."""
    say = messages(native)
    names = (f"{reason.feature}={reason.value}", reason.feature) if reason.value else ()
    own = domain.once("reasons", lambda: read_translations(domain.manifest.folder / FOLDER / "reasons.toml"))
    for name in names:
        if text := in_language(own.get(name, {}), native) or say.texts.get(f"because {name}"):
            return re.sub(r"\{(word|right|said)\}", lambda gap: getattr(reason, gap[1]), text)
    return say(f"because {reason.kind}", **reason._asdict())

"""Judge an answer to a prompt, and say what is wrong with it in the learner's own language."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.frames.difference import differences
from interlingua.frames.frame import Frame
from interlingua.generation.shortcomings import shortcomings
from interlingua.tutor.judging import GRADES, Verdict, can_say, judge
from interlingua.tutor.messages import messages
from interlingua.tutor.slips import name_slips
from interlingua.tutor.writing import Marked, contrast, plain_text


class Prompt(NamedTuple):
    """A meaning to put into the other language, and how the learner's own says it."""

    text: str
    frame: Frame


@dataclass(frozen=True)
class Feedback:
    """For a wrong meaning, `notes` name the differences and `meant` says the answer in the learner's language."""

    prompt: Prompt
    verdict: Verdict
    notes: tuple[str, ...] = ()
    meant: tuple[Marked, ...] = ()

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


def check(domain: Domain, native: str, target: str, prompts: Sequence[Prompt], answer: str) -> Feedback:
    """Judge an answer against the prompt that it does best for."""
    verdicts = []
    for prompt in prompts:
        verdicts.append((_verdict(domain, native, target, prompt, answer), prompt))
        if verdicts[-1][0].grade == "correct":
            break
    verdict, prompt = min(verdicts, key=lambda each: GRADES.index(each[0].grade))
    if verdict.understood is None:
        return Feedback(prompt, verdict)
    generator, say = domain.generator(native), messages(native)
    wanted, said = generator.generate(prompt.frame), generator.generate(verdict.understood)
    found = differences(domain.pairs(prompt.frame), domain.pairs(verdict.understood))
    notes = tuple(
        say("changed" if all(slip) else "added" if slip.said else "omitted", **slip._asdict())
        for slip in name_slips(generator, said, wanted, found)
    )
    return Feedback(prompt, verdict, notes, () if said.missing else contrast(said.text, wanted.text)[0])


def _verdict(domain: Domain, native: str, target: str, prompt: Prompt, answer: str) -> Verdict:
    verdict = judge(domain, target, prompt.frame, answer)
    # The learner sees only the prompt's words, and they may say the answer's meaning just as well.
    if verdict.understood is not None and can_say(domain.generator(native), verdict.understood, prompt.text):
        return judge(domain, target, verdict.understood, answer)
    return verdict

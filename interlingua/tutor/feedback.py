"""Judge an answer, and name in the learner's own language how its meaning differs from the one asked for."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.frames.difference import differences
from interlingua.frames.frame import Frame, plain
from interlingua.generation.generator import Generator
from interlingua.generation.history import Sentence
from interlingua.generation.shortcomings import shortcomings
from interlingua.text.spelling import is_punctuation
from interlingua.tutor.judging import GRADES, Verdict, can_say, judge
from interlingua.tutor.messages import messages
from interlingua.tutor.writing import Marked, contrast, plain_text

_MOST = 3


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


class Slip(NamedTuple):
    """Words for what the learner said and for what the sentence says. One is empty if it was left out or added."""

    said: str
    wanted: str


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
    say, generator = messages(native), domain.generator(native)
    notes = tuple(
        say("changed" if all(slip) else "added" if slip.said else "omitted", **slip._asdict())
        for slip in _slips(domain, native, prompt.frame, verdict.understood)
    )
    said = generator.generate(verdict.understood)
    meant = () if said.missing else contrast(said.text, generator.generate(prompt.frame).text)[0]
    return Feedback(prompt, verdict, notes, meant)


def _verdict(domain: Domain, native: str, target: str, prompt: Prompt, answer: str) -> Verdict:
    verdict = judge(domain, target, prompt.frame, answer)
    # The learner sees only the prompt's words, and they may say the answer's meaning just as well.
    if verdict.understood is not None and can_say(domain.generator(native), verdict.understood, prompt.text):
        return judge(domain, target, verdict.understood, answer)
    return verdict


def _slips(domain: Domain, lang: str, expected: Frame, found: Frame) -> list[Slip]:
    """The differences that have words of their own in `lang`; a tense or a mood often has none."""
    generator = domain.generator(lang)
    wanted, said = generator.generate(expected), generator.generate(found)
    named = []
    for key, right, wrong in differences(domain.pairs(expected), domain.pairs(found)):
        slip = Slip(_words(generator, said, key, wrong), _words(generator, wanted, key, right))
        if bool(slip.said) == (wrong is not None) and bool(slip.wanted) == (right is not None):
            named.append((key.rpartition(".")[0], slip))
    return list(dict.fromkeys(slip for slip in _paired(named) if slip.said != slip.wanted))[:_MOST]


def _paired(named: list[tuple[str, Slip]]) -> list[Slip]:
    """Join what was left out with what was added to the same component, such as a weekday for a relative day."""
    result: list[tuple[str, Slip]] = []
    for owner, slip in named:
        gaps = (at for at, (other, gap) in enumerate(result) if other == owner and not gap.said and not slip.wanted)
        if (at := next(gaps, None)) is not None:
            result[at] = (owner, Slip(slip.said, result[at][1].wanted))
        else:
            result.append((owner, slip))
    return [slip for _, slip in result]


def _words(generator: Generator, sentence: Sentence, key: str, value: str | int | float | None) -> str:
    """The words that say a value in the sentence, or else its word in the lexicon."""
    if value is None:
        return ""
    name = key.rpartition(".")[2].partition("[")[0]
    words = [
        word
        for word in sentence.words
        if word.path[-1:] == (name,) and plain(word.component.value) == value and not is_punctuation(word.text)
    ]
    own = [word for word in words if word.lexical] or [word for word in words if not word.component.components]
    if own:
        start, end = own[0].start, own[0].end
        for word in own[1:]:
            if sentence.text[end : word.start].strip():
                break
            end = word.end
        return sentence.text[start:end]
    if not isinstance(value, str):
        return str(value)
    ontology = generator.rules.ontology
    # The one concept of a flag serves several keys, and its word fits at most one of them.
    is_flag = len(ontology.members(ontology.types_of(value)[:1])) == 1
    return "" if is_flag else next((word.base for word in generator.rules.lexicon.words(value)), "")

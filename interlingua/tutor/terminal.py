"""The tutor as a conversation in a terminal."""

import sys
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from interlingua.tutor.course import Course, Exercise, Model
from interlingua.tutor.feedback import Feedback, Prompt
from interlingua.tutor.phrases import Gloss, Phrase
from interlingua.tutor.roleplay import Roleplay
from interlingua.tutor.writing import Marked

_SHOW = ("?", "？")
_SIGNS = {
    "correct": ("✓", "green"),
    "right-meaning": ("✓", "green"),
    "wrong-form": ("≈", "yellow"),
    "wrong-meaning": ("✗", "red"),
    "unclear": ("?", "blue"),
}


class Terminal:
    """Each activity goes on until its end or that of the input. Progress is saved answer by answer."""

    def __init__(self, course: Course) -> None:
        self._course = course
        self._say = course.say
        self._console = Console(soft_wrap=True)
        # A legacy terminal or a pipe may send bytes that are not UTF-8.
        if hasattr(sys.stdin, "reconfigure"):
            sys.stdin.reconfigure(errors="replace")
        if sys.stdin.isatty():
            with suppress(ImportError):
                import readline  # noqa: F401  (it gives `input` line editing that knows wide characters)

    def practise(self, topic: str) -> None:
        skipped: set[str] = set()
        exercise = self._course.next_exercise(topic)
        self._print(Text(self._say("keys"), "dim"))
        with suppress(EOFError):
            while exercise:
                if not self._set(exercise):
                    skipped.add(exercise.sentence)
                exercise = self._course.next_exercise(topic, skipped)
            self._print("\n", self._say("nothing_left"))

    def play(self, play: Roleplay) -> None:
        self._print(Text(self._course.title(play), "bold underline"))
        with suppress(EOFError):
            for number, turn in enumerate(play.turns):
                if line := self._course.partner(turn):
                    self._print("\n— ", _phrase(line.phrase))
                    self._print("  ", Text(line.meaning, "dim"))
                if turn.learner:
                    self._converse(play, number)
            self._print("\n", Text(self._say("well_done"), "bold green"))

    def paraphrase(self, text: str) -> bool:
        """Whether the sentence was understood."""
        result = self._course.paraphrase(text)
        if result.model is None or result.understood is None:
            self._print(self._say("not_understood"), "\n  ", _marked(result.heard))
            return False
        if result.translation.status == "partial":
            self._print(Text(self._say("partly"), "yellow"), "\n  ", _marked(result.heard))
        self._print(_phrase(result.model.phrase))
        self._glosses(result.model.phrase.glosses)
        self._others(result.model)
        self._row("understood", result.understood.text)
        return True

    def paraphrase_all(self) -> None:
        self._print(Text(self._say("type_in", language=self._course.name_of(self._course.native)), "dim"))
        with suppress(EOFError):
            while True:
                if text := self._ask():
                    self.paraphrase(text)

    def topics(self) -> None:
        rows = [
            (each.name, self._say("seen", **each._asdict()), self._say("due", due=each.due) if each.due else "")
            for each in self._course.topics()
        ]
        self._table("topics", rows)

    def roleplays(self) -> None:
        finished = self._course.progress.finished(self._course.deck)
        rows = [
            (name, self._course.title(play), self._say("finished") if name in finished else "")
            for name, play in self._course.roleplays.items()
        ]
        self._table("roleplays" if rows else "no_roleplays", rows)

    def feedback(self, feedback: Feedback) -> None:
        verdict = feedback.verdict
        sign, colour = _SIGNS[verdict.grade]
        self._print(Text(f"{sign} {self._say(verdict.grade)}", f"bold {colour}"))
        for note in feedback.notes:
            self._print("  ", note)
        if any(each.differs for each in verdict.answer) or verdict.nearest:
            self._row("you_wrote", _marked(verdict.answer))
        for name, stretches in (("nearest", verdict.nearest), ("meant", feedback.meant)):
            if stretches:
                self._row(name, _marked(stretches))

    def _set(self, exercise: Exercise) -> bool:
        """Ask until an answer is understood. False if the learner skips the sentence."""
        heading = [self._course.topic_title(exercise.topic), *([self._say("review")] if exercise.is_review else [])]
        self._print("\n", Text(" · ".join(heading), "dim"))
        self._cue([exercise.prompt])
        while (answer := self._ask()) not in _SHOW:
            if not answer:
                return False
            feedback = self._course.answer(exercise, answer)
            self.feedback(feedback)
            if feedback.verdict.grade != "unclear":
                break
        else:
            self._course.give_up(exercise)
        self._model(exercise.prompt)
        return True

    def _converse(self, play: Roleplay, turn: int) -> None:
        cues = self._course.cues(play.turns[turn])
        self._cue(cues)
        while True:
            answer = self._ask()
            if not answer or answer in _SHOW:
                self._model(cues[0])
                continue
            feedback = self._course.reply(play, turn, answer)
            self.feedback(feedback)
            if feedback.verdict.passes:
                return

    def _cue(self, prompts: Sequence[Prompt]) -> None:
        request = self._say("say_in", language=self._course.name_of(self._course.target))
        choices = Text(f"  {self._say('or')}  ").join(Text(prompt.text, "bold") for prompt in prompts)
        self._print(request, ": ", choices)

    def _model(self, prompt: Prompt) -> None:
        model = self._course.model(prompt)
        self._row("model", _phrase(model.phrase))
        self._others(model)

    def _others(self, model: Model) -> None:
        if model.others:
            self._row("others", Text("").join(Text("\n    ") + _phrase(other, "") for other in model.others))

    def _glosses(self, glosses: Sequence[Gloss]) -> None:
        self._table("words", [(gloss.text, gloss.latin, gloss.meaning) for gloss in glosses], indent="  ")

    def _table(self, title: str, rows: Sequence[tuple[str, ...]], indent: str = "") -> None:
        self._print(indent, Text(self._say(title), "dim"))
        widths = [max(map(cell_len, column)) for column in zip(*rows, strict=True)]
        for row in rows:
            cells = (cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True) if width)
            self._print(indent, "  ", "  ".join(cells).rstrip())

    def _row(self, name: str, content: Text | str) -> None:
        self._print("  ", Text(f"{self._say(name)}: ", "dim"), content)

    def _print(self, *parts: Text | str) -> None:
        text = Text.assemble(*parts)
        # What a learner or a corpus wrote must not move the cursor or retitle the window.
        text.plain = "".join(" " if c != "\n" and unicodedata.category(c) == "Cc" else c for c in text.plain)
        self._console.print(text)

    def _ask(self) -> str:
        try:
            answer = input("> ")
        except EOFError:
            self._print()
            raise
        if not sys.stdin.isatty():
            self._print(answer)
        return answer.strip().removeprefix("\ufeff")


def _phrase(phrase: Phrase, style: str = "bold") -> Text:
    return Text.assemble((phrase.text, style), (f"  {phrase.latin}" if phrase.latin else "", "cyan"))


def _marked(stretches: Iterable[Marked]) -> Text:
    """Brackets show the difference where there is no colour."""
    return Text.assemble(*((f"[{text}]", "bold yellow") if differs else text for text, differs in stretches))

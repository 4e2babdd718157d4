"""The tutor as a conversation in a terminal."""

import sys
import unicodedata
from collections.abc import Iterable, Sequence
from contextlib import suppress

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text

from interlingua.tutor.course import Course, Exercise, Model
from interlingua.tutor.drills import Drill
from interlingua.tutor.feedback import Feedback, Prompt
from interlingua.tutor.lessons import Lesson, Step, plan
from interlingua.tutor.phrases import Gloss, Phrase
from interlingua.tutor.roleplay import Roleplay
from interlingua.tutor.variation import new_words
from interlingua.tutor.writing import Marked

_SHOW, _HINT, _APPEAL = ("?", "？"), ("+", "＋"), ("!", "！")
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
        # The last answer that did not pass, and the card that it was for.
        self._refused: tuple[Prompt, str, str] | None = None
        # A legacy terminal or a pipe may send bytes that are not UTF-8.
        if hasattr(sys.stdin, "reconfigure"):
            sys.stdin.reconfigure(errors="replace")
        if sys.stdin.isatty():
            with suppress(ImportError):
                import readline  # noqa: F401  (it gives `input` line editing that knows wide characters)

    def teach(self, topic: str) -> None:
        """One lesson."""
        lesson, at = plan(self._course, topic), 0
        if not lesson.steps:
            self._print(self._say("nothing_left"))
            return
        # A missing or faulty grammar is reported now, and not at the first wrong answer.
        self._course.domain.parser(self._course.target)
        self._print(Text(self._say("lesson_keys"), "dim"))
        with suppress(EOFError):
            while at < len(lesson.steps):
                step = lesson.steps[at]
                place = self._say("step", at=at + 1, size=len(lesson.steps))
                self._print("\n", Text(f"{self._course.topic_title(step.exercise.topic)} · {place}", "dim"))
                if not self._step(lesson, step):
                    lesson = lesson.missed(at)
                at += 1
            right, asked = lesson.score
            self._print(
                "\n", Text(self._say("lesson_done"), "bold green"), "  ", self._say("score", right=right, asked=asked)
            )
            if rows := [(self._course.model(each.prompt).phrase.text, each.prompt.text) for each in lesson.new]:
                self._table("can_say", rows)

    def practise(self, topic: str) -> None:
        skipped: set[str] = set()
        exercise = self._course.next_exercise(topic)
        self._print(Text(f"{self._say('keys')} {self._say('more_keys')}", "dim"))
        with suppress(EOFError):
            while exercise:
                heading = [self._course.topic_title(exercise.topic), *[self._say("review")] * exercise.is_review]
                self._print("\n", Text(" · ".join(heading), "dim"))
                if self._set(exercise, hint_first=False) is None:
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
            (
                each.name,
                *(self._say(name, **each._asdict()) for name in ("seen", "known")),
                self._say("due", due=each.due) if each.due else "",
            )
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

    def appeals(self) -> None:
        rows = [(sentence, answer) for sentence, answers in self._course.appeals().items() for answer in answers]
        self._table("appeals", rows or [(self._say("no_appeals"),)])

    def feedback(self, feedback: Feedback) -> None:
        verdict = feedback.verdict
        sign, colour = _SIGNS[verdict.grade]
        self._print(Text(f"{sign} {self._say(feedback.heading)}", f"bold {colour}"))
        for note in feedback.notes:
            self._print("  ", note)
        if any(each.differs for each in verdict.answer) or verdict.nearest:
            self._row("you_wrote", _marked(verdict.answer))
        for name, stretches in (("nearest", verdict.nearest), ("meant", feedback.meant)):
            if stretches:
                self._row(name, _marked(stretches))

    def _step(self, lesson: Lesson, step: Step) -> bool:
        """Whether it went well."""
        exercise = step.exercise
        shown = self._course.model(exercise.prompt).phrase
        if step.kind == "write":
            for gloss in new_words(self._course, exercise):
                self._row("new_word", _word(gloss))
            return bool(self._set(exercise, hint_first=True))
        if step.kind == "meet":
            self._print(self._say("meet"), ": ", Text(exercise.prompt.text, "bold"), "\n  ", _phrase(shown))
            self._glosses(shown.glosses if shown.glosses[1:] else ())
            self._print(Text(self._say("press_enter"), "dim"))
            self._ask()
            return True
        self._drill(step, lesson.drill(step), shown)
        feedback = self._choice(lesson, step, shown)
        passes = feedback is not None and feedback.verdict.passes
        if feedback and (passes or feedback.is_explained):
            self.feedback(feedback)
        elif feedback:
            self._print(Text(f"✗ {self._say('not_that')}", "bold red"))
        self._print("  ", _phrase(shown), "  ", exercise.prompt.text)
        return passes

    def _choice(self, lesson: Lesson, step: Step, shown: Phrase) -> Feedback | None:
        """Ask until tiles are chosen. None if the learner has had a hint and asks for the answer."""
        hinted = False
        while (given := self._ask()) not in _SHOW or not hinted:
            if given in (*_SHOW, *_HINT):
                hinted = True
                self._glosses(shown.glosses) if step.kind == "listen" else self._hint(step.exercise.prompt)
            elif feedback := lesson.check(step, given):
                return feedback
            else:
                self._print(self._say("tile_numbers" if step.kind == "tiles" else "choose_number"))
        return None

    def _drill(self, step: Step, drill: Drill, shown: Phrase) -> None:
        if step.kind == "listen":
            self._print(self._say("by_eye"), "  ", _phrase(shown))
        else:
            request = self._say(step.kind, language=self._course.name_of(self._course.target))
            self._print(request, ": ", Text(step.exercise.prompt.text, "bold"))
        if step.kind == "gap":
            latin = f"{drill.before.latin} ___ {drill.after.latin}".strip() if shown.latin else ""
            self._print("  ", _phrase(Phrase(f"{drill.before.text}___{drill.after.text}", shown.lang, latin)))
        for number, tile in enumerate(drill.tiles, 1):
            self._print(Text(f"  {number}  ", "dim"), _phrase(Phrase(tile.text, shown.lang, tile.latin), ""))

    def _set(self, exercise: Exercise, *, hint_first: bool) -> bool | None:
        """Ask until an answer is understood, and tell whether it passed. None if the learner skips the sentence."""
        self._cue([exercise.prompt])
        hinted, passes, own = False, False, ""
        while answer := self._ask(appealing=bool(own)):
            if answer in _HINT or (answer in _SHOW and hint_first and not hinted):
                hinted = True
                self._hint(exercise.prompt)
                continue
            if answer in _SHOW:
                self._course.give_up(exercise)
            elif not (passes := answer in _APPEAL):
                feedback = self._course.answer(exercise, answer, hinted=hinted)
                self.feedback(feedback)
                passes, own = feedback.verdict.passes, answer
                self._refused = None if passes else (exercise.prompt, answer, exercise.sentence)
                if feedback.verdict.grade == "unclear":
                    continue
            self._model(exercise.prompt)
            return passes
        return None

    def _converse(self, play: Roleplay, turn: int) -> None:
        cues, hinted = self._course.cues(play.turns[turn]), False
        self._cue(cues)
        self._refused, last = None, ""
        while True:
            answer = self._ask(appealing=bool(last))
            if not answer or answer in (*_SHOW, *_HINT):
                self._model(cues[0]) if hinted and answer not in _HINT else self._hint(cues[0])
                hinted = True
                continue
            feedback = self._course.reply(play, turn, last if answer in _APPEAL else answer)
            if answer not in _APPEAL:
                self.feedback(feedback)
            if feedback.verdict.passes:
                self._refused = None
                return
            self._refused, last = (feedback.prompt, answer, ""), answer

    def _hint(self, prompt: Prompt) -> None:
        hint = self._course.hint(prompt)
        self._row("hint", Text.assemble(hint.outline, "  ", _word(hint.word) if hint.word else ""))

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
        rows = [
            (each.text, each.latin, self._say(f"role {each.role}") if each.role else each.meaning) for each in glosses
        ]
        if rows:
            self._table("words", rows, indent="  ")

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

    def _ask(self, *, appealing: bool = False) -> str:
        """An appeal is taken at any prompt, and returned only to a caller that is still on that answer."""
        while (answer := self._read()) in _APPEAL:
            if self._refused and any(map(str.isalnum, self._refused[1])):
                self._course.appeal(*self._refused)
                self._refused = None
                self._print(Text(f"✓ {self._say('appealed')}", "bold green"))
                if appealing:
                    break
        return answer

    def _read(self) -> str:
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


def _word(gloss: Gloss) -> Text:
    return Text.assemble(_phrase(Phrase(gloss.text, "", gloss.latin)), f" = {gloss.meaning}")


def _marked(stretches: Iterable[Marked]) -> Text:
    """Brackets show the difference where there is no colour."""
    return Text.assemble(*((f"[{text}]", "bold yellow") if differs else text for text, differs in stretches))

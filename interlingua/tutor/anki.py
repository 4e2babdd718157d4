"""Export a learner's cards as an Anki package."""

import hashlib
import tempfile
from html import escape
from pathlib import Path

import genanki

from interlingua.errors import InterlinguaError
from interlingua.tutor.course import Course

_FIELDS = ("Prompt", "Answer", "Romanisation", "Other ways", "Your last answer")
_BACK = (
    '{{FrontSide}}<hr id="answer"><p class="answer">{{Answer}}</p><p>{{Romanisation}}</p>'
    '<p class="more">{{Other ways}}</p>'
)
_HEARD = '<p class="answer">{{Answer}}</p><p>{{Romanisation}}</p>'
_CARDS = (
    {"name": "Say it", "qfmt": "{{Prompt}}", "afmt": _BACK},
    {"name": "Understand it", "qfmt": _HEARD, "afmt": '{{FrontSide}}<hr id="answer">{{Prompt}}'},
)
_STYLE = ".card { font: 22px sans-serif; text-align: center } .answer { font-size: 30px } .more { opacity: .6 }"


def package(course: Course, topic: str = "") -> bytes:
    """The sentences that the learner has answered, or all of one topic, each with a card in either direction.

    Importing it again updates the same notes.
    """
    answers = {card.sentence: card.last_answer for card in course.cards()}
    sentences = course.sentences(topic) if topic else answers
    title = " → ".join(map(course.name_of, (course.native, course.target)))
    deck = genanki.Deck(_identifier(*course.deck), f"interlingua::{course.domain.name}::{title}")
    layout = genanki.Model(
        _identifier(*_FIELDS),
        "interlingua",
        fields=[{"name": name} for name in _FIELDS],
        templates=[dict(card) for card in _CARDS],
        css=_STYLE,
    )
    for exercise in filter(None, map(course.exercise, sentences)):
        model = course.model(exercise.prompt)
        fields = [
            _field(exercise.prompt.text, course.native),
            _field(model.phrase.text, course.target),
            _field(model.phrase.latin, f"{course.target}-Latn"),
            "<br>".join(_field(other.text, course.target) for other in model.others),
            _field(answers.get(exercise.sentence, ""), course.target),
        ]
        tag = escape("_".join(exercise.topic.split()))
        deck.add_note(genanki.Note(layout, fields, tags=[tag], guid=genanki.guid_for(*course.deck, exercise.sentence)))
    if not deck.notes:
        raise InterlinguaError("there are no cards to export yet; practise first, or name a topic")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "cards.apkg")
        genanki.Package(deck).write_to_file(path)
        return path.read_bytes()


def _field(text: str, lang: str) -> str:
    """Anki reads a field as HTML, ends it at a control character, and takes brackets for sounds and LaTeX."""
    plain = escape("".join(letter if letter >= " " else " " for letter in text)).replace("[", "&#91;")
    return f'<span lang="{escape(lang)}" dir="auto">{plain}</span>' if text else ""


def _identifier(*names: str) -> int:
    return 2**30 + int.from_bytes(hashlib.sha256("\n".join(names).encode()).digest()[:4]) % 2**30

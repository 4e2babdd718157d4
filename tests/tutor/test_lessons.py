import json
import shutil
from datetime import UTC, datetime, timedelta
from random import Random

import pytest
from click.testing import CliRunner

import interlingua
from interlingua.cli.main import cli
from interlingua.tutor.course import Course
from interlingua.tutor.lessons import plan, resume
from interlingua.tutor.variation import new_words, vary

LATER = datetime.now(UTC) + timedelta(days=1)


def step_of(lesson, kind, sentence):
    return next(each for each in lesson.steps if (each.kind, each.exercise.sentence) == (kind, sentence))


def test_a_sentence_is_met_and_drilled_before_it_is_asked_for(french):
    lesson = plan(french, "drinks")
    assert len(lesson.new) == 4
    for exercise in lesson.new:
        kinds = [step.kind for step in lesson.steps if step.exercise == exercise]
        assert kinds in (["meet", "listen", "tiles", "write"], ["meet", "gap", "tiles", "write"])


def test_the_sentence_with_least_that_is_new_comes_next(french):
    french.answer(french.exercise("I want a coffee tomorrow."), "Je veux un café demain.")
    # Only "thé" is new in it, while the corpus's first sentence needs "une" and "bière".
    assert plan(french, "drinks").new[0].sentence == "I want a tea."


def test_a_wrong_tile_is_a_real_agreement_error(french):
    lesson = resume(french, "drinks", [], ["I want a tea.", "I want a beer."], [])
    step = step_of(lesson, "gap", "I want a beer.")
    drill = lesson.drill(step)
    assert (drill.before.text, {tile.text for tile in drill.tiles}, drill.after.text) == (
        "Je veux ",
        {"un", "une"},
        " bière.",
    )
    assert lesson.check(step, "une").verdict.passes
    assert lesson.check(step, "un").notes == ("“bière” is feminine, so it takes “une”.",)
    assert {"je", "veux", "une", "bière", "un"} < {
        tile.text for tile in lesson.drill(step._replace(kind="tiles")).tiles
    }


def test_tiles_pass_in_any_good_order_and_no_other(french):
    lesson = resume(french, "plans", [], ["I want a coffee tomorrow."], [])
    step = step_of(lesson, "tiles", "I want a coffee tomorrow.")
    texts = [tile.text for tile in lesson.drill(step).tiles]

    def passes(words):
        return lesson.check(step, " ".join(str(texts.index(word) + 1) for word in words.split())).verdict.passes

    assert [
        passes(each) for each in ("je veux un café demain", "demain je veux un café", "je un café veux demain")
    ] == [True, True, False]
    assert [lesson.check(step, given) for given in ("", "0", "9 9")] == [None] * 3


def test_a_missed_step_comes_once_more_and_only_once(french):
    lesson = plan(french, "drinks")
    size = len(lesson.steps)
    again = lesson.missed(1).missed(1).missed(size)
    assert (again.steps[size:], again.score) == ([lesson.steps[1]], (11, 12))


def test_a_review_varies_a_known_pattern_and_schedules_the_card(french):
    for sentence, answer in [
        ("I want a coffee tomorrow.", "Je veux un café demain"),
        ("I want a beer.", "Je veux une bière"),
    ]:
        french.answer(french.exercise(sentence), answer)
    review = next(each for each in plan(french, now=LATER).reviews if each.sentence == "I want a coffee tomorrow.")
    assert (review.prompt.text, new_words(french, review)) == ("I want a beer tomorrow.", [])
    assert french.answer(review, "Je veux une bière demain").verdict.passes
    assert {card.sentence: card.reviews for card in french.cards()}["I want a coffee tomorrow."] == 2


def test_a_word_that_was_never_met_is_given_with_the_variation(french):
    exercise = french.exercise("I want a tea.")
    french.answer(exercise, "Je veux un thé")
    (gloss,) = new_words(french, varied := vary(french, exercise, ["I want a tea."], Random(0)))
    assert varied.prompt.text == f"I want a {gloss.meaning}." != exercise.prompt.text


def test_a_missed_sentence_comes_back_as_it_was(french):
    french.give_up(french.exercise("I want a tea."))
    assert [each.prompt.text for each in plan(french, now=LATER).reviews] == ["I want a tea."]


def test_a_hint_stops_short_of_the_answer_and_is_no_failure(french):
    exercise = french.exercise("I want a beer.")
    hint = french.hint(exercise.prompt)
    assert (hint.outline, hint.word.text, hint.word.meaning) == ("J· v··· u·· b····.", "bière", "beer")
    french.answer(exercise, "Je veux une bière", hinted=True)
    french.give_up(french.exercise("I want a tea."))
    # The sentence that had to be shown is due first.
    assert [card.sentence for card in french.cards()] == ["I want a tea.", "I want a beer."]


def test_an_author_can_keep_a_sentence_out_of_lessons(cafe_folder, tmp_path, progress):
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    (folder / "tutor" / "fr.wordings.toml").write_text('untaught = ["I want a tea."]')
    course = Course(interlingua.load(folder), "en", "fr", progress)
    assert {each.sentence for each in plan(course, "drinks").new} == set(course.sentences("drinks")) - {"I want a tea."}


@pytest.mark.parametrize(
    ("lang", "sentence", "glosses"),
    [
        ("ja", "I speak a little Japanese.", {"話せます": "speak", "少し": "a little", "が": "subject"}),
        ("ja", "Where is the toilet?", {"どこ": "where", "は": "topic", "か": "question"}),
        ("fr", "I'm allergic to aspirin.", {"Je": "I", "suis allergique": "am allergic to", "aspirine": "aspirin"}),
        ("fr", "I lost my passport.", {"ai": "(past)", "perdu": "lost"}),
        ("ja", "I lost my passport.", {"なくしました": "(past) lost"}),
        ("ja", "Can I call you tonight?", {"今夜": "tonight"}),
        ("fr", "Do you have this in black?", {"Avez-vous": "you have"}),
        ("fr", "It is noon.", {"midi": "noon"}),
        ("fr", "I'd like a cola without ice.", {"sans": "without"}),
        ("fr", "Where is the ticket office?", {"Où": "where", "est": "is", "le": "the"}),
        ("fr", "Can I pay by credit card?", {"Puis-je": "can", "payer": "pay", "carte de crédit": "credit card"}),
    ],
)
def test_a_gloss_is_the_words_own_meaning(phrasebook, progress, lang, sentence, glosses):
    course = Course(phrasebook, "en", lang, progress)
    found = course.model(course.exercise(sentence).prompt).phrase.glosses
    assert glosses.items() <= {each.text: each.meaning or each.role for each in found}.items()


def test_a_learned_domain_is_taught(tmp_path, progress):
    devices = {"lamp": "die Lampe", "fan": "den Ventilator", "radio": "das Radio", "heater": "die Heizung"}
    patterns = {
        "en": {"turn on the {}": "on", "switch the {} on": "on", "turn off the {}": "off", "switch the {} off": "off"},
        "de": {"schalte {} ein": "on", "mach {} an": "on", "schalte {} aus": "off", "mach {} aus": "off"},
    }
    for lang, intents in patterns.items():
        lines = []
        for pattern, intent in intents.items():
            for value, german in devices.items():
                said, start = german if lang == "de" else value, pattern.index("{")
                slot = {"type": "device", "start": start, "end": start + len(said), "value": value}
                lines.append(json.dumps({"text": pattern.format(said), "intent": intent, "slots": [slot]}) + "\n")
        (tmp_path / "examples.jsonl").write_text("".join(lines))
        call = ["learn", str(tmp_path / "home"), "--examples", str(tmp_path / "examples.jsonl"), "--lang", lang]
        assert CliRunner().invoke(cli, call).exit_code == 0
    course = Course(interlingua.load(tmp_path / "home"), "en", "de", progress)
    lamp = plan(course).new[0].prompt
    glosses = [(each.text, each.meaning or each.role) for each in course.model(lamp).phrase.glosses]
    assert glosses == [("Schalte", "turn on"), ("die Lampe", "lamp"), ("ein", "")]
    answers = ("Bitte mach die Lampe an", "Schalte die Lampe aus")
    assert [course.check([lamp], each).verdict.grade for each in answers] == ["correct", "wrong-meaning"]

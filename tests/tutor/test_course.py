import shutil
import sqlite3
import zipfile
from contextlib import closing
from datetime import UTC, datetime, timedelta
from io import BytesIO

import pytest

import interlingua
from interlingua.errors import InterlinguaError, NotationError
from interlingua.storage.shipped import shipped
from interlingua.tutor.anki import package
from interlingua.tutor.course import Course
from interlingua.tutor.messages import messages, read_messages
from interlingua.tutor.roleplay import read_roleplays
from interlingua.tutor.syllabus import read_titles


def test_paraphrase_gives_romanisation_aligned_words_and_the_reading(cafe, progress):
    result = Course(cafe, "en", "ja", progress).paraphrase("i would like a water tomorrow")
    assert result.model.phrase.text == "明日水が欲しいです。"
    assert result.model.phrase.latin == "ashita mizu ga hoshii desu."
    assert [gloss[:3] for gloss in result.model.phrase.glosses[:3]] == [
        ("明日", "ashita", "tomorrow"),
        ("水", "mizu", "water"),
        ("が", "ga", ""),
    ]
    assert result.understood.text == "I want a water tomorrow."


def test_wordings_that_are_only_understood_are_not_offered(french):
    assert [other.text for other in french.paraphrase("I want a tea").model.others] == ["Je voudrais un thé."]


def test_a_course_need_not_include_the_source_language(cafe, progress):
    course = Course(cafe, "fr", "ja", progress)
    exercise = course.next_exercise("drinks")
    assert (exercise.prompt.text, course.topic_title("drinks")) == ("Je veux une bière.", "Boissons")
    assert course.model(exercise.prompt).phrase.glosses[0][:3] == ("ビール", "bīru", "bière")


def test_topics_come_from_the_corpus_without_the_unset_sentences(french):
    french.answer(french.next_exercise("plans"), "Je veux un café demain.")
    assert [(each.name, each.size, each.seen) for each in french.topics()] == [("drinks", 4, 0), ("plans", 5, 1)]


def test_an_unknown_topic_is_refused_with_a_suggestion(french):
    with pytest.raises(InterlinguaError, match='did you mean "drinks"'):
        french.next_exercise("drink")


def test_a_miss_comes_back_before_a_hit_and_before_new_sentences(french):
    french.answer(french.next_exercise(), "Je veux une bière.")
    french.answer(french.next_exercise(), "Je veux une bière.")
    assert french.next_exercise().sentence == "I don't want a coffee."
    later = french.next_exercise(now=datetime.now(UTC) + timedelta(hours=1))
    assert (later.sentence, later.is_review) == ("I want a tea.", True)


def test_an_answer_that_is_not_understood_is_not_recorded(french):
    french.answer(french.next_exercise(), "Il me faut une pinte.")
    assert french.cards() == []


def test_each_pair_of_languages_has_its_own_cards(french, cafe, progress):
    french.give_up(french.next_exercise())
    assert (len(french.cards()), Course(cafe, "en", "ja", progress).cards()) == (1, [])


def test_a_roleplay_is_finished_by_passing_its_last_turn(french):
    play = french.roleplay("counter")
    assert french.reply(play, 0, "Je voudrais un café.").verdict.passes
    assert not french.reply(play, 1, "Je m'appelle Paul.").verdict.passes
    assert french.progress.finished(french.deck) == set()
    french.reply(play, 1, "Je m'appelle Anna.")
    assert french.progress.finished(french.deck) == {"counter"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            'title = {en = "A"}\n[[turn]]\nlearner = "I want a pony."',
            r"toml:3:12: the domain does not fully understand",
        ),
        ('title = {en = "A"}\n[[turn]]\nlerner = "I want a tea."', r'toml:3:1: .*did you mean "learner"'),
        ('title = {en = "A"}\n[[turn]]\npartner = "I want a tea."', 'turn 1 has no "learner"'),
        ('title = "A"\n[[turn]]\nlearner = "I want a tea."', r'toml:1:1: "title" must give'),
        ('title = {en = "A"}\n[[turn]]\nlearner = 3', '"learner" takes a quoted sentence'),
        ("version = 2", "reads version 1 of this file, not 2"),
        ("\ntitle = = ", r"toml:2:\d+: Invalid value"),
        ("", r"at least one \[\[turn\]\]"),
    ],
)
def test_a_faulty_roleplay_is_refused_with_its_place(cafe_folder, tmp_path, text, message):
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    (folder / "tutor" / "bad.roleplay.toml").write_text(text)
    with pytest.raises(NotationError, match=message):
        read_roleplays(interlingua.load(folder))


def notes(data, folder):
    with closing(sqlite3.connect(zipfile.ZipFile(BytesIO(data)).extract("collection.anki2", folder))) as database:
        return {guid: fields.split("\x1f") for guid, fields in database.execute("SELECT guid, flds FROM notes")}


def test_anki_gets_the_answered_cards_with_markup_as_text(french, tmp_path):
    french.progress.record(french.deck, "I want a tea.", "wrong-form", "<img src=x>[sound:x]\x1f")
    ((prompt, answer, _, others, own),) = notes(package(french), tmp_path).values()
    assert "I want a tea." in prompt and "Je veux un thé." in answer and "Je voudrais un thé." in others
    assert "&lt;img" in own and "[sound" not in own


def test_anki_gets_a_card_in_either_direction(french, tmp_path):
    collection = zipfile.ZipFile(BytesIO(package(french, "drinks"))).extract("collection.anki2", tmp_path)
    with closing(sqlite3.connect(collection)) as database:
        assert dict(database.execute("SELECT ord, count(*) FROM cards GROUP BY ord")) == {0: 4, 1: 4}


def test_a_second_export_updates_the_same_notes(french, tmp_path):
    before = notes(package(french, "drinks"), tmp_path)
    french.give_up(french.next_exercise())
    assert len(before) == 4 and notes(package(french), tmp_path).keys() < before.keys()


def test_every_language_of_the_tutor_has_every_message_with_the_same_gaps():
    def gaps(texts):
        return {name: sorted(part.partition("}")[0] for part in text.split("{")[1:]) for name, text in texts.items()}

    files = list(shipped("domains").glob("common/*/tutor.toml"))
    assert len(files) >= 6
    for path in files:
        assert gaps(read_messages(path)) == gaps(messages("en").texts), path


def test_a_language_without_messages_gets_english():
    assert (messages("fi")("check"), messages("fr-CA")("check")) == ("Check", "Vérifier")


@pytest.mark.parametrize("lang", ["zh", "fr", "ja", "es", "ko"])
def test_the_phrasebooks_roleplays_can_be_played_through(phrasebook, progress, lang):
    course = Course(phrasebook, "en", lang, progress)
    for play in course.roleplays.values():
        for number, turn in enumerate(play.turns[: play.length]):
            answer = course.model(course.cues(turn)[0]).phrase.text
            assert course.reply(play, number, answer).verdict.grade == "correct", answer
    assert progress.finished(course.deck) == {"directions", "doctor", "hotel", "restaurant", "station"}


def test_the_phrasebooks_topics_all_have_titles(phrasebook, progress):
    topics = {topic.name for topic in Course(phrasebook, "en", "en", progress).topics()}
    assert set(read_titles(phrasebook.manifest.folder)) == topics

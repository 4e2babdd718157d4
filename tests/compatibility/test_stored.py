"""Whatever users stored with release 0.1.0 opens, and works as it did."""

import json
import runpy
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import interlingua
from interlingua.files.corpora import read_corpus, read_pairs
from interlingua.tutor.course import Course
from interlingua.tutor.lessons import plan
from interlingua.tutor.progress import Deck, Progress

TO_GERMAN = ("-d", "lights", "--from", "en", "--to", "de")
pytestmark = pytest.mark.usefixtures("stored")


def test_a_domain_passes_its_own_examples(run):
    assert run("check", "-d", "lights", "-l", "en").exit_code == 0


def test_a_domain_that_includes_the_shared_files_translates():
    trips = interlingua.load("trips")
    assert trips.translate("I'm going to Munich tomorrow", "en", "de").text == "Morgen nach München."
    assert trips.translate("going to Beijing today", "en", "zh").text == "今天去北京。"
    assert {("month", "may"), ("monthday", 3)} < set(trips.parse("going to Oslo on May 3rd", "en").pairs)


def test_an_edited_grammar_is_read_and_its_ledger_protects_the_edit(run):
    assert interlingua.load("lights").translate("Schalte den Lüfter ein", "de", "en").text == "Turn on the fan."
    result = run("induce", *TO_GERMAN, "--update", "lights/de/lights.grammar")
    assert "you deleted or changed" in result.stderr
    text = Path("lights/de/lights.grammar").read_text("utf-8")
    assert '"den Lüfter" =fan' in text
    assert '"den Ventilator" =fan' not in text


def test_a_grammar_from_pairs_is_read():
    translation = interlingua.load("lights").translate("zet de ventilator uit", "nl", "en", grammar="nl.grammar")
    assert (translation.status, translation.text) == ("full", "Turn off the fan.")


@pytest.mark.parametrize(
    "job", ["weather-zh-paper", "weather-zh-full", "flights-sv-full", "phrasebook-fr-paper", "phrasebook-fr-full"]
)
def test_a_grammar_induced_for_a_shipped_domain_still_gives_the_meaning(job):
    name, lang, _ = job.split("-")
    domain = interlingua.load(name)
    for english, text in zip(read_corpus(f"{name}.txt"), read_corpus(f"{name}-{lang}.txt"), strict=True):
        parse = domain.parse(text, lang, grammar=f"{job}.grammar")
        assert (parse.status, parse.pairs) == ("full", domain.parse(english, "en").pairs)


def test_weights_and_preferences_still_choose_the_approved_readings():
    meals = interlingua.load("meals")
    assert ("dish.side", "cheese") in meals.parse("eat rice with cheese", "en").pairs
    assert ("tool", "fork") in meals.parse("eat rice with fork", "en").pairs


def test_approved_analyses_are_trained_on_and_not_asked_again(run):
    assert "0 added, 3 in all" in run("approve", "-d", "meals", "-l", "en", "-o", "approved.jsonl", stdin="").stderr
    result = run("train", "-d", "meals", "-l", "en", "--corpus", "approved.jsonl", "--force")
    assert "of 3 ambiguous training sentences, 3 are now read best" in result.stderr


def test_a_baseline_and_a_subcorpus_show_no_change(run):
    assert run("regress", *TO_GERMAN, "--baseline", "baseline.jsonl").exit_code == 0
    call = ("--baseline", "baseline.jsonl", "--update", "--corpus", "core.jsonl", "--format", "json")
    assert json.loads(run("regress", *TO_GERMAN, *call).stdout) == {"sentences": 8, "count": 8, "changes": []}


def test_a_sheet_for_a_translator_is_read():
    assert [pair.target for pair in read_pairs(["sheet.xlsx"], languages=("en", "nl"))] == ["", "", ""]


def test_tutor_progress_keeps_its_cards_and_takes_more_reviews():
    progress, deck = Progress("progress.sqlite"), Deck("phrasebook", "en", "fr")
    course = Course(interlingua.load("phrasebook"), "en", "fr", progress)
    assert [card.reviews for card in course.cards()] == [1, 1, 1]
    assert all(course.exercise(card.sentence) for card in course.cards())
    progress.record(deck, course.cards()[0].sentence, "correct", "oui")
    assert sorted(card.reviews for card in course.cards()) == [1, 1, 2]


def test_tutor_progress_migrates_with_every_row_and_schedule():
    def rows():
        with closing(sqlite3.connect("progress.sqlite")) as database:
            tables = [database.execute(f"SELECT * FROM {name}").fetchall() for name in ("card", "review", "roleplay")]
            return database.execute("PRAGMA user_version").fetchone()[0], tables

    (old, before), progress = rows(), Progress("progress.sqlite")
    assert (old, len(before[0]), rows()) == (1, 3, (2, before))
    course = Course(interlingua.load("phrasebook"), "en", "fr", progress)
    assert [card.due.timestamp() for card in course.cards()] == sorted(row[5] for row in before[0])
    assert [each.sentence for each in plan(course, now=course.cards()[-1].due).reviews] == [row[4] for row in before[0]]


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["zh", "fr", "ja", "es", "ko"])
def test_every_card_of_the_released_phrasebook_can_still_be_set(lang):
    course = Course(interlingua.load("phrasebook"), "en", lang, Progress("new.sqlite"))
    cards = json.loads(Path("names.json").read_text())["phrasebook cards"]
    assert [sentence for sentence in cards if course.exercise(sentence) is None] == []


def test_a_role_play_is_listed(run):
    result = run("tutor", "-d", "cafe", "--from", "en", "--to", "fr", "--progress", "progress.sqlite", "roleplay")
    assert "At the counter" in result.stdout


def test_nothing_that_stored_files_may_name_is_gone():
    """A card is kept by its sentence, so a shipped corpus may grow, but not lose or reword one."""
    now = runpy.run_path(str(Path(__file__).with_name("write_stored.py")))["names"]()
    then = json.loads(Path("names.json").read_text())
    assert set(then) - set(now) == set()
    assert {where: gone for where, names in then.items() if (gone := set(names) - set(now[where]))} == {}

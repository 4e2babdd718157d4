"""What a domain that was learned from a few examples understands, says and refuses."""

import json
import os
import subprocess
import sys

import pytest
from fastapi.testclient import TestClient

import interlingua
from induce.learning.learner import learn
from interlingua.web.app import create_app

ALARMS = [
    ("wake me up at [time : 7 am]", "set"),
    ("set an alarm for [time : tomorrow at 6:30]", "set"),
    ("set an alarm in [time : ten minutes]", "set"),
    ("wake me up in [time : two hours]", "set"),
    ("cancel my alarm for [time : Friday]", "cancel"),
    ("don't wake me [time : tomorrow]", "cancel"),
    ("don't wake me on [time : Sunday]", "cancel"),
    ("play [artist : Nina Simone]", "play"),
    ("play something by [artist : Miles Davis]", "play"),
]


def test_phrases_combine_as_no_example_did_and_names_come_out_as_they_went_in(lights):
    parse = lights.parse("Please dim the fan in the kitchen to twenty five percent", "en")
    assert (parse.status, parse.intent) == ("full", "set level")
    assert parse.values == {"device": "fan", "room": "kitchen", "Level %": 25}
    assert lights.parse("turn the fan off", "en").intent == "switch/off"


def test_a_new_value_of_a_closed_slot_is_kept_and_reported(lights):
    parse = lights.parse("turn on the light in the garage", "en")
    assert (parse.status, parse.values["room"]) == ("partial", "garage")
    assert '"garage" is no known room' in parse.reason


@pytest.mark.parametrize(
    "text", ["don't turn on the fan", "turn off the light but not in the kitchen", "what is the capital of Peru", "?!"]
)
def test_negations_and_other_topics_are_rejected(lights, text):
    assert lights.parse(text, "en").status == "rejected"


def test_skipped_words_lower_the_confidence(lights):
    whole, partial = (lights.parse(f"turn on the light{end}", "en") for end in ("", " tomorrow evening"))
    assert partial.status != "full"
    assert partial.confidence < whole.confidence


def test_a_paraphrase_is_a_sentence_with_the_same_view(lights):
    text = "please switch the fan off in the office"
    paraphrase = lights.translate(text, "en", "en")
    assert (paraphrase.text, paraphrase.status) == ("Turn off the fan in the office", "full")
    assert lights.parse(paraphrase.text, "en").pairs == lights.parse(text, "en").pairs


def test_a_wording_that_would_be_misread_gives_way_to_the_next_or_is_reported(folder):
    generator = folder / "en" / "lights.generator"
    text = generator.read_text(encoding="utf-8")
    misleading = 'switch_off [device=fan] -> "turn on the" device'
    for more, expected in (
        ("", ("Turn on the fan", "partial")),
        (' | "turn off the" device', ("Turn off the fan", "full")),
    ):
        generator.write_text(text.replace("\nswitch_off ", f"\n{misleading}{more}\nswitch_off ", 1), encoding="utf-8")
        result = interlingua.load(folder).translate("switch off the fan", "en", "en")
        assert (result.text, result.status) == expected


@pytest.mark.slow
def test_times_resolve_and_an_intent_may_have_its_own_negation(teach):
    domain, _ = teach(ALARMS)

    def time_in(text):
        (slot,) = domain.parse(text, "en", now="2026-03-02T09:00").slots
        return text[slot.start : slot.end], slot.resolved

    assert time_in("set an alarm for March 5 at 8 pm") == ("March 5 at 8 pm", "2026-03-05T20:00:00")
    # The labels leave out the "in", without which this would be a duration.
    assert time_in("wake me up in 20 minutes") == ("20 minutes", "2026-03-02T09:20:00")
    assert domain.parse("don't wake me on Monday", "en").intent == "cancel"
    assert domain.parse("don't play Nina Simone", "en").status == "rejected"
    assert domain.parse("play something by Billie Holiday", "en").values == {"artist": "Billie Holiday"}


@pytest.mark.slow
def test_a_language_without_library_files_says_times_from_cldr(teach, run, tmp_path):
    rows = [("svegliami [time : domani]", "set"), ("svegliami [time : tra 2 ore]", "set"), ("basta così", "stop")]
    domain, _ = teach(rows, lang="it")
    assert domain.translate("svegliami tra venti minuti", "it", "it").text == "Svegliami tra 20 minuti"
    assert "{time_text:time}" in run("export", "-d", tmp_path / "own", "--lang", "it", "--format", "hassil").stdout


def test_chinese_needs_no_spaces(teach):
    verbs = (("打开", "on"), ("关掉", "off"))
    rows = [(f"{verb}[room : {room}]的灯", intent) for verb, intent in verbs for room in ("厨房", "卧室", "客厅")]
    domain, _ = teach(rows[:-1], lang="zh")
    parse = domain.parse("关掉客厅的灯", "zh")
    assert (parse.intent, parse.values) == ("off", {"room": "客厅"})
    assert domain.parse("不要关掉客厅的灯", "zh").status == "rejected"


def test_values_without_spans_are_aligned_and_lists_come_from_the_caller(tmp_path):
    lists = {"area": ["Kitchen", "Hall", "Study"]}
    rows = [
        {"text": f"{verb} the {area.lower()}", "intent": verb, "values": {"area": area, "mode": mode}, "lists": lists}
        for verb, mode in (("heat", "warm"), ("ventilate", "air"))
        for area in lists["area"]
    ]
    (tmp_path / "home.jsonl").write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
    learn(tmp_path / "home", tmp_path / "home.jsonl", "en")
    parse = interlingua.load(tmp_path / "home").parse("heat the wine cellar", "en", lists={"area": ["Wine Cellar"]})
    assert (parse.intent, parse.values) == ("heat", {"area": "Wine Cellar", "mode": "warm"})


def test_examples_of_other_topics_sharpen_the_rejection(examples, lights, tmp_path):
    strays = [
        f"{verb} on the {road}" for verb in ("turn left", "turn right") for road in ("motorway", "bridge", "lane")
    ]
    learn(tmp_path / "sharp", examples, "en", off_topic=strays)
    text = "turn left on the street"
    assert interlingua.load(tmp_path / "sharp").parse(text, "en").status == "rejected"
    assert interlingua.load(tmp_path / "sharp").parse("turn on the fan", "en").status == "full"


def test_the_summary_names_contradictions_and_intents_that_need_more(teach):
    _, summary = teach([("good morning", "greet"), ("Good morning!", "leave"), ("see you", "leave")])
    assert "its intent is leave here, and greet there" in summary.notes[0]
    assert "en.tsv:3" in summary.notes[0]
    assert "It reads back 2 of 3 examples" in summary.text()
    assert "greet: it has only 1" in summary.text()


def test_a_span_that_cuts_a_word_is_reported(teach):
    _, summary = teach([("to [city : Osl]o", "go"), ("to [city : Rome]", "go")])
    assert "en.tsv:2: a span cuts a word" in summary.notes[0]


@pytest.mark.slow
def test_the_same_input_gives_the_same_bytes(examples, learned, tmp_path):
    command = [sys.executable, "-m", "interlingua", "learn", tmp_path / "lights", "-e", examples, "--lang", "en"]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": "7"}, check=True, capture_output=True)
    ours, theirs = (
        {path.relative_to(root): path.read_bytes() for path in root.rglob("*") if path.is_file()}
        for root in (learned, tmp_path / "lights")
    )
    assert ours == theirs


def test_the_other_commands_work_on_it(run, folder):
    assert run("check", "-d", folder).exit_code == 0
    assert "kitchen" in run("export", "-d", folder, "--lang", "en", "--format", "jsgf").stdout
    assert run("new", "-d", folder, "--lang", "nl").exit_code == 0
    generator = folder / "nl" / "lights.generator"
    generator.write_text(generator.read_text("utf-8").replace('fan: "fan"', 'fan: "ventilator"'), "utf-8")
    run("induce", "-d", folder, "--from", "en", "--to", "nl", "--out", folder / "nl" / "lights.grammar")
    assert run("translate", "-d", folder, "--from", "nl", "--to", "en", "turn on the ventilator").stdout == (
        "Turn on the fan\n"
    )


def test_the_workbench_shows_its_tree(lights):
    with TestClient(create_app([lights], None), base_url="http://localhost") as client:
        query = {"domain": "lights", "from": "en", "to": "en", "text": "switch the fan off"}
        page = client.get("/workbench", params=query)
    assert page.status_code == 200
    assert "Turn off the fan" in page.text
    assert "switch_off.request" in page.text


SHOPPING = [
    *((f"add [item : {item}] to the list", "add") for item in ("milk", "olive oil", "lemons", "brown rice")),
    *((f"we need [item : {item}]", "add") for item in ("eggs", "toilet paper")),
    *((f"remove [item : {item}] from the list", "remove") for item in ("sugar", "green tea", "pasta", "salt")),
    *((f"delete [item : {item}]", "remove") for item in ("yogurt", "orange juice", "ham")),
    ("we don't need [item : bread]", "remove"),
    ("please add [item : butter]", "add"),
    ("add [item : jam]", "add"),
    ("please remove [item : honey]", "remove"),
    ("add [item : flour] please", "add"),
]


def test_a_negation_is_no_edge_of_a_name_and_keeps_its_verb(teach):
    domain, _ = teach(SHOPPING)
    for text in ("add no milk to the list", "we need no eggs", "remove milk not", "we don't have milk"):
        assert domain.parse(text, "en").status == "rejected", text
    assert domain.parse("we don't need onions", "en").intent == "remove"
    assert domain.parse("add No Frills soap to the list", "en").values == {"item": "No Frills soap"}


def test_a_name_may_begin_with_a_negation_as_an_example_did(teach):
    domain, _ = teach([*SHOPPING, ("add [item : no sugar jam] to the list", "add")])
    assert domain.parse("add no salt butter to the list", "en").values == {"item": "no salt butter"}


def test_a_polite_opening_that_closes_one_example_may_close_any_sentence(teach):
    domain, _ = teach(SHOPPING)
    parse = domain.parse("remove coffee from the list please", "en")
    assert (parse.status, parse.values) == ("full", {"item": "coffee"})


def test_a_partial_translation_gives_the_reason_of_its_parse(lights):
    assert lights.translate("turn on the light in the garage", "en", "en").reason == '"garage" is no known room'


def test_the_summary_counts_in_the_singular(teach):
    assert teach([("hello", "greet")])[1].text().startswith("Learned 1 intent and 0 slots from 1 example.")

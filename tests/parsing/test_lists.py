"""Free text, run-time lists and the context of a call."""

import json
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import interlingua
from interlingua import InterlinguaError, Lists
from interlingua.grammar import notation

FOLDER = Path(__file__).parents[1] / "data" / "assistant"
LISTS = {
    "contacts": ["May", "Mark", "Zoë", {"value": "Alexandra Ortiz", "aliases": ["mum"]}],
    "devices": [
        {"value": "Desk Lamp", "domain": "light"},
        {"value": "Garage", "domain": "cover"},
        {"value": "Old Fan", "domain": "fan", "broken": True},
    ],
    "areas": ["Kitchen"],
}


@pytest.fixture(scope="module")
def assistant():
    return interlingua.load(FOLDER)


@pytest.fixture
def folder(tmp_path):
    return Path(shutil.copytree(FOLDER, tmp_path / "assistant"))


@pytest.mark.parametrize(
    "message",
    [
        "buy 2 eggs",
        "take the pills without food",
        "call May",
        'say "Hi, Bob!"',
        "learn C#",
        "pay $4.50 (the 10th time)",
        "买 两个  鸡蛋",
        "water the 🌵",
    ],
)
@pytest.mark.parametrize("ending", ["", ".", " at 5 pm", ", at 5 pm!"])
def test_free_text_comes_back_as_typed(assistant, message, ending):
    result = assistant.parse(f"remind me to {message}{ending}", "en")
    assert result.status == "full"
    assert result.values == {"message": message} | ({"time": "5 pm"} if "5" in ending else {})
    assert ("message", message) in result.pairs
    slot = result.slots[0]
    assert result.text[slot.start : slot.end] == slot.value == message


def test_a_negation_outside_the_text_still_rejects(assistant):
    assert assistant.parse("don't remind me to buy eggs", "en").status == "rejected"


def test_free_text_alone_is_no_sentence(folder):
    with (folder / "en" / "assistant.grammar").open("a") as file:
        file.write("sentence -> <text>@message =remind\n")
    assert interlingua.load(folder).parse("what a lovely day", "en").status == "rejected"


def test_a_translation_says_what_it_left_untranslated(assistant):
    result = assistant.translate("remind me to buy 2 eggs at 5 pm", "en", "de")
    assert result.text == "Erinnere mich um 5 Uhr nachmittags an buy 2 eggs."
    assert (result.status, result.record()["untranslated"]) == ("partial", ["buy 2 eggs"])
    assert assistant.translate("remind me to buy 2 eggs", "en", "en").status == "full"


@pytest.mark.parametrize(
    ("text", "status", "who"),
    [
        ("call May", "full", "May"),
        ("call mum", "full", "Alexandra Ortiz"),
        ("call zoe", "full", "Zoë"),
        ("call Marks", "full", "Mark"),
        ("call Nora Vale", "full", "Nora Vale"),
        ("call Mary", "full", "Mary"),
    ],
)
def test_members_are_found(assistant, text, status, who):
    result = assistant.parse(text, "en", lists=LISTS)
    assert (result.status, result.values) == (status, {"who": who})


@pytest.mark.parametrize(
    ("text", "values"), [("turn on the desk lmap", {"device": "Desk Lamp"}), ("open the garrage", {"device": "Garage"})]
)
def test_a_slip_in_a_member_is_corrected_and_reported(assistant, text, values):
    result = assistant.parse(text, "en", lists=LISTS)
    assert (result.status, result.values, len(result.corrected)) == ("partial", values, 1)


def test_where_any_name_will_do_none_is_corrected(assistant):
    assert assistant.parse("call Alexnadra Ortiz", "en", lists=LISTS).values == {"who": "Alexnadra Ortiz"}


@pytest.mark.parametrize("text", ["turn on the garage", "open the desk lamp", "turn on the old fan"])
def test_a_rule_requires_and_excludes_attributes(assistant, text):
    assert assistant.parse(text, "en", lists=LISTS).status == "rejected"


def test_the_context_fills_a_slot_that_has_no_words(assistant):
    result = assistant.parse("turn on the lights", "en", context={"area": "Hall"})
    assert (result.values, result.slots) == ({"area": "Hall", "shade": "warm white"}, ())
    assert assistant.parse("turn on the lights", "en").status == "rejected"
    said = assistant.parse("turn on the lights in the kitchen", "en", lists=LISTS, context={"area": "Hall"})
    assert said.values["area"] == "Kitchen"


def test_a_rule_tests_the_context(assistant):
    assert assistant.parse("open the garage", "en", lists=LISTS, context={"away": False}).status == "full"
    assert assistant.parse("open the garage", "en", lists=LISTS, context={"away": True}).status == "rejected"


def test_prepared_lists_grow_and_shrink(assistant):
    lists = Lists({"devices": []})
    lists.add("devices", {"value": "Lamp", "domain": "light"})
    for each in (lists, pickle.loads(pickle.dumps(lists))):
        assert assistant.parse("turn on the lamp", "en", lists=each).values == {"device": "Lamp"}
    lists.remove("devices", "Lamp")
    assert assistant.parse("turn on the lamp", "en", lists=lists).status == "rejected"


def test_threads_see_only_their_own_lists(assistant):
    def ask(number):
        lists = {"contacts": [{"value": f"Person {number}", "aliases": ["mum"]}]}
        return assistant.parse("call mum", "en", lists=lists).values["who"]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(ask, range(200))) == [f"Person {number}" for number in range(200)]
    assert assistant.parse("call mum", "en").values == {"who": "mum"}


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"lists": {"contact": []}}, 'no list "contact"; did you mean "contacts"'),
        ({"lists": {"contacts": "May"}}, 'the list "contacts" is a sequence'),
        ({"lists": {"contacts": ["May", 7]}}, 'member 2 of the list "contacts", 7,'),
        ({"lists": {"contacts": [{"name": "May"}]}}, 'May.*needs a "value"'),
        ({"lists": {"contacts": [{"value": "May", "aliases": "M"}]}}, "May.*aliases"),
        ({"lists": {"contacts": ["!!"]}}, "'!!'.*no letter"),
        ({"lists": ["May"]}, "lists is a mapping"),
        ({"now": "noonish"}, "now.*noonish"),
        ({"context": "kitchen"}, "context.*kitchen"),
    ],
)
def test_a_faulty_argument_is_named(assistant, arguments, message):
    with pytest.raises(InterlinguaError, match=message):
        assistant.parse("call May", "en", **arguments)


def test_a_grammar_names_only_declared_lists(assistant):
    with pytest.raises(InterlinguaError, match='no list "contact"; did you mean'):
        notation.loads('s -> "call" <list contact>', "en", assistant.ontology)


def test_conditions_survive_writing(assistant):
    grammar = notation.load(FOLDER / "en" / "assistant.grammar", "en", assistant.ontology)
    again = notation.loads(notation.dumps(grammar), "en", assistant.ontology)
    assert [(rule.rhs, rule.mark) for rule in again.rules] == [(rule.rhs, rule.mark) for rule in grammar.rules]


def test_a_changed_grammar_is_read_again(folder):
    domain, path = interlingua.load(folder), folder / "en" / "assistant.grammar"
    (folder / "en" / "more.grammar").write_text('sentence -> "phone" <name>@who =call\n')
    assert domain.parse("phone Nora", "en").status == "rejected"
    path.write_text(path.read_text() + '%include "more.grammar"\n')
    assert domain.parse("phone Nora", "en").status == "full"
    (folder / "en" / "more.grammar").write_text('sentence -> "ring" <name>@who =call\n')
    assert domain.parse("ring Nora", "en").status == "full"


def test_the_command_line_takes_lists_and_context(run, tmp_path):
    (path := tmp_path / "lists.json").write_text(json.dumps(LISTS))
    common = ("--domain", FOLDER, "--format", "jsonl", "--lists", path, "--context", "area=Hall")
    result = run("parse", "--lang", "en", *common, stdin="call mum\nturn on the lights\n")
    records = [json.loads(line)["values"] for line in result.stdout.splitlines()]
    assert records == [{"who": "Alexandra Ortiz"}, {"area": "Hall", "shade": "warm white"}]
    result = run("translate", "--from", "en", "--to", "de", *common, "call mum")
    assert json.loads(result.stdout)["translation"] == "Ruf Alexandra Ortiz an."
    path.write_text('{"contacts": [7]}')
    result = run("parse", "--lang", "en", *common, "call mum")
    assert result.exit_code == 2 and 'lists.json: member 1 of the list "contacts"' in result.stderr


def test_an_induced_grammar_keeps_text_and_lists(run, folder):
    assert (
        run(
            "induce", "--domain", folder, "--from", "en", "--to", "de", "--out", folder / "de" / "assistant.grammar"
        ).exit_code
        == 0
    )
    domain = interlingua.load(folder)
    assert domain.parse("erinnere mich an 2 Eier ohne Salz", "de").values == {"message": "2 Eier ohne Salz"}
    assert domain.parse("ruf mum an", "de", lists=LISTS).values == {"who": "Alexandra Ortiz"}
    assert domain.parse("öffne Garage", "de", lists=LISTS).values == {"device": "Garage"}


def test_a_stream_takes_lists_and_text(assistant):
    stream = assistant.stream("en", "de", lists=LISTS)
    for word in ("call", "mum"):
        stream.feed(word)
    assert stream.finish()[-1].text == "Ruf Alexandra Ortiz an."


@pytest.mark.parametrize("command", [("sample",), ("export", "--format", "jsgf"), ("export", "--format", "lark")])
def test_the_tools_know_text_and_lists(run, command):
    result = run(*command, "--domain", FOLDER, "--lang", "en")
    assert result.exit_code == 0 and result.stdout

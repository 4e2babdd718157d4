"""Imported templates mean what they mean to hassil, and recovery adds nothing unsafe."""

import json
import shutil
from pathlib import Path

import hassil
import pytest

import interlingua
from interlingua.grammar import notation
from interlingua.home.importing import import_templates

HERE = Path(__file__).parent
CONTEXT = {"area": "Study", "season": "winter"}
LIGHTS = {"area": "Kitchen", "domain": "light"}


@pytest.fixture(scope="module")
def home(home_folder):
    return interlingua.load(home_folder)


@pytest.mark.parametrize(
    ("text", "intent", "values"),
    [
        ("turn off the kitchen lights", "HassTurnOff", LIGHTS),
        ("switch kitchen light off", "HassTurnOff", LIGHTS),
        ("my dear house, turn please the kitchen lights off please", "HassTurnOff", LIGHTS),
        ("turn the lights off", "HassTurnOff", LIGHTS | {"area": "Study"}),
        ("turn off the desk lamp", "HassTurnOff", {"name": "Desk Lamp"}),
        ("turn off the siren", None, {}),
        ("shut the garage", "HassTurnOff", {"name": "Garage"}),
        ("shut the siren", None, {}),
        ("draw the shutters", "HassTurnOff", {"device_class": "shutter"}),
        ("draw the gates", None, {}),
        ("paint the hall", "HassLightSet", {"area": "Hall", "color": "white", "gently": True}),
        ("paint the hall skyblue", "HassLightSet", {"area": "Hall", "color": "light blue", "gently": True}),
        ("paint the hall deep green", "HassLightSet", {"area": "Hall", "color": "deep green", "gently": True}),
        ("fade slowly to 20% the hall", "HassLightSet", {"area": "Hall", "brightness": 20}),
        ("dim hall slowly to forty two percent", "HassLightSet", {"area": "Hall", "brightness": 42}),
        ("dim hall slowly to 101 percent", None, {}),
        ("heat to 21.5 degrees", "Heat.Set", {"target value": 21.5}),
        ("heat to 21.3 degrees", None, {}),
        ("heat less by 15", "Heat.Set", {"step": -15}),
        ("heat less by 16", None, {}),
        ("put on Don't Stop 2 in the hall", "Play", {"song": "Don't Stop 2", "area": "Hall"}),
        ("please put on thank you please", "Play", {"song": "thank you please"}),
        ("jazzify the house", "Play", {"song": "jazz"}),
    ],
)
def test_a_sentence_means_what_it_means_to_hassil(home, home_lists, hassil_reads, text, intent, values):
    intents = hassil.Intents.from_files([HERE / "templates.yaml"])
    result = home.parse(text, "en", lists=home_lists, context=CONTEXT)
    assert (result.status, result.intent, result.values) == ("full" if intent else "rejected", intent, values)
    if "please put" not in text:
        assert hassil_reads(intents, text, context=CONTEXT) == (intent, values)


@pytest.mark.parametrize("text", ["turn the lights off", "heat less by 15"])
def test_a_template_needs_its_context(home, home_lists, text):
    assert home.parse(text, "en", lists=home_lists, context={"season": "summer"}).status == "rejected"


@pytest.mark.parametrize(
    ("text", "values"),
    [("das Küchenlicht ausschalten", LIGHTS | {"area": "Küche"}), ("zwanzigminuten lüften", {"minutes": 20})],
)
def test_a_slot_may_be_part_of_a_word(home, home_lists, text, values):
    assert home.parse(text, "de", lists=home_lists).values == values


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("hey, could you turn the kitchen lights off again", LIGHTS),
        ("kill the kitchen bulbs if you can", LIGHTS),
        ("will you turn off the blasted kitchen lights", LIGHTS),
        ("turn on the vacuum cleaner", {"name": "Rover"}),
    ],
)
def test_recovery_reads_what_people_say(home, home_lists, text, values):
    result = home.parse(text, "en", lists=home_lists, context=CONTEXT)
    assert (result.status, result.values) == ("partial", values)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", "don't turn off the kitchen lights"),
        ("en", "turn off the kitchen lights in ten minutes"),
        ("en", "turn off the kitchen lights tomorrow"),
        ("en", "turn off the lights except the hall"),
        ("en", "turn off the kitchen lights when I leave"),
        ("en", "turn off the kitchen lights 7"),
        ("en", "turn off the hall, kitchen lights"),
        ("en", "turn off the pantry lights"),
        ("en", "did you turn off the kitchen lights"),
        ("en", "turn off the vacuum cleaner tonight"),
        ("en", "turn off the kitchen lights towards eightish"),
        ("en", "i wouldn't turn off the kitchen lights"),
        ("en", "is the vacuum cleaner on"),
        ("en", "quietly put on Blue Moon"),
        ("en", "i will turn off the kitchen lights"),
        ("en", "i'll turn off the kitchen lights"),
        ("en", "my wife is going to turn off the kitchen lights"),
        ("de", "abds das Küchenlicht ausschalten"),
        ("de", "das Küchenlicht ausschalten, aber nicht"),
        ("de", "morgen das Küchenlicht ausschalten"),
    ],
)
def test_what_would_change_the_action_is_never_skipped(home, home_lists, lang, text):
    assert home.parse(text, lang, lists=home_lists, context=CONTEXT).status == "rejected"


def imported(tmp_path, language, sentences, **more):
    path = tmp_path / "templates.json"
    path.write_text(json.dumps({"language": language, "intents": {"Go": {"data": [{"sentences": sentences}]}}, **more}))
    (result,) = import_templates(tmp_path / "made", [str(path)])
    return interlingua.load(tmp_path / "made"), result.losses


def test_a_language_without_guard_words_skips_nothing(tmp_path):
    domain, _ = imported(tmp_path, "tlh", ["wovmoHwI yIchu DaH"])
    assert domain.parse("wovmoHwI yIchu DaH", "tlh").status == "full"
    assert domain.parse("wovmoHwI yIchu DaH Qo", "tlh").status == "rejected"


def test_a_language_without_spaces(tmp_path):
    domain, _ = imported(
        tmp_path, "zh-CN", ["[把]{area}[的]灯调到{1..100:level}"], settings={"ignore_whitespace": True}
    )
    assert domain.parse("把厨房的灯 调到五十", "zh-CN", lists={"area": ["厨房"]}).values == {
        "area": "厨房",
        "level": 50,
    }


def test_rules_stay_rules(tmp_path):
    rules = {f"r{n}": f"(a{'a' * n}|b|c) <r{n + 1}> [<r{n + 1}>]" for n in range(10)} | {"r10": "z"}
    domain, _ = imported(tmp_path, "en", ["<r0>", "(a;b;c;d;e;f;g)"], expansion_rules=rules)
    assert domain.file("grammar", "en").stat().st_size < 2000
    assert domain.parse("g f e d c a b", "en").status == "full"


def test_what_cannot_be_carried_is_listed(tmp_path):
    sentences = ["go", "go <where>", "go (on", "<loop>"]
    domain, losses = imported(tmp_path, "en", sentences, expansion_rules={"loop": "x [<loop>]"}, responses={"a": 1})
    assert domain.parse("go", "en").intent == "Go"
    for loss, words in zip(losses, ["responses", "<where>", "go (on", "uses itself"], strict=True):
        assert words in loss


def test_a_further_language_leaves_the_others_and_their_edits(run, home_folder, tmp_path):
    folder = Path(shutil.copytree(home_folder, tmp_path / "home"))
    for path in (folder / "home.ontology", folder / "de" / "home.grammar"):
        path.write_text(path.read_text() + "# mine\n")
    (tmp_path / "fr.yaml").write_text("language: fr\nintents: {Aérer: {data: [{sentences: ['aère {area}']}]}}")
    assert run("import", folder, "--hassil", tmp_path / "fr.yaml", "--hassil", HERE / "vorlagen.yaml").exit_code == 0
    assert "# mine" in (folder / "home.ontology").read_text()
    assert "# mine" in (folder / "de" / "home.grammar.edited").read_text()
    domain = interlingua.load(folder)
    assert domain.languages == ("de", "en", "fr")
    assert domain.parse("aère cave", "fr", lists={"area": ["Cave"]}).intent == "Aérer"
    assert domain.parse("heat to 20 degrees", "en").status == "full"


def test_the_new_notation_survives_writing(home):
    grammar = notation.load(home.file("grammar", "en"), "en", home.ontology)
    again = notation.loads(notation.dumps(grammar), "en", home.ontology)
    assert [(rule.rhs, rule.mark) for rule in again.rules] == [(rule.rhs, rule.mark) for rule in grammar.rules]


BOMB = "a0: &a0 {k: v}\n" + "".join(f"a{n + 1}: &a{n + 1} {{<<: [{f'*a{n}, ' * 9}]}}\n" for n in range(12))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (BOMB, "aliases expanded"),
        ("a: &a [*a]", "aliases expanded"),
        ("[" * 5000, "levels deep"),
        ("language: !!python/object/apply:os.getcwd []", "t.yaml:1:11: bad YAML"),
        ("language: en\nintents: [", "bad YAML"),
        ("intents: {}", "no language"),
        ("language: no", '"language" should be text in quotes'),
        ("language: ../up", "language code"),
        ("language: en\nintents:\n  Go:\n    data:\n      - sentences: go", 't.yaml:5: "sentences" should be a list'),
        ("language: en", "no template"),
        ("- a", "should be a mapping"),
        ("", "no templates"),
    ],
    ids=range(12),
)
def test_a_faulty_file_is_refused_and_nothing_is_made(run, tmp_path, content, message):
    (tmp_path / "t.yaml").write_text(content)
    result = run("import", tmp_path / "made", "--hassil", tmp_path / "t.yaml")
    assert result.exit_code == 2 and message in result.stderr
    assert not (tmp_path / "made").exists()


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_from_windows_is_read(tmp_path, encoding):
    text = (HERE / "vorlagen.yaml").read_text(encoding="utf-8").replace("\n", "\r\n")
    (tmp_path / "V.YML").write_bytes(text.encode(encoding))
    import_templates(tmp_path / "made", [str(tmp_path)])
    assert interlingua.load(tmp_path / "made").parse("5 Minuten lüften", "de").intent == "Lüften"


def test_a_folder_with_other_files_is_left_alone(run, tmp_path):
    (tmp_path / "notes.txt").write_text("mine")
    assert run("import", tmp_path, "--hassil", HERE / "templates.yaml").exit_code == 2
    assert [path.name for path in tmp_path.iterdir()] == ["notes.txt"]


@pytest.mark.slow
@pytest.mark.parametrize("lang", ["en", "tr", "ja"])
def test_the_shipped_templates_read_their_own_corpus(tmp_path, lang):
    import_templates(tmp_path / "home", [f"home-assistant:{lang}"])
    domain = interlingua.load(tmp_path / "home")
    lines = domain.manifest.corpus_path.read_text(encoding="utf-8").splitlines()
    assert len(lines) > 20
    assert [line for line in lines if domain.parse(line, lang, context={"area": "Hall"}).status != "full"] == []


def test_an_unknown_word_may_say_which_lights_are_meant(tmp_path):
    imported(tmp_path, "en", ["turn off [the] lights"])
    made = interlingua.load(tmp_path / "made")
    assert made.parse("gosh turn off the lights", "en").intent == "Go"
    assert made.parse("turn off the christmas lights", "en").status == "rejected"

"""hassil, given an export, reads what the grammar reads."""

import json
import shutil
from pathlib import Path

import hassil
import pytest
import yaml

import interlingua
from induce.learning.learner import learn
from interlingua.frames import ontology_notation
from interlingua.grammar import notation
from interlingua.home.exporting import export, export_language
from interlingua.home.factoring import factored, templates

CONTEXT = {"area": "Study", "season": "winter"}
ROOMS = {"area": ["Kitchen", "Hall", "Attic"]}
EXAMPLES = [
    ("timer for 2 hours", "Start", {"hours": 2}),
    ("timer for 5 minutes", "Start", {"minutes": 5}),
    ("timer for 3 hours 10 minutes", "Start", {"hours": 3, "minutes": 10}),
    ("start a timer for 20 minutes", "Start", {"minutes": 20}),
    ("start a timer for 4 hours in the attic", "Start", {"hours": 4, "area": "Attic"}),
    ("take 5 minutes off the 30 minutes timer", "Shorten", {"minutes": 5, "start": 30}),
    ("take 2 minutes off the 15 minutes timer", "Shorten", {"minutes": 2, "start": 15}),
    ("take 7 minutes off the timer", "Shorten", {"minutes": 7}),
    ("take 9 minutes off the hall timer", "Shorten", {"minutes": 9, "area": "Hall"}),
    ("lights out in the kitchen", "Off", {"area": "Kitchen"}),
    ("lights out in the hall", "Off", {"area": "Hall"}),
    ("darken the hall", "Off", {"area": "Hall"}),
]


def loaded(text):
    return hassil.Intents.from_dict(yaml.safe_load(text))


@pytest.fixture(scope="module")
def exported(home_folder):
    return export_language(interlingua.load(home_folder), "en")


@pytest.fixture(scope="module")
def learned(tmp_path_factory):
    folder = tmp_path_factory.mktemp("learned")
    rows = ({"text": text, "intent": intent, "values": values, "lists": ROOMS} for text, intent, values in EXAMPLES)
    (folder / "examples.jsonl").write_text("\n".join(map(json.dumps, rows)))
    for lang in ("en", "nl"):
        learn(folder / "timers", folder / "examples.jsonl", lang)
    return interlingua.load(folder / "timers")


@pytest.mark.parametrize(
    "text",
    [
        "turn off the kitchen lights",
        "please switch the lights off",
        "turn off the desk lamp",
        "turn off the siren",
        "shut the garage",
        "draw the shutters",
        "draw the gates",
        "paint the hall",
        "paint the hall skyblue",
        "fade slowly to 20% the hall",
        "heat to 21.5 degrees",
        "heat less by 15",
        "heat less by 16",
        "put on Blue Moon in the hall",
    ],
)
def test_templates_come_back_with_their_meaning(exported, hassil_reads, text):
    original = hassil.Intents.from_files([Path(__file__).with_name("templates.yaml")])
    assert hassil_reads(loaded(exported.text), text, context=CONTEXT) == hassil_reads(original, text, context=CONTEXT)


def test_what_is_not_carried_stands_in_the_file(exported):
    assert any("recovery" in loss for loss in exported.losses)
    assert exported.text.startswith("# Not carried: weights")


@pytest.mark.parametrize("lang", ["en", "nl"])
@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("start a timer for 1 hours 45 minutes", ("Start", {"hours": 1, "minutes": 45})),
        ("timer for 6 minutes 2 hours", ("Start", {"minutes": 6, "hours": 2})),
        # Only their places tell these two slots apart.
        ("take 12 minutes off the 40 minutes timer", ("Shorten", {"minutes": 12, "start": 40})),
        ("darken the attic", ("Off", {"area": "Attic"})),
        ("brighten the attic", (None, {})),
    ],
)
def test_a_learned_language(learned, hassil_reads, lang, text, meaning):
    assert hassil_reads(loaded(export_language(learned, lang).text), text, ROOMS) == meaning


def test_a_learned_intent_has_its_own_short_rules(learned):
    first, *_, last = yaml.safe_load(export_language(learned, "en").text)["intents"]["Shorten"]["data"]
    assert all(template.startswith("take ") and len(template) <= 120 for template in first["sentences"])
    assert "detail" in last["expansion_rules"]


def test_the_command_takes_the_format_from_the_ending_and_a_corpus(run, learned, tmp_path):
    folder = shutil.copytree(learned.manifest.folder, tmp_path / "timers")
    (tmp_path / "own.txt").write_text("darken the {area}\n")
    result = run("export", "-d", folder, "--lang", "en", "--corpus", tmp_path / "own.txt", "-o", tmp_path / "en.yaml")
    assert result.exit_code == 0 and "not carried: " in result.stderr
    intents = yaml.safe_load((tmp_path / "en.yaml").read_text())["intents"]
    assert [len(intents[name]["data"]) for name in ("Off", "Start")] == [2, 1]


def test_free_text_in_a_repeated_part_and_other_spellings(hassil_reads):
    ontology = ontology_notation.loads("%root act\ntype act = later { what: text, hours: number }\nanchor act\n")
    rules = 'sentence =later -> part* "ci-après" part*\npart -> <text>@what | <number 1..9>@hours "h"\n'
    intents = loaded(export(notation.loads(rules, "fr", ontology), ontology, "fr").text)
    for text in ("tout couper ci-après 2 h", "tout couper ci après 2 h"):
        assert hassil_reads(intents, text, {}) == ("later", {"what": "tout couper", "hours": 2})


def test_a_domain_with_deeper_frames_is_refused(run):
    result = run("export", "--domain", "weather", "--lang", "en", "--format", "hassil")
    assert result.exit_code == 2 and "deeper frame" in result.stderr


@pytest.mark.parametrize(
    ("sentences", "template"),
    [
        (["a b", "a c b"], "a [c] b"),
        (["a x", "b x", "x"], "[a|b] x"),
        (["p a", "p b q", "a", "b q"], "[p] (a|b q)"),
    ],
)
def test_what_sequences_share_is_said_once(sentences, template):
    assert factored([tuple(each.split()) for each in sentences], " ") == template


def test_a_long_template_is_divided():
    ways = [("set", f"thing{n}" * 5, "now") for n in range(5)]
    assert templates(ways, " ") == [" ".join(way) for way in ways]

"""An author's corrections count at once, and survive learning again."""

import pytest

import interlingua

MORE = [("is the [device : light] on", "ask"), ("is the [device : fan] in the [room : office] on", "ask")]


def edit(folder, *added, without=None):
    path = folder / "en" / "lights.grammar"
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if not (without and without in line)]
    path.write_text("\n".join((*lines, *added, "")), encoding="utf-8")
    return path


def parse(folder, text, lang="en"):
    return interlingua.load(folder).parse(text, lang)


def test_added_rules_count_at_once_and_are_kept(folder, run, tmp_path):
    assert parse(folder, "kill the lamp").status == "rejected"
    edit(folder, 'switch_off.request -> "kill"', 'device @device -> "lamp" =light  # ours')
    before = parse(folder, "kill the lamp")
    assert (before.status, before.intent, before.values) == ("full", "switch/off", {"device": "light"})

    (tmp_path / "more.csv").write_text("".join(f"{text},{intent}\n" for text, intent in MORE), encoding="utf-8")
    result = run("learn", folder, "--examples", tmp_path / "more.csv", "--lang", "en")
    assert "14 of the examples are from earlier runs" in result.stdout
    assert parse(folder, "kill the lamp").pairs == before.pairs
    assert parse(folder, "is the lamp on").intent == "ask"
    assert "# ours" in edit(folder).read_text(encoding="utf-8")


def test_a_removed_rule_stays_removed(folder, teach):
    edit(folder, without='"dim"')
    assert parse(folder, "dim the light to 10 percent").status != "full"
    teach(MORE, folder)
    assert '"dim"' not in edit(folder).read_text(encoding="utf-8")
    assert parse(folder, "set the light to 10 percent").status == "full"


def test_a_removed_intent_is_never_chosen(folder):
    edit(folder, without="sentence -> switch_off")
    assert parse(folder, "turn off the fan").intent != "switch/off"


def test_fillers_cost_nothing(folder):
    edit(folder, '%fillers "um"')
    result = parse(folder, "um turn on the fan")
    assert (result.is_whole, result.skipped) == (True, ((0, 2),))


def test_a_mistake_in_an_edit_is_named_and_nothing_is_written(folder, teach):
    path = edit(folder, "switch_off.request -> nowhere")
    before = path.read_bytes()
    with pytest.raises(interlingua.InterlinguaError, match="nowhere"):
        teach(MORE, folder)
    assert path.read_bytes() == before


def test_forgetting_drops_the_earlier_examples(folder, teach):
    _, summary = teach(MORE, folder, forget=True)
    assert (summary.examples, summary.intents) == (2, 1)


def test_a_translation_of_the_examples_adds_a_language_with_the_same_values(folder, examples, teach):
    dutch = {"turn": "doe", "switch ": "zet ", " on": " aan", " off": " uit", "the": "de", ": light": ": lamp"}
    dutch |= {": fan": ": ventilator", ": kitchen": ": keuken", ": ten": ": tien"}
    rows = [line.rsplit(",", 1) for line in examples.read_text(encoding="utf-8").splitlines()[1:]]
    for english, word in dutch.items():
        rows = [(text.replace(english, word), intent) for text, intent in rows]
    english = (folder / "en" / "lights.grammar").read_bytes()
    domain, _ = teach(rows, folder, "nl")
    assert domain.translate("doe uit de ventilator in de keuken", "nl", "en").text == "Turn off the fan in the kitchen"
    assert (folder / "en" / "lights.grammar").read_bytes() == english


def test_a_written_domain_is_not_overwritten(run, examples, tmp_path):
    run("new", tmp_path / "mine")
    result = run("learn", tmp_path / "mine", "--examples", examples, "--lang", "en")
    assert result.exit_code == 2
    assert "was not made by learn" in result.stderr


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("%version 1", "%version 9", "reads version 1 of guides"),
        ("\nslot\tslot\t", "\nslot\tslot\tgarage 1 ", 'no slot label "garage"'),
        ("\nslot\tslot\t", "\nslot\tslot\troom nan ", "each with a number"),
        ("%rules", "# ", "cut short"),
    ],
)
def test_a_damaged_guide_is_named(folder, old, new, message):
    path = folder / "en" / "lights.guide"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    with pytest.raises(interlingua.InterlinguaError, match=message):
        parse(folder, "turn on the fan")

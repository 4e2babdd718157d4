import pytest

import interlingua

GERMAN = """%version 1
switch_on -> "schalte" >thing "ein"
switch_off -> "schalte" >thing "aus" | "mach" >thing "aus"
set -> "stelle" >thing [ "auf" level "Prozent" ]
ask_on -> "ist" >thing "an" "?"
thing -> device [ "in" room ]
light: "das Licht" | "die Lampe"
fan: "den Ventilator"
kitchen: "der Küche"
bedroom: "dem Schlafzimmer"
office: "dem Büro"
"""


@pytest.fixture(params=["paper", "full"])
def induce(request, run, lights):
    (lights / "de").mkdir()
    (lights / "de" / "lights.generator").write_text(GERMAN, encoding="utf-8")

    def invoke(sentences, *arguments):
        (lights / "some.txt").write_text("\n".join(sentences))
        options = ("--from", "en", "--to", "de", "--corpus", lights / "some.txt", "--method", request.param)
        return run("induce", "--domain", lights, *options, *arguments)

    return invoke


def test_an_update_keeps_all_four_kinds_of_edit_and_covers_the_new_sentences(induce, lights):
    path, generator = lights / "de" / "lights.grammar", lights / "de" / "lights.generator"
    first = ["turn on the light in the kitchen", "turn off the fan in the office", "turn on the fan in the bedroom"]
    generator.write_text(GERMAN.replace("ask_on ->", "# ask_on ->"), encoding="utf-8")
    induce(first, "--out", path)
    lines = path.read_text(encoding="utf-8").split("\n")

    def rule(word):
        return next(line for line in lines if word in line and "->" in line)

    deleted, old, disabled = rule("Büro"), rule("Ventilator"), rule("Schlafzimmer")
    changed = old.replace("Ventilator", "Lüfter")
    added = rule("Küche").replace("Küche", "Kochnische") + "  # my own word"
    edits = {deleted: [], old: ["# People say it this way.", changed, added], disabled: ["# " + disabled]}
    edited = [new for line in lines for new in edits.get(line, [line])]
    path.write_text("\n".join(edited), encoding="utf-8")

    generator.write_text(GERMAN, encoding="utf-8")
    result = induce([*first, "is the light on in the kitchen"], "--update", path)

    updated = path.read_text(encoding="utf-8").split("\n")
    remaining = iter(updated)
    assert all(line in remaining for line in edited if not line.startswith("#:"))
    assert not any(
        word in line for word in ("Büro", "Ventilator", "Schlafzimmer") for line in updated if line[:1] != "#"
    )
    assert result.stderr.count("conflict:") >= 3
    domain = interlingua.load(lights)
    assert domain.parse("ist das Licht in der Küche an?", "de").status == "full"
    assert ("device", "fan") in domain.parse("schalte den Lüfter in der Kochnische ein", "de").pairs

    induce([*first, "is the light on in the kitchen"], "--update", path)
    assert path.read_text(encoding="utf-8").split("\n") == updated


def test_a_written_grammar_is_not_updated(induce, lights):
    path = lights / "written.grammar"
    path.write_text('s -> "licht"')
    result = induce(["turn on the fan"], "--update", path)
    assert (result.exit_code, path.read_text()) == (2, 's -> "licht"')
    assert "cannot update" in result.stderr


def test_out_keeps_a_copy_of_an_edited_grammar_only(induce, lights):
    grammar = lights / "de" / "lights.grammar"
    for _ in range(2):
        induce(["Turn on the light"], "--out", grammar)
    assert sorted(path.name for path in grammar.parent.iterdir()) == ["lights.generator", "lights.grammar"]
    induced = grammar.read_text(encoding="utf-8")
    grammar.write_text(edited := induced + 'sentence -> "licht an" =switch_on\n', encoding="utf-8")
    assert "lights.grammar.edited" in induce(["Turn on the light"], "--out", grammar).stderr
    assert grammar.read_text(encoding="utf-8") == induced
    assert grammar.with_suffix(".grammar.edited").read_text(encoding="utf-8") == edited


@pytest.mark.parametrize("name", ["de/lights.generator", "en/lights.grammar", "some.txt"])
def test_out_does_not_replace_what_induction_reads(induce, lights, name):
    induce(["Turn on the light"])
    before = (lights / name).read_bytes()
    assert induce(["Turn on the light"], "--out", lights / name).exit_code == 2
    assert (lights / name).read_bytes() == before


def test_check_finds_a_word_that_the_generator_gained_after_induction(run, induce, lights):
    induce((lights / "corpus.txt").read_text(encoding="utf-8").splitlines(), "--out", lights / "de" / "lights.grammar")
    assert "induce it again" not in run("check", "--domain", lights, "--lang", "de").stdout
    (lights / "de" / "lights.generator").write_text(GERMAN.replace("Ventilator", "Lüfter"), encoding="utf-8")
    assert 'the generator says "Lüfter"' in run("check", "--domain", lights, "--lang", "de").stdout

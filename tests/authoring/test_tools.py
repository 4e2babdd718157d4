import json

import pytest

import interlingua


def append(path, text):
    path.write_text(path.read_text(encoding="utf-8") + text, encoding="utf-8")
    return len(path.read_text(encoding="utf-8").splitlines())


def test_a_new_domain_works_and_has_no_problems(run, tmp_path):
    assert run("new", tmp_path / "my home").exit_code == 0
    assert interlingua.load(tmp_path / "my home").translate("fan on please turn", "en", "en").status != "full"
    assert (
        interlingua.load(tmp_path / "my home").translate("switch the lamp on", "en", "en").text == "Turn on the light."
    )
    assert run("check", "--domain", tmp_path / "my home").exit_code == 0


def test_new_never_overwrites(run, lights):
    before = {path: path.read_bytes() for path in lights.rglob("*.*")}
    assert run("new", lights).exit_code == run("new", "--domain", lights, "--lang", "en").exit_code == 2
    assert {path: path.read_bytes() for path in lights.rglob("*.*")} == before


def test_a_new_language_of_a_copied_domain_starts_as_one_working_file(run, tmp_path):
    assert run("new", "--domain", "weather", "--lang", "nl").exit_code == 2
    run("new", tmp_path / "mine", "--like", "weather", "--lang", "en-GB")
    run("new", "--domain", tmp_path / "mine", "--lang", "nl")
    assert "%include" not in (tmp_path / "mine" / "nl" / "weather.generator").read_text(encoding="utf-8")
    assert interlingua.load(tmp_path / "mine").translate("will it snow today", "en", "nl").text == "Will it snow today?"


@pytest.mark.parametrize(
    ("file", "addition", "message"),
    [
        ("en/lights.grammar", "thing -> devise | rooom\n", 'no rule defines "devise"; did you mean "device"?'),
        ("en/lights.grammar", "thing -> devise | rooom\n", 'no rule defines "rooom"'),
        ("en/lights.grammar", 'spare -> "x"\n', '"spare" is unreachable'),
        ("en/lights.grammar", 'thing -> loop\nloop -> loop "x"\n', '"loop" is unproductive'),
    ],
)
def test_check_gives_the_line_of_a_faulty_rule(run, lights, file, addition, message):
    line = append(lights / file, addition)
    result = run("check", "--domain", lights)
    assert result.exit_code == 1
    assert any(f"lights.grammar:{line}:" in row and message in row for row in result.stdout.splitlines())


def test_check_names_what_a_language_cannot_say(run, lights):
    append(lights / "lights.ontology", "type room = garage\ntype act { delay: percent }\n")
    lines = run("check", "--domain", lights).stdout.splitlines()
    assert [line.partition(".generator: ")[2] for line in lines] == [
        'no word or rule says the concept "garage"',
        'no rule says the key "delay"',
    ]


def test_check_shows_how_an_example_fails(run, lights):
    line = append(lights / "en" / "lights.examples", "Turn on the fan\n    act=switch_on device=light\n")
    assert f":{line - 1}: failing example: lacks device=light; also has device=fan" in run("check", "-d", lights).stdout


@pytest.mark.parametrize("lang", ["en", "zh"])
def test_samples_are_distinct_seeded_and_parse_fully(run, weather, lang):
    first, again, other = (run("sample", "-d", "weather", "-l", lang, "-n", 12, "--seed", n).stdout for n in (1, 1, 2))
    assert first == again != other
    assert [weather.parse(text, lang).status for text in set(first.splitlines())] == ["full"] * 12


def test_coverage_ranks_unknown_words_and_stops(run, lights):
    text = "turn on the radio\nturn off the radio\n\nturn on the oven\nturn on the fan\n"
    record = json.loads(run("coverage", "-d", lights, "-l", "en", "--format", "json", stdin=text).stdout)
    assert (record["sentences"], record["full"]) == (4, 1)
    assert [(row["text"], row["count"]) for row in record["unknown"]] == [("radio", 2), ("oven", 1)]
    assert record["stops"][0] == {"text": "the ▸ radio", "count": 2, "example": "turn on the radio"}


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('source = "en"', 'source = "eng"', 'the source language "eng" has no folder'),
        ("corpus.txt", "corpos.txt", 'there is no corpus "corpos.txt"'),
        ("corpus =", "corpos =", 'there is no setting "corpos"; did you mean "corpus"?'),
    ],
)
def test_check_finds_mistakes_in_the_manifest(run, lights, old, new, message):
    manifest = lights / "domain.toml"
    manifest.write_text(manifest.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")
    result = run("check", "--domain", lights)
    assert result.exit_code and message in result.stdout + result.stderr


def test_check_notes_a_word_without_a_trace_until_it_is_declared_silent(run, lights):
    append(lights / "en" / "lights.grammar", 'thing -> "broken"? "heater" =fan\n')
    result = run("check", "--domain", lights)
    assert (result.exit_code, '"broken"' in result.stderr, '"heater"' in result.stderr) == (0, True, False)
    append(lights / "en" / "lights.grammar", '%silent "broken"\n')
    assert '"broken"' not in run("check", "--domain", lights).stderr


def test_check_notes_two_concepts_that_are_said_alike(run, lights):
    assert "said alike" not in run("check", "--domain", lights).stderr
    generator = lights / "en" / "lights.generator"
    generator.write_text(generator.read_text().replace('"bedroom"', '"kitchen"'))
    (note,) = (line for line in run("check", "--domain", lights).stderr.splitlines() if "said alike" in line)
    assert "room=kitchen" in note and "room=bedroom" in note


@pytest.mark.parametrize(
    ("other", "status"), [("Switch the lamp on.", 1), ("Turn off the light.", 0), ("Don't turn on the light.", 0)]
)
def test_an_example_can_say_that_two_sentences_differ(run, lights, other, status):
    append(lights / "en" / "lights.examples", f"Turn on the light.\n    differs from {other}\n")
    result = run("check", "--domain", lights)
    assert (result.exit_code, f'means the same as "{other}"' in result.stdout) == (status, bool(status))

"""A language from model-written pairs in the tutorial's domain: it is read, said, guarded and kept up."""

import csv
import re
import shutil
from pathlib import Path

import pytest

import interlingua
from induce.experiment import parser_from_text
from induce.learning.learner import learn
from induce.parallel.inducer import PairInducer
from induce.parallel.keeping import Earlier
from induce.parallel.pairs import Translated
from induce.parallel.saying.harmony import Harmony, Use
from induce.shared.wrapping import columns
from interlingua.authoring.scaffold import new_domain
from interlingua.generation import notation
from interlingua.text.sounds import Sounds

GERMAN = [
    ("Turn on the kitchen light.", "Schalte das Licht in der Küche ein."),
    ("Turn on the light.", "Schalte das Licht ein."),
    ("Turn the fan on.", "Schalte den Ventilator ein."),
    ("Turn on the fan in the bedroom.", "Schalte den Ventilator im Schlafzimmer ein."),
    ("Switch on the lamp in the office.", "Mach die Lampe im Büro an."),
    ("Switch off the lamp.", "Mach die Lampe aus."),
    ("Turn off the light.", "Schalte das Licht aus."),
    ("Switch the fan off in the office.", "Schalte den Ventilator im Büro aus."),
    ("Turn off the bedroom light.", "Schalte das Licht im Schlafzimmer aus."),
    ("Please turn off the fan.", "Bitte schalte den Ventilator aus."),
    ("Set the light in the bedroom to 40 percent.", "Stelle das Licht im Schlafzimmer auf 40 Prozent."),
    ("Set the fan to 75%.", "Stelle den Ventilator auf 75 Prozent."),
    ("Set the light to 50 percent.", "Stelle das Licht auf 50 Prozent."),
    ("Set the kitchen fan to twenty percent.", "Stelle den Ventilator in der Küche auf zwanzig Prozent."),
    ("Set the office lamp to 10%.", "Stelle die Lampe im Büro auf 10 %."),
    ("Is the light on in the kitchen?", "Ist das Licht in der Küche an?"),
    ("Is the fan on?", "Ist der Ventilator an?"),
    ("Is the light on?", "Ist das Licht an?"),
    ("Is the fan on in the office?", "Ist der Ventilator im Büro an?"),
    ("Is the bedroom lamp on?", "Ist die Lampe im Schlafzimmer an?"),
]
# A language that neither CLDR nor the list of negations has, in which "-ma" negates a verb.
INVENTED = [
    ("Turn on the light.", "lumo ketu"),
    ("Turn on the fan.", "vento ketu"),
    ("Turn on the kitchen light.", "kuiro lumo ketu"),
    ("Turn off the light.", "lumo sapa"),
    ("Turn off the fan.", "vento sapa"),
    ("Turn off the kitchen fan.", "kuiro vento sapa"),
]


def table(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter="\t").writerows(rows)
    return path


def induced(domain, lang, pairs):
    return PairInducer(domain, "en", lang).induce([Translated(*pair) for pair in pairs])


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    new_domain(folder := tmp_path_factory.mktemp("pairs") / "lights")
    return interlingua.load(folder)


@pytest.fixture(scope="module")
def german(home):
    return induced(home, "de", GERMAN)


@pytest.fixture(scope="module")
def reader(home, german):
    return parser_from_text(home, "de", german.text)


@pytest.fixture(scope="module")
def speaker(home, german):
    return notation.loads(german.generator(Earlier()).text, "de", home.ontology)


def test_each_pair_gives_its_sources_whole_view(home, reader):
    assert [reader.parse(ours).pairs for _, ours in GERMAN] == [home.parse(theirs, "en").pairs for theirs, _ in GERMAN]


def test_a_new_combination_is_read_fully(reader):
    parse = reader.parse("Stelle den Ventilator im Büro auf 35 Prozent")
    assert (parse.status, parse.values) == ("full", {"device": "fan", "room": "office", "level": 35})


@pytest.mark.parametrize("text", ["Schalte das Licht nicht ein", "Mach die Lampe nie aus", "Wie spät ist es in Rom?"])
def test_a_negated_command_and_another_topic_are_rejected(reader, text):
    assert reader.parse(text).status == "rejected"


@pytest.mark.parametrize(
    ("english", "text"),
    [
        ("Turn off the kitchen fan.", "Schalte den Ventilator in der Küche aus."),
        ("Set the office fan to 30%.", "Stelle den Ventilator im Büro auf 30 Prozent."),
        ("Is the fan on in the bedroom?", "Ist der Ventilator im Schlafzimmer an?"),
    ],
)
def test_the_generator_has_the_order_and_the_articles(home, speaker, english, text):
    sentence = speaker.generate(home.parse(english, "en").frame)
    assert (sentence.text, sentence.missing) == (text, ())


def test_what_no_pair_has_is_missing(home):
    generator = notation.loads(induced(home, "qaa", INVENTED).generator(Earlier()).text, "qaa", home.ontology)
    assert generator.generate(home.frame("{switch_on device=fan room=office}")).missing == ("room=office",)
    assert "act=ask_on" in generator.generate(home.frame("{ask_on device=fan}")).missing


def test_both_files_are_readable(german):
    for text in (german.text, german.generator(Earlier()).text):
        assert max(map(columns, text.splitlines())) <= 120
        assert not re.search(r"^\w+_\d+\b|^_sentence", text, re.MULTILINE)
        assert any(f"# {ours}" in text for _, ours in GERMAN)


def test_unknown_negation_is_announced_and_guards_the_verb(home):
    induction = induced(home, "qaa", INVENTED)
    parser = parser_from_text(home, "qaa", induction.text)
    assert any("No negation is known" in note for note in induction.notes)
    assert parser.parse("lumo nix ketu").status == "rejected"
    assert parser.parse("zap kuiro lumo ketu").intent == "switch_on"


@pytest.mark.parametrize(
    ("negated", "text"), [(("lumo ketuma", "vento ketuma"), "lumo sapama"), (("nix lumo ketu",), "nix vento sapa")]
)
def test_negated_pairs_teach_the_negation(home, negated, text):
    english = ("Don't turn on the light.", "Don't turn on the fan.")
    induction = induced(home, "qaa", [*INVENTED, *zip(english, negated, strict=False)])
    assert not any("No negation is known" in note for note in induction.notes)
    assert "could reverse" in parser_from_text(home, "qaa", induction.text).parse(text).reason


def test_a_pair_that_stays_wrong_is_reported(home):
    notes = induced(home, "qaa", [*INVENTED * 3, ("Is the light on?", "lumo ketu")]).notes
    assert any(note.startswith('  "lumo ketu" is read as') for note in notes)


def test_endings_follow_vowel_harmony_on_new_names(home):
    seen = {"Boston": "da", "Atlanta": "da", "Denver": "de", "Berlin": "de", "Paris": "te", "Dallas": "ta"}
    harmony = Harmony([Use("place", host, f"'{ending}", True) for host, ending in seen.items()], "tr")
    rule = f'''room -> $ + "{harmony.stand_in("place", "'da")}" '''
    ((_, directives),) = harmony.directives(rule)
    for name, said in {"Zürih": "Zürih'te", "Oslo": "Oslo'da", "Münster": "Münster'de", "5": "5'te"}.items():
        text = "\n".join((rule, "switch_on -> room", f'office: "{name}"', *directives))
        assert notation.loads(text, "tr", home.ontology).generate(home.frame("{switch_on room=office}")).text == said


def test_a_name_is_known_by_its_sound_in_another_script():
    sounds = Sounds([("boston",), ("san", "francisco"), ("denver",)])
    assert sounds.like(("бостоне",)) == [("boston",)]
    assert sounds.like(("сан", "франциско")) == [("san", "francisco")]
    assert sounds.like(("москва",)) == sounds.like(("bostonas",)) == []


@pytest.mark.slow
def test_the_two_files_make_a_language_whose_edits_survive(run, lights, tmp_path):
    job = ("--domain", lights, "--from", "en", "--to", "de")
    grammar, generator = tmp_path / "de.grammar", tmp_path / "de.generator"
    run(
        "induce", *job, "--parallel", table(tmp_path / "a.tsv", GERMAN[:15]), "--out", grammar, "--generator", generator
    )
    assert run("translate", *job, "--generator", generator, "Turn on the fan").stdout == "Schalte den Ventilator ein.\n"

    (lights / "de").mkdir()
    grammar, generator = (
        Path(shutil.move(each, lights / "de" / f"lights{each.suffix}")) for each in (grammar, generator)
    )
    rules = re.sub(r'device_word -> "lampe".*', 'device_word -> "leuchte" =light', grammar.read_text())
    grammar.write_text(rules)
    generator.write_text(re.sub(r"(?m)^(fan: .*)Ventilator", r"\1Lüfter", generator.read_text()))
    result = run(
        "induce", *job, "--parallel", table(tmp_path / "b.tsv", GERMAN), "--update", grammar, "--generator", generator
    )
    assert 'conflict: device_word -> "lampe" =light' in result.stderr
    domain = interlingua.load(lights)
    assert domain.translate("Ist die Leuchte im Büro an?", "de", "en").text == "Is the light in the office on?"
    assert domain.translate("Turn off the fan", "en", "de").text == "Schalte den Lüfter aus."
    assert domain.parse("Mach die Lampe aus", "de").status != "full"


@pytest.mark.slow
def test_a_grammar_of_the_first_release_is_updated_with_its_edits(run, lights, tmp_path):
    stored = Path(__file__).parents[1] / "compatibility" / "0.1.0"
    old = (stored / "nl.grammar").read_text().replace('room_word -> "kantoor" =office', 'room_word -> "bureau" =office')
    (grammar := tmp_path / "nl.grammar").write_text(old)
    more = [("Is the fan on?", "staat de ventilator aan"), ("Is the light on?", "staat de lamp aan")]
    pairs = table(
        tmp_path / "pairs.tsv", [*csv.reader((stored / "pairs.tsv").read_text().splitlines(), delimiter="\t"), *more]
    )
    for _ in range(2):
        run("induce", "--domain", lights, "--from", "en", "--to", "nl", "--parallel", pairs, "--update", grammar)
        assert all(line in grammar.read_text() for line in old.splitlines() if "->" in line)
        assert '"kantoor" =office' not in grammar.read_text()
        parse = interlingua.load(lights).parse("staat de lamp in het bureau aan", "nl", grammar=grammar)
        assert parse.pairs == (("act", "ask_on"), ("device", "light"), ("room", "office"))


def test_a_damaged_guide_is_named(run, lights, german, tmp_path):
    (tmp_path / "de.grammar").write_text(german.text[:-200])
    result = run("parse", "--domain", lights, "--lang", "de", "--grammar", tmp_path / "de.grammar", "Licht an")
    assert result.exit_code == 2
    assert re.search(r"de.grammar:\d+.* the packed guide is damaged", result.stderr)


def test_elicit_asks_for_negation_and_then_for_what_cannot_be_said(run, lights, tmp_path):
    first = run("elicit", "--domain", lights, "--size", "20").stdout.splitlines()
    assert len(first) == 21
    assert sum(line.startswith("Don't") for line in first) == 3
    job = ("elicit", "--domain", lights, "--to", "de", "--parallel", table(tmp_path / "a.tsv", GERMAN[:15]), "--guess")
    rows = [line.split("\t") for line in run(*job, "--size", "40").stdout.splitlines()[1:]]
    assert rows[0][0].startswith("Is the") and not rows[0][1]
    assert not {theirs for theirs, _ in rows} & {theirs for theirs, _ in GERMAN[:15]}
    assert dict(rows)["Set the light to 75 percent."] == "Stelle das Licht auf 75 Prozent."


def test_a_language_from_pairs_reads_its_sentences_back(home, german, tmp_path):
    folder = shutil.copytree(home.manifest.folder, tmp_path / "lights")
    (folder / "de").mkdir()
    (folder / "de" / "lights.grammar").write_text(german.text, encoding="utf-8")
    generator = german.generator(Earlier()).text
    for text, status in ((generator, "full"), (generator.replace('"Büro"', '"Schlafzimmer"'), "partial")):
        (folder / "de" / "lights.generator").write_text(text, encoding="utf-8")
        assert interlingua.load(folder).translate("Turn on the fan in the office.", "en", "de").status == status


@pytest.mark.slow
def test_a_24_hour_clock_is_said_as_the_translators_wrote_it(tmp_path):
    verbs = (("start", (5, 8, 3)), ("stop", (6, 9, 4)))
    rows = [(f"{verb} the oven at [time : {hour} pm]", verb) for verb, hours in verbs for hour in hours]
    learn(tmp_path / "oven", table(tmp_path / "en.tsv", [("sentence", "intent"), *rows]), "en")
    domain = interlingua.load(tmp_path / "oven")
    pairs = [
        (f"{verb} the oven at {hour} pm", f"{verb} de oven om {hour + 12} uur")
        for verb, hours in verbs
        for hour in hours
    ]
    speaker = notation.loads(induced(domain, "nl", pairs).generator(Earlier()).text, "nl", domain.ontology)
    sentence = speaker.generate(domain.parse("stop the oven at 7 pm", "en").frame)
    assert (sentence.text, sentence.missing) == ("Stop de oven om 19 uur", ())


@pytest.mark.slow
def test_a_time_with_a_whole_number_teaches_its_preposition():
    weather = interlingua.load("weather")
    pairs = [
        ("Will it rain in 10 minutes?", "Pioverà tra 10 minuti?"),
        ("Will it snow in 25 minutes?", "Nevicherà tra 25 minuti?"),
        ("Will it rain tomorrow?", "Pioverà domani?"),
        ("Will it snow today?", "Nevicherà oggi?"),
    ]
    speaker = notation.loads(induced(weather, "it", pairs).generator(Earlier()).text, "it", weather.ontology)
    assert speaker.generate(weather.parse("Will it rain in 40 minutes?", "en").frame).text == "Pioverà tra 40 minuti?"


@pytest.mark.slow
def test_a_date_is_said_by_the_languages_own_pattern():
    weather = interlingua.load("weather")
    pairs = [
        ("Will it rain on March 3?", "Regnet es am 3. März?"),
        ("Will it snow on June 14?", "Schneit es am 14. Juni?"),
        ("Will it rain tomorrow?", "Regnet es morgen?"),
        ("Will it snow today?", "Schneit es heute?"),
    ]
    speaker = notation.loads(induced(weather, "de", pairs).generator(Earlier()).text, "de", weather.ontology)
    assert speaker.generate(weather.parse("Will it rain on July 9?", "en").frame).text == "Regnet es am 9. Juli?"

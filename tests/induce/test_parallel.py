"""Induction from pairs, on model-written translations."""

import csv
import json
import os
import subprocess
import sys

import pytest

from induce.experiment import parser_from_text
from induce.parallel.inducer import PairInducer
from induce.parallel.pairs import Translated

pytestmark = pytest.mark.slow

ENGLISH = [
    "Will it rain tomorrow?",
    "Will it snow tomorrow?",
    "Will it rain today?",
    "Will it snow today?",
    "Will it rain in Boston?",
    "Will it snow in Denver today?",
    "Will it rain in Paris tomorrow?",
    "What is the weather in Boston?",
    "What is the weather in Denver tomorrow?",
    "What is the weather today?",
    "What is the weather in Redwater?",
    "Is it cold in Paris?",
    "Is it cold today?",
    "When will it rain?",
    "When will it snow in Boston?",
    "When will it rain in Oakville?",
]
TRANSLATIONS = {
    "tr": """Yarın yağmur yağacak mı? | Yarın kar yağacak mı? | Bugün yağmur yağacak mı? | Bugün kar yağacak mı?
        | Boston'da yağmur yağacak mı? | Bugün Denver'da kar yağacak mı? | Yarın Paris'te yağmur yağacak mı?
        | Boston'da hava nasıl? | Yarın Denver'da hava nasıl? | Bugün hava nasıl? | Redwater'da hava nasıl?
        | Paris'te soğuk mu? | Bugün soğuk mu? | Ne zaman yağmur yağacak? | Boston'da ne zaman kar yağacak?
        | Oakville'de ne zaman yağmur yağacak?""",
    "nl": """Gaat het morgen regenen? | Gaat het morgen sneeuwen? | Gaat het vandaag regenen?
        | Gaat het vandaag sneeuwen? | Gaat het regenen in Boston? | Gaat het vandaag sneeuwen in Denver?
        | Gaat het morgen regenen in Parijs? | Wat is het weer in Boston? | Wat is het weer morgen in Denver?
        | Wat is het weer vandaag? | Wat is het weer in Redwater? | Is het koud in Parijs? | Is het vandaag koud?
        | Wanneer gaat het regenen? | Wanneer gaat het sneeuwen in Boston? | Wanneer gaat het regenen in Oakville?""",
    "sr": """Da li će sutra padati kiša? | Da li će sutra padati sneg? | Da li će danas padati kiša?
        | Da li će danas padati sneg? | Da li će padati kiša u Bostonu? | Da li će danas padati sneg u Denveru?
        | Da li će sutra padati kiša u Parizu? | Kakvo je vreme u Bostonu? | Kakvo je vreme sutra u Denveru?
        | Kakvo je vreme danas? | Kakvo je vreme u Redvoteru? | Da li je hladno u Parizu? | Da li je danas hladno?
        | Kada će padati kiša? | Kada će padati sneg u Bostonu? | Kada će padati kiša u Oukvilu?""",
    "kk": """Ертең жаңбыр жауа ма? | Ертең қар жауа ма? | Бүгін жаңбыр жауа ма? | Бүгін қар жауа ма?
        | Бостонда жаңбыр жауа ма? | Бүгін Денверде қар жауа ма? | Ертең Парижде жаңбыр жауа ма?
        | Бостонда ауа райы қандай? | Ертең Денверде ауа райы қандай? | Бүгін ауа райы қандай?
        | Редуотерде ауа райы қандай? | Парижде суық па? | Бүгін суық па? | Қашан жаңбыр жауады?
        | Бостонда қашан қар жауады? | Оквиллде қашан жаңбыр жауады?""",
    "zh": """明天会下雨吗 | 明天会下雪吗 | 今天会下雨吗 | 今天会下雪吗 | 波士顿会下雨吗 | 丹佛今天会下雪吗
        | 巴黎明天会下雨吗 | 波士顿天气怎么样 | 丹佛明天天气怎么样 | 今天天气怎么样 | Redwater天气怎么样 | 巴黎冷吗
        | 今天冷吗 | 什么时候会下雨 | 波士顿什么时候会下雪 | Oakville什么时候会下雨""",
    "he": """האם ירד גשם מחר | האם ירד שלג מחר | האם ירד גשם היום | האם ירד שלג היום | האם ירד גשם בבוסטון
        | האם ירד שלג בדנוור היום | האם ירד גשם בפריז מחר | מה מזג האוויר בבוסטון | מה מזג האוויר בדנוור מחר
        | מה מזג האוויר היום | מה מזג האוויר ברדווטר | האם קר בפריז | האם קר היום | מתי ירד גשם
        | מתי ירד שלג בבוסטון | מתי ירד גשם באוקוויל""",
}
PAIRS = {lang: list(zip(ENGLISH, map(str.strip, text.split("|")), strict=True)) for lang, text in TRANSLATIONS.items()}
JOB = ("--domain", "weather", "--from", "en", "--to", "nl")


def table(path, rows, delimiter="\t"):
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(rows)
    return path


@pytest.fixture(scope="module")
def grammars(weather):
    inducers = {lang: PairInducer(weather, "en", lang, with_generator=False) for lang in PAIRS}
    return {lang: inducers[lang].induce([Translated(*pair) for pair in PAIRS[lang]]).text for lang in PAIRS}


@pytest.fixture(scope="module")
def parsers(weather, grammars):
    return {lang: parser_from_text(weather, lang, text) for lang, text in grammars.items()}


@pytest.fixture
def induce(run, tmp_path):
    """Runs the command on the Dutch pairs and any further ones."""

    def invoke(*arguments, more=()):
        return run("induce", *JOB, "--parallel", table(tmp_path / "pairs.tsv", [*PAIRS["nl"], *more]), *arguments)

    return invoke


@pytest.fixture
def means(weather):
    """Whether a Dutch grammar reads a sentence as the English one."""

    def check(grammar, text, english):
        return parser_from_text(weather, "nl", grammar).parse(text).pairs == weather.parse(english, "en").pairs

    return check


@pytest.mark.parametrize(
    ("lang", "text", "english"),
    [
        ("tr", "Yarın Boston'da soğuk mu?", "Is it cold in Boston tomorrow?"),
        ("tr", "Paris'te ne zaman kar yağacak?", "When will it snow in Paris?"),
        ("tr", "Bostonda hava nasıl?", "What is the weather in Boston?"),
        ("tr", "Cuma Almanya'da kar yağacak mı?", "Will it snow in Germany on Friday?"),
        ("nl", "Is het morgen koud in Denver?", "Is it cold in Denver tomorrow?"),
        ("nl", "Wat is het weer in Juniper Flats?", "What is the weather in Juniper Flats?"),
        ("nl", "Gaat het over vijf dagen regenen?", "Will it rain in 5 days?"),
        ("nl", "Gaat het op 3 maart sneeuwen in Noorwegen?", "Will it snow in Norway on March 3?"),
        ("nl", "Gaat het volgende week sneeuwen?", "Will it snow next week?"),
        ("nl", "Wat is het weer om 18:05 in La Mesa?", "What is the weather in La Mesa at 18:05?"),
        ("nl", "Wat is het weer op 26-3-2023 in FL?", "What is the weather in Florida on March 26, 2023?"),
        ("sr", "Da li će padati sneg u Nemačkoj za pet dana?", "Will it snow in Germany in 5 days?"),
        ("kk", "Бес күннен кейін Германияда суық па?", "Will it be cold in Germany in 5 days?"),
        ("kk", "Келесі аптада Италияда суық па?", "Is it cold in Italy next week?"),
        ("zh", "波士顿明天冷吗", "Is it cold in Boston tomorrow?"),
        ("zh", "法国今天会下雪吗", "Will it snow in France today?"),
        ("he", "האם קר בבוסטון מחר", "Is it cold in Boston tomorrow?"),
        ("he", "מתי ירד שלג בגרמניה", "When will it snow in Germany?"),
    ],
)
def test_a_sentence_that_no_pair_has_means_what_its_translation_does(weather, parsers, lang, text, english):
    assert parsers[lang].parse(text).pairs == weather.parse(english, "en").pairs


@pytest.mark.parametrize(
    ("lang", "text"),
    [("nl", "Zet morgen een wekker"), ("tr", "Yarın için bir alarm kur"), ("zh", "请播放一首好听的歌")],
)
def test_a_sentence_off_the_topic_is_rejected(parsers, lang, text):
    assert parsers[lang].parse(text).status == "rejected"


def test_a_code_needs_its_capitals(parsers):
    assert ("place.region", "florida") not in parsers["nl"].parse("Wat is het weer in fl?").pairs


def test_a_familiar_question_about_an_unknown_condition_is_partial(parsers):
    parse = parsers["nl"].parse("Gaat het morgen hagelen?")
    assert parse.status == "partial"
    assert [parse.text[start:end] for start, end in parse.skipped] == ["hagelen"]


@pytest.mark.parametrize(
    ("lang", "text", "slots"),
    [
        ("tr", "Bostonda soğuk mu?", ["Bostonda"]),
        ("tr", "Üç gün sonra soğuk mu?", ["Üç gün sonra"]),
        ("nl", "Is het koud om 8:15 's avonds?", ["8:15 's avonds"]),
    ],
)
def test_slots_cover_the_words_that_the_sources_would(parsers, lang, text, slots):
    found = [text[slot.start : slot.end] for slot in parsers[lang].parse(text).slots if slot.type != "condition"]
    assert " ".join(found) == " ".join(slots)


def test_tables_and_parallel_files_give_the_same_grammar(run, grammars, tmp_path):
    def conllu(text):
        rows = (f"{at}\t{word}" + "\t_" * 8 for at, word in enumerate(text.split(), 1))
        return "\n".join((f"# text = {text}", *rows, "", ""))

    for side, name in enumerate(("en", "nl")):
        (tmp_path / f"{name}.txt").write_text("".join(pair[side] + "\n" for pair in PAIRS["nl"]))
        (tmp_path / f"{name}.conllu").write_text("".join(conllu(pair[side]) for pair in PAIRS["nl"]))
    table(tmp_path / "pairs.tsv", PAIRS["nl"])
    table(tmp_path / "pairs.csv", [("nl", "en"), *(pair[::-1] for pair in PAIRS["nl"])], ",")
    for files in (["pairs.tsv"], ["pairs.csv"], ["en.txt", "nl.txt"], ["en.conllu", "nl.conllu"]):
        given = (each for name in files for each in ("--parallel", tmp_path / name))
        assert run("induce", *JOB, *given).stdout == grammars["nl"], files


def test_files_of_unequal_length_are_refused_with_both_counts(run, tmp_path):
    (tmp_path / "en.txt").write_text("\n".join(ENGLISH))
    (tmp_path / "nl.txt").write_text("\n".join(text for _, text in PAIRS["nl"][:11]))
    result = run("induce", *JOB, "--parallel", tmp_path / "en.txt", "--parallel", tmp_path / "nl.txt")
    assert result.exit_code == 2
    assert "has 16" in result.stderr
    assert "has 11" in result.stderr


@pytest.mark.parametrize(("hash_seed", "jobs"), [("1", "1"), ("2", "2")])
def test_another_process_writes_the_same_bytes(grammars, tmp_path, hash_seed, jobs):
    job = (*JOB[:-1], "tr", "--parallel", table(tmp_path / "pairs.tsv", PAIRS["tr"]), "--out", tmp_path / "tr.grammar")
    command = [sys.executable, "-m", "interlingua", "induce", *job, "--jobs", jobs]
    subprocess.run(command, check=True, env=os.environ | {"PYTHONHASHSEED": hash_seed})
    assert (tmp_path / "tr.grammar").read_bytes() == grammars["tr"].encode()


def test_corrections_add_words_by_concept_or_by_source_word(induce, means, grammars, tmp_path):
    corrected = induce("--corrections", table(tmp_path / "words.tsv", [("hail", "hagelen"), ("foggy", "mistig")]))
    for sentence in (("Gaat het morgen hagelen?", "Will it hail tomorrow?"), ("Is het mistig?", "Is it foggy?")):
        assert not means(grammars["nl"], *sentence)
        assert means(corrected.stdout, *sentence)


def test_a_correction_overrules_what_was_aligned(induce, means, tmp_path):
    corrected = induce("--corrections", table(tmp_path / "words.tsv", [("cool", "koud")]))
    assert means(corrected.stdout, "Is het vandaag koud?", "Is it cool today?")


def test_a_correction_of_an_unknown_word_names_its_line(induce, tmp_path):
    result = induce("--corrections", table(tmp_path / "words.tsv", [("hail", "hagelen"), ("umbrela", "paraplu")]))
    assert result.exit_code == 2
    assert "words.tsv:2" in result.stderr
    assert '"umbrella"' in result.stderr


@pytest.mark.parametrize(("links", "word"), [("4-3", "paraplu"), ("4-4", "nodig")])
def test_outside_links_decide_between_words_that_occur_once(induce, tmp_path, links, word):
    (tmp_path / "links.txt").write_text("\n" * len(ENGLISH) + links + "\n")
    more = [("Do I need an umbrella?", "Heb ik een paraplu nodig?")]
    assert f'"{word}" =umbrella' in induce("--alignments", tmp_path / "links.txt", more=more).stdout


@pytest.mark.parametrize(
    ("links", "message"),
    [
        ("0-0\n0-0\n", "2 lines of links for 16 pairs"),
        ("0-0\n" * 15 + "0-0 1:1\n", "links.txt:16:5"),
        ("0-9\n" * 16, "4 source and 4 target words"),
    ],
)
def test_links_that_do_not_fit_are_refused(induce, tmp_path, links, message):
    (tmp_path / "links.txt").write_text(links)
    result = induce("--alignments", tmp_path / "links.txt")
    assert result.exit_code == 2
    assert message in result.stderr


def test_the_report_shows_the_lexicon_the_doubts_and_the_dropped_pairs(induce, tmp_path):
    more = [
        ("Will it snow in Boston tomorrow?", "Mijn fiets is gestolen"),
        ("Play some jazz", "Speel wat jazz"),
        ("Is it windy?", ""),
        ("Is it hot in Denver?", "Is het in Denver?"),
    ]
    result = induce("--report", tmp_path / "report.html", more=more)
    assert all(f"1 {reason}" in result.stderr for reason in ("mismatched", "not parsed", "not translated"))
    assert "fiets" not in result.stdout
    lexicon, _, rest = (tmp_path / "report.html").read_text(encoding="utf-8").partition("Doubtful alignments")
    doubts, _, dropped = rest.partition("Left out")
    assert "regenen (6)" in lexicon
    assert "Is it hot in Denver?" in doubts
    assert "Mijn fiets is gestolen" in dropped


def test_the_papers_method_reads_the_pairs_back_but_does_not_recover(weather, induce, means):
    grammar = induce("--method", "paper").stdout
    assert means(grammar, "Gaat het morgen sneeuwen?", "Will it snow tomorrow?")
    assert parser_from_text(weather, "nl", grammar).parse("Zeg, gaat het morgen sneeuwen?").status == "rejected"


def test_explain_shows_the_alignment_of_one_pair(induce):
    assert "snow -> sneeuwen" in induce("--explain", "Will it snow today?").stdout


def test_evaluate_induces_from_most_pairs_and_tests_on_the_rest(run, tmp_path):
    pairs = table(tmp_path / "pairs.tsv", PAIRS["nl"])
    result = run("evaluate", *JOB, "--parallel", pairs, "--test-share", "0.25", "--format", "json")
    figures = json.loads(result.stdout)
    assert (figures["train"], figures["test"], figures["curve"][-1]["size"]) == (12, 4, 12)
    assert figures["f1"] > 80


def test_pairs_add_to_what_a_generator_gives(run, lights, tmp_path):
    (lights / "de").mkdir()
    (lights / "de" / "lights.generator").write_text(
        '%version 1\nswitch_on -> "schalte" device "ein"\nswitch_off -> "schalte" device "aus"\n'
        'light: "das Licht"\nfan: "den Ventilator"\n'
    )
    pairs = [
        ("Turn on the fan.", "Lüfter anmachen"),
        ("Turn off the fan.", "Lüfter ausmachen"),
        ("Turn on the light.", "Lampe anmachen"),
        ("Turn off the light.", "Lampe ausmachen"),
    ]
    job, out = ("--domain", lights, "--from", "en", "--to", "de"), tmp_path / "de.grammar"
    run("induce", *job, "--parallel", table(tmp_path / "pairs.tsv", pairs), "--out", out)
    german = run(
        "parse", *job[:2], "--lang", "de", "--grammar", out, stdin="schalte den Ventilator ein\nLampe ausmachen"
    )
    assert german.stdout == run("parse", *job[:2], "--lang", "en", stdin="Turn on the fan\nTurn off the light").stdout

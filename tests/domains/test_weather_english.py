import re

import pytest

import interlingua

WEATHER = interlingua.load("weather")


def parse(text):
    return WEATHER.parse(text, "en")


def sentences(path):
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line and not line.startswith(("#", "%"))]


def examples():
    lines = sentences(WEATHER.manifest.folder / "en" / "weather.examples")
    return list(zip(lines[::2], map(str.split, lines[1::2]), strict=True))


@pytest.fixture(scope="module")
def corpus():
    return [parse(text) for text in sentences(WEATHER.manifest.corpus_path)]


@pytest.mark.parametrize(("text", "expected"), examples())
def test_example_has_its_meaning(text, expected):
    result = parse(text)
    if expected == ["rejected"]:
        assert result.status == "rejected"
    else:
        assert result.status == "full"
        assert [f"{key}={value}" for key, value in result.pairs] == expected


def test_time_lands_under_the_condition_wherever_it_is_said():
    for text in ("Will it rain tomorrow?", "Tomorrow, will it rain?", "Is there rain in tomorrow's forecast?"):
        assert str(parse(text).frame) == "{verify condition={rain time={temporal day=tomorrow}}}"


def test_slots_cover_the_words_of_a_value_without_its_preposition():
    text = "Do I need a sweater in Narvik, Norway on March 3rd?"
    slots = [(slot.type, text[slot.start : slot.end]) for slot in parse(text).slots]
    assert slots == [("condition", "sweater"), ("place", "Narvik, Norway"), ("time", "March 3rd")]


def test_different_requests_have_different_views():
    requests = [
        "Will it rain today?",
        "Will it not rain today?",
        "Did it rain today?",
        "When will it rain today?",
        "Will it stop raining today?",
        "How much will it rain today?",
        "What is the chance of rain today?",
        "Will it rain hard today?",
        "Will it rain until today?",
        "Will it rain in two days?",
        "Will it rain for two days?",
        "Did it rain two days ago?",
        "Is Oslo colder than Rome?",
        "Is Rome colder than Oslo?",
        "Is it cold near Oslo?",
        "Is it cold far from Oslo?",
    ]
    results = [parse(text) for text in requests]
    assert {result.status for result in results} == {"full"}
    assert len({result.pairs for result in results}) == len(requests)


def test_a_stray_word_is_skipped_and_reported():
    text = "will it erm snow in Oslo"
    result = parse(text)
    assert result.status == "partial"
    assert [text[start:end] for start, end in result.skipped] == ["erm"]
    assert result.pairs == parse("will it snow in Oslo").pairs


@pytest.mark.parametrize(
    ("text", "paraphrase"),
    [
        ("is it gonna be chilly tmrw", "Will it be cold tomorrow?"),
        ("weather in oslo yesterday", "What was the weather in Oslo yesterday?"),
        ("current temp", "What is the temperature now?"),
        ("how should I dress in Rome tonight", "What should I wear in Rome tonight?"),
        ("what time will the wind start", "When will the wind start?"),
    ],
)
def test_paraphrase_restores_tense_articles_and_prepositions(text, paraphrase):
    assert WEATHER.translate(text, "en", "en").text == paraphrase


def test_corpus_has_two_thousand_distinct_sentences_that_parse_fully(corpus):
    assert len({tuple(re.findall(r"\w+", result.text.lower())) for result in corpus}) == len(corpus) >= 2000
    assert [result.text for result in corpus if result.status != "full"] == []


def test_corpus_uses_every_condition_and_topic(corpus):
    used = {frame.value for result in corpus for _, frame in result.frame.walk()}
    assert set(WEATHER.ontology.members(("subject",))) - used == set()


def test_paraphrase_says_everything_and_parses_back(corpus):
    for result in corpus[::4]:
        said = WEATHER.generate(result.frame, "en")
        assert not said.missing, result.text
        assert parse(said.text).pairs == result.pairs, result.text


def test_every_variant_means_the_same(corpus):
    for result in corpus[::40]:
        for variant in WEATHER.variants(result.frame, "en", limit=12):
            assert parse(variant.text).pairs == result.pairs, variant.text


def test_letter_case_does_not_matter(corpus):
    for result in corpus[::10]:
        assert parse(result.text.upper()).pairs == parse(result.text.lower()).pairs == result.pairs


def test_a_terminals_colour_codes_are_no_words(weather):
    coloured = weather.parse("\x1b[1;31mWill it rain\x1b[0m tomorrow?", "en")
    assert (coloured.status, coloured.pairs) == ("full", weather.parse("Will it rain tomorrow?", "en").pairs)


@pytest.mark.parametrize("text", ["Will it be -5 degrees?", "Will it be minus 5 degrees?"])
def test_a_frost_is_a_negative_temperature(weather, text):
    assert ("exactly", -5) in weather.parse(text, "en").pairs


def test_a_full_hour_s_slot_covers_its_zeros(weather):
    text = "will it rain at 9:00"
    assert [text[slot.start : slot.end] for slot in weather.parse(text, "en").slots] == ["rain", "9:00"]

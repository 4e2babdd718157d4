import re

import pytest

import interlingua
from interlingua.files.corpora import read_corpus
from interlingua.grammar import weights
from interlingua.grammar.writing import write_rule
from interlingua.parsing.training.counting import read_written
from interlingua.parsing.training.supervised import read_approvals

FLIGHTS = interlingua.load("flights")


def parse(text):
    return FLIGHTS.parse(text, "en")


@pytest.fixture(scope="module")
def corpus():
    return [parse(text) for text in read_corpus(FLIGHTS.manifest.corpus_path)]


def test_slots_and_intent_have_their_atis_names():
    text = "fares from st. louis to jfk on united airlines arriving before 5 pm"
    result = parse(text)
    assert result.intent == "airfare"
    assert [(slot.type, text[slot.start : slot.end]) for slot in result.slots] == [
        ("fromloc.city_name", "st. louis"),
        ("toloc.airport_code", "jfk"),
        ("airline_name", "united airlines"),
        ("arrive_time.time_relative", "before"),
        ("arrive_time.time", "5 pm"),
    ]


def test_unknown_cities_airports_and_airlines_fill_their_slots():
    text = "flights from grand rapids to bradley international on horizon airlines"
    assert [(slot.type, text[slot.start : slot.end]) for slot in parse(text).slots] == [
        ("fromloc.city_name", "grand rapids"),
        ("toloc.airport_name", "bradley international"),
        ("airline_name", "horizon airlines"),
    ]


def test_different_requests_have_different_views():
    endings = [
        "to Reno",
        "from Reno",
        "via Reno",
        "to Reno on Delta",
        "to Reno but not on Delta",
        "to Reno on Delta or United",
        "to Reno on Delta and United",
        "to Reno before 5 pm",
        "to Reno after 5 pm",
        "to Reno after 5 am",
        "to Reno arriving after 5 pm",
        "to Reno returning after 5 pm",
        "to Reno with a meal",
        "to Reno without a meal",
    ]
    results = [parse(f"Show me flights {ending}") for ending in endings]
    assert {result.status for result in results} == {"full"}
    assert len({result.pairs for result in results}) == len(endings)


@pytest.mark.parametrize(
    ("text", "paraphrase"),
    [
        ("reno boston monday morning", "Show me the flights from Reno to Boston leaving on Monday morning."),
        ("list the cities that delta serves", "Which cities does Delta serve?"),
        ("ground transport in reno on friday", "What ground transportation is there in Reno on Friday?"),
        ("flights to reno on a m80", "Show me the flights to Reno on an M80."),
        ("lowest one way fare to reno", "What is the cheapest one way fare to Reno?"),
    ],
)
def test_paraphrase_is_a_whole_sentence(text, paraphrase):
    assert FLIGHTS.translate(text, "en", "en").text == paraphrase


def test_corpus_has_fifteen_hundred_distinct_requests_that_parse_fully(corpus):
    assert len({tuple(re.findall(r"\w+", result.text.lower())) for result in corpus}) == len(corpus) >= 1500
    assert [result.text for result in corpus if result.status != "full"] == []


def test_corpus_asks_about_every_topic(corpus):
    used = {frame.value for result in corpus for _, frame in result.frame.walk()}
    assert set(FLIGHTS.ontology.members(("topic", "act"))) - used == set()


def test_paraphrase_keeps_every_constraint(corpus):
    for result in corpus[:220] + corpus[220::4]:
        said = FLIGHTS.generate(result.frame, "en")
        assert not said.missing, result.text
        assert parse(said.text).pairs == result.pairs, result.text


def test_trained_counts_are_for_the_rules_of_the_present_grammar():
    written = read_written(FLIGHTS.file("grammar", "en"), "en", FLIGHTS.ontology)
    stale = set(weights.load(written.counts)) - {write_rule(rule) for rule in written.grammar.rules}
    assert not stale, "the grammar has changed; run `interlingua train` as in docs/preferences.md"


def test_unseen_atis_requests_get_their_slots_and_intents(shared_data):
    gold = read_approvals(shared_data / "flights" / "en-dev.jsonl")
    found = total = intents = full = 0
    for each in gold:
        result = parse(each.text)
        slots = {slot[:3] for slot in result.slots}
        found, total = found + len(slots & each.slots), total + len(slots) + len(each.slots)
        intents, full = intents + (result.intent == each.intent), full + (result.status == "full")
    assert 2 * found / total >= 0.95
    assert intents / len(gold) >= 0.95
    assert full / len(gold) >= 0.85


def test_not_stopping_in_one_city_is_not_flying_nonstop():
    parse = interlingua.load("flights").parse("flights from Reno to Omaha that don't stop in Chicago", "en")
    assert ("except.via.city", "chicago") in parse.pairs and "route" not in dict(parse.pairs)


def test_digits_that_are_no_time_are_not_read_as_one():
    flights = interlingua.load("flights")
    assert ("arrive.time.minute", 45) in flights.parse("flights arriving about 1045", "en").pairs
    assert ("arrive.time.minute", 84) not in flights.parse("flights arriving about 1084", "en").pairs

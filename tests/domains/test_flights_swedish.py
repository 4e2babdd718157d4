import pytest

import interlingua
from interlingua.files.corpora import read_corpus

FLIGHTS = interlingua.load("flights")


@pytest.fixture(scope="module")
def requests():
    parses = (FLIGHTS.parse(text, "en") for text in list(read_corpus(FLIGHTS.manifest.corpus_path))[::8])
    return [parse for parse in parses if parse.status == "full"]


@pytest.mark.parametrize(
    ("english", "swedish"),
    [
        # The example of Rayner et al.
        ("flights going to Boston", "Visa flygningar som går till Boston."),
        # With no route there is no clause to make.
        ("show me Delta flights", "Visa flygningar med Delta."),
        ("what are the fares to Rome", "Vad kostar det att flyga till Rom?"),
        # The article and the ending agree with the noun in gender and number.
        ("the cheapest flight to Oslo", "Visa den billigaste flygningen som går till Oslo."),
        ("the cheapest direct flight to Oslo", "Visa det billigaste direktflyget som går till Oslo."),
        ("the three cheapest flights to Oslo", "Visa de 3 billigaste flygningarna som går till Oslo."),
        ("the next flight to Oslo", "Visa nästa flygning som går till Oslo."),
        ("flights to Oslo at 5:45 pm", "Visa flygningar som går till Oslo klockan 17:45."),
        ("flights to Oslo at 5:30", "Visa flygningar som går till Oslo klockan halv 6."),
        ("flights to Oslo at 12:30", "Visa flygningar som går till Oslo klockan halv 1."),
        ("flights to Oslo at 5:20", "Visa flygningar som går till Oslo 20 minuter över 5."),
        ("flights to Oslo on Monday, May 2", "Visa flygningar som går till Oslo måndagen den andra maj."),
        ("flights to Oslo on Delta or United", "Visa flygningar med Delta eller United som går till Oslo."),
    ],
)
def test_request_is_translated_and_read_back(english, swedish):
    translation = FLIGHTS.translate(english, "en", "sv")
    assert (translation.status, translation.text) == ("full", swedish)
    assert FLIGHTS.parse(swedish, "sv").pairs == translation.parse.pairs


def test_verb_stays_second_after_a_fronted_time():
    frame = FLIGHTS.parse("flights to Oslo on Friday", "en").frame
    assert "På fredag vill jag flyga till Oslo." in [each.text for each in FLIGHTS.variants(frame, "sv")]


def test_slots_survive_the_undoing_of_transfer():
    text = "Visa flygningar som går från Oslo till Luleå"
    slots = [(slot.type, text[slot.start : slot.end]) for slot in FLIGHTS.parse(text, "sv").slots]
    assert slots == [("fromloc.city_name", "Oslo"), ("toloc.city_name", "Luleå")]


def test_every_result_of_transfer_is_restored_to_its_source(requests):
    transfer = FLIGHTS.transfer("sv")
    for parse in requests:
        for frame, _ in transfer.structures(parse.frame):
            assert FLIGHTS.pairs(transfer.restore(frame)) == parse.pairs, parse.text


def test_offered_wordings_mean_the_same(requests):
    for parse in requests[::5]:
        for variant in FLIGHTS.variants(parse.frame, "sv", limit=8):
            assert FLIGHTS.parse(variant.text, "sv").pairs == parse.pairs, variant.text

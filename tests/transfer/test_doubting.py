import pytest

import interlingua
from interlingua.errors import NotationError
from interlingua.transfer.notation import loads, loads_doubts

ONTOLOGY = """%version 1
%root act
type act = rent drink { object: thing }
type thing
type beverage < thing = tea
type vehicle < thing = car
type site < thing = room
"""
GRAMMAR = """%version 1
line -> "please"? ("rent" =rent | "drink" =drink) thing@object
thing -> "cha" =tea [5] | "cha" =car | "tea" =tea | "room" =room
"""


@pytest.fixture
def domain(tmp_path):
    def make(shared="", own=""):
        (tmp_path / "en").mkdir()
        (tmp_path / "domain.toml").write_text('version = 1\nname = "shop"\nsource = "en"\nmin_confidence = 0.7\n')
        (tmp_path / "shop.ontology").write_text(ONTOLOGY)
        (tmp_path / "en/shop.grammar").write_text(GRAMMAR)
        for name, rules in (("shop.doubts", shared), ("en/shop.doubts", own)):
            (tmp_path / name).write_text(f"%version 1\n{rules}\n")
        return interlingua.load(tmp_path)

    return make


NOT_FOR_HIRE = '"nobody rents that": {rent object !object=<vehicle>|room}'


def test_a_less_probable_reading_wins_over_an_unlikely_meaning(domain):
    shop = domain(NOT_FOR_HIRE)
    texts = ("rent cha", "drink cha", "rent room")
    assert [shop.parse(text, "en").frame.get("object").value for text in texts] == [
        "car",
        "tea",
        "room",
    ]


def test_without_another_reading_the_sentence_is_refused_with_the_reason(domain):
    parse = domain(NOT_FOR_HIRE).parse("rent tea", "en")
    assert (parse.status, parse.doubts) == ("rejected", ("nobody rents that",))
    assert parse.confidence == pytest.approx(0.98 * 0.4)


@pytest.mark.parametrize(
    ("test", "doubted"),
    [
        ('if "please drink"', [True, False]),
        ('unless "PLEASE"', [False, True]),
        ('if "tea" unless "drink"', [False] * 2),
    ],
)
def test_a_language_may_tie_a_doubt_to_words(domain, test, doubted):
    shop = domain(own=f'"odd" [0.8] {test}: {{drink}}')
    parses = [shop.parse(text, "en") for text in ("please drink tea", "drink tea")]
    assert [(parse.status, bool(parse.doubts)) for parse in parses] == [("full", each) for each in doubted]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ('"odd" [1.5]: {rent}', "between 0 and 1"),
        ('"odd" when "tea": {rent}', '"if" and "unless"'),
        ('"odd" if ",": {rent}', "no word"),
        ('"odd": {rent object=<vehicel>|tea}', "vehicle"),
    ],
)
def test_a_mistake_is_reported_with_its_line(domain, rule, message):
    with pytest.raises(NotationError, match=f"(?s):2:.*{message}"):
        loads_doubts(f"%version 1\n{rule}\n", domain().ontology)


def test_a_choice_of_types_cannot_be_built(domain):
    with pytest.raises(NotationError, match="one value"):
        loads("%version 1\n{rent object} => {rent object=<vehicle>|tea}\n", domain().ontology)

"""Names that are long, hold digits, change script, or are ordinary words."""

import pytest

from interlingua.frames import ontology_notation
from interlingua.grammar import notation
from interlingua.parsing.parser import Parser

ONTOLOGY = """%root act
type act = call wake { who: name, hour: number }
slot who = who
"""
GRAMMAR = """
sentence -> ("call" | "呼叫") <name>@who =call | <name>@who "に電話して" =call | "wake me at" <number>@hour =wake
    | "おはよう" =wake
"""


def parser(anchor):
    ontology = ontology_notation.loads(f"{ONTOLOGY}anchor {anchor}\n")
    return Parser(notation.loads(GRAMMAR, "en", ontology), ontology)


@pytest.mark.parametrize("anchor", ["act", "who", "hour"])
@pytest.mark.parametrize("name", ["Nora", "Nora Vale", "alexandra ortiz", "Maria de la Cruz Ortega"])
def test_a_long_name_is_no_reason_to_reject(anchor, name):
    result = parser(anchor).parse(f"call {name}")
    assert (result.status, result.values) == ("full", {"who": name})


def test_an_intent_anchors_a_partial_parse():
    assert parser("act").parse("wake me at 7 then").status == "partial"
    assert parser("who").parse("wake me at 7 then").status == "rejected"


@pytest.mark.parametrize(
    ("pattern", "name"),
    [
        ("call {}", "Route 66"),
        ("call {}", "K2"),
        ("{}に電話して", "山田たろう"),
        ("呼叫{}", "K歌之王"),
        ("call {}", "R2D2"),
    ],
)
def test_a_name_may_hold_digits_or_change_script(pattern, name):
    result = parser("act").parse(pattern.format(name))
    assert (result.status, result.values) == ("full", {"who": name})


@pytest.mark.parametrize(
    ("lang", "text", "city"),
    [
        ("en", "Will it rain in Reading?", "reading"),
        ("en", "What is the weather in Hurricane, Utah?", "hurricane"),
        ("en", "will it snow in Sunrise, Florida tomorrow", "sunrise"),
        ("de", "Regnet es morgen in Essen?", "essen"),
        ("en", "Will it rain in Narvik 5 pm", "narvik"),
    ],
)
def test_a_town_may_be_an_ordinary_word(weather, lang, text, city):
    assert ("place.city", city) in weather.parse(text, lang).pairs


def test_capitals_throughout_make_no_names(weather):
    assert "place.city" not in dict(weather.parse("Will It Rain In Snow", "en").pairs)

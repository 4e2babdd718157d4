"""Distinctions that air-travel requests make, in English and Swedish."""

import pytest

import interlingua

FLIGHTS = interlingua.load("flights")

# No two requests of a group mean the same.
GROUPS = [
    [f"{verb} a flight to Reno" for verb in ("show me", "book", "cancel", "change")],
    [f"flights from Baltimore {link} Washington to Reno" for link in ("", "and", "or")],
    [f"flights to Reno {when} Friday" for when in ("on", "next", "last", "before", "after", "by", "around")],
    [f"flights to Reno {when}" for when in ("at 5 pm", "after 5 pm", "at 5 pm or later", "this week", "next week")],
    [f"fares to Reno for {limit} 300 dollars" for limit in ("", "about", "less than", "at most")],
    [f"the {best} flight to Reno" for best in ("cheapest", "second cheapest", "earliest", "earliest arriving", "last")],
    [f"{kind} flights to Reno" for kind in ("all", "early", "earlier", "other", "cheap", "cheaper", "discount")],
    [f"flights {where}" for where in ("from Reno", "to and from Reno", "to Reno", "to the Reno area",
                                       "to Reno and back")],
    [f"flights to Reno {how}" for how in ("on Delta", "preferably on Delta", "with a window seat", "with an aisle seat",
                                          "for two people", "for two adults and one child", "with a vegetarian meal")],
    [f"{question} does Delta fly to Reno" for question in ("when", "how often", "what days")],
]  # fmt: skip


@pytest.mark.parametrize("lang", ["en", "sv"])
@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group[0])
def test_different_requests_stay_apart_through_translation(group, lang):
    translations = [FLIGHTS.translate(text, "en", lang) for text in group]
    assert {each.status for each in translations} == {"full"}
    views = [each.parse.pairs for each in translations]
    assert len(set(views)) == len(group)
    assert [FLIGHTS.parse(each.text, lang).pairs for each in translations] == views


@pytest.mark.parametrize(
    ("english", "swedish"),
    [
        ("Is there a direct flight to Oslo?", "Finns det direktflyg som går till Oslo?"),
        ("Which flights go to Oslo?", "Vad finns det för flygningar som går till Oslo?"),
        ("What is the cheapest flight to Oslo?", "Vilken är den billigaste flygningen som går till Oslo?"),
        ("What is the cheapest direct flight to Oslo?", "Vilket är det billigaste direktflyget som går till Oslo?"),
    ],
)
def test_a_question_is_a_question_in_swedish(english, swedish):
    translation = FLIGHTS.translate(english, "en", "sv")
    assert translation.text == swedish
    assert FLIGHTS.parse(swedish, "sv").pairs == translation.parse.pairs

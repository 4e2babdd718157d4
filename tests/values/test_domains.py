"""Weather, flights and the phrasebook read and resolve the library's numbers and times."""

from functools import cache

import pytest

import interlingua

NOW = "2026-03-02T09:00"
ONE_TO_THREE = {"from": "13:00:00", "to": "15:00:00"}
load = cache(interlingua.load)
# A phrasebook grammar takes seconds to compile.
slow = pytest.mark.slow


def parsed(name, lang, text):
    parse = load(name).parse(text, lang, now=NOW)
    assert parse.status == "full", parse.reason
    return parse


@pytest.mark.parametrize(
    ("name", "lang", "text", "number"),
    [
        ("weather", "zh", "气温低于-8度吗？", -8),
        ("weather", "en", "Will it be below –5?", -5),
        ("weather", "en", "Will it be below negative eight?", -8),
        ("weather", "zh", "气温低于零下五度吗？", -5),
        ("weather", "ja", "気温はマイナス5度以下ですか", -5),
        ("weather", "en", "Is the chance of rain above .5 percent?", 0.5),
        ("weather", "en", "Will it be above three point two five degrees?", 3.25),
        ("phrasebook", "en", "It costs twelve hundred euros.", 1200),
        pytest.param("phrasebook", "fr", "J'ai 4,800 euros.", 4.8, marks=slow),
        pytest.param("phrasebook", "zh", "我有一百二欧元", 120, marks=slow),
        pytest.param("phrasebook", "zh", "我有两千六欧元", 2600, marks=slow),
    ],
)
def test_a_number_in_a_sentence(name, lang, text, number):
    assert [value for _, value in parsed(name, lang, text).pairs if not isinstance(value, str)] == [number]


@pytest.mark.parametrize(
    ("name", "lang", "text", "resolved"),
    [
        ("weather", "zh", "明天晚上12点会下雨吗", "2026-03-04T00:00:00"),
        ("weather", "zh", "晚上12点会下雨吗", "00:00:00"),
        ("weather", "en", "Will it rain tomorrow night at 12?", "2026-03-04T00:00:00"),
        ("weather", "en", "Will it rain at ten to six?", "17:50:00"),
        ("weather", "de", "Regnet es um dreiviertel neun?", "20:45:00"),
        ("weather", "de", "Regnet es morgen dreiviertel neun?", "2026-03-03T08:45:00"),
        ("weather", "zh", "差一刻八点会下雨吗", "19:45:00"),
        ("weather", "zh", "明天差一刻八点北京的天气怎么样", "2026-03-03T07:45:00"),
        ("weather", "ja", "9時5分前に雨が降りますか", "20:55:00"),
        ("weather", "de", "Regnet es um Viertel nach acht?", "20:15:00"),
        ("weather", "de", "Regnet es zwischen 13 und 15 Uhr?", ONE_TO_THREE),
        ("weather", "en", "Will it rain 1-3 pm?", ONE_TO_THREE),
        ("weather", "en", "What's the weather from 1-3 pm?", ONE_TO_THREE),
        ("weather", "de", "Wie viel ° werden es morgen?", "2026-03-03"),
        ("weather", "de", "Wetter um 19.15 Uhr", "19:15:00"),
        ("weather", "de", "Wetter um 06:15", "06:15:00"),
        ("weather", "en", "Will it rain tomorrow in Oslo around noon?", "2026-03-03T12:00:00"),
        ("weather", "en", "Did it rain on Friday?", "2026-02-27"),
        ("flights", "en", "flights to denver at ten to six pm", "17:50:00"),
        ("flights", "en", "flights to denver on may 5", "2026-05-05"),
        ("flights", "sv", "flygningar till Denver klockan tio i sex", "17:50:00"),
        ("phrasebook", "en", "It is ten to six.", "17:50:00"),
        ("phrasebook", "en", "The train leaves next Friday at about 5 pm.", "2026-03-13T17:00:00"),
        ("phrasebook", "en", "Please wake me in ten minutes.", "2026-03-02T09:10:00"),
        ("phrasebook", "en", "I need it by tomorrow.", {"from": None, "to": "2026-03-03"}),
        ("phrasebook", "en", "The train leaves every Tuesday.", "2026-03-03"),
        ("phrasebook", "en", "I am staying for two nights.", 2 * 86400),
        pytest.param("phrasebook", "zh", "火车明天晚上12点出发", "2026-03-04T00:00:00", marks=slow),
        pytest.param("phrasebook", "zh", "现在差一刻八点", "19:45:00", marks=slow),
        pytest.param("phrasebook", "ja", "9時5分前です", "20:55:00", marks=slow),
        pytest.param("phrasebook", "ko", "지금 9시 5분 전이에요", "20:55:00", marks=slow),
        pytest.param("phrasebook", "fr", "Il est six heures moins sept.", "17:53:00", marks=slow),
        pytest.param("phrasebook", "es", "El tren sale a las ocho menos cuarto.", "19:45:00", marks=slow),
    ],
)
def test_a_time_in_a_sentence(name, lang, text, resolved):
    slots = [slot for slot in parsed(name, lang, text).slots if slot.type not in ("place", "condition")]
    values = [slot.resolved for slot in slots if not slot.type.endswith("city_name")]
    assert values
    assert values == [resolved] * len(values)


def test_a_range_whose_ends_have_slots_of_their_own():
    flight = parsed("flights", "en", "flights to denver 1-3 pm")
    assert [slot.resolved for slot in flight.slots[1:]] == ["13:00:00", "15:00:00"]
    opening = parsed("phrasebook", "en", "The museum is open 1-3 pm.")
    assert [slot.resolved for slot in opening.slots] == [{"from": "13:00:00", "to": None}, "15:00:00"]


@pytest.mark.parametrize("lang", ["en", "de", "zh", "ja"])
def test_the_night_of_a_midnight_survives_translation(lang):
    said = load("weather").translate("明天晚上12点会下雨吗", "zh", lang).text
    assert {slot.resolved for slot in parsed("weather", lang, said).slots} == {None, "2026-03-04T00:00:00"}


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("Will it snow on Route 66?", {"place.city": "route 66"}),
        ("Will it rain on Long Island?", {"place.city": "long island"}),
        ("Will it rain on Diwali?", {"time.holiday": "diwali"}),
        ("Will it rain in Long Beach on Diwali?", {"place.city": "long beach", "time.holiday": "diwali"}),
    ],
)
def test_a_name_after_on_is_a_holiday_unless_a_word_in_it_shows_a_place(text, named):
    assert dict(parsed("weather", "en", text).pairs[2:]) == named

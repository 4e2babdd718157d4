"""Distinctions that weather questions make, in all four languages."""

import pytest

# No two questions of a group mean the same.
GROUPS = [
    [f"Will it be {level} degrees tomorrow?" for level in ("30", "about 30", "above 30", "at least 30", "below 30",
                                                            "at most 30", "between 20 and 30")],
    [f"Will it rain {when}?" for when in ("on Saturday or Sunday", "on Saturday and Sunday", "this Friday",
                                          "next Friday", "in Oslo or Paris", "in Oslo and Paris")],
    [f"Will it rain {when}?" for when in ("for two hours", "in two hours", "within two hours", "in about two hours")],
    [f"Will it snow {when}?" for when in ("at 5 pm", "around 5 pm", "today", "all day", "later today", "early tomorrow",
                                          "tomorrow", "next week", "late next week", "all week", "this week")],
    ["Is it raining?", "Is it still raining?", "Is it already raining?", "Will it rain again?", "Does it usually rain?",
     "Will it keep raining?", "Will it stop raining?", "Will it start raining?", "Has it stopped raining yet?"],
    [f"Will it be {how} tomorrow?" for how in ("cold", "very cold", "too cold", "fairly cold", "colder", "much colder",
                                               "a bit colder", "sunny", "mostly sunny", "sunny but cold")],
    ["Is it too hot for running?", "Is it too cold for running?", "Is it warm enough for running?",
     "Can I go running?"],
    [f"Do I need {gear}?" for gear in ("boots", "rain boots", "snow boots", "snow chains", "snow tires")],
    [f"Will there be {what}?" for what in ("rain", "showers", "sleet", "freezing rain", "lightning", "a thunderstorm")],
    [f"Do I need a {gear}?" for gear in ("jacket", "light jacket", "heavy jacket", "coat", "winter coat",
                                         "dress", "shirt")],
    [f"Will it rain {where} Boston?" for where in ("in", "near", "north of", "south of")],
    [f"Will there be {what}?" for what in ("a typhoon", "a hurricane", "a tsunami", "an avalanche",
                                            "smoke", "dust", "dew")],
    ["Will it rain this week?", "Will it rain every day this week?", "Is it always cold?", "Is it usually cold?",
     "What is the water temperature?", "Will it be in the 80s?", "Will it be 80 degrees?"],
    [f"Will we get {amount} of snow?" for amount in ("more than 5 inches", "more than 5 cm", "less than 5 inches")],
]  # fmt: skip


@pytest.mark.parametrize("lang", ["en", "zh", "ja", "de"])
@pytest.mark.parametrize("group", GROUPS, ids=lambda group: group[0])
def test_different_questions_stay_apart_through_translation(weather, group, lang):
    translations = [weather.translate(text, "en", lang) for text in group]
    assert {each.status for each in translations} == {"full"}
    views = [each.parse.pairs for each in translations]
    assert len(set(views)) == len(group)
    assert [weather.parse(each.text, lang).pairs for each in translations] == views


@pytest.mark.parametrize(
    ("lang", "text", "english"),
    [
        ("de", "Wie ist Hamburgs Wetter?", "What is the weather in Hamburg?"),
        ("de", "das Hamburger Wetter", "What is the weather in Hamburg?"),
        ("de", "Wie ist das Münchner Wetter?", "What is the weather in Munich?"),
        ("de", "Wie ist Deutschlands Wetter?", "What is the weather in Germany?"),
        ("de", "Regnet es noch?", "Is it still raining?"),
        ("de", "Wird es gegen Abend regnen?", "Will it rain around the evening?"),
        ("de", "Wird es am frühen Morgen kalt?", "Will it be cold early in the morning?"),
        ("zh", "雨会下两个小时吗", "Will it rain for two hours?"),
        ("zh", "两小时内会下雨吗", "Will it rain within two hours?"),
        ("zh", "明天气温会在30度以上吗", "Will it be at least 30 degrees tomorrow?"),
        ("zh", "3天的天气预报", "What is the 3 day forecast?"),
        ("ja", "2時間雨が降りますか", "Will it rain for two hours?"),
        ("ja", "3日間の天気予報", "What is the 3 day forecast?"),
        ("ja", "明日は30度になりますか", "Will it be 30 degrees tomorrow?"),
        ("en", "summarise week's weather details", "What is the weather this week?"),
        ("en", "What is the forecast for three days?", "What is the forecast for the next three days?"),
    ],
)
def test_wording_means_what_the_plain_english_does(weather, lang, text, english):
    result = weather.parse(text, lang)
    assert (result.status, result.pairs) == ("full", weather.parse(english, "en").pairs)


@pytest.mark.parametrize(
    ("english", "lang", "said"),
    [
        ("Is it above 25 degrees Celsius?", "zh", "气温高于25摄氏度吗？"),
        ("Will it rain on Saturday or Sunday?", "de", "Wird es am Samstag oder am Sonntag regnen?"),
        ("Has it stopped raining yet?", "zh", "雨已经停了吗？"),
        ("Is it too cold for shorts?", "ja", "半ズボンには寒すぎますか？"),
    ],
)
def test_translation(weather, english, lang, said):
    assert weather.translate(english, "en", lang).text == said


def test_asking_which_jacket_is_declared_as_an_approximation(weather):
    result = weather.parse("What jacket should I wear?", "en")
    assert (result.status, result.approximated) == ("full", ((5, 11),))


def test_having_one_of_something_is_no_temperature(weather):
    assert ("exactly", 1) not in weather.parse("我有一辆自行车", "zh").pairs


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("How humid is it?", ["humid"]),
        ("Is it warm enough to swim?", ["warm enough", "swim"]),
        ("Are there any warnings?", ["warnings"]),
        ("Will it be over ninety degrees?", ["ninety"]),
    ],
)
def test_what_is_asked_about_is_a_condition_slot(weather, text, words):
    assert [text[slot.start : slot.end] for slot in weather.parse(text, "en").slots] == words

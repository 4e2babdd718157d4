"""A speaker's own corrections."""

import shutil
from pathlib import Path

import pytest

import interlingua
from interlingua.domain.manifest import shipped_domains
from interlingua.streaming.cues import Cues, Strength

DOMAINS = {name: interlingua.load(name) for name in shipped_domains()}


def events(domain, lang, text, target="en", **options):
    stream = domain.stream(lang, target, **options)
    return [*(event for word in text.split() for event in stream.feed(word)), *stream.finish()]


def assert_means(name, lang, said, meant):
    final = events(DOMAINS[name], lang, said, captions=True)[-1]
    assert (final.status, final.text) == ("full", DOMAINS[name].translate(meant, "en", "en").text)


@pytest.mark.parametrize(
    ("said", "meant"),
    [
        ("Will it rain tomorrow, no, I mean on Friday?", "Will it rain on Friday?"),
        ("will it rain tomorrow no friday", "Will it rain on Friday?"),
        ("Will it rain tomorrow? No, Friday.", "Will it rain on Friday?"),
        ("will it rain tomorrow in Oslo, sorry, on Friday", "Will it rain in Oslo on Friday?"),
        ("will it rain tomorrow at 5 pm, no, on Friday", "Will it rain on Friday at 5 pm?"),
        ("will it rain tomorrow at 5 pm, no, at 6", "Will it rain tomorrow at 6 pm?"),
        ("will it rain on March 3rd, no, tomorrow", "Will it rain tomorrow?"),
        ("will it rain, I mean snow, tomorrow in Paris", "Will it snow tomorrow in Paris?"),
        ("will it rain tomorrow, no, Friday, no wait, Saturday in Rome", "Will it rain on Saturday in Rome?"),
        ("will it rain, I mean on Friday", "Will it rain on Friday?"),
        ("what's the, uh, I mean do I need a coat tonight", "Do I need a coat tonight?"),
    ],
)
def test_the_new_words_replace_what_they_answer(said, meant):
    assert_means("weather", "en", said, meant)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "lang", "said", "meant"),
    [
        ("weather", "zh", "明天 北京 会 下雨 吗， 不对， 是 星期五", "Will it rain in Beijing on Friday?"),
        ("weather", "ja", "明日 じゃなくて 金曜日 は 雨が降りますか", "Will it rain on Friday?"),
        ("weather", "de", "Regnet es morgen, nein, ich meine am Freitag", "Will it rain on Friday?"),
        ("flights", "en", "flights from Boston to Denver, sorry, Dallas", "flights from Boston to Dallas"),
        ("flights", "en", "flights from Boston no from Denver to Dallas", "flights from Denver to Dallas"),
        ("flights", "sv", "visa flyg till Denver, nej, jag menar till Dallas", "flights to Dallas"),
        ("phrasebook", "en", "I'd like two teas, no, three", "I'd like three teas"),
        ("phrasebook", "en", "I don't eat pork, no, I mean beef", "I don't eat beef"),
        ("phrasebook", "en", "I can eat nuts, no, I can't eat nuts", "I can't eat nuts"),
        ("phrasebook", "fr", "Je voudrais un thé, non, un café", "I'd like a coffee"),
        ("phrasebook", "es", "Quiero dos cervezas, perdón, tres", "I'd like three beers"),
        ("phrasebook", "ko", "맥주, 아니, 커피 주세요", "I'd like a coffee"),
        ("phrasebook", "ja", "ビールをください、 いえ、 コーヒー です", "I'd like a coffee"),
    ],
)
def test_corrections_in_each_language(name, lang, said, meant):
    assert_means(name, lang, said, meant)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("en", "I'd like a coffee, no sugar"),
        ("en", "I'd like a pizza no onions"),
        ("en", "I'd like a coffee, sorry, no sugar"),
        ("en", "I am lost, sorry, where is the station"),
        ("en", "Do you have tea? No, we have coffee."),
        ("es", "El tren sale hoy, no mañana"),
    ],
)
def test_a_cue_word_in_its_plain_sense_corrects_nothing(lang, text):
    phrasebook = DOMAINS["phrasebook"]
    assert events(phrasebook, lang, text, captions=True)[-1].text == phrasebook.translate(text, lang, "en").text


def test_what_was_already_said_is_taken_back(weather):
    *spoken, final = events(weather, "en", "will it rain tomorrow in Oslo, no, I mean on Friday", "ja", delay=0)
    assert any("明日" in retracted for event in spoken for retracted in event.retracts)
    assert weather.parse(final.text, "ja").pairs == weather.parse("will it rain in Oslo on Friday", "en").pairs
    assert final.heard == 11


def test_a_caption_changes_as_soon_as_the_correction_is_heard(weather):
    captions = [event.text for event in events(weather, "en", "will it rain tomorrow, sorry, Friday", captions=True)]
    assert captions[3:6] == ["Will it rain tomorrow?", "Will it rain tomorrow?", "Will it rain on Friday?"]


def test_a_correction_that_never_comes_leaves_nothing_standing(weather):
    assert events(weather, "en", "will it rain tomorrow, no, I mean")[-1].status == "rejected"


def test_a_correction_can_be_taken_back(weather):
    stream = weather.stream("en", "en", captions=True)
    for word in ("will", "it", "rain", "tomorrow,", "no,", "Friday"):
        stream.feed(word)
    assert stream.take_back(2)[-1].text == stream.finish()[-1].text == "Will it rain tomorrow?"


def test_every_shipped_language_has_cues_of_its_own():
    known = {lang for name in ("weather", "flights", "phrasebook") for lang in DOMAINS[name].languages}
    certain = {"en": "I mean", "de": "ich meine", "sv": "jag menar", "fr": "je veux dire", "es": "quiero decir"}
    certain |= {"zh": "我是说", "ja": "じゃなくて", "ko": "그게 아니라"}
    assert {lang: Cues(lang).find(f"x {certain[lang]} y")[0].strength for lang in known} == dict.fromkeys(
        known, Strength.CERTAIN
    )


def test_a_grammar_can_add_a_cue(tmp_path):
    folder = shutil.copytree(Path(__file__).parents[1] / "tutor" / "cafe", tmp_path / "cafe")
    with (folder / "en" / "cafe.grammar").open("a", encoding="utf-8") as grammar:
        grammar.write('\n%corrections "belay that"\n')
    said = events(interlingua.load(folder), "en", "I want a tea belay that a beer", captions=True)
    assert said[-1].text == "I want a beer."

"""Frames from plain values, and follow-ups."""

from pathlib import Path

import pytest

import interlingua
from interlingua import Frame, InterlinguaError


@pytest.fixture(scope="module")
def assistant():
    return interlingua.load(Path(__file__).parents[1] / "data" / "assistant")


@pytest.mark.parametrize(
    "frame",
    [
        {"act": "remind", "message": "buy 2 eggs", "time": {"hour": 5, "half": "pm"}},
        {"_": "remind", "message": "buy 2 eggs", "time.hour": 5, "time.half": "pm", "who": None},
        '{remind message="buy 2 eggs" time={clock hour=5 half=pm}}',
        Frame("remind", (("message", "buy 2 eggs"), ("time", {"hour": 5, "half": "pm"}))),
    ],
)
def test_plain_values_and_text_are_frames(assistant, frame):
    assert assistant.generate(frame, "en").text == "Remind me to buy 2 eggs at 5 pm."
    assert assistant.frame(frame) == assistant.parse("remind me to buy 2 eggs at 5 pm", "en").frame


def test_a_record_and_its_pairs_are_frames(assistant):
    result = assistant.parse("turn on the lights in the hall", "en", lists={"areas": ["Hall"]})
    for given in (result.record()["frame"], dict(result.pairs), {"act": result.intent, **result.values}):
        assert assistant.generate(given, "de").text == "Schalte das Licht in Hall ein."


@pytest.mark.parametrize(
    ("frame", "message"),
    [
        (None, "no frame"),
        (7, "not 7"),
        ([], "not \\[\\]"),
        ("remnd", 'did you mean "remind"'),
        ("{remind", "ends too early"),
        ({}, 'under the key "act"'),
        ({"act": "remind", "mesage": "x"}, 'did you mean "message"'),
        ({"act": "remind", 3: "x"}, 'no key "3"'),
        ({"act": "remind", "time": {"hour": 13}}, '"hour" takes'),
        ({"act": "remind", "time": {"hour": True}}, '"hour" takes'),
        ({"act": "remind", "time": {"hour": float("nan")}}, '"hour" takes'),
        ({"act": "remind", "time": {"half": "p.m."}}, "p.m."),
        ({"act": "remind", "message": " "}, '"message" takes'),
        ({"act": "remind", "message": ["a", "b"]}, 'one "message" only'),
        ({"act": "remind", "message": object()}, '"message" takes'),
        (Frame("remind", 5), "pairs"),
        (Frame(None), '"act" takes'),
    ],
)
def test_a_faulty_frame_says_what_is_wrong(assistant, frame, message):
    with pytest.raises(InterlinguaError, match=message):
        assistant.generate(frame, "en")


@pytest.mark.parametrize(
    ("follow_up", "whole"),
    [
        ("and tomorrow?", "Will it rain in Oslo tomorrow?"),
        ("what about Paris?", "Will it rain in Paris today?"),
        ("and snow?", "Will it snow in Oslo today?"),
        ("how about snow", "Will it snow in Oslo today?"),
        ("What is the temperature?", "What is the temperature?"),
    ],
)
def test_a_follow_up_takes_the_rest_from_the_previous_frame(weather, follow_up, whole):
    previous = weather.parse("Will it rain in Oslo today?", "en").frame
    result = weather.follow_up(follow_up, "en", previous, min_confidence=0.9)
    assert (result.status, result.pairs) == ("full", weather.parse(whole, "en").pairs)


def test_a_strange_name_is_no_follow_up(weather):
    previous = weather.parse("Will it rain in Oslo today?", "en").frame
    assert weather.follow_up("明天订个桌子", "zh", previous).status == "rejected"


@pytest.mark.parametrize("text", ["book a table for tomorrow", "not tomorrow", "thanks"])
def test_other_talk_is_no_follow_up(weather, text):
    previous = weather.parse("Will it rain in Oslo today?", "en").frame
    assert weather.follow_up(text, "en", previous).status == "rejected"


def test_a_follow_up_has_all_the_values_but_only_its_own_spans(assistant):
    result = assistant.follow_up("and at 6 pm", "en", {"act": "remind", "message": "buy eggs", "time.hour": 5})
    assert result.values == {"time": "6 pm", "message": "buy eggs"}
    assert [slot.type for slot in result.slots] == ["time"]

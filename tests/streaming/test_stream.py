import json

import pytest

import interlingua
from interlingua import limits
from interlingua.streaming.reading import END, words_in


def hear(stream, text):
    return [event for word in text.split() for event in stream.feed(word)]


def test_each_phrase_is_spoken_once_the_speaker_has_moved_on(weather):
    stream = weather.stream("en", "ja")
    events = [*hear(stream, "will it rain in London on Friday"), *stream.finish()]
    assert [(event.kind, event.heard) for event in events] == [("emit", 4), ("emit", 6), ("emit", 7), ("final", 7)]
    assert ["雨" in events[0].text, "ロンドン" in events[1].text, "金曜日" in events[2].text] == [True] * 3
    assert weather.parse(events[-1].text, "ja").pairs == weather.parse("will it rain in London on Friday", "en").pairs


def test_what_was_said_for_a_revised_word_is_repaired(weather):
    stream = weather.stream("en", "ja", delay=0)
    said = hear(stream, "will it rain tomorrow")[-1]
    stream.take_back()
    repair, correction = hear(stream, "today")
    assert (repair.kind, repair.text, repair.retracts) == ("repair", "いえ、", (said.text,))
    assert "今日" in correction.text
    assert "明日" not in stream.finish()[-1].text


def test_a_longer_delay_means_fewer_repairs(weather):
    def repairs(delay):
        stream = weather.stream("en", "ja", delay=delay)
        events = [*hear(stream, "is it cold in Saint Pierre and Miquelon"), *stream.finish()]
        return sum(event.kind == "repair" for event in events)

    assert repairs(0) > repairs(3) == 0


def test_a_caption_rewrites_its_tail_and_ends_as_the_batch_translation(weather):
    stream, text = weather.stream("en", "de", captions=True), "will it rain in London tomorrow"
    captions = hear(stream, text)
    assert {event.kind for event in captions} == {"caption"}
    assert all(event.text.endswith(event.tail) for event in captions)
    assert captions[2].text == captions[3].text == weather.translate("will it rain", "en", "de").text
    assert stream.finish()[-1].text == weather.translate(text, "en", "de").text


def test_the_next_words_are_those_that_the_grammar_allows(lights):
    stream = interlingua.load(lights).stream("en", "en")
    hear(stream, "turn on the fan in the")
    assert sorted(stream.next_words()) == ["bedroom", "kitchen", "office"]


def test_a_sentence_past_the_limit_is_rejected_and_the_next_goes_on(weather):
    stream = weather.stream("en", "ja")
    stream.feed("a" * (limits.SENTENCE_CHARACTERS + 1))
    assert stream.finish()[-1].status == "rejected"
    hear(stream, "is it cold")
    assert stream.finish()[-1].status == "full"


@pytest.mark.parametrize(
    ("pieces", "word_per_line", "expected"),
    [
        (["wi", "ll it", " rain\n\nso"], False, ["will", "it", "rain", END, END, "so", END]),
        (["will\nit\n", "\nrain\n"], True, ["will", "it", END, "rain", END]),
    ],
)
def test_words_are_cut_from_pieces_as_they_come(pieces, word_per_line, expected):
    assert list(words_in(pieces, word_per_line=word_per_line)) == expected


def test_the_command_gives_one_final_event_a_line(run):
    job = ("stream", "--domain", "weather", "--from", "en", "--to", "ja")
    text = "will it rain <back> snow\nplay some jazz\n"
    finals = [
        event
        for event in map(json.loads, run(*job, "--format", "jsonl", stdin=text).stdout.splitlines())
        if event["event"] == "final"
    ]
    assert [(event["status"], "雪" in event["text"]) for event in finals] == [("full", True), ("rejected", False)]
    assert run(*job, stdin=text).stdout == finals[0]["text"] + "\n\n"

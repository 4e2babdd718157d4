"""How what a phrase leaves open is chosen, and what `now` may be."""

import json
from datetime import date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import pytest

import interlingua
from interlingua import InterlinguaError

VALUES = interlingua.load("values")


def resolved(text, now):
    (slot,) = VALUES.parse(text, "en", now=now).slots
    return slot.resolved


@pytest.mark.parametrize(
    ("text", "now", "expected"),
    [
        ("at 7", "2026-03-02T06:00", "07:00:00"),
        ("at 7", "2026-03-02T09:00", "19:00:00"),
        ("at 7", "2026-03-02T22:00", "07:00:00"),
        ("at 07:00", "2026-03-02T09:00", "07:00:00"),
        ("tomorrow at 6", "2026-03-02T09:00", "2026-03-03T06:00:00"),
        ("tomorrow at 5", "2026-03-02T09:00", "2026-03-03T17:00:00"),
        ("today at 8", "2026-03-02T09:00", "2026-03-02T20:00:00"),
        ("tonight at 1", "2026-03-02T21:00", "2026-03-03T01:00:00"),
        ("tonight at 1", "2026-03-02T00:30", "2026-03-02T01:00:00"),
        ("from 11 to 1 pm", "2026-03-02T09:00", {"from": "11:00:00", "to": "13:00:00"}),
    ],
)
def test_an_open_half_of_the_day(text, now, expected):
    assert resolved(text, now) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("March 18", "2026-03-18"),
        ("March 17", "2027-03-17"),
        ("February 29", "2028-02-29"),
        ("the 17th", "2026-04-17"),
        ("Tuesday the 17th", "2026-03-17"),
        ("Wednesday", "2026-03-18"),
        ("Wednesday at 8 am", "2026-03-25T08:00:00"),
        ("next Friday", "2026-03-27"),
        ("the coming Friday", "2026-03-20"),
        ("last Monday", "2026-03-09"),
        ("5/6/49", "2049-05-06"),
        ("5/6/50", "1950-05-06"),
    ],
)
def test_an_open_week_month_or_year(text, expected):
    assert resolved(text, "2026-03-18T09:00") == expected


def test_without_now_only_what_does_not_depend_on_it_is_resolved():
    texts = ["5 pm", "March 3, 2031", "10 minutes", "tomorrow", "at 5", "March 3"]
    assert [resolved(text, None) for text in texts] == ["17:00:00", "2031-03-03", 600, None, None, None]


def test_there_is_an_offset_only_if_now_has_one():
    assert resolved("tomorrow at 7 am", datetime(2026, 3, 2, 9)) == "2026-03-03T07:00:00"
    assert resolved("tomorrow at 7 am", "2026-03-02T09:00+05:30") == "2026-03-03T07:00:00+05:30"


@pytest.mark.parametrize(
    "now", ["2026-03-28T12:00[Europe/Berlin]", datetime(2026, 3, 28, 12, tzinfo=ZoneInfo("Europe/Berlin"))]
)
def test_when_the_clocks_change_a_day_keeps_the_time_on_the_wall_and_hours_pass(now):
    assert resolved("tomorrow at noon", now) == "2026-03-29T12:00:00+02:00"
    assert resolved("in 24 hours", now) == "2026-03-29T13:00:00+02:00"
    assert resolved("tomorrow at 2:30 am", now) == "2026-03-29T03:30:00+02:00"


@pytest.mark.parametrize(
    ("text", "now"), [("in 99999 years", "2026-03-02T09:00"), ("tomorrow", "9999-12-31T09:00+01:00")]
)
def test_what_lies_beyond_the_calendar_has_no_value(text, now):
    assert resolved(text, now) is None


@pytest.mark.parametrize("now", ["yesterday", "", "2026-02-30T09:00", 1772442000, date(2026, 3, 2)], ids=repr)
def test_a_malformed_now_is_named(now):
    with pytest.raises(InterlinguaError) as error:
        VALUES.parse("tomorrow", "en", now=now)
    assert f"now is {now!r}" in str(error.value)


def test_an_unknown_time_zone_is_named():
    with pytest.raises(InterlinguaError, match="Europe/Atlantis"):
        VALUES.translate("tomorrow", "en", "de", now="2026-03-02T09:00[Europe/Atlantis]")


def test_the_command_takes_now(run):
    command = ("parse", "--domain", "values", "--lang", "en", "--format", "jsonl", "tomorrow", "--now")
    assert json.loads(run(*command, "2026-03-02T09:00").stdout)["slots"][0]["resolved"] == "2026-03-03"
    result = run(*command, "noonish")
    assert result.exit_code == 2
    assert "now is 'noonish'" in result.stderr


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (datetime(2026, 3, 3, 7, 30), "Tomorrow at 7:30 am"),
        (datetime(2026, 3, 2), "On March 2nd, 2026 at midnight"),
        (datetime(2026, 3, 2, 12, tzinfo=ZoneInfo("Asia/Tokyo")), "Today at 4 am"),
        (date(2027, 1, 5), "On January 5th"),
        (date(2027, 5, 5), "On May 5th, 2027"),
        (date(2026, 1, 5), "On January 5th, 2026"),
        (time(0, 5), "At 12:05 am"),
        (timedelta(minutes=90), "In 1 hour and 30 minutes"),
        (timedelta(days=-2), "2 days ago"),
    ],
)
def test_pythons_times_can_be_said(value, text):
    assert VALUES.generate({"phrase": "moment", "time": value}, "en", now="2026-03-02T09:00+01:00").text == text


def test_a_timedelta_is_also_a_duration_but_a_date_is_none():
    assert VALUES.generate({"phrase": "length", "lasting": timedelta(seconds=61)}, "fr").text == "1 minute et 1 seconde"
    with pytest.raises(InterlinguaError, match="takes a value of type duration"):
        VALUES.generate({"phrase": "length", "lasting": date(2026, 3, 2)}, "fr")

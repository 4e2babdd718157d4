"""Times in a booking assistant: beside its own slots, in follow-ups, and in replies."""

import pytest

import interlingua
from interlingua.authoring.silence import traceless

# A Wednesday.
NOW = "2026-03-04T14:10"
FILES = {
    "domain.toml": 'version = 1\nname = "desk"\n',
    "desk.ontology": """%version 1
%root act
%include "common/values.ontology"
type act { time: temporal [modifier] }
type ordering < act = order { count: number, item: text }
type booking < act = book { room: room, length: duration }
type room = <list rooms>
anchor act room
slot time = time
slot length = length
slot count = count
slot item = item
""",
    "desk.normalise": '%version 1\n%include "common/values.normalise"\n',
    "en/desk.grammar": """%version 1
%values
%ignore "please"
%follow_ups "make it"
%fragments when which
request -> "book" which when? value.duration@length? =book | "order" value.number@count <text>@item when? =order
which -> <list rooms>@room
when @time -> value.time
""",
    "en/desk.generator": """%version 1
%include "common/en/values.generator"
book -> "booked" time [ "for" length ]
""",
}
CALL = {"now": NOW, "lists": {"rooms": ["Everest", "Fuji"]}}


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk")
    (folder / "en").mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    return interlingua.load(folder)


def resolved(parse):
    return [(slot.type, slot.resolved) for slot in parse.slots]


def test_a_slot_is_not_filled_by_the_librarys_key_of_the_same_name(desk):
    parse = desk.parse("order 3 pens in 20 minutes", "en", **CALL)
    assert resolved(parse) == [("count", 3), ("item", None), ("time", "2026-03-04T14:30:00")]
    assert parse.values["count"] == 3


def test_an_ignored_word_after_a_comma_stays_out_of_free_text(desk):
    assert desk.parse("order 3 pens, please", "en").values["item"] == "pens"
    assert desk.parse("order 1 Say Please", "en").values["item"] == "Say Please"


@pytest.mark.parametrize(
    ("first", "then", "time"),
    [
        ("tomorrow at 3 pm", "make it 5 pm", "2026-03-05T17:00:00"),
        ("tomorrow at 3 pm", "on Friday", "2026-03-06T15:00:00"),
        ("tomorrow at 3 pm", "at 11", "2026-03-05T11:00:00"),
        ("tomorrow at 8 pm", "at 9", "2026-03-05T21:00:00"),
        ("tomorrow at 8 pm", "at 09:00", "2026-03-05T09:00:00"),
        ("tomorrow evening", "at 7", "2026-03-05T19:00:00"),
        ("tomorrow night", "at 1", "2026-03-06T01:00:00"),
        ("tomorrow after 5 pm", "at 3 pm", "2026-03-05T15:00:00"),
        ("tomorrow from 2 to 4 pm", "on Friday", {"from": "2026-03-06T14:00:00", "to": "2026-03-06T16:00:00"}),
        ("every Monday at 7 am", "at 8", "2026-03-09T08:00:00"),
        ("tomorrow at 3 pm", "in 20 minutes", "2026-03-04T14:30:00"),
        ("in 20 minutes", "at 5 pm", "17:00:00"),
        ("tomorrow at 3 pm", "next week", {"from": "2026-03-09", "to": "2026-03-15"}),
        ("tomorrow at 3 pm", "book Fuji at 4 pm", "2026-03-05T16:00:00"),
    ],
)
def test_a_follow_up_keeps_the_half_of_the_time_that_it_does_not_say(desk, first, then, time):
    previous = desk.parse(f"book Everest {first}", "en", **CALL).frame
    assert resolved(desk.follow_up(then, "en", previous, **CALL)) == [("time", time)]


def test_a_follow_up_keeps_the_day_further_down_too(weather):
    previous = weather.parse("Will it rain in Oslo tomorrow?", "en").frame
    whole = weather.parse("Will it rain in Oslo tomorrow evening?", "en")
    assert weather.follow_up("and in the evening?", "en", previous).pairs == whole.pairs


def test_an_unnamed_root_takes_no_concept_that_lacks_its_keys(desk):
    assert desk.parse("Fuji", "en", **CALL).status == "rejected"
    previous = desk.parse("book Everest", "en", **CALL).frame
    assert desk.follow_up("Fuji", "en", previous, **CALL).pairs == (("act", "book"), ("room", "Fuji"))


def test_a_time_with_a_rival_has_no_value(desk):
    parse = desk.parse("book Everest tomorrow at 3 sorry at 4", "en", **CALL)
    assert (parse.status, resolved(parse)) == ("partial", [("time", None)])


def test_the_week_after_next_is_a_week(desk):
    parse = desk.parse("book Everest the week after next", "en", **CALL)
    assert resolved(parse) == [("time", {"from": "2026-03-16", "to": "2026-03-22"})]
    assert desk.generate({"act": "book", "time": parse.frame.get("time")}, "en").text == "Booked the week after next"


@pytest.mark.parametrize("said", ["tomorrow at 3 pm for 2 hours", "on May 5th", "at 5:30 pm"])
def test_what_was_resolved_can_be_said(desk, said):
    reply = {"act": "book", **dict(resolved(desk.parse(f"book Fuji {said}", "en", **CALL)))}
    assert desk.generate(reply, "en", now=NOW).text == f"Booked {said}"


def test_the_command_takes_plain_values(run):
    result = run("generate", "--domain", "values", "--lang", "en", '{"phrase": "moment", "time": "17:30"}')
    assert result.stdout == "At 5:30 pm\n"


def test_a_rejection_says_that_the_call_had_no_lists(desk):
    assert "no members for <list rooms>" in desk.parse("book Everest", "en").reason
    assert "no members" not in desk.parse("book Etna", "en", **CALL).reason


def test_the_librarys_words_are_not_the_authors_to_declare_silent(desk):
    assert traceless(desk.parser("en").grammar) == []

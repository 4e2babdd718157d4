"""A domain of one's own takes its numbers and times from `%values`."""

import pytest

import interlingua
from interlingua import InterlinguaError

NOW = "2026-03-02T09:00"
ONTOLOGY = """%version 1
%root act
%include "common/values.ontology"
type act = ring { time: temporal, lasting: duration, volume: number, place: number, at: clock, note: text }
anchor act
slot note = note
slot time = time
slot lasting = lasting
slot volume = volume
slot place = place
"""
RULES = """%values
request =ring -> "go" value.time@time | "wait" value.duration@lasting | "set" value.number@volume
    | "pick" value.ordinal@place
"""


def domain_with(folder, lang, rules):
    files = {
        "domain.toml": f'version = 1\nname = "bell"\nsource = "{lang}"\n',
        "bell.ontology": ONTOLOGY,
        "bell.normalise": '%version 1\n%include "common/values.normalise"\n',
        f"{lang}/bell.grammar": f"%version 1\n{rules}",
    }
    for name, text in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return interlingua.load(folder)


@pytest.mark.parametrize(
    ("lang", "time", "duration", "number", "ordinal"),
    [
        ("en", "tomorrow at a quarter to eight", "an hour and a half", "minus two point five", "the third"),
        ("de", "morgen um dreiviertel acht", "anderthalb Stunden", "minus zwei Komma fünf", "dritte"),
        ("fr", "demain à huit heures moins le quart", "une heure et demie", "-2,5", "troisième"),
        ("es", "mañana a las ocho menos cuarto", "una hora y media", "menos dos coma cinco", "tercero"),
        ("zh", "明天差一刻八点", "一个半小时", "负二点五", "第三"),
        ("ja", "明日の8時15分前", "1時間半", "マイナス2.5", "3番目"),
        ("ko", "내일 8시 15분 전", "한 시간 반", "마이너스 2.5", "셋째"),
        ("sv", "i morgon kvart i åtta", "en och en halv timme", "minus två komma fem", "tredje"),
        ("nl", "morgen om 07:45", "90 minuten", "min twee komma vijf", "derde"),
    ],
)
def test_each_language_has_each_kind(tmp_path, lang, time, duration, number, ordinal):
    domain = domain_with(tmp_path, lang, RULES)
    texts = (f"go {time}", f"wait {duration}", f"set {number}", f"pick {ordinal}")
    parses = [domain.parse(text, lang, now=NOW) for text in texts]
    assert [parse.status for parse in parses] == ["full"] * 4
    assert [slot.resolved for parse in parses for slot in parse.slots] == ["2026-03-03T07:45:00", 5400, -2.5, 3]


@pytest.mark.parametrize(
    ("text", "words"), [("um Viertel nach acht", "Viertel nach acht"), ("um Mitternacht", "Mitternacht")]
)
def test_a_slot_has_all_of_a_clocks_words_but_not_the_preposition(tmp_path, text, words):
    parse = domain_with(tmp_path, "de", RULES).parse(f"go {text}", "de", now=NOW)
    assert [parse.text[slot.start : slot.end] for slot in parse.slots] == [words]


def test_the_library_can_stand_beside_a_grammars_own_phrases(tmp_path):
    rules = '%values "time" "at"\nrequest =ring -> "go" ("morgen" {day=today})@time | "ring" ("früh" {hour=6})@at'
    domain = domain_with(tmp_path, "de", rules)
    assert str(domain.parse("go morgen", "de").frame) == "{ring time={temporal day=today}}"
    assert str(domain.parse("go übermorgen", "de").frame) == "{ring time={temporal day=day_after_tomorrow}}"
    assert str(domain.parse("ring halb acht", "de").frame) == "{ring at={clock hour=7 minute=30}}"
    assert domain.parse("ring acht", "de").status != "full"


def test_a_key_that_holds_no_time_is_named(tmp_path):
    domain = domain_with(tmp_path, "en", '%values "volume"\nrequest =ring -> "go"')
    with pytest.raises(InterlinguaError, match=r'bell\.grammar:2:1: .*no key "volume" of the type temporal'):
        domain.parse("go", "en")


REMINDERS = """%values
%fillers "uh"
request =ring -> "go" <text>@note value.time@time? | "wake" value.time@time
"""


@pytest.mark.parametrize(
    ("lang", "text", "note", "resolved"),
    [
        ("en", "buy 2 eggs at 5 pm", "buy 2 eggs", "17:00:00"),
        ("en", "book table 12", "book table 12", None),
        ("en", "read chapter 5 tomorrow", "read chapter 5", "2026-03-03"),
        ("en", "leave 5 tomorrow morning", "leave", "2026-03-03T05:00:00"),
        ("en", "call May", "call May", None),
        ("en", "call in May", "call", {"from": "2026-05-01", "to": "2026-05-31"}),
        ("en", "watch the sun", "watch the sun", None),
        ("de", "Tisch 12", "Tisch 12", None),
        ("de", "Brot kaufen morgen so um 7", "Brot kaufen", "2026-03-03T07:00:00"),
        ("fr", "aller à la mer", "aller à la mer", None),
    ],
)
def test_beside_free_text_a_time_has_to_show_that_it_is_one(tmp_path, lang, text, note, resolved):
    parse = domain_with(tmp_path, lang, REMINDERS).parse(f"go {text}", lang, now=NOW)
    assert (parse.values["note"], parse.slots[-1].resolved) == (note, resolved)


@pytest.mark.parametrize(
    ("text", "resolved"),
    [
        ("at 7 or 8", None),
        ("at 7:75", None),
        ("for 5 minutes", None),
        ("at 7 mate", "19:00:00"),
        ("at 7 uh", "19:00:00"),
    ],
)
def test_a_time_of_which_a_piece_was_skipped_has_no_value(tmp_path, text, resolved):
    parse = domain_with(tmp_path, "en", REMINDERS).parse(f"wake {text}", "en", now=NOW)
    assert (parse.status, parse.slots[-1].resolved) == ("partial", resolved)

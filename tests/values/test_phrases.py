"""What a phrase resolves to on Monday, 2 March 2026, at nine in the morning."""

import pytest

import interlingua

NOW = "2026-03-02T09:00"
VALUES = interlingua.load("values")


def between(start, end):
    return {"from": start, "to": end}


NUMBERS = {
    "en": {
        "–5": -5,
        "negative eight": -8,
        ".5 percent": 0.5,
        "three point two five": 3.25,
        "twelve hundred": 1200,
        "1 1/2": 1.5,
        "three over four": 0.75,
        "2 billion 5 million": 2_005_000_000,
        "the 21st": "2026-03-21",
        "twenty-first": 21,
    },
    "de": {"1.234,5": 1234.5, "minus 5 °": -5, "drei Viertel": 0.75, "1,5 Millionen": 1_500_000, "dritter": 3},
    "fr": {"4,800": 4.8, "1 234,5": 1234.5, "moins cinq": -5, "quatre-vingt-un": 81, "2ème": 2},
    "es": {"un millón y medio": 1_500_000, "menos cinco": -5, "tercero": 3, "tres sobre cuatro": 0.75},
    "zh": {"-8度": -8, "零下五度": -5, "一百二": 120, "两千六": 2600, "三点一四": 3.14, "第三": 3},
    "ja": {"マイナス5度": -5, "1.5万": 15_000, "4分の3": 0.75, "第3": 3, "三番目": 3},
    "ko": {"영하 5도": -5, "삼 점 일사": 3.14, "일억 이천만": 120_000_000, "첫째": 1},
    "sv": {"tolvhundra": 1200, "minus fem grader": -5, "3:e": 3, "tre över hundra": 0.03},
    "it": {"meno tre": -3, "3,5": 3.5, "venticinque": 25, "terzo": 3},
}
TIMES = {
    "en": {
        "ten to six": "17:50:00",
        "ten to midnight": "23:50:00",
        "ten to noon": "11:50:00",
        "ten to one pm": "12:50:00",
        "ten past midnight": "00:10:00",
        "1-3 pm": between("13:00:00", "15:00:00"),
        "1pm - 3pm": between("13:00:00", "15:00:00"),
        "Tuesday–Friday": between("2026-03-03", "2026-03-06"),
        "May 3-5": between("2026-05-03", "2026-05-05"),
        "tomorrow night at 12": "2026-03-04T00:00:00",
        "half past 7 tomorrow evening": "2026-03-03T19:30:00",
        "a week on Friday": "2026-03-13",
        "2019-01-02T10:30": "2019-01-02T10:30:00",
        "17:00 hours": "17:00:00",
        "the second Monday of May": "2026-05-11",
        "Easter": "2026-04-05",
        "within 2 hours": between(None, "2026-03-02T11:00:00"),
        "1h30m": 5400,
        "an hour and a quarter": 4500,
    },
    "de": {
        "dreiviertel neun": "20:45:00",
        "Viertel nach acht": "20:15:00",
        "zwischen 13 und 15 Uhr": between("13:00:00", "15:00:00"),
        "von 9 bis 17 Uhr": between("09:00:00", "17:00:00"),
        "13-15 Uhr": between("13:00:00", "15:00:00"),
        "3.-5. Mai": between("2026-05-03", "2026-05-05"),
        "halb acht": "19:30:00",
        "morgen fünf nach halb acht": "2026-03-03T07:35:00",
        "acht Uhr dreißig": "20:30:00",
        "morgen 15 Uhr": "2026-03-03T15:00:00",
        "Dienstag 9 Uhr": "2026-03-03T09:00:00",
        "Mitternacht": "00:00:00",
        "3.5.2026": "2026-05-03",
        "am dritten fünften": "2026-05-03",
        "am 21. um 10 Uhr": "2026-03-21T10:00:00",
        "1 Std 30 Min": 5400,
        "in einer Viertelstunde": "2026-03-02T09:15:00",
    },
    "fr": {
        "midi et demi": "12:30:00",
        "minuit moins dix": "23:50:00",
        "douze heures moins le quart du matin": "11:45:00",
        "demain midi": "2026-03-03T12:00:00",
        "demain matin 8h": "2026-03-03T08:00:00",
        "9h le 13 décembre 2026": "2026-12-13T09:00:00",
        "dans 1h30": "2026-03-02T10:30:00",
        "pendant 1h30": 5400,
        "13h-15h": between("13:00:00", "15:00:00"),
        "du 3 au 5 mai": between("2026-05-03", "2026-05-05"),
        "15.05.99": "1999-05-15",
        "neuf heures moins le quart du soir": "20:45:00",
    },
    "es": {
        "mañana por la mañana": between("2026-03-03T06:00:00", "2026-03-03T12:00:00"),
        "a las ocho y media de la tarde": "20:30:00",
        "8:30 p.m. hoy": "2026-03-02T20:30:00",
        "a mediodía": "12:00:00",
        "diez para las ocho": "19:50:00",
        "el segundo jueves de mayo": "2026-05-14",
        "2026-03-05": "2026-03-05",
        "hora y media": 5400,
    },
    "zh": {
        "明天晚上12点": "2026-03-04T00:00:00",
        "差一刻八点": "19:45:00",
        "下午1点-3点": between("13:00:00", "15:00:00"),
        "下午5点15分40秒以前": between(None, "17:15:40"),
        "下周三": "2026-03-11",
        "二零二六年三月五日": "2026-03-05",
        "两小时内": between(None, "2026-03-02T11:00:00"),
        "一个半小时": 5400,
    },
    "ja": {
        "9時5分前": "20:55:00",
        "10分前": "2026-03-02T08:50:00",
        "正午": "12:00:00",
        "13時〜15時": between("13:00:00", "15:00:00"),
        "あさっての夜8時": "2026-03-04T20:00:00",
        "3月5日(木)": "2026-03-05",
        "1時間半": 5400,
    },
    "ko": {
        "내일 오후 세 시 반": "2026-03-03T15:30:00",
        "오후 1시~3시": between("13:00:00", "15:00:00"),
        "다음 주 수요일": "2026-03-11",
        "이틀 후": "2026-03-04",
        "한 시간 반": 5400,
    },
    "sv": {
        "måndag den 9 mars klockan 12:39 på eftermiddagen": "2026-03-09T12:39:00",
        "i morgon vid midnatt": "2026-03-03T00:00:00",
        "halv åtta": "19:30:00",
        "kvart i nio": "20:45:00",
        "tio över sex": "18:10:00",
        "kl 13-15": between("13:00:00", "15:00:00"),
        "i övermorgon kl 07:15": "2026-03-04T07:15:00",
        "2026-03-05": "2026-03-05",
        "en och en halv timme": 5400,
    },
    # These have only what CLDR gives.
    "it": {"domani alle 17:30": "2026-03-03T17:30:00", "tra 3 ore": "2026-03-02T12:00:00", "2 ore": 7200},
    "ru": {"5 марта 2026 г.": "2026-03-05", "13:00–15:00": between("13:00:00", "15:00:00"), "завтра": "2026-03-03"},
    "tr": {"5 Mart 2026": "2026-03-05", "3 saat sonra": "2026-03-02T12:00:00"},
}
REPEATING = [
    ("en", "every Monday at 7 am", "2026-03-09T07:00:00", "FREQ=WEEKLY;BYDAY=MO"),
    ("en", "every Saturday to Monday at 10 am", "2026-03-02T10:00:00", "FREQ=WEEKLY;BYDAY=MO,SA,SU"),
    ("en", "on the 15th of every month", "2026-03-15", "FREQ=MONTHLY;BYMONTHDAY=15"),
    ("de", "werktags um 6:30", "2026-03-03T06:30:00", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR"),
    ("fr", "toutes les 15 minutes", "2026-03-02T09:15:00", "FREQ=MINUTELY;INTERVAL=15"),
    ("es", "todos los martes a las 7", "2026-03-03T07:00:00", "FREQ=WEEKLY;BYDAY=TU"),
    ("zh", "每周一到周五早上7点", "2026-03-03T07:00:00", "FREQ=WEEKLY;BYDAY=MO,TU,WE,TH,FR"),
    ("ja", "毎朝7時", "2026-03-03T07:00:00", "FREQ=DAILY"),
    ("ko", "매일 저녁 8시", "2026-03-02T20:00:00", "FREQ=DAILY"),
    ("sv", "varannan vecka", "2026-03-02", "FREQ=WEEKLY;INTERVAL=2"),
]


def resolved(text, lang="en", now=NOW):
    parse = VALUES.parse(text, lang, now=now)
    assert parse.status == "rejected" or (parse.status, len(parse.slots)) == ("full", 1), text
    return parse.slots[0].resolved if parse.slots else None


@pytest.mark.parametrize("lang", NUMBERS)
def test_numbers(lang):
    assert {text: resolved(text, lang) for text in NUMBERS[lang]} == NUMBERS[lang]


@pytest.mark.parametrize("lang", TIMES)
def test_times_and_durations(lang):
    assert {text: resolved(text, lang) for text in TIMES[lang]} == TIMES[lang]


@pytest.mark.parametrize(("lang", "text", "first", "rule"), REPEATING)
def test_a_time_that_repeats_has_its_next_occurrence_and_its_rule(lang, text, first, rule):
    (slot,) = VALUES.parse(text, lang, now=NOW).slots
    assert (slot.resolved, slot.recurrence) == (first, rule)


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        *[("en", text) for text in ("5 hundred 600", "1e10", "1/0", "12:60", "February 30", "Friday, March 3, 2026")],
        *[("en", text) for text in ("soon", "next summer", "Chinese New Year")],
        ("fr", "2^100"),
        ("fr", "5, 100"),
        ("zh", "十几"),
        ("zh", "一千多万"),
    ],
)
def test_what_is_read_in_part_or_is_vague_or_impossible_has_no_value(lang, text):
    assert resolved(text, lang) is None


def test_the_frame_stays_unresolved():
    assert VALUES.translate("tomorrow", "en", "de", now=NOW).text == "Morgen"

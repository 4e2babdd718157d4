"""Every number and time that a shipped generator says reads back as itself, in each of its wordings."""

import random

import pytest

import interlingua
from interlingua.text import cldr
from interlingua.values.conventions import conventions

LANGUAGES = ["en", "de", "fr", "es", "zh", "ja", "ko", "sv"]
WEEKDAYS, MONTHS = cldr.concepts("weekdays"), cldr.concepts("months")
DAYS = ["today", "tomorrow", "yesterday", "day_after_tomorrow", "day_before_yesterday"]
UNITS = ["years", "months", "weeks", "days", "hours", "minutes", "seconds"]


def whole(rng):
    return rng.randrange(10 ** rng.randint(1, 9))


def number(rng):
    value = whole(rng) if rng.random() < 0.5 else round(rng.uniform(0, 10 ** rng.randint(0, 4)), rng.randint(1, 3))
    return (int(value) if value == int(value) else value) * rng.choice([1, 1, -1])


def clock(rng, seconds=True):
    minute = rng.choice([0, 0, 15, 30, 45, 5 * rng.randint(1, 11), rng.randint(1, 59)])
    second = rng.randint(1, 59) if seconds and rng.random() < 0.1 else 0
    parts = {"hour": rng.randint(1, 12), "minute": minute, "second": second, "half": rng.choice(["am", "pm", ""])}
    return "{clock " + " ".join(f"{key}={value}" for key, value in parts.items() if value) + "}"


def span(rng, units=UNITS):
    count = rng.choice([1, 2, rng.randint(1, 12), rng.randint(1, 99)])
    return f"{{{rng.choice(units)} count={count}{' fraction=and_a_half' * (rng.random() < 0.15)}}}"


def date(rng):
    return f"month={rng.choice(MONTHS)} monthday={rng.randint(1, 28)}"


def day(rng):
    return rng.choice(
        [
            f"day={rng.choice(DAYS)}",
            f"weekday={rng.choice(WEEKDAYS)}",
            f"shift={rng.choice(['next', 'last'])} weekday={rng.choice(WEEKDAYS)}",
            date(rng),
            f"{date(rng)} year={rng.randint(1900, 2200)}",
            f"{date(rng)} weekday={rng.choice(WEEKDAYS)}",
            f"monthday={rng.randint(1, 31)}",
        ]
    )


def point(rng):
    return rng.choice(
        [
            f"clock={clock(rng)}",
            day(rng),
            f"{day(rng)} clock={clock(rng)}",
            f"{day(rng)} daypart={rng.choice(['morning', 'afternoon', 'night'])}",
            f"{rng.choice(['offset', 'ago'])}={span(rng)}",
            f"period={rng.choice(list(conventions().periods))}",
        ]
    )


def time(rng):
    weekly = f"every={{weeks count=1}} weekday={rng.choice(WEEKDAYS)}"
    return rng.choice(
        [
            *(point(rng) for _ in range(6)),
            f"holiday={rng.choice(list(conventions().holidays))}",
            f"month={rng.choice(MONTHS)} year={rng.randint(1900, 2200)}",
            f"nth={rng.choice([1, 2, 3, 4, 'final'])} weekday={rng.choice(WEEKDAYS)} month={rng.choice(MONTHS)}",
            f"offset={{hours count={rng.randint(1, 9)}}} offset={{minutes count={rng.randint(1, 59)}}}",
            f"offset={span(rng, ['days', 'weeks'])} base={{temporal {date(rng)}}}",
            f"bound={rng.choice(['before', 'after', 'from'])} {rng.choice([day(rng), f'clock={clock(rng)}'])}",
            f"bound=before offset={span(rng)}",
            f"clock={clock(rng)} until={{temporal clock={clock(rng)}}}",
            f"{day(rng)} until={{temporal {day(rng)}}}",
            f"{rng.choice(['', 'shift=last'])} duration={{{rng.choice(UNITS)} count={rng.randint(2, 30)}}}",
            f"every={{{rng.choice(UNITS)} count={rng.randint(1, 12)}}}",
            f"{rng.choice([weekly, 'every={days count=1}', 'every={weeks count=1} weekdays=workdays'])} "
            f"clock={clock(rng)}",
        ]
    )


def value(rng):
    return rng.choice(
        [
            f"{{quantity number={number(rng)} {rng.choice(['', '', 'unit=percent', 'unit=degrees'])}}}",
            f"{{quantity number={number(rng)}}}",
            f"{{rank ordinal={rng.randint(1, 10 ** rng.randint(1, 3))}}}",
            f"{{length lasting={{duration part={span(rng)}}}}}",
            *(f"{{moment time={{temporal {time(rng)}}}}}" for _ in range(6)),
        ]
    )


def weather_question(rng):
    if rng.random() < 0.3:
        return f"{{verify topic=temperature {rng.choice(['above', 'below'])}={number(rng)}}}"
    return f"{{verify condition={{snow time={{temporal {point(rng)}}}}}}}"


def flight_request(rng):
    when = rng.choice([date(rng), f"weekday={rng.choice(WEEKDAYS)}", f"time={clock(rng, seconds=False)}"])
    cost = f"cost={{quantity limit=under amount={rng.randint(2, 9999)}}}"
    return f"{{identify topic=flight to={{place city=boston}} {rng.choice([f'depart={{when {when}}}'] * 3 + [cost])}}}"


def phrase(rng):
    if rng.random() < 0.3:
        return f"{{statement clause={{cost subject=room price={{euro count={abs(number(rng)) or 2}}}}}}}"
    at = f"clock={clock(rng, seconds=False)}"
    soon = f"after={{{rng.choice(['minutes', 'hours', 'days'])} count={rng.randint(1, 59)}}}"
    when = rng.choice([at, at, f"day=tomorrow {at}", f"weekday={rng.choice(WEEKDAYS)} {at}", date(rng), soon])
    return f"{{statement clause={{depart subject=train time={{temporal {when}}}}}}}"


SAYINGS = {"values": value, "weather": weather_question, "flights": flight_request, "phrasebook": phrase}


def misread(name, lang, count, seed=0):
    domain, rng = interlingua.load(name), random.Random(seed)
    for _ in range(count):
        frame = domain.rewriter("normalise").apply(domain.frame(SAYINGS[name](rng)))
        for sentence in domain.variants(frame, lang, 4):
            parse = domain.parse(sentence.text, lang)
            if sentence.missing or parse.status != "full" or parse.pairs != domain.pairs(frame):
                yield f"{frame} was said as {sentence.text} and read as {parse.frame}"


@pytest.mark.parametrize("lang", LANGUAGES)
@pytest.mark.parametrize("count", [15, pytest.param(200, marks=pytest.mark.slow)])
def test_a_value_reads_back(lang, count):
    assert list(misread("values", lang, count)) == []


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "lang"),
    [(name, lang) for name in ("weather", "flights", "phrasebook") for lang in interlingua.load(name).languages],
)
def test_a_value_in_a_sentence_reads_back(name, lang):
    assert list(misread(name, lang, 30)) == []

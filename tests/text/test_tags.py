"""Language tags, from lookup to the script of a translation."""

import subprocess
import sys

import pytest

import interlingua
from induce.parallel.locales import relative_names, stock_phrases
from interlingua.text import cldr, tags


@pytest.mark.parametrize(
    ("asked", "available", "found"),
    [
        ("zh-Hant-TW", "zh zh-Hant", "zh-Hant"),
        ("ZH_hant_tw", "zh zh-Hant", "zh-Hant"),
        ("zh-TW", "zh zh-Hant", "zh-Hant"),
        ("zh-CN", "zh zh-Hant", "zh"),
        ("zh-Hant-CN-x-private1-private2", "zh zh-Hant-CN", "zh-Hant-CN"),
        ("sr-latn-RS", "sr sr-Latn", "sr-Latn"),
        ("pt-BR", "pt_br pt", "pt_br"),
        ("no", "nb sv", "nb"),
        ("de", "de-CH", None),
    ],
)
def test_lookup(asked, available, found):
    assert tags.lookup(asked, tuple(available.split())) == found


@pytest.mark.parametrize(
    ("lang", "monday"),
    [("sr", "понедељак"), ("sr-Latn", "ponedeljak"), ("uz-latn", "dushanba"), ("no", "mandag"), ("tl", "Lunes")],
)
def test_cldr_names_are_in_the_tags_script(lang, monday):
    assert cldr.names("weekdays", lang)["monday"][0] == monday


@pytest.mark.parametrize(("lang", "tomorrow"), [("no", "i morgen"), ("tl", "bukas")])
def test_a_language_with_two_codes_gets_its_dates(lang, tomorrow):
    assert ("tomorrow", tomorrow) in relative_names("en", lang)
    assert stock_phrases("en", lang)


def test_one_locale_does_not_get_the_months_of_another(tmp_path, monkeypatch):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path))
    # The program around us may have used Babel too.
    code = (
        "from babel import Locale; from interlingua.text.cldr import names;"
        "Locale('ja').months['stand-alone']['wide'][1]; names('months', 'ja');"
        "print(ascii(names('months', 'fr')['january']))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "('janvier', 'janv.')\n"


def test_a_script_makes_a_language_of_its_own(run, lights):
    for lang in ("sr-latn", "sr"):
        assert run("new", "--domain", lights, "--lang", lang).exit_code == 0
    domain = interlingua.load(lights)
    assert domain.languages == ("en", "sr", "sr-Latn")
    assert [domain.language(tag) for tag in ("SR-LATN-RS", "sr-RS")] == ["sr-Latn", "sr"]
    assert domain.translate("turn on the light", "en", "sr-Latn").status == "full"


@pytest.mark.parametrize(
    ("lang", "text"),
    [
        ("zh", "明天会下雨吗？"),
        ("zh-Hans", "明天会下雨吗？"),
        ("zh-Hant", "明天會下雨嗎？"),
        ("zh-hant-tw", "明天會下雨嗎？"),
        ("zh-TW", "明天會下雨嗎？"),
        ("ZH-latn", "ming2 tian1 hui4 xia4 yu3 ma5"),
    ],
)
def test_a_language_without_a_folder_for_the_script_is_converted(weather, lang, text):
    there = weather.translate("Will it rain tomorrow?", "en", lang)
    assert there.text == text
    assert weather.parse(text, lang).pairs == there.parse.pairs


def test_a_traditional_copy_of_a_simplified_language_is_traditional(run, tmp_path):
    run("new", tmp_path / "mine", "--like", "weather")
    run("new", "--domain", tmp_path / "mine", "--lang", "zh-Hant", "--from", "zh")
    domain = interlingua.load(tmp_path / "mine")
    assert domain.language("zh-Hant-TW") == "zh-Hant"
    assert domain.translate("Will it rain in Germany?", "en", "zh-Hant-TW").text == "德國會下雨嗎？"

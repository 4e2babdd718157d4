import re
import subprocess
import sys

import pytest

from interlingua.text import cldr


@pytest.mark.parametrize(
    ("source", "concept", "lang", "name"),
    [
        ("cities", "london", "zh", "伦敦"),
        ("cities", "london", "ja", "ロンドン"),
        ("cities", "kolkata", "ja", "コルカタ"),
        ("cities", "new_york", "de", "New York"),
        ("cities", "london", "xx", "London"),
        ("countries", "united_kingdom", "fr", "Royaume-Uni"),
        ("months", "october", "pt-BR", "outubro"),
        ("weekdays", "monday", "de", "Montag"),
        ("currencies", "euro", "zh-Hans", "欧元"),
        ("languages", "german", "es", "alemán"),
    ],
)
def test_the_preferred_name_comes_first(source, concept, lang, name):
    assert cldr.names(source, lang)[concept][0] == name


def test_concepts_are_slugs_of_real_things():
    concepts = {concept for source in cldr.SOURCES for concept in cldr.concepts(source)}
    assert all(re.fullmatch("[a-z0-9_]+", concept) for concept in concepts)
    assert not concepts & {"world", "europe", "european_union", "unknown_region", "german_mark", "utc"}
    assert {"jamaica", "center", "singapore"} & set(cldr.concepts("cities")) == {"singapore"}


def test_an_unknown_language_has_no_names():
    assert cldr.names("months", "xx") == cldr.names("months", "../en") == {}


def test_language_names_and_direction():
    assert [cldr.language_name("de"), cldr.language_name("de", "de")] == ["German", "Deutsch"]
    assert cldr.language_name("xx") == "xx"
    assert list(filter(cldr.is_right_to_left, ["ar", "en", "he", "xx"])) == ["ar", "he"]


def test_a_warm_start_imports_neither_source_of_cldr():
    script = (
        "import sys; from interlingua.text import cldr, numbers\n"
        "cldr.names('months', 'de'); numbers.number_words('de')\n"
        "print('babel' in sys.modules, 'unicode_rbnf' in sys.modules)"
    )
    runs = [subprocess.check_output([sys.executable, "-c", script], text=True) for _ in range(2)]
    assert runs[1].split() == ["False", "False"]

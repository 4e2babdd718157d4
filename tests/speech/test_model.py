from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import interlingua
from interlingua.speech.ngrams import END, GAP, START, KneserNey, arpa
from interlingua.speech.numerals import Numerals
from interlingua.speech.recognition import recogniser

NUMERALS = Numerals("en", "oh")
WORDS = ["a", "b", "c", "unseen"]
SENTENCES = st.lists(st.lists(st.sampled_from(["a", "b", "c", GAP]), max_size=5), min_size=1, max_size=8)


def backing_off(text):
    """The probability function of an ARPA file."""
    entries, size = {}, 0
    for line in text.splitlines():
        if line.endswith("-grams:"):
            size = int(line[1])
        elif size and line[:1] not in "\\":
            # KenLM insists on tabs between the fields.
            chance, gram, *weight = line.split("\t")
            assert len(gram.split(" ")) == size
            entries[tuple(gram.split(" "))] = float(chance), float([*weight, 0][0])

    def probability(*gram):
        if gram in entries:
            return 10 ** entries[gram][0]
        return 10 ** entries.get(gram[:-1], (0, 0))[1] * probability(*gram[1:])

    return probability


@given(SENTENCES, SENTENCES, st.sampled_from([START, *WORDS]), st.sampled_from(WORDS))
def test_the_words_after_any_history_share_a_probability_of_one(first, second, one, two):
    probability = backing_off(arpa([(0.6, KneserNey(first, WORDS)), (0.4, KneserNey(second, WORDS))], WORDS))
    chances = [probability(one, two, word) for word in (*WORDS, END)]
    assert min(chances) > 1e-6
    assert sum(chances) == pytest.approx(1, abs=0.002)


@pytest.mark.parametrize(
    ("said", "written"),
    [
        ("flight twelve ninety one on june twenty first", "flight 1291 on june twenty first"),
        ("a seven four seven", "a 747"),
        ("at five oh five", "at 505"),
        ("after seventeen hundred", "after 1700"),
        ("flight one hundred and five", "flight 105"),
        ("flight two ninety six one way", "flight 296 one way"),
    ],
)
def test_spoken_numbers_may_be_written_in_digits(said, written):
    first, *others = NUMERALS.writings(said)
    assert first == said and written in others


@given(st.integers(0, 999_999), st.integers(0, 20))
def test_a_number_is_read_back_however_it_was_said(value, seed):
    assert str(value) in NUMERALS.writings(" ".join(NUMERALS.say(str(value), Random(seed))))


@pytest.fixture
def snug(lights, sphinx):
    """A domain with a word that no dictionary has."""
    with (lights / "en" / "lights.grammar").open("a") as grammar:
        grammar.write('room @room -> "snuggery" =office\n')
    return lights


def test_a_word_is_reported_until_the_domain_pronounces_it(run, record, snug):
    command = ("parse", "-d", snug, "-l", "en", "--format", "pairs", "--audio", record("turn on the snuggery fan"))
    assert "cannot pronounce snuggery" in run(*command).stderr
    assert run("speech-model", "-d", snug, "-l", "en").stdout == "snuggery\n"
    (snug / "en" / "lights.speech").write_text('%version 1\n"snuggery" = "snug" ER IY\n')
    result = run(*command)
    assert result.stdout == "act=switch_on device=fan room=office\n"
    assert "cannot pronounce" not in result.stderr


def test_the_model_is_made_once_for_each_content(lights, sphinx, tmp_path, monkeypatch):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path / "cache"))
    builds = []

    def words():
        return recogniser(interlingua.load(lights), "en", None, lambda: builds.append(1)).model().dictionary.split()

    assert "kindly" not in words() and words() and len(builds) == 1
    (lights / "corpus.txt").write_text("Kindly turn on the fan.\n")
    assert "kindly" in words() and len(builds) == 2


def test_the_model_is_exported_with_the_domains_pronunciations(run, snug, tmp_path):
    (snug / "en" / "lights.speech").write_text('%letters "fan"\n%unspoken "snuggery" "lamp"\n')
    assert run("speech-model", "-d", snug, "-l", "en", "--out", tmp_path).stdout == ""
    dictionary = (tmp_path / "lights.dict").read_text()
    assert "fan F AE N\nfan(2) EH F EY EH N\n" in dictionary and "lamp" not in dictionary
    probability = backing_off((tmp_path / "lights.arpa").read_text())
    # Neither the corpus nor the grammar has "the turn", and only the grammar has "the office light".
    assert probability("the", "office", "light") > 10 * probability("on", "the", "turn") > 0


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("%version 2", "2:10: this release reads version 1"),
        ('"snuggery" = S N UG', "2:18: UG is not a phone"),
        ('"snuggery" = "snugg"', '2:14: the dictionary has no "snugg"'),
        ('"the snug" = S', "2:1: expected one word"),
        ('%leters "tv"', '2:1: there is no directive %leters; did you mean "%letters"'),
        ('%voice "--help"', "2:8: expected the name of an espeak-ng voice"),
    ],
)
def test_a_mistake_in_the_settings_has_its_place(run, snug, line, message):
    (snug / "en" / "lights.speech").write_text(f"# Words\n{line}\n")
    result = run("speech-model", "-d", snug, "-l", "en")
    assert result.exit_code == 2 and f"lights.speech:{message}" in result.stderr

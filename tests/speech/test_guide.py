"""The grammar's part in decoding, with a made-up recogniser in place of a model."""

from math import log
from pathlib import Path

import numpy as np
import pytest

import interlingua
from interlingua.grammar import notation
from interlingua.parsing.chart.compiling import compile_grammar
from interlingua.parsing.situation import Situation, read_situation
from interlingua.speech.guide.following import Guide, Prices
from interlingua.speech.nbest import understand
from interlingua.speech.whisper.judging import believable, is_near_miss, repeats_itself, second_opinion
from interlingua.speech.whisper.search import Heard, search

ASSISTANT = interlingua.load(Path(__file__).parents[1] / "data" / "assistant")
PRICES = Prices()
ORDERS = """
sentence -> "a" size? roast? ("mocha" | "latte") ("with" "soy milk")?
size -> "twelve ounce" | "16 oz"
roast -> "light roast" | "dark roast"
"""


def guide(rules, lang="en"):
    return Guide(compile_grammar(notation.loads(f'%version 1\n%language "{lang}"\n{rules}\n')))


def follow(rules, text, lang="en"):
    return guide(rules, lang).begin(Situation()).extended(text).finished()


@pytest.mark.parametrize(
    ("lang", "rules", "heard", "written"),
    [
        ("en", ORDERS, " A 12 oz latte.", "A twelve ounce latte."),
        ("en", ORDERS, "a 12-ounce light-roast latte", "a twelve ounce light-roast latte"),
        ("en", ORDERS, "a sixteen ounces mocha with soymilk", "a 16 oz mocha with soy milk"),
        ("fr", 'sentence -> "à" <number> "pourcent"', "a 80%", "à 80 pourcent"),
        ("fr", 'sentence -> <number> "heures" <number>', "4h30", "4 heures 30"),
        ("de", 'sentence -> "Partymodus" "im" "ersten" "Stock"', "Party-Modus im 1. Stock", None),
        ("de", '%parts "licht"\nsentence -> "küchen" "licht"', "Küchenlicht", "Küchenlicht"),
        ("zh", 'sentence -> "打开" "两" "个" "灯"', "打開兩個燈。", "打開兩個燈。"),
        ("en", '%reads "don\'t" = "do not"\nsentence -> "do" "not" <number>', "Don't 2.5", "Don't 2.5"),
    ],
)
def test_other_ways_to_write_a_sentence_fit_and_get_the_grammars_spelling(lang, rules, heard, written):
    result = follow(rules, heard, lang)
    assert result.cost < 1 and result.loose == ()
    assert result.text == written if written else result.text.startswith("Partymodus im ersten")


@pytest.mark.parametrize("text", ["a 1.2 oz latte", "a 120 oz latte", "a 12 lb latte"])
def test_another_amount_is_not_respelled_as_a_known_one(text):
    assert follow(ORDERS, text).text == text


def test_each_departure_from_the_grammar_has_its_price():
    assert follow(ORDERS, "a lovely latte") == ("a lovely latte", PRICES.skipped_word, ("lovely",))
    assert follow(ORDERS, "a dark roast").cost == PRICES.unfinished
    assert follow(ORDERS, "a latte a mocha").cost == PRICES.new_start
    assert follow('sentence -> "note" <text>', "note buy eggs").cost == 2 * PRICES.text_word


def test_a_member_fits_only_in_its_call_and_where_its_attributes_allow():
    devices = [{"value": "EcoLamp", "domain": "light"}, {"value": "Blind", "domain": "cover"}]
    home, own = (
        Guide(ASSISTANT.parser("en").tables),
        read_situation(None, {"devices": devices}, None, None, checked=False),
    )
    assert home.begin(own).extended("turn on the eco lamp").finished()[:2] == ("turn on the EcoLamp", PRICES.respelling)
    assert home.begin(own).extended("open the blind").finished().cost == 0
    assert home.begin(own).extended("turn on the blind").finished().cost >= PRICES.skipped_word
    assert home.begin(Situation()).extended("open the blind").finished().cost >= PRICES.skipped_word


def hear(rules, *places, lang="en", loops=False):
    """The hypotheses of a recogniser that gives each place's pieces these probabilities, whatever came before."""
    places = [each if isinstance(each, dict) else {each: 1.0} for each in places]
    pieces = sorted({piece for place in places for piece in place}, key=str)
    done = [0]

    def scores(rows):
        row = np.full(len(pieces) + 1, -30.0, np.float32)
        if loops or done[0] < len(places):
            for piece, chance in places[done[0] % len(places)].items():
                row[pieces.index(piece)] = log(chance)
        else:
            row[-1] = 0
        done[0] += 1
        return np.tile(row, (rows, 1))

    data = [piece if isinstance(piece, bytes) else piece.encode() for piece in pieces]
    found = search(scores(1), lambda _, tokens: scores(len(tokens)), data, guide(rules, lang).begin(Situation()), 40)
    return [each.text for each in believable(found, 0.0, {("no",)})]


def test_a_near_miss_is_mended_and_the_free_sentence_stays():
    heard = hear(
        ORDERS, " a", " twelve ounce", " light", {" rose": 0.95, " roast": 0.05}, {" mogul": 0.9, " mocha": 0.1}
    )
    assert heard == ["a twelve ounce light roast mocha", "a twelve ounce light rose mogul"]


def test_what_was_heard_clearly_is_not_mended():
    assert hear(ORDERS, " a", {" mogul": 1.0, " mocha": 1e-6}) == ["a mogul"]


def test_the_grammar_does_not_supply_a_sentence_that_sounds_different():
    assert hear(ORDERS, {" cancel": 0.7, " a": 0.3}, {" everything": 0.7, " latte": 0.3}) == ["cancel everything"]


def test_an_unknown_word_is_not_made_a_known_one_that_sounds_different():
    heard = hear(ORDERS, " a twelve ounce dark roast", {" cortado": 0.997, " latte": 0.003}, " with soy milk")
    assert heard == ["a twelve ounce dark roast cortado with soy milk"]


def test_only_a_near_miss_gets_a_second_opinion_which_counts_for_less():
    free = Heard("a large dark roast lat", -1.0, 8.0, 5, ("lat",))
    assert is_near_miss([free], ()) and not is_near_miss(
        [Heard("cancel my order", -1, 24, 3, ("cancel", "my", "order"))], ()
    )
    (second,) = second_opinion(free, [Heard("a large dark roast latte", -0.1, 0.0, 5)])
    assert second.acoustic < free.acoustic and believable([free, second], 0.0, ())[0].text == second.text


def test_a_guard_word_is_not_mended_away():
    rules = 'sentence -> "a" "latte" "with" "some"? "sugar"'
    assert hear(rules, " a", " latte", " with", {" no": 0.98, " some": 0.02}, " sugar") == ["a latte with no sugar"]


def test_a_character_may_come_in_pieces_and_is_compared_by_its_sound():
    first, second = "等".encode(), "灯".encode()
    heard = hear(
        'sentence -> "开" "灯"', "开", {first[:2]: 0.9, second[:2]: 0.1}, {first[2:]: 0.9, second[2:]: 0.1}, lang="zh"
    )
    assert heard[0] == "开灯"


def test_a_decoder_that_never_ends_or_repeats_itself_has_heard_nothing():
    assert hear(ORDERS, " a", " latte", loops=True) == []
    assert hear(ORDERS, *[" a", " latte"] * 4) == []
    assert repeats_itself(["turn", "on", "the", "hall", "light"] * 2)
    assert not repeats_itself(["very", "very", "good"]) and not repeats_itself(["call", "5", "5", "5", "5"])


def test_a_guess_at_noise_is_no_speech():
    thanks = [Heard("Thank you.", -4.0, 0.0, 3)]
    assert believable(thanks, 0.4, ()) == [] != believable(thanks, 0.01, ())


def test_speech_that_is_barely_understood_is_refused_unless_the_caller_sets_the_bar():
    parser, heard = interlingua.load("flights").parser("en"), [("what are the movie schedules", 0.0)]
    typed = understand(parser, heard).parse
    assert typed.status == "partial" and typed.confidence < 0.7
    assert understand(parser, heard, spoken=True).parse.status == "rejected"
    assert understand(parser.within(Situation(min_confidence=0.0)), heard, spoken=True).parse.pairs == typed.pairs

from math import comb, inf

import pytest

import interlingua
from interlingua import limits
from interlingua.grammar import notation
from interlingua.grammar.normal_form import m_normal_form
from interlingua.parsing.incremental.parser import IncrementalParser
from interlingua.parsing.parser import Parser


def parser(text):
    return Parser(notation.loads(text, "en"))


def accepted(grammar, *sentences):
    return [text for text in sentences if parser(grammar).parse(text).status == "full"]


def test_binary_trees_are_counted_by_the_catalan_numbers():
    assert parser('s -> s s | "a"').forest("a " * 41).count() == comb(80, 40) // 41


def test_a_unary_cycle_has_no_end_of_parses_but_a_best_one():
    looping = parser('s -> t | "a"\nt -> s')
    assert looping.forest("a").count() == inf
    assert str(looping.parse("a").tree) == "(s a)"


def test_weights_choose_between_readings():
    grammar = 's -> x [{}] | y [2]\nx -> "a"\ny -> "a"'
    assert [str(parser(grammar.format(weight)).parse("a").tree) for weight in (1, 3)] == ["(s (y a))", "(s (x a))"]


def test_optional_and_repeated_parts():
    grammar = 's -> "a"? ("b" | "c")+ "d"*'
    assert accepted(grammar, "b", "a c b d d", "a", "a a b", "b d c") == ["b", "a c b d d"]


def test_features_make_parts_agree():
    grammar = """%feature number = sg pl
s -> noun:?number verb:?number
noun:sg -> "dog"
noun:pl -> "dogs"
noun -> "sheep"
verb:sg -> "runs"
verb:pl -> "run"
"""
    sentences = ("dog runs", "dogs run", "sheep run", "sheep runs", "dog run", "dogs runs")
    assert accepted(grammar, *sentences) == list(sentences[:4])


def test_a_moved_branch_and_its_trace_need_each_other():
    grammar = 's -> ^when? "will" event\nevent -> "rain" (when | <trace when>)\nwhen -> "today"'
    sentences = ("today will rain", "will rain today", "will rain", "today will rain today")
    assert accepted(grammar, *sentences) == list(sentences[:2])


def test_a_number_is_the_same_in_digits_and_words_and_keeps_to_its_range():
    numbers = parser("s -> <number 1..200>")
    assert [next(numbers.parse(text).tree.leaves()).value for text in ("121", "one hundred twenty-one")] == [121, 121]
    assert numbers.parse("201").status == "rejected"


def test_a_sentence_past_the_limit_is_rejected(weather):
    parse = weather.parse("rain " * (limits.SENTENCE_TOKENS + 1), "en")
    assert (parse.status, str(limits.SENTENCE_TOKENS) in parse.reason) == ("rejected", True)


class TestRealInput:
    @pytest.fixture
    def parse(self, lights):
        domain = interlingua.load(lights)
        return lambda text: domain.parse(text, "en")

    def test_skipped_words_are_reported(self, parse):
        result = parse("um turn on the old kitchen light")
        assert (result.status, result.skipped) == ("partial", ((0, 2), (15, 18)))
        assert result.pairs == (("act", "switch_on"), ("device", "light"), ("room", "kitchen"))

    def test_a_negation_is_never_skipped(self, parse):
        assert parse("do not turn on the kitchen light").reason.startswith('skipping "not" could reverse')

    def test_a_slip_is_corrected_and_reported(self, parse):
        result = parse("turn on the kitchn light")
        assert (result.status, result.corrected, result.pairs[-1]) == ("partial", ((12, 18),), ("room", "kitchen"))

    def test_a_rejection_says_how_far_it_got_and_what_was_expected(self, parse):
        reason = parse("turn on the television").reason
        assert 'stopped after "turn on the"' in reason
        assert "device" in reason
        assert 'unknown: "television"' in reason

    def test_spans_refer_to_the_text_as_it_was_given(self, parse):
        text = "  ＴＵＲＮ on the   Kitchen LIGHT!"
        assert [text[slot.start : slot.end] for slot in parse(text).slots] == ["Kitchen", "LIGHT"]


FIGURE_1 = """
s -> np vp
np -> det adj n | det n
det -> "the"
adj -> "red"
n -> "table"
vp -> "stands"
"""


class TestMatsubara:
    def test_figure_1_converts_to_figure_2(self):
        converted = m_normal_form(notation.loads(FIGURE_1))
        rules = {
            f"{rule.lhs} -> {' '.join(s.name for s in rule.rhs)}".replace("_rest__1", "new") for rule in converted.rules
        }
        assert rules == {
            *("s -> np vp", "np -> det new", "new -> adj n", "new -> n"),
            *("det -> the", "adj -> red", "n -> table", "vp -> stands"),
        }

    def test_after_the_there_are_two_partial_trees_before_conversion_and_one_after(self):
        grammar = notation.loads(FIGURE_1)
        before, after = IncrementalParser(Parser(grammar)), IncrementalParser(Parser(m_normal_form(grammar)))
        before.feed("the")
        after.feed("the")
        assert sorted(map(str, before.trees())) == [
            "(s (np (det the) (?adj) (?n)) (?vp))",
            "(s (np (det the) (?n)) (?vp))",
        ]
        assert list(map(str, after.trees())) == ["(s (np (det the) (?)) (?vp))"]
        assert set(before.next_words()) == set(after.next_words()) == {"red", "table"}

    def test_a_new_word_leaves_the_earlier_chart_alone(self):
        sentence = IncrementalParser(parser(FIGURE_1))
        for word in ("the", "red"):
            sentence.feed(word)
        earlier = list(sentence.chart.cells)
        sentence.feed("table")
        assert all(old is new for old, new in zip(earlier, sentence.chart.cells[:-1], strict=True))


@pytest.mark.parametrize("converted", [False, True])
def test_atis_has_the_published_counts(run, shared_data, tmp_path, converted):
    lines = (shared_data / "cfg" / "atis_sentences.txt").read_text(encoding="latin-1").splitlines()
    counts, sentences = zip(*(line.split(" : ") for line in lines if line[:1].isdigit()), strict=True)
    grammar = shared_data / "cfg" / "atis.cfg"
    if converted:
        run("export", "--grammar", grammar, "--normal-form", "--out", grammar := tmp_path / "converted.cfg")
    assert len(counts) == 98
    assert run("parse", "--grammar", grammar, "--count", stdin="\n".join(sentences)).stdout.split() == list(counts)

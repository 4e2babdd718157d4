"""The figures of Lee and Seneff, Translingual Grammar Induction."""

import pytest

from induce.experiment import parser_from_text
from induce.induction import Inducer
from induce.paper import operations
from induce.paper.alignment import Alignment, Attachment, align_through_frame
from interlingua.files.corpora import read_corpus
from interlingua.frames.notation import loads
from interlingua.grammar.tree import Leaf, Tree
from interlingua.parsing.interpretation import interpret

QUESTION = "Will it rain tomorrow?"
RAIN = "(intr_vb (weather_vb {}))"


@pytest.fixture
def parse(jupiter):
    return jupiter.parse(QUESTION, "en")


@pytest.fixture
def alignment(jupiter, parse):
    return align_through_frame(parse.tree, jupiter.generate(parse.frame, "zh"))


def test_figure_1_the_parse_tree(parse):
    assert str(parse.tree) == (
        "(question (do_question (will Will) (subject (it it)) (predicate (predicate_v (intr_vp "
        f"{RAIN.format('rain')} (vb_args (when (date_name tomorrow))))))))"
    )


def test_figure_2_the_frame(parse):
    assert parse.frame == loads(
        "{verify auxil=will topic={pronoun name=it} pred={rain pred={temporal topic={weekday name=tomorrow}}}}"
    )


def test_figure_3_the_generation_steps(jupiter, parse):
    sentence = jupiter.generate(parse.frame, "zh")
    assert [(word.text, word.component.value) for word in sentence.words] == [
        ("明天", "tomorrow"),
        ("会", "will"),
        ("下雨", "rain"),
        ("吗", "verify"),
    ]
    assert sentence.words[-1].rule == "question_particle"
    assert jupiter.generate(parse.frame, "zh-Latn").text == "ming2 tian1 hui4 xia4 yu3 ma5"


def test_figure_4_the_alignment(parse, alignment):
    leaves = [leaf.text for leaf in parse.tree.leaves()]
    links = {leaves[leaf]: [alignment.words[at] for at in words] for leaf, words in alignment.links.items()}
    assert links == {"Will": ["会"], "rain": ["下雨"], "tomorrow": ["明天"]}
    assert [alignment.words[at] for at in alignment.attachments] == ["吗"]


def test_figure_5_without_a_trace_the_date_would_leave_the_rain(jupiter, parse, alignment):
    def without_trace(node):
        if isinstance(node, Leaf):
            return node
        kept = (child for child in node.children if isinstance(child, Leaf) or list(child.leaves()))
        return node._replace(children=tuple(map(without_trace, kept)), link="")

    tree = operations.transform(parse.tree, alignment)
    assert interpret(tree, jupiter.ontology).find("rain").find("tomorrow") is not None
    assert interpret(without_trace(tree), jupiter.ontology, []).find("rain").find("tomorrow") is None


def test_figure_6_the_tree_with_its_trace(parse, alignment):
    assert str(operations.transform(parse.tree, alignment)) == (
        "(question (do_question (extraposed (date_name 明天)) (will 会) (predicate (predicate_v (intr_vp "
        f"{RAIN.format('下雨')} (vb_args (when *trace*))))) (question_particle 吗)))"
    )


def test_siblings_change_places_without_a_trace():
    tree = Tree("s", (Tree("a", (Leaf("a"),)), Tree("b", (Leaf("b"),))))
    alignment = Alignment(("B", "x", "A"), {0: (2,), 1: (0,)}, {1: Attachment("link", frozenset({0, 2}))})
    assert str(operations.transform(tree, alignment)) == "(s (b B) (link x) (a A))"


@pytest.mark.parametrize("method", ["paper", "full"])
def test_parsing_the_chinese_puts_the_date_back_under_rain(jupiter, method):
    grammar = Inducer(jupiter, "en", "zh", method).induce(read_corpus(jupiter.manifest.corpus_path)).text
    frame = parser_from_text(jupiter, "zh", grammar).parse("明天会下雨吗").frame
    assert frame.find("rain").find("temporal").find("tomorrow") is not None


def test_the_weather_domain_gives_the_papers_sentence(weather):
    assert weather.translate(QUESTION, "en", "zh").text == "明天会下雨吗？"
    assert weather.translate(QUESTION, "en", "zh-Latn").text.rstrip("? ") == "ming2 tian1 hui4 xia4 yu3 ma5"
    assert weather.translate("ming2 tian1 hui4 xia4 yu3 ma5", "zh-Latn", "en").text == QUESTION
    assert weather.parse("明天会下雨吗", "zh").frame.find("rain").find("temporal") is not None


@pytest.mark.parametrize("method", ["paper", "full"])
@pytest.mark.slow
def test_the_grammar_parses_the_paraphrase_of_every_sentence_used(weather, method):
    inducer = Inducer(weather, "en", "zh", method)
    examples, _ = inducer.sort(inducer.examples(read_corpus(weather.manifest.corpus_path)))
    parser = (
        parser_from_text(weather, "zh", inducer.learn(examples).text) if method == "paper" else weather.parser("zh")
    )
    assert [each.paraphrase for each in examples if parser.parse(each.paraphrase).status != "full"] == []


@pytest.mark.slow
def test_a_transformed_tree_gives_the_source_frame_less_what_was_pruned(weather):
    def facts(tree):
        frame = weather.parser("en").finish(interpret(tree, weather.ontology, []))
        return sorted((path, repr(part.value)) for path, part in frame.walk())

    whole = 0
    for text in read_corpus(weather.manifest.corpus_path):
        parse = weather.parse(text, "en")
        alignment = align_through_frame(parse.tree, weather.generate(parse.frame, "zh"))
        pruned = operations.prune_unaligned(operations.translate_leaves(parse.tree, alignment))
        tree = operations.transform(parse.tree, alignment)
        assert [leaf.text for leaf in tree.leaves()] == list(alignment.words)
        assert facts(tree) == facts(pruned), text
        if _marks(pruned) == _marks(parse.tree):
            whole += 1
            assert facts(tree) == facts(parse.tree), text
    assert whole > 1000


def _marks(tree):
    return [node.mark for node in tree.subtrees() if node.mark]

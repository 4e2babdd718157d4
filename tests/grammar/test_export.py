"""Each format is loaded by its real consumer."""

import lark
import nltk
import pocketsphinx
import pytest

GOOD = ["turn on the kitchen light", "please set the fan in the office to forty percent", "is the lamp on"]
BAD = ["turn on the kitchen", "set the fan to", "light the on turn"]


def nltk_accepts(path):
    parser = nltk.BottomUpLeftCornerChartParser(grammar := nltk.CFG.fromstring(path.read_text(encoding="utf-8")))

    def accepts(text):
        words = text.split()
        return any(parser.chart_parse(words).select(start=0, end=len(words), lhs=grammar.start(), is_complete=True))

    return accepts


def lark_accepts(path):
    parser = lark.Lark(path.read_text(encoding="utf-8"))

    def accepts(text):
        try:
            return parser.parse(text) is not None
        except lark.UnexpectedInput:
            return False

    return accepts


def jsgf_accepts(path):
    grammar = pocketsphinx.Jsgf(str(path))
    rule = grammar.get_rule(f"{grammar.get_name()}.{grammar.get_name()}")
    return grammar.build_fsg(rule, pocketsphinx.LogMath(), 1.0).accept


CONSUMERS = {"nltk": nltk_accepts, "lark": lark_accepts, "jsgf": jsgf_accepts}


@pytest.mark.parametrize("style", CONSUMERS)
def test_the_consumer_accepts_the_grammars_sentences_and_no_others(run, lights, style):
    result = run("export", "--domain", lights, "--lang", "en", "--format", style, "--out", lights / "out")
    assert list(filter(CONSUMERS[style](lights / "out"), GOOD + BAD)) == GOOD
    assert "not carried: the marks that build frames" in result.stderr


@pytest.mark.parametrize("style", CONSUMERS)
def test_recursion_agreement_and_empty_rules_are_carried(run, tmp_path, style):
    (tmp_path / "in.grammar").write_text(
        '%feature n = sg pl\ns -> thing:?n verb:?n "now"* end\nend -> | "and" s\n'
        'thing:sg -> "one" | "pre" thing:sg "post"\nthing:pl -> "two"\nverb:sg -> "is"\nverb:pl -> "are"'
    )
    result = run("export", "--grammar", tmp_path / "in.grammar", "--format", style, "--out", tmp_path / "out")
    good = ["one is", "two are now now now", "pre pre one post post is and two are"]
    assert list(filter(CONSUMERS[style](tmp_path / "out"), [*good, "one are", "pre one is"])) == good
    assert ("nested" in result.stderr) == (style == "jsgf")


def test_an_induced_grammar_loads_in_each_consumer(run, tmp_path):
    for style in CONSUMERS:
        run("export", "--domain", "weather", "--lang", "zh", "--format", style, "--out", tmp_path / style)
    assert nltk_accepts(tmp_path / "nltk")("明天 会 下雨 吗")
    assert lark_accepts(tmp_path / "lark")("明天会下雨吗")
    assert pocketsphinx.Jsgf(str(tmp_path / "jsgf")).get_rule("sentence.sentence").is_public()


def test_the_normal_form_of_a_domains_grammar_gives_the_same_frames(run, weather, tmp_path):
    path = tmp_path / "factored.grammar"
    run("export", "--domain", "weather", "--lang", "en", "--normal-form", "--out", path)
    for text in ("Will it rain in Oslo tomorrow?", "Do I need a coat at 5 pm?", "uh weather xyzzy for Monday please"):
        before, after = weather.parse(text, "en"), weather.parse(text, "en", grammar=path)
        assert (after.frame, after.status, str(after.tree)) == (before.frame, before.status, str(before.tree))


def test_the_recognisers_dictionary_has_every_word_of_the_jsgf(run, lights):
    run("export", "--domain", lights, "--lang", "en", "--format", "jsgf", "--out", lights / "out")
    decoder = pocketsphinx.Decoder(jsgf=str(lights / "out"), loglevel="FATAL")
    assert decoder.get_fsg().accept("set the fan to forty two percent")

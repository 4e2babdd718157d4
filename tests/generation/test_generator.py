import pytest

from interlingua import InterlinguaError
from interlingua.frames import ontology_notation
from interlingua.frames.notation import loads as frame
from interlingua.generation import notation

ONTOLOGY = ontology_notation.loads("""
%root act
type act = want refuse { thing: thing [many], tense: tense [silent] }
type thing = apple pear { colour: colour, count: number, owner: name }
type colour = green red
type tense = past
""")
WORDS = """
apple: "pomme" pl="pommes" [gender=f]
pear: "abricot" pl="abricots" [gender=m] | "fruit" [gender=m]
paradigm plain "": f="e" pl="s" f.pl="es"
green: "vert" @plain
"""


def say(rules, text):
    return notation.loads(rules + WORDS, "fr", ONTOLOGY).generate(frame(text))


def test_the_first_statement_whose_conditions_hold_is_used():
    rules = 'act [thing.count>1] -> "beaucoup" !thing !$\nact [thing] -> thing !$\nact -> "rien" !$\n'
    frames = ("{want thing={apple count=2}}", "{want thing=apple}", "{want}")
    assert [say(rules, each).text for each in frames] == ["Beaucoup", "Pomme", "Rien"]


def test_words_agree():
    rules = "want -> thing\nthing [count>1] -> count $pl colour(gender, number=pl)\nthing -> $ colour(gender)\n"
    assert say(rules, "{want thing={apple count=2 colour=green}}").text == "2 pommes vertes"
    assert say(rules, "{want thing={pear colour=green}}").text == "Abricot vert"


def test_a_constituent_pulled_forward_is_said_once():
    assert (
        say('want -> ..owner "veut" thing\nthing -> $ owner\n', '{want thing={apple owner="Zoé"}}').text
        == "Zoé veut pomme"
    )


def test_a_list_takes_its_separators():
    assert (
        say('want -> thing/","/"et"\n', "{want thing=apple thing=pear thing=apple}").text == "Pomme, abricot et pomme"
    )


def test_spelling_rules_elide_across_words():
    rules = '%spelling "le" before /^[aeiou]/ => "l\'" +\nwant -> "le" thing\n'
    assert say(rules, "{want thing=pear}").text == "L'abricot"


def test_meaning_that_no_rule_says_is_reported_unless_it_is_suppressed_or_silent():
    text = "{want thing={apple colour=red count=2} tense=past}"
    assert say("want -> thing\nthing -> $ colour\n", text).missing == ("thing.colour=red", "thing.count=2")
    assert say("want -> thing\nthing -> $ !colour !count\n", text).missing == ()


def test_variants_start_with_the_preferred_one_and_leave_out_loose_ones():
    generator = notation.loads('want -> ("je veux" | "donnez" | ~"file") thing\n' + WORDS, "fr", ONTOLOGY)
    texts = [each.text for each in generator.variants(frame("{want thing=pear}"))]
    assert texts[0] == "Je veux abricot"
    assert sorted(texts[1:]) == ["Donnez abricot", "Donnez fruit", "Je veux fruit"]


def test_each_word_knows_its_component_and_rule():
    words = say('want -> "voici" thing\nthing -> "la" $\n', "{want thing=apple}").words
    assert [(word.text, word.path, word.rule) for word in words] == [
        ("Voici", (), "want"),
        ("la", ("thing",), "thing"),
        ("pomme", ("thing",), "thing"),
    ]


def test_a_rule_that_calls_itself_without_end_is_named():
    with pytest.raises(InterlinguaError, match=r':2:1: the rule "again" goes on too long'):
        say('want -> >again\nagain -> "a" >again\n', "{want}")


def test_defaults_restore_what_chinese_leaves_out(weather):
    assert weather.translate("昨天下雨了吗", "zh", "en").text == "Did it rain yesterday?"
    assert weather.translate("明天会下雨吗", "zh", "en").text == "Will it rain tomorrow?"


def test_a_spelling_rule_keeps_a_space_before_punctuation():
    assert say('%spelling "?" => apart "?"\nwant -> thing "?"\n', "{want thing=apple}").text == "Pomme ?"


def test_a_fraction_takes_the_decimal_mark_of_the_language():
    assert say("want -> thing\nthing -> count $\n", "{want thing={apple count=1.5}}").text == "1,5 pomme"

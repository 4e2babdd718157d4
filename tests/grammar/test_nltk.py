"""NLTK's feature grammars and PCFGs, held against NLTK."""

from itertools import product
from random import Random

import nltk
import pytest

from interlingua.errors import NotationError
from interlingua.grammar.nltk import loads
from interlingua.parsing.parser import Parser

AGREEMENT = """
% start S
# Number agrees, and a past verb leaves it open.
S -> NP[NUM=?n] VP[NUM=?n]
NP[NUM=?n] -> Det[NUM=?n] N[NUM=?n] | NP[NUM=?n] PP
NP[NUM=pl] -> N[NUM=pl]
PP -> 'near' NP
VP[NUM=?n, TENSE=?t] -> V[NUM=?n, TENSE=?t, -OBJ] | V[NUM=?n, TENSE=?t, +OBJ] NP | VP[NUM=?n, TENSE=?t] PP
Det -> 'the'
Det[NUM=sg] -> 'a'
N[NUM=sg] -> 'goat' | 'sheep'
N[NUM='pl'] -> 'goats' | 'sheep'
V[NUM=sg, TENSE=now, -OBJ] -> 'sleeps'
V[TENSE=past, +OBJ] -> 'saw'
"""


def counts(text, sentences):
    ours = Parser(loads(text, "g.fcfg"))
    theirs = nltk.FeatureChartParser(nltk.grammar.FeatureGrammar.fromstring(text))
    return [ours.forest(s).count() for s in sentences], [len(list(theirs.parse(s.split()))) for s in sentences]


def test_a_feature_grammar_has_as_many_parses_as_in_nltk():
    sentences = [
        "a goat sleeps",
        "a goats saw goats",
        "goats sleeps",
        "the sheep saw the sheep",
        "goats saw a goat near the goats near a sheep",
    ]
    ours, theirs = counts(AGREEMENT, sentences)
    assert ours == theirs == [1, 0, 0, 4, 5]


def random_grammar(random):
    def term(name, values):
        features = (f"{feature}={random.choice(values)}" for feature in "FG" if random.random() < 0.6)
        return f"{name}[{', '.join(features)}]"

    values = ["x", "y", "?a", "?a", "?b"]
    sides = [("S", "AB"), ("S", "BS"), ("A", "AB"), ("B", "AA"), ("A", "B")]
    rules = [f"{term(lhs, values)} -> {' '.join(term(part, values) for part in rhs)}" for lhs, rhs in sides]
    return "\n".join(["%start S", *rules, *(f"{term(name, 'xy')} -> '{word}'" for name, word in product("AB", "pq"))])


@pytest.mark.parametrize("seed", range(12))
def test_random_feature_grammars_agree_with_nltk(seed):
    sentences = [" ".join(words) for size in (2, 3) for words in product("pq", repeat=size)]
    ours, theirs = counts(random_grammar(Random(seed)), sentences)
    assert ours == theirs


@pytest.mark.parametrize(
    ("rule", "name"),
    [
        ("S -> NP[AGR=[NUM=sg]]", "a feature that holds features"),
        (r"S[SEM=<\x.run(x)>] -> 'runs'", "a logical expression"),
        ("S -> NP S/NP", "a slash category"),
    ],
)
def test_what_is_unsupported_is_named(rule, name):
    with pytest.raises(NotationError, match=f"g.fcfg:2:.*{name} is not supported"):
        loads(f"% start S\n{rule}", "g.fcfg")


def test_the_command_shows_plain_categories(run, tmp_path):
    (tmp_path / "g.fcfg").write_text(AGREEMENT)
    tree = run("parse", "--grammar", tmp_path / "g.fcfg", "a goat sleeps").stdout
    assert [word for word in tree.split() if word.isalpha()] == ["S", "NP", "Det", "N", "VP", "V"]


def test_a_rule_that_stands_twice_has_both_weights():
    grammar = loads("S -> 'a' [0.25] | 'b' [0.5]\nS -> 'a' [0.25]")
    assert [rule.probability for rule in grammar.rules] == [0.5, 0.5]

"""The parser, M normal form, the cache's image and incremental parsing, on random small grammars."""

import json
from itertools import islice, product
from math import exp, inf, isclose

import lark
import nltk
from hypothesis import given
from hypothesis import strategies as st

from interlingua.frames import ontology_notation
from interlingua.grammar import nltk as nltk_notation
from interlingua.grammar import notation
from interlingua.grammar.normal_form import m_normal_form
from interlingua.parsing.chart import image
from interlingua.parsing.incremental.parser import IncrementalParser
from interlingua.parsing.parser import Parser

CATEGORIES = ("s", "p", "q")
SENTENCES = [" ".join(words) for length in range(1, 5) for words in product("ab", repeat=length)]
ONTOLOGY = ontology_notation.loads("%root thing\ntype thing = one two { part: thing [many] }")


def grammars(*, cycles):
    """Each category's right sides. Without `cycles`, there is no empty rule and no loop of unary rules."""

    def sides(name):
        side = st.lists(st.sampled_from([*CATEGORIES, '"a"', '"b"']), min_size=0 if cycles else 1, max_size=3).map(
            tuple
        )
        if not cycles:
            side = side.filter(lambda rhs: rhs not in [(other,) for other in CATEGORIES[: CATEGORIES.index(name) + 1]])
        word = st.sampled_from([('"a"',), ('"b"',)])
        return st.tuples(word, st.lists(side, min_size=1, max_size=3)).map(lambda x: list(dict.fromkeys((x[0], *x[1]))))

    return st.fixed_dictionaries({name: sides(name) for name in CATEGORIES})


def written(rules, arrow="->", ending=lambda name, rank: ""):
    return "".join(
        f"{name} {arrow} "
        + " | ".join(" ".join(rhs) + ending(name, rank) for rank, rhs in enumerate(rules[name]))
        + "\n"
        for name in CATEGORIES
    )


def marked(rules):
    """A grammar whose nodes open and name components, with weights that make ties unlikely."""
    text = written(
        rules, ending=lambda name, rank: f" {('=one', '=two')[rank % 2] * (name != 's')} [{2.1**rank + ord(name) / 97}]"
    )
    return notation.loads(text.replace("\np ->", "\np @part ->").replace("\nq ->", "\nq @part ->"), "en", ONTOLOGY)


def trees(parser, text):
    return sorted((str(each.tree()), round(each.cost, 6)) for each in parser.forest(text).derivations())


@given(grammars(cycles=False))
def test_the_trees_are_those_of_nltk(rules):
    ours, theirs = Parser(nltk_notation.loads(written(rules))), nltk.CFG.fromstring(written(rules))
    for text in SENTENCES:
        known = all(f'"{word}"' in written(rules) for word in text.split())
        found = nltk.ChartParser(theirs).parse(text.split()) if known else []
        expected = sorted(" ".join(str(tree).split()) for tree in found)
        assert [tree for tree, _ in trees(ours, text)] == expected
        assert ours.forest(text).count() == len(expected)


@given(grammars(cycles=False))
def test_the_best_tree_is_as_likely_as_that_of_nltk(rules):
    text = written(rules, ending=lambda name, rank: f" [{2**rank / (2 ** len(rules[name]) - 1):.12f}]")
    ours, theirs = Parser(nltk_notation.loads(text)), nltk.ViterbiParser(nltk.PCFG.fromstring(text))
    for sentence in SENTENCES:
        if costs := [each.cost for each in ours.forest(sentence).derivations()]:
            assert all(first <= second + 1e-9 for first, second in zip(costs, costs[1:], strict=False))  # noqa: RUF007
            assert isclose(exp(-costs[0]), next(theirs.parse(sentence.split())).prob(), rel_tol=1e-6)


@given(grammars(cycles=True))
def test_with_empty_rules_and_cycles_the_language_is_that_of_lark(rules):
    ours = Parser(nltk_notation.loads(written(rules)))
    theirs = lark.Lark(written(rules, ":"), start="s", ambiguity="forest")
    for text in SENTENCES:
        try:
            accepted = theirs.parse(text.replace(" ", "")) is not None
        except lark.UnexpectedInput:
            accepted = False
        assert (ours.forest(text).count() > 0) == accepted
        for derivation in islice(ours.forest(text).derivations(), 3):
            assert " ".join(leaf.text for leaf in derivation.tree().leaves()) == text


@given(grammars(cycles=True))
def test_normal_form_keeps_sentences_counts_trees_probabilities_and_frames(rules):
    grammar = marked(rules)
    converted = m_normal_form(grammar)
    firsts = [(rule.lhs, rule.rhs[0]) for rule in converted.rules if rule.rhs]
    assert len(firsts) == len(set(firsts))
    before, after = Parser(grammar, ONTOLOGY), Parser(notation.loads(notation.dumps(converted)), ONTOLOGY)
    for text in SENTENCES:
        count = before.forest(text).count()
        assert after.forest(text).count() == count
        if count < 50:
            assert trees(after, text) == trees(before, text)
            frames = [sorted(str(reading.frame) for reading in each.readings(text)) for each in (before, after)]
            assert frames[0] == frames[1]


@given(grammars(cycles=True))
def test_tables_read_back_from_their_image_parse_alike(rules):
    fresh = Parser(marked(rules), ONTOLOGY)
    stored = Parser(image.decode(json.loads(json.dumps(image.encode(fresh.tables)))), ONTOLOGY)
    assert list(stored.grammar.rules) == list(fresh.grammar.rules)
    for text in SENTENCES:
        assert stored.parse(text) == fresh.parse(text)
        assert stored.forest(text).count() == fresh.forest(text).count()


@given(grammars(cycles=True), st.lists(st.sampled_from(["a", "b", "a", "b", "unknown", None]), max_size=7))
def test_word_by_word_parsing_ends_as_batch_parsing_does(rules, steps):
    parser = Parser(marked(rules), ONTOLOGY)
    sentence = IncrementalParser(parser)
    for word in steps:
        sentence.take_back() if word is None else sentence.feed(word)
        assert sentence.finish() == parser.parse(" ".join(sentence.words))


@given(grammars(cycles=False), st.sampled_from(SENTENCES))
def test_each_start_of_a_sentence_has_partial_trees_and_foresees_the_next_word(rules, text):
    parser = Parser(marked(rules), ONTOLOGY)
    sentence = IncrementalParser(parser)
    for word in text.split() if parser.forest(text) else []:
        assert word in sentence.next_words()
        sentence.feed(word)
        assert 0 < sentence.count() < inf
        assert len(list(islice(sentence.trees(), 200))) == min(sentence.count(), 200)
        assert [leaf.text for leaf in sentence.tree().leaves()] == sentence.words

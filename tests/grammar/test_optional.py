"""Optional features, and uses that are held to certain concepts."""

import pytest

from interlingua.errors import NotationError
from interlingua.grammar.notation import loads
from interlingua.parsing.parser import Parser

NOUNS = """%optional number = pl dual
s -> "one" phrase | "many" phrase:pl | "two" phrase:dual | "pet" noun:[=cat]
phrase:?number -> "old"? noun:?number
noun -> "cat" =cat
noun:[pl dual] -> "cats" =cat
noun:[pl dual -] -> "sheep" =sheep
"""


@pytest.mark.parametrize("text", ["one cat", "many old cats", "two cats", "one sheep", "many sheep", "pet cat"])
def test_a_value_is_passed_down_to_the_words(text):
    assert Parser(loads(NOUNS)).parse(text).status == "full"


@pytest.mark.parametrize("text", ["one cats", "many cat", "two old cat", "pet sheep"])
def test_having_no_value_is_as_definite_as_any(text):
    assert Parser(loads(NOUNS)).parse(text).status == "rejected"


def test_a_set_of_values_stands_only_left_of_the_arrow():
    with pytest.raises(NotationError, match="left of the arrow"):
        loads(NOUNS + "s -> noun:[pl dual]")


def test_without_chains_a_tree_has_no_node_over_one_other():
    rules = 's -> a "x"\na -> b\nb -> c\nc -> "y"\n'
    assert str(Parser(loads(rules)).parse("y x").tree) == "(s (a (b (c y))) x)"
    assert str(Parser(loads(rules + "%set chains=0")).parse("y x").tree) == "(s (c y) x)"
    assert str(Parser(loads('s -> a\na -> _b\n_b -> "y" "x"\n%set chains=0')).parse("y x").tree) == "(s (a y x))"

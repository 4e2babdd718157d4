"""The TFG engine on small grammars."""

import pytest

from interlingua.grammar.tree import draw

CLASSES = "feature sem = door key part\ncategory N S = sem\n"
TREES = """family noun = (N:mod+[sem] @)
family order = (S:mod+[sem=?tool] @ N!:1)
family instrument = (S S*[sem] @ N!:1[sem])
family part = (N N*[sem=door] @ N!:1[sem=part])
"""
PAIRS = """
order "open" [tool=key] <=> order "ouvre"
noun "door" <=> noun "porte" {sem=door}
noun "key" <=> noun "clef" {sem=key}
noun "handle" <=> noun "poignée" {sem=part}
instrument "with" <=> instrument "avec"
part "with" <=> part "à"
(N "blue" N*) <=> (N N* "bleue")
(S "give" (N:mod "cough")) <=> (S (V:mod "tousse"))
(N "weak" N*) <=> (V V* "faiblement")
"""


@pytest.fixture
def game(paired):
    return paired(PAIRS, CLASSES + TREES, CLASSES + TREES, engine="tfg")


@pytest.mark.parametrize(
    ("english", "french"),
    [
        ("open blue door", "ouvre porte bleue"),
        ("open door with key", "ouvre porte avec clef"),
        ("open door with handle", "ouvre porte à poignée"),
        ("open door with blue handle with blue key", "ouvre porte à poignée bleue avec clef bleue"),
        ("give weak cough", "tousse faiblement"),
    ],
)
def test_each_fusion_is_repeated_on_the_paired_trees(game, english, french):
    assert game.translate(english, "xx", "yy").text == french
    assert game.translate(french, "yy", "xx").text == english


def test_restrictions_leave_no_other_attachment(game):
    assert game.translate("open door with key", "xx", "yy", alternatives=9).alternatives == ()
    assert game.translate("open key with handle", "xx", "yy").status == "rejected"


def test_a_left_furcation_is_paired_with_a_right_one_at_another_category(game):
    source, target = map(draw, game.translate("give weak cough", "xx", "yy").derivations)
    assert "left furcation at N:mod" in source
    assert "right furcation at V:mod" in target


@pytest.mark.parametrize(
    ("engine", "shape"), [("tfg", "(S open (N blue door))"), ("tag", "(S open (N blue (N door)))")]
)
def test_furcation_adds_a_branch_where_adjunction_adds_a_level(paired, engine, shape):
    domain = paired(PAIRS, CLASSES + TREES, CLASSES + TREES, engine=engine)
    assert str(domain.translate("open blue door", "xx", "yy").derived[0]) == shape


def test_a_modifier_with_no_place_in_the_target_is_named(game):
    assert (
        game.translate("open weak door", "xx", "yy").reason
        == 'the sentence parses, but no yy tree fits for noun "door"'
    )

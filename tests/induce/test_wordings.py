"""What the full method learns from a generator besides its preferred wordings."""

import pytest

import interlingua
from induce.experiment import parser_from_text
from induce.induction import Inducer

GERMAN = """%version 1
switch_on -> >setting "schalte" >setting device "ein" | ~>please "mach" device >setting "an" >thanks??
setting -> room
please -> "bitte" | "jetzt" | "sofort"
thanks -> "danke"
light: "Licht"
kitchen: "Küche"
"""


@pytest.fixture
def parse(lights):
    (lights / "de").mkdir()
    (lights / "de" / "lights.generator").write_text(GERMAN, encoding="utf-8")
    domain = interlingua.load(lights)
    induction = Inducer(domain, "en", "de").induce(["turn on the light in the kitchen"])
    return parser_from_text(domain, "de", induction.text).parse


@pytest.mark.parametrize("please", ["bitte", "jetzt", "sofort"])
@pytest.mark.parametrize("thanks", ["", "danke"])
def test_every_choice_inside_a_loose_variant_is_learned(parse, please, thanks):
    assert parse(f"{please} mach Licht Küche an {thanks}").status == "full"


def test_a_rule_of_modifiers_called_again_marks_another_place_for_them(parse):
    said, moved = parse("Küche schalte Licht ein"), parse("schalte Küche Licht ein")
    assert (moved.status, moved.pairs) == ("full", said.pairs)
    assert parse("schalte Licht Küche ein").status != "full"

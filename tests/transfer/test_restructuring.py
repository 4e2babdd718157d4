import pytest
from hypothesis import given
from hypothesis import strategies as st

import interlingua
from induce.induction import Inducer
from interlingua.errors import NotationError
from interlingua.frames import notation as frames
from interlingua.frames import ontology_notation
from interlingua.transfer import notation
from interlingua.transfer.restructuring import BEAM

SHARED = """%version 1
%root act
type act = like miss { who: person, what: person | food, when: clock }
type person = ann bo
type food = tea bun
type clock = clock { hour: number, half: half }
type half = am pm
anchor what
slot thing = what
"""
ADDED = """
type act = please { whom: person }
type clock { full_hour: number }
"""
# Argument switching: Ann likes tea, and tea pleases Ann.
SWITCH = "{like who=?a what=?b} <=> {please what=?b whom=?a}"
AFTERNOON = "{clock hour=?h>0<12 half=pm} <=> {clock full_hour=?h + 12}"


def transfer(*rules):
    text = "\n".join(("%version 1", *rules, ""))
    return notation.loads_transfer(text, ontology_notation.loads(SHARED), ontology_notation.loads(SHARED + ADDED))


def results(rules, frame):
    return [(str(frame), score) for frame, score in rules.structures(frames.loads(frame))]


def restored(rules, frame):
    return str(rules.restore(frames.loads(frame)))


def test_rule_runs_in_both_directions_and_keeps_what_it_does_not_name():
    ours, theirs = "{like who=ann what=tea when={clock hour=4}}", "{please what=tea when={clock hour=4} whom=ann}"
    assert results(transfer(SWITCH), ours) == [(theirs, 1)]
    assert restored(transfer(SWITCH), theirs) == ours


def test_rules_compose_without_a_rule_for_their_combination():
    rules = transfer(SWITCH, AFTERNOON)
    assert results(rules, "{like who=bo what=bun when={clock hour=5 half=pm}}") == [
        ("{please what=bun when={clock full_hour=17} whom=bo}", 1)
    ]


@pytest.mark.parametrize(("hour", "expected"), [(13, "hour=1 half=pm"), (23, "hour=11 half=pm"), (9, "full_hour=9")])
def test_arithmetic_is_undone_within_the_range_that_it_gives(hour, expected):
    frame = f"{{like when={{clock full_hour={hour}}}}}"
    assert restored(transfer(AFTERNOON), frame) == f"{{like when={{clock {expected}}}}}"


def test_absence_is_tested_only_on_the_side_that_is_matched():
    rules = transfer("{like !when} <=> {please}")
    assert results(rules, "{like when={clock hour=1}}") == [("{like when={clock hour=1}}", 1)]
    assert restored(rules, "{please when={clock hour=1}}") == "{like when={clock hour=1}}"


def test_part_moved_into_a_component_is_taken_out_again():
    rules = transfer("{like when} <=> {like when={_ full_hour=0}}")
    assert restored(rules, "{like when={clock hour=1 full_hour=0}}") == "{like when={clock hour=1}}"


def test_rules_are_undone_last_first():
    rules = transfer("like <=> please", "{please who=?a} <=> {please whom=?a}")
    assert restored(rules, "{please whom=ann}") == "{like who=ann}"


def test_one_way_rules_run_only_their_way():
    rules = transfer("tea => bun", "like <= miss")
    assert results(rules, "{like what=tea}") == [("{like what=bun}", 1)]
    assert restored(rules, "{miss what=bun}") == "{like what=bun}"


def test_choices_are_ranked_by_the_product_of_their_weights():
    rules = transfer("like <=> please [3]", "tea => bun [0.5]")
    assert results(rules, "{like what=tea}") == [
        ("{please what=tea}", 3),
        ("{please what=bun}", 1.5),
        ("{like what=tea}", 1),
        ("{like what=bun}", 0.5),
    ]


def test_many_choices_give_only_the_best_results():
    rules = transfer(*(f"{{clock hour=?h}} => {{clock hour=?h + {2**n}}} [2]" for n in range(20)))
    found = results(rules, "{like when={clock hour=0}}")
    assert len(found) == BEAM
    assert found[0] == (f"{{like when={{clock hour={2**20 - 1}}}}}", 2**20)


@given(st.sampled_from(["like", "miss"]), st.integers(0, 24), st.sampled_from(["", "half=am", "half=pm"]))
def test_every_result_is_restored_to_its_source(act, hour, half):
    rules = transfer(SWITCH + " [2]", AFTERNOON + " [2]")
    frame = frames.loads(f"{{{act} who=ann what=bo when={{clock hour={hour} {half}}}}}")
    assert {rules.restore(structure.frame) for structure in rules.structures(frame)} == {frame}


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("{like who=?a} <=> {please}", r"\?a is on one side only"),
        ("like|miss <=> please", "fits several values"),
        ("{like who} <=> {please}", "fits several values"),
        ("{clock hour=?h} <=> {clock full_hour=?h * 2}", r"only \+ and -"),
        ("{clock hour=?h half=?x} <=> {clock full_hour=?h + ?x half=?x}", "a number has to stand"),
        ("like => please", 'only this language knows "please"'),
        ("like <=> please [0]", "above 0"),
        ("like <= please [2]", "on a rule with =>"),
        ("like <=> pleese", 'no concept "pleese"'),
        ("like += please", "unexpected"),
        ("%spacing none", "no directive"),
    ],
)
def test_faulty_rule_is_refused_with_its_line(rule, message):
    with pytest.raises(NotationError, match=message) as caught:
        transfer(rule)
    assert caught.value.place.line == 2


@pytest.fixture
def likes(tmp_path):
    """A domain whose Italian switches arguments, but can only do so for food."""
    files = {
        "domain.toml": 'version = 1\nname = "likes"\n',
        "likes.ontology": SHARED,
        "en/likes.grammar": """%version 1
sentence =like -> person@who "likes" (person | food)@what
person -> "ann" =ann | "bo" =bo
food -> "tea" =tea
""",
        "it/likes.ontology": '%version 1\n%include "../likes.ontology"\n' + ADDED,
        "it/likes.transfer": f"%version 1\n{SWITCH} [2]\n",
        "it/likes.generator": """%version 1
please [what=<food>] -> "a" whom "piace" what
like -> who "ama" what
ann: "Anna"
bo: "Bruno"
tea: "il tè"
""",
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, encoding="utf-8")
    return interlingua.load(tmp_path)


def test_best_result_is_said_and_the_others_are_alternatives(likes):
    translation = likes.translate("Ann likes tea", "en", "it", alternatives=5)
    assert (translation.text, translation.alternatives) == ("A Anna piace il tè", ("Anna ama il tè",))


def test_result_that_the_language_cannot_say_is_dropped(likes):
    translation = likes.translate("Ann likes Bo", "en", "it", alternatives=5)
    assert (translation.status, translation.text, translation.alternatives) == ("full", "Anna ama Bruno", ())


def test_where_no_result_can_be_said_whole_the_least_loss_is_reported(likes):
    sentence = likes.generate(frames.loads("{like who=ann what=bo when={clock hour=4}}"), "it")
    assert (sentence.text, sentence.missing) == ("Anna ama Bruno", ("when.hour=4",))


def test_induced_grammar_gives_the_shared_frame_and_its_slots_for_every_structure(likes):
    grammar = Inducer(likes, "en", "it").induce(["Ann likes tea", "Bo likes Ann"]).text
    likes.file("grammar", "it").write_text(grammar, encoding="utf-8")
    for text in ("A Bruno piace il tè", "Bruno ama il tè"):
        parse = likes.parse(text, "it")
        assert parse.status == "full"
        assert parse.pairs == (("act", "like"), ("who", "bo"), ("what", "tea"))
        assert [text[slot.start : slot.end] for slot in parse.slots] == ["il tè"]

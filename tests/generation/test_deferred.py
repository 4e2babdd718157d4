"""A generator that has been found sound is read only as far as it is used."""

import pytest

from interlingua.errors import NotationError
from interlingua.frames import ontology_notation
from interlingua.frames.frame import Frame
from interlingua.generation import notation

ONTOLOGY = "%root act\ntype act = greet part\n"


@pytest.fixture
def load(tmp_path, monkeypatch):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path / "cache"))

    def load(text, ontology=ONTOLOGY):
        (tmp_path / "a.generator").write_text(text)
        return notation.load(tmp_path / "a.generator", "en", ontology_notation.loads(ontology))

    return load


def test_the_second_load_says_the_same(load):
    for _ in range(2):
        generator = load('greet -> "hello" >rest\nrest -> "there"\npart: "bye"')
        assert [generator.generate(Frame(act)).text for act in ("greet", "part")] == ["Hello there", "Bye"]


def test_a_fault_in_an_unused_rule_is_found_every_time(load):
    for _ in range(2):
        with pytest.raises(NotationError, match='no statement defines the rule "rets"'):
            load('greet -> "hello"\npart -> >rets')


def test_a_changed_ontology_has_it_checked_again(load):
    text = 'greet -> "hello"\nact [$=part] -> "bye"'
    load(text)
    with pytest.raises(NotationError, match="part"):
        load(text, "%root act\ntype act = greet\n")

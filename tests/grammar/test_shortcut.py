"""Long grammars are read by a shortcut, which has to agree with lark."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from interlingua.errors import NotationError
from interlingua.files.notation import Node, Source, Word
from interlingua.grammar.notation import NOTATION, loads
from interlingua.grammar.shortcut import Shortcut

PIECES = [
    '"a b"',
    "b",
    "b:pl",
    "b:?n@k.l",
    "b:[=x =y]",
    "(",
    ")",
    ")?",
    ")@k*",
    "|",
    "=x",
    "=2",
    "[1.5]",
    "{k.l=x m=2}",
]
PIECES += ["<name>", "=~x", '="x"', "=", "^b", "; ", "# note\n ", "\n   ", "b?", "=2.5", "b.c+", "[2] [3]", "= x"]
PADDING = 'filler -> "a word"\n' * 3000


def shape(node):
    if isinstance(node, Node):
        return node.data, [shape(child) for child in node.children]
    return (node.type, str(node)) if isinstance(node, Word) else node


@settings(max_examples=400, derandomize=True, deadline=None)
@given(st.sampled_from(["a", "a:[pl -]:?n @k =x"]), st.lists(st.sampled_from(PIECES), max_size=5))
def test_what_the_shortcut_reads_lark_reads_alike(head, pieces):
    text = f"{head} -> {' '.join(pieces)}"
    if (quick := Shortcut(Source(text, "<grammar>"))(text, 1)) is not None:
        assert [shape(quick)] == [shape(node) for node in NOTATION.statements(text, "<grammar>")]


def test_it_reads_what_induction_writes():
    text = 'a:[pl -] -> ("x" [2] | b:?n:[=y]@k)? =z {k=y} [3]  # made up'
    assert Shortcut(Source(text, "<grammar>"))(text, 1) is not None


@pytest.mark.parametrize(("fault", "column"), [('s -> "a"\n  | fillre', 5), ('s -> "a"\n  | )', 5)])
def test_a_fault_in_a_long_grammar_has_its_place(fault, column):
    with pytest.raises(NotationError) as raised:
        loads(PADDING + fault)
    assert (raised.value.place.line, raised.value.place.column) == (3002, column)

"""From a tree's nodes and a sentence's words back to the statements that made them."""

from pathlib import Path

import pytest

import interlingua
from interlingua.authoring.pieces import examine
from interlingua.authoring.tree_rules import written_grammar
from interlingua.authoring.word_rules import written_generator

FILES = {
    "domain.toml": 'version = 1\nname = "shop"\nsource = "fr"\n',
    "shop.ontology": "%version 1\n%root act\ntype act = buy { item: item }\ntype item = apple egg pear\n",
    "fr/shop.grammar": """%version 1
%feature gender = m f
sentence -> "acheter" phrase@item =buy
    | _polite "donnez" phrase@item =buy  # or | else
_polite -> "bonjour"+
phrase -> article:?gender noun:?gender
article:m -> "des"
article:f -> "des"
noun:f -> ("pommes" =apple
    | "poires" =pear)
noun:m -> "oeufs" =egg
""",
    "fr/shop.generator": """%version 1
%spelling "le" before /^[aeiou]/ => "l'" +
buy [item=apple|pear] -> ~"vite" item | "prenez"
    "la" item
buy -> "prenez" "le" item

apple: "pomme"
pear: "poire"
egg: "oeuf" | ~"coco"
""",
}


@pytest.fixture(scope="module")
def shop(tmp_path_factory):
    folder = tmp_path_factory.mktemp("shop")
    (folder / "fr").mkdir()
    for name, text in FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    return interlingua.load(folder)


def rules_of(domain, text):
    tree = domain.parse(text, "fr").tree
    found = written_grammar(domain, "fr").explain(tree)
    named = [*((node.label, node) for node in tree.subtrees()), *((leaf.text, leaf) for leaf in tree.leaves())]
    return {name: (found[id(node)].line, found[id(node)].meant) for name, node in named}


def test_a_node_leads_to_its_own_alternative_and_line(shop):
    rules = rules_of(shop, "bonjour bonjour donnez des poires")
    assert rules["sentence"] == (4, '_polite "donnez" phrase@item =buy')
    assert rules["pear"] == (10, '"poires" =pear')
    assert rules["bonjour"] == (5, '"bonjour"')


def test_agreement_tells_like_rules_apart(shop):
    assert [rules_of(shop, f"acheter des {noun}")["article"][0] for noun in ("oeufs", "pommes")] == [7, 8]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "acheter des oeufs",
            [
                [("rule", 5, '"prenez"')],
                [("spelling", 2, """%spelling "le" before /^[aeiou]/ => "l'" +"""), ("rule", 5, '"le"')],
                [("lexicon", 9, '"oeuf"'), ("rule", 5, '"prenez" "le" item')],
            ],
        ),
        (
            "acheter des poires",
            [
                [("rule", 3, '"prenez"')],
                [("rule", 4, '"la"')],
                [("lexicon", 8, '"poire"'), ("rule", 3, '"prenez"\n    "la" item')],
            ],
        ),
    ],
)
def test_a_word_leads_to_all_that_made_it(shop, text, expected):
    explained = written_generator(shop, "fr").explain(shop.translate(text, "fr", "fr").sentence)
    assert [[(role, found.line, found.meant) for role, found in causes] for causes in explained] == expected


def test_a_rejected_sentence_has_pieces_and_a_place_where_it_stopped(shop):
    autopsy = examine(shop.parser("fr"), "acheter vite des pommes")
    assert [" ".join(leaf.text for leaf in piece.leaves()) for piece in autopsy.pieces] == ["des pommes"]
    assert (autopsy.stop, autopsy.expected) == (len("acheter "), ["item"])


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "lang"),
    [("weather", "en"), ("weather", "de"), ("flights", "sv"), ("phrasebook", "en"), ("phrasebook", "fr")],
)
def test_every_node_and_word_of_a_shipped_domain_has_its_rule(name, lang):
    domain = interlingua.load(name)
    grammar, generator = written_grammar(domain, lang), written_generator(domain, lang)
    lines = domain.manifest.corpus_path.read_text(encoding="utf-8").splitlines()
    said = [domain.translate(line, "en", lang).sentence for line in lines[::80] if line[:1].isalpha()]
    assert len(said) > 15
    for sentence in filter(None, said):
        assert all(generator.explain(sentence)), sentence.text
        if tree := domain.parse(sentence.text, lang).tree:
            found = grammar.explain(tree)
            assert [node for node in (*tree.subtrees(), *tree.leaves()) if id(node) not in found] == []
            for each in found.values():
                written = Path(each.file).read_text(encoding="utf-8").split("\n")[each.line - 1]
                assert each.meant.split("\n")[0] in written

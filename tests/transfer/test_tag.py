"""The TAG engine on small grammars whose languages are known."""

from itertools import product

import pytest

from interlingua.transfer.synchronous import forest

ABCD = """
(S "a" (S:1 "b" "c") "d") <=> (S (S:1 "one"))
(S "a" (S:1 "b" S* "c") "d") <=> (S (S:1 S* "more"))
"""


def say(domain, text, source="xx", target="yy"):
    return domain.translate(text, source, target).text


def counted(n):
    return " ".join("a" * n + "b" * n + "c" * n + "d" * n)


def test_four_counts_are_recognised_exactly(paired):
    domain = paired(ABCD)
    short = {" ".join(letters) for size in range(1, 6) for letters in product("abcd", repeat=size)}
    ordered = {" ".join("a" * a + "b" * b + "c" * c + "d" * d) for a, b, c, d in product(range(5), repeat=4)}
    swapped = set()
    for letters in (counted(2).split(), counted(3).split()):
        for first, second in product(range(len(letters)), repeat=2):
            changed = list(letters)
            changed[first], changed[second] = letters[second], letters[first]
            swapped.add(" ".join(changed))
    nested = {"a b a b c d c d", "a a b c b c d d", "a b c d a b c d", "a a b c d b c d"}
    accepted = {text for text in short | ordered | swapped | nested if say(domain, text)}
    assert accepted == {counted(n) for n in range(1, 5)}


@pytest.mark.parametrize("n", [1, 2, 9])
def test_the_count_is_carried_across_and_back(paired, n):
    domain = paired(ABCD)
    assert say(domain, counted(n)) == "one" + " more" * (n - 1)
    assert say(domain, "one" + " more" * (n - 1), "yy", "xx") == counted(n)


def test_crossing_dependencies_become_nested_ones(paired):
    domain = paired(
        '(S:1 "e") <=> (S:1 "e")\n' + "\n".join(f'(S "{x}" (S:1 S* "{x}")) <=> (S (S:1 "{x}" S* "{x}"))' for x in "ab")
    )
    assert say(domain, "a a b e a a b") == "b a a e a a b"
    assert say(domain, "a a b e b a a") == ""


@pytest.mark.parametrize(
    ("node", "accepted"),
    [
        ("V:1", {"go", "now go", "never go"}),
        ("V:1+", {"go", "now go", "never go", "now never go"}),
        ("V:1/OA", {"now go", "never go"}),
        ("V:1/SA=time", {"go", "now go"}),
        ("V:1/OA=time", {"now go"}),
        ("V/NA", {"go"}),
    ],
)
def test_adjunction_constraints(paired, node, accepted):
    families = "family time = (V @ V*)\nfamily negation = (V @ V*)"
    pairs = f'(S ({node} "go")) <=> (S ({node} "va"))\ntime "now" <=> time "vite"\nnegation "never" <=> negation "pas"'
    domain = paired(pairs, families, families)
    assert {text for text in ("go", "now go", "never go", "now never go") if say(domain, text)} == accepted


def test_top_and_bottom_that_clash_force_an_adjunction(paired):
    features = "feature form = finite bare\ncategory V = form"
    domain = paired(
        '(S (V:1 ^[form=finite] _[form=bare] "go")) <=> (S (V:1 "va"))\n'
        '(V[form=finite] "will" V*[form=bare]) <=> (V V* "demain")\n'
        '(V[form=bare] "to" V*[form=bare]) <=> (V V* "bien")',
        features,
    )
    assert [say(domain, text) for text in ("go", "will go", "to go")] == ["", "va demain", ""]


def test_number_transfers_and_gender_is_decided_by_the_target(paired):
    shared = 'feature num = sg pl\ncategory N = num\nparadigm N = "{1}" [num=sg] "{2}" [num=pl]\n'
    left = """category V = num
inflect N "sheep" = "sheep sheep"
inflect N "-" = "- -s"
family noun = (N[num=?number] @)
family verb = (S N!:0[num] (V[num] < {?num=sg} @ | {?num=pl} @2 >))"""
    right = """feature gen = m f
category N = gen
inflect N "-" = "- -s"
family noun = (N[num=?number gen] @)
family verb = (S N!:0[gen] < {?gen=m} @ | {?gen=f} @2 >)"""
    pairs = r"""%transfer number
noun \sheep\ <=> noun \mouton\ [gen=m]
noun \cow\ <=> noun \vache\ [gen=f]
verb "sleeps" "sleep" <=> verb "il" "elle" """
    domain = paired(pairs, shared + left, shared + right)
    texts = ("sheep sleeps", "sheep sleep", "cows sleep", "cows sleeps")
    assert [say(domain, text) for text in texts] == ["mouton il", "moutons il", "vaches elle", ""]


def test_both_components_of_a_set_attach_to_one_tree(paired):
    domain = paired(
        '(S (V:v "see") N!:1) <=> (S (V:v "vois") N!:1)\n'
        '(S (V:v "say") S!:1) <=> (S (V:v "dis") S!:1)\n'
        '(N "it") <=> (N "cela")\n'
        '(N "nobody") <=> (N "personne") (V "ne" V*)'
    )
    assert say(domain, "say see nobody") == "dis ne vois personne"
    assert say(domain, "dis ne vois personne", "yy", "xx") == "say see nobody"
    for text in ("vois personne", "ne vois cela", "ne dis vois personne"):
        assert say(domain, text, "yy", "xx") == ""


def test_a_derived_tree_is_one_side_of_a_pair(paired):
    domain = paired(
        '(S:1 "rain") <=> (S:1 "pleut")\n(S "hopefully" S*) <=> bridge "espère" with 0 <name "on">',
        right='family name = (N @)\nfamily bridge = (S N!:0 @ "que" S*)',
    )
    assert say(domain, "hopefully rain") == "on espère que pleut"
    assert say(domain, "on espère que pleut", "yy", "xx") == "hopefully rain"


def test_arrows_choose_the_direction(paired):
    domain = paired('(S "a") => (S "x")\n(S "b") <= (S "x")')
    assert (say(domain, "a"), say(domain, "x", "yy", "xx")) == ("x", "b")
    assert "no yy tree fits" in domain.translate("b", "xx", "yy").reason


def test_punctuation_between_backslashes_must_be_in_the_input(paired):
    domain = paired('(S "a" "b") <=> (S "told")\n(S "a" "b" \\?\\) <=> (S "asked")\n(S "b" \\,\\ "a") <=> (S "listed")')
    texts = ("a b.", "a b?", "a, b ？", "b, a", "b a,")
    assert [say(domain, text) for text in texts] == ["told", "asked", "asked", "listed", ""]


@pytest.mark.parametrize(
    ("engine", "pairs", "degree"),
    [
        ("tfg", '(S "a") <=> (S "x")\n(S S!:1 "a" S!:2) <=> (S S!:2 "y" S!:1)', 3),
        ("tag", '(S:1 "a") <=> (S:1 "x")\n(S:1 "a" (S:2 S*) "a") <=> (S:1 "y" (S:2 S*) "z")', 6),
    ],
)
def test_work_is_polynomial_where_analyses_are_exponential(paired, monkeypatch, engine, pairs, degree):
    domain, spent = paired(pairs, engine=engine), []
    monkeypatch.setattr(forest.Budget, "spend", lambda _, steps=1: spent.append(steps))

    def steps(words):
        spent.clear()
        assert len(say(domain, "a " * words).split()) == words
        return sum(spent)

    # 27 words have 742,900 analyses in the first grammar, and 13 have 132.
    assert steps(27) < steps(13) * (27 / 13) ** degree * 1.5


def test_a_sentence_past_the_budget_is_rejected_with_the_cause(paired, monkeypatch):
    monkeypatch.setattr("interlingua.transfer.synchronous.translator.STEPS", 50)
    result = paired(ABCD).translate(counted(4), "xx", "yy")
    assert (result.status, "too ambiguous" in result.reason) == ("rejected", True)

"""Reading tree pairs: mistakes, saved forms of the files, and the cache."""

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import interlingua
from interlingua.errors import InterlinguaError

FEATURES = "feature num = sg pl\ncategory N = num\nfamily noun = (N[num=sg] @)"
SOUND = '(S:1 N!:0 "runs") <=> (S:1 N!:0 "court")\nnoun "he" <=> noun "il"\n'


@pytest.mark.parametrize(
    ("engine", "pair", "cause"),
    [
        ("tag", '(S "so" S*) <=> (S "donc")', "no foot"),
        ("tfg", '(S "so") <=> (S "donc" S*)', "no foot"),
        ("tag", '(S "so" S* S*) <=> (S "donc" S*)', "two feet"),
        ("tag", '(S "so" N*) <=> (S "donc" S*)', "must have the root's category"),
        ("tag", '(S N!:0 "sees" N!:1) <=> (S N!:0 "voit")', "dangling link 1"),
        ("tfg", '(S N!:0 "eats") <=> (S N!:0 "mange" N!:2)', "dangling link 2"),
        ("tag", '(S N!:0 "eats") <=> (S N!:0 "mange") {7~0}', "dangling link 7"),
        ("tag", '(S:1/NA "hi") <=> (S:1 "salut")', "dangling link 1"),
        ("tag", '(N[num=sg num=pl] "we") <=> (N "nous")', "clashing features"),
        ("tfg", '(S N!:0[num=?n|sg] "is" N!:1[num=?n|pl]) <=> (S N!:0 "est" N!:1)', "clashing features"),
        ("tag", '(N ^[num=sg] _[num=pl] "we") <=> (N "nous")', "clashing features"),
        ("tag", '(N[num=?n|sg] "we") <=> (N[num=?n] "nous") {n=pl}', "clashing features"),
        ("tag", '(N[num=dual] "we") <=> (N "nous")', 'no feature has the value "dual"'),
        ("tag", '(N[nun=sg] "we") <=> (N "nous")', 'no feature "nun"'),
        ("tag", 'nuon "we" <=> noun "nous"', 'did you mean "noun"'),
        ("tag", 'noun "we" "us" <=> noun "nous"', "takes 1 anchor words, not 2"),
        ("tag", 'noun \\cat\\ <=> noun "chat"', 'no "inflect N" statement'),
        ("tag", '(S "a" Z!) <=> (S "x")', "has no link"),
        ("tag", '(S "a" <=> (S "x")', "unexpected"),
        ("tfg", '(S "a" S* "b") <=> (S "x" S*)', "first or last daughter"),
        ("tfg", '(N "none") <=> (N "rien") (S "ne" S*)', "no multi-component sets"),
    ],
)
def test_an_ill_formed_pair_gives_its_file_line_and_cause(paired, run, engine, pair, cause):
    folder = paired(SOUND + pair, FEATURES, FEATURES, engine).manifest.folder
    translated = run("translate", "--domain", folder, "--from", "xx", "--to", "yy", "he runs")
    checked = run("check", "--domain", folder)
    assert (translated.exit_code, translated.stdout, checked.exit_code) == (2, "", 1)
    for output in (translated.stderr, checked.stdout):
        assert output.startswith(f"{folder / 'toy.pairs'}:4:")
        assert cause in output.splitlines()[0]


def test_a_mistake_in_an_unused_family_is_found_where_it_stands(paired):
    domain = paired(SOUND, FEATURES, FEATURES + "\nfamily adverb = (S @ N*)")
    with pytest.raises(InterlinguaError, match=r"yy.toy\.trees:6:\d+: the foot is N"):
        domain.translate("he runs", "xx", "yy")


def test_statements_may_come_in_any_order(paired):
    trees = 'inflect N "-" = "- -s"\nparadigm N = "{2}" [num=sg]\n' + FEATURES
    assert paired(SOUND.replace('"il"', "\\il\\"), FEATURES, trees).translate("he runs", "xx", "yy").text == "ils court"


def test_an_edit_is_noticed_and_a_cached_grammar_gives_the_same_trees(paired, monkeypatch, tmp_path):
    monkeypatch.setenv("INTERLINGUA_CACHE", str(tmp_path / "cache"))
    compiled, recalled = (paired(SOUND, FEATURES, FEATURES).translate("he runs", "xx", "yy") for _ in range(2))
    assert (compiled.text, compiled) == ("il court", recalled)
    edited = paired(SOUND, FEATURES, FEATURES.replace("@", '@ "seul"'))
    assert edited.translate("he runs", "xx", "yy").text == "il seul court"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_files_saved_on_windows(paired, encoding):
    folder = paired(SOUND.replace("court", "mène"), FEATURES, FEATURES).manifest.folder
    for path in [*folder.glob("*.pairs"), *folder.glob("*/*.trees")]:
        path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert interlingua.load(folder).translate("he runs", "xx", "yy").text == "il mène"


PIECES = ["(", ")", "S", "N", "S*", "N!", ":0", ":1+", "/OA", '"he"', '""', "\\,\\", "@", "[num=pl]", "<", "|", ">"]
PIECES += ["{0~1}", "{cost=x}", "&x", "noun", "with 0", "without y", "\n"]


@settings(suppress_health_check=list(HealthCheck))
@given(st.lists(st.tuples(st.integers(0, 13), st.sampled_from(PIECES), st.booleans()), min_size=1, max_size=2))
def test_a_damaged_file_works_or_gives_a_message(paired, changes):
    words = SOUND.split()
    words[words.index("noun")] = "\nnoun"
    for at, piece, replace in changes:
        words[at : at + replace] = [piece]
    try:
        result = paired(" ".join(words), FEATURES, FEATURES).translate("he runs", "xx", "yy")
    except InterlinguaError as error:
        assert "toy." in str(error)
    else:
        assert result.text or result.reason

import json
import unicodedata
import zipfile
from contextlib import suppress

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua.errors import FileError, InterlinguaError, LimitError
from interlingua.files import workbooks
from interlingua.files.corpora import read_corpus, read_labelled, read_pairs, read_sentences
from interlingua.files.tables import read_table, write_table

PAIRS = [("is it hot", "ist es heiß"), ("yes, nice", "ja, schön")]
A, B = "is it hot\tist es heiß\n", "yes, nice\tja, schön\n"
XSID = (
    "# text-en = is it hot\n# text = ist es heiß\n# intent = find\n"
    "1\tist\tfind\tO\n2\tes\tfind\tB-what\n3\theiß\tfind\tI-what\n\n"
    "# text-en = yes, nice\n# text = ja, schön\n1\tja\tagree\tO\n2\t,\tagree\tO\n3\tschön\tagree\tB-what\n"
)
PAIR_FILES = {
    "plain.tsv": A + B,
    "tabs.txt": A + B,
    "tabs.csv": A + B,
    "decomposed.tsv": unicodedata.normalize("NFD", A + B),
    "empty_rows.tsv": f"\n{A}\t\n\n{B}\n",
    "codes.tsv": f"en\tde\n{A}{B}",
    "title.tsv": f"My pairs\n{A}{B}",
    "fenced.tsv": f"```\n{A}{B}```\n",
    "padded_title.tsv": f"My pairs\t\n\t\n{A}{B}",
    "title_and_header.tsv": f"My pairs\t\nSource text\tTranslation\n{A}{B}",
    "swapped.tsv": "Deutsch\tEnglisch\nist es heiß\tis it hot\nja, schön\tyes, nice\n",
    "numbered.tsv": f"1\t{A}2\t{B}",
    "sparse_notes.tsv": f"{A[:-1]}\tcheck this\n{B}",
    "commas.csv": 'is it hot,ist es heiß\n"yes, nice","ja, schön"\n',
    "semicolons.csv": (A + B).replace("\t", ";"),
    "declared.csv": "sep=;\n" + (A + B).replace("\t", ";"),
    "extras.csv": 'id,target,notes,source\n1,ist es heiß,a b,is it hot\n2,"ja, schön",c d,"yes,\nnice"\n',
    "records.jsonl": "\n".join(json.dumps({"text": b, "source": "web", "en": a}) for a, b in PAIRS),
    "nested.jsonl": "\n".join(json.dumps({"translation": {"de": b, "en": a}}) for a, b in PAIRS),
    "xsid.conll": XSID,
}


def conllu(*tokens):
    return "".join("\t".join([number, form, *"_" * 7, misc]) + "\n" for number, form, misc in tokens) + "\n"


@pytest.fixture
def saved(tmp_path):
    def save(name, text):
        (tmp_path / name).write_text(text, "utf-8")
        return tmp_path / name

    return save


def pairs(*paths, languages=("en", "de")):
    return [pair[:2] for pair in read_pairs(paths, languages=languages)]


@pytest.mark.parametrize("name", PAIR_FILES)
def test_every_form_gives_the_same_pairs(saved, name):
    assert pairs(saved(name, PAIR_FILES[name])) == PAIRS


def test_a_workbook_with_a_title_and_row_numbers(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Phrases"], [], ["No.", "English", "German"], [1, *PAIRS[0]], [], [2, *PAIRS[1]]]:
        book.active.append(row)
    book.save(tmp_path / "pairs.xlsx")
    assert read_pairs([tmp_path / "pairs.xlsx"]) == [(*PAIRS[0], 4), (*PAIRS[1], 6)]


def test_id_is_indonesian_only_above_sentences(saved):
    path = saved("p.tsv", "id\ten\nselamat pagi\tgood morning\n")
    assert pairs(path, languages=("en", "id")) == [("good morning", "selamat pagi")]


def test_stray_quotes_swallow_no_rows(saved):
    rows = [('"hot', "heiß"), ('cold"', "kalt"), ('"a" or b', 'a"')]
    assert pairs(saved("p.tsv", "".join(f"{a}\t{b}\n" for a, b in rows))) == rows


def test_an_untranslated_row_has_an_empty_target(saved):
    assert pairs(saved("p.tsv", f"{A}rain\t\nsnow\n{B}")) == [PAIRS[0], ("rain", ""), ("snow", ""), PAIRS[1]]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a b,c d\ne f,g h\nyes,nice,ja\n", r"p.csv:3: .*quotes"),
        ('a b,c d\ne f,g h\n"yes,ja\n', r"p.csv:3: .*quoted cell"),
        ("a b\tc d\te f\ng h\ti j\tk l\n", "3 columns could hold"),
        ("a b;c d,e f\n", "both commas and semicolons"),
        ("en\tfr\na b\tc d\n", "en, fr, not en and de"),
        ("one column\n", "two columns"),
        ("", "no pairs"),
    ],
)
def test_an_ambiguous_table_names_the_cause(saved, text, cause):
    with pytest.raises(FileError, match=cause):
        pairs(saved("p.csv", text))


def test_parallel_files_pair_by_line_and_must_be_equally_long(saved):
    source = saved("en.txt", "is it hot\n\nyes, nice\n\n")
    assert pairs(source, saved("de.txt", "ist es heiß\n\nja, schön")) == PAIRS
    with pytest.raises(FileError, match=r"has 3 and .* has 4 lines"):
        pairs(source, saved("de.txt", "a\nb\nc\nd\n"))


def test_conllu_without_text_is_joined_from_surface_tokens(saved):
    tokens = [("1-2", "im", "_"), ("1", "in", "_"), ("2", "dem", "_"), ("3", "Mai", "SpaceAfter=No")]
    target = saved("de.conllu", conllu(*tokens, ("3.1", "ist", "_"), ("4", "?", "_")))
    source = saved("en.txt", "# sent_id = 1\n# text = in May?\n" + conllu(("1", "in", "_")))
    assert pairs(source, target) == [("in May?", "im Mai?")]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("c.txt", "# a comment\nist es heiß\n\n ja, scho\u0308n \n"),
        ("c.csv", "ist es heiß\nja, schön\n"),
        ("c.csv", 'text\nist es heiß\n"ja, schön"\n'),
        ("c.txt", 'id,text\n1,ist es heiß\n2,"ja, schön"\n'),
        ("c.txt", "1\tist es heiß\n2\tja, schön\n"),
        ("c.tsv", PAIR_FILES["codes.tsv"]),
        ("c.txt", PAIR_FILES["records.jsonl"]),
        ("c.txt", XSID),
    ],
)
def test_every_form_gives_the_same_corpus(saved, name, text):
    assert read_corpus(saved(name, text), lang="de") == ["ist es heiß", "ja, schön"]


def test_an_empty_corpus_is_refused(saved):
    with pytest.raises(FileError, match="no sentences"):
        read_corpus(saved("c.txt", "# nothing\n\n"))


@pytest.mark.parametrize("name", ["in.txt", "in.csv"])
def test_sentences_with_commas_are_no_table(saved, name):
    lines = ["yes, please", "no, thanks", "hello, you", "well, maybe", "oh, good"]
    assert list(read_sentences(saved(name, "\n".join(lines)))) == lines


def test_a_batch_keeps_blank_lines_and_comments(saved):
    assert list(read_sentences(saved("in.txt", "\n# one\n\nhot\n"))) == ["", "# one", "", "hot"]


def test_xsid_tags_become_spans(saved):
    assert read_labelled(saved("l.conll", XSID)) == [
        ("ist es heiß", "find", (("what", 4, 11),), 1),
        ("ja, schön", "agree", (("what", 4, 9),), 8),
    ]


@pytest.mark.parametrize(("start", "end"), [(10, 15), (9, 13)])
def test_decomposed_accents_move_no_span(saved, start, end):
    record = {"text": "scho\u0308n in Ko\u0308ln", "slots": [{"type": "place", "start": start, "end": end}]}
    assert read_labelled(saved("l.jsonl", json.dumps(record))) == [("schön in Köln", None, (("place", 9, 13),), 1)]


@pytest.mark.parametrize(
    "line", ["{", "[]", '{"text": 1}', '{"text": "a", "slots": [{"type": "t", "start": 0, "end": 2}]}']
)
def test_a_bad_record_is_named_by_its_line(saved, line):
    with pytest.raises(FileError, match=r"l\.jsonl:2"):
        read_labelled(saved("l.jsonl", '{"text": "a", "slots": []}\n' + line))


def test_published_files_are_read(shared_data):
    folder = shared_data / "formats"
    count = (folder / "en.conllu").read_text("utf-8").count("# text =")
    assert len(read_pairs([folder / "en.conllu", folder / "tr.conllu"])) == count
    assert len(read_labelled(folder / "de.conll")) == (folder / "de.conll").read_text("utf-8").count("# text =")


@pytest.mark.parametrize("suffix", [".tsv", ".csv", ".xlsx"])
def test_written_cells_are_never_formulas_and_read_back(tmp_path, suffix):
    texts = ["=1+1", "+1", "-5 degrees", "@a", "'=b", "'tis", 'say "hi"', "a,b;=c", "a\tb\nc", "007", "雨"]
    path = tmp_path / f"out{suffix}"
    write_table(path, [(text, text) for text in texts])
    assert [row.cells for row in read_table(path).rows] == [(text, text) for text in texts]
    if suffix == ".xlsx":
        assert {cell.data_type for row in openpyxl.load_workbook(path).active for cell in row} == {"s"}
    else:
        assert not any(line.lstrip('"')[0] in "=+-@" for line in path.read_text("utf-8-sig").splitlines())


def test_a_workbook_that_unpacks_too_far_is_refused(tmp_path, monkeypatch):
    with zipfile.ZipFile(tmp_path / "p.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", " " * 10_000)
    with pytest.raises(FileError, match="not a readable"):
        pairs(tmp_path / "p.xlsx")
    monkeypatch.setattr(workbooks, "UNPACKED_BYTES", 9_999)
    with pytest.raises(LimitError):
        pairs(tmp_path / "p.xlsx")


@given(
    st.lists(st.sampled_from([*'\t\n,;"# 1{}', "en", "id", "text", "é", "O", '{"text":"a"}', "1\ta\tb\tO\n"])),
    st.sampled_from([".txt", ".csv", ".jsonl", ".conll"]),
)
def test_any_text_gives_a_result_or_one_of_our_errors(tmp_path_factory, pieces, suffix):
    path = tmp_path_factory.getbasetemp() / f"any{suffix}"
    path.write_text("".join(pieces), "utf-8")
    for reader in (read_corpus, read_labelled, pairs):
        with suppress(InterlinguaError):
            assert reader(path)


@pytest.mark.parametrize(("indent", "lines"), [(None, [1, 1]), (1, [2, 6])])
def test_a_json_array_is_read_like_json_lines(tmp_path, indent, lines):
    records = [{"text": "is it {hot}", "intent": "find"}, {"text": "yes", "intent": "agree"}]
    (path := tmp_path / "labels.json").write_text(json.dumps(records, indent=indent))
    assert read_corpus(path) == ["is it {hot}", "yes"]
    assert [(each.intent, each.line) for each in read_labelled(path)] == list(
        zip(("find", "agree"), lines, strict=True)
    )

"""What makes an induced grammar readable holds for every shipped one."""

import re

import pytest

from induce.shared.wrapping import columns
from interlingua.storage.shipped import shipped

FILES = [
    path
    for path in sorted(shipped("domains").glob("*/*/*.grammar"))
    if "\n#: ledger" in path.read_text(encoding="utf-8")
]


@pytest.fixture(params=FILES, ids=lambda path: f"{path.stem}-{path.parent.name}")
def lines(request):
    return request.param.read_text(encoding="utf-8").splitlines()


def test_the_shipped_grammars_are_found():
    assert {path.stem for path in FILES} >= {"weather", "flights", "phrasebook"}


def test_it_has_short_lines_and_few_categories_with_plain_names(lines):
    names = {match[0] for line in lines if (match := re.match(r"[^\W\d][\w.]*", line))}
    assert max(map(columns, lines)) <= 120
    assert len(names) <= 1400
    assert not [name for name in names if re.search(r"\d|(?<![a-z])([a-z]+)[._]\1(?![a-z])", name)]


def test_the_sentences_come_first_and_the_words_after_the_phrases(lines):
    topics = [line.strip("#= ") for line in lines if line.startswith("# ====")]
    assert (topics[0], topics[-2]) == ("Sentences", "Words")

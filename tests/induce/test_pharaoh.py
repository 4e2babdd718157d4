import pytest

from induce.parallel.outside import read_translations
from interlingua.errors import FileError


def links(tmp_path, *texts):
    paths = [tmp_path / name for name in ("en.txt", "fr.txt", "links.txt")]
    for path, text in zip(paths, texts, strict=True):
        path.write_text(text, encoding="utf-8")
    return [sorted(pair.links) for pair in read_translations(paths[:2], str(paths[2]), ("en", "fr"), None)]


def test_a_no_break_space_does_not_end_an_aligners_word(tmp_path):
    found = links(tmp_path, "20% today\n", "20\u00a0% demain\n", "0-0 1-1\n")
    assert found == [[(0, 0), (0, 1), (1, 2)]]


@pytest.mark.parametrize("written", ["0-0\n\n0-1 1-0\n", "0-0\n0-1 1-0\n"])
def test_a_blank_line_may_have_a_line_of_links_or_none(tmp_path, written):
    assert links(tmp_path, "yes\n\nred wine\n", "oui\n\nvin rouge\n", written) == [[(0, 0)], [(0, 1), (1, 0)]]


def test_too_few_lines_are_refused(tmp_path):
    with pytest.raises(FileError, match="1 lines of links for 2 pairs"):
        links(tmp_path, "yes\nred wine\n", "oui\nvin rouge\n", "0-0\n")

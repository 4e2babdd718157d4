import errno
import os
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua.errors import FileError, LimitError
from interlingua.files import reading
from interlingua.files.reading import decode, read_lines, read_text
from interlingua.storage.writing import atomic, write_text

GERMAN = "Wie heiß wird es in Köln?\n\nIt’s 5 € for a café\n"
CHINESE = "明天会下雨吗？\n北京今天冷不冷\n"
JAPANESE = "明日は雨が降りますか？\nロンドンの天気\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        *[
            (text, encoding)
            for text in (GERMAN, CHINESE, JAPANESE)
            for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
        ],
        (GERMAN, "cp1252"),
        (CHINESE, "gb18030"),
        ("明天會下雨嗎？\n", "gb18030"),
        (JAPANESE, "shift_jis"),
    ],
)
def test_every_encoding_and_line_end_gives_the_same_text(tmp_path, monkeypatch, text, encoding, ending):
    path = tmp_path / "corpus.txt"
    path.write_bytes(text.replace("\n", ending).encode(encoding))
    assert read_text(path) == text
    assert list(read_lines(path)) == text.splitlines()
    monkeypatch.setattr(reading, "_CHUNK_BYTES", 17)
    assert list(read_lines(path)) == text.splitlines()


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Yarın yağmur yağacak mı?", "cp1254"),
        ("Будет ли завтра дождь?", "cp1251"),
        ("Czy będzie padać w Łodzi? Książka, mały", "cp1250"),
        ("Bude zítra pršet v Třebíči?", "cp1250"),
        ("내일 비가 올까요", "euc_kr"),
        ("明日は雨が降りますか", "euc_jp"),
        ("Schönes Wetter für Köln", "mac_roman"),
    ],
)
def test_another_code_page_asks_for_the_option_and_is_read_with_it(text, encoding):
    data = f"hello\n{text}".encode(encoding)
    with pytest.raises(FileError, match=r"f:2: .*--encoding"):
        decode(data, "f")
    assert decode(data, "f", encoding) == f"hello\n{text}"


def test_a_damaged_line_in_utf8_is_named():
    with pytest.raises(FileError, match=r"f:4: .*damaged"):
        decode(GERMAN.encode() + b"caf\xe9\n", "f")


def test_a_byte_order_mark_outranks_the_option():
    assert decode(GERMAN.encode("utf-8-sig"), "f", "cp1252") == GERMAN


@pytest.mark.parametrize("name", ["klingon", "base64", "unicode_escape"])
def test_an_unknown_encoding_is_refused(name):
    with pytest.raises(FileError, match="unknown --encoding"):
        decode(b"a", "f", name)


def test_lines_split_only_at_line_ends(tmp_path):
    (tmp_path / "f").write_text("a\u2028b\x0cc\x85d\n\nlast", "utf-8")
    assert list(read_lines(tmp_path / "f")) == ["a\u2028b\x0cc\x85d", "", "last"]


def test_what_is_no_text_file_is_refused(tmp_path):
    (tmp_path / "binary").write_bytes(bytes(range(256)))
    (tmp_path / "large").write_text("x" * 11)
    for name, cause in [("binary", "not a text file"), (".", "folder"), ("absent", "no such file")]:
        with pytest.raises(FileError, match=cause):
            read_text(tmp_path / name)
    with pytest.raises(LimitError):
        read_text(tmp_path / "large", limit=10)


@given(st.binary())
def test_any_bytes_give_text_or_a_file_error(data):
    try:
        assert "\r" not in decode(data, "f")
    except FileError as error:
        assert error.place.file == "f"


def test_latin_1_grammar_needs_no_option(shared_data):
    path = shared_data / "cfg" / "atis.cfg"
    assert read_text(path) == path.read_text("latin-1")


def test_a_pipe_gets_each_line_before_the_next_is_sent():
    script = (
        "import signal; from interlingua.files.corpora import read_sentences\n"
        "hasattr(signal, 'alarm') and signal.alarm(20)\n"
        "for line in read_sentences(None): print(len(line), flush=True)"
    )
    with subprocess.Popen([sys.executable, "-c", script], stdin=-1, stdout=-1, bufsize=0) as child:
        for line in ["", "a, b", "schön"]:
            child.stdin.write(line.encode() + b"\n")
            assert int(child.stdout.readline()) == len(line)


def test_writing_keeps_the_mode_and_the_link_and_makes_folders(tmp_path):
    real, link = tmp_path / "a" / "b" / "real", tmp_path / "link"
    write_text(real, "old")
    real.chmod(0o640)
    link.symlink_to(real)
    write_text(link, "new")
    assert (link.is_symlink(), real.read_text(), real.stat().st_mode & 0o777) == (True, "new", 0o640)


@pytest.mark.parametrize(
    ("failure", "raised"),
    [(KeyboardInterrupt(), KeyboardInterrupt), (OSError(errno.ENOSPC, "No space left"), FileError)],
)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path, failure, raised):
    path = tmp_path / "f"
    path.write_text("old")
    with pytest.raises(raised), atomic(path) as file:
        file.write(b"half")
        raise failure
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_devices_are_written_directly(capfd):
    write_text(os.devnull, "lost")
    write_text("/dev/stdout", "shown")
    assert capfd.readouterr().out == "shown"


def test_a_stray_zero_does_not_turn_utf_8_into_utf_16(tmp_path):
    (tmp_path / "a.csv").write_bytes("wake me at 7 am\0,set_alarm\nplay Zoë for me now,play\n".encode())
    with pytest.raises(FileError, match="not a text file"):
        read_text(tmp_path / "a.csv")

"""What the languages of a file decide: its code page, and which column is whose."""

import pytest

from interlingua.errors import FileError
from interlingua.files.corpora import read_corpus, read_pairs

TEXTS = {
    "hu": ("cp1250", "nyisd ki a szellőzőt", "kapcsold be a fűtést a hálószobában"),
    "pl": ("cp1250", "włącz światło w łazience", "zamknij drzwi, proszę"),
    "cs": ("cp1250", "zavři dveře v ložnici", "rozsviť světlo"),
    "ru": ("cp1251", "включи свет на кухне", "закрой дверь"),
    "uk": ("koi8_u", "увімкни світло на кухні", "зачини двері"),
    "tr": ("cp1254", "mutfağın ışığını aç", "kapıyı kapatır mısın"),
    "ar": ("cp1256", "شغل الضوء في المطبخ", "أغلق الباب"),
    "el": ("cp1253", "άναψε το φως στην κουζίνα", "κλείσε την πόρτα"),
    "he": ("cp1255", "הדלק את האור במטבח", "סגור את הדלת"),
    "lt": ("cp1257", "įjunk šviesą virtuvėje", "uždaryk duris"),
    "th": ("cp874", "เปิดไฟในห้องครัว", "ปิดประตู"),
    "ko": ("euc_kr", "부엌 불을 켜 주세요", "문을 닫아 주세요"),
    "ja": ("euc_jp", "台所の電気をつけて", "ドアを閉めて"),
    "zh-Hant": ("big5", "打開廚房的燈", "請關門"),
    "zh": ("gb18030", "打开厨房的灯", "请关门"),
    "pt": ("cp1252", "põe as luzes do salão", "fecha o portão"),
}


@pytest.mark.parametrize("lang", TEXTS)
def test_the_language_decides_the_code_page(tmp_path, lang):
    encoding, *lines = TEXTS[lang]
    (corpus := tmp_path / "corpus.txt").write_text("\n".join(lines), encoding=encoding)
    (pairs := tmp_path / "pairs.tsv").write_text(f"do this\t{lines[0]}\ndo that\t{lines[1]}\n", encoding=encoding)
    assert read_corpus(corpus, lang=lang) == lines
    assert [pair.target for pair in read_pairs([pairs], languages=("en", lang))] == lines


def test_a_batch_is_read_in_the_code_page_of_its_language(run, tmp_path):
    (tmp_path / "hu.grammar").write_text('s -> "szellőző"', encoding="utf-8")
    (tmp_path / "in.txt").write_text("szellőző\n", encoding="cp1250")
    result = run("parse", "--grammar", tmp_path / "hu.grammar", "--lang", "hu", "--input", tmp_path / "in.txt")
    assert result.stdout == 's "szellőző"\n'


def sheet(tmp_path, *header):
    rows = [header, *([f"{word} in column {n}" for n in range(len(header))] for word in ("one", "two"))]
    (path := tmp_path / "pairs.tsv").write_text("\n".join(map("\t".join, rows)), encoding="utf-8")
    return [path]


@pytest.mark.parametrize(
    ("header", "lang", "column"),
    [
        (("en", "pt-PT", "pt-BR"), "pt-BR", 2),
        (("en", "pt-PT", "pt-BR"), "pt-pt", 1),
        (("en", "pt", "PT_br"), "pt-BR", 2),
        (("en", "pt-BR", "pt"), "pt", 2),
        (("English", "Portuguese (Portugal)", "Brazilian Portuguese"), "pt-BR", 2),
        (("en", "zh-CN", "zh-TW"), "zh-Hant", 2),
        (("en", "sr-Cyrl", "sr-Latn"), "sr-Latn", 2),
        (("English", "Swedish", "Norwegian"), "nb", 2),
        (("English", "Filipino", "German"), "tl", 1),
    ],
)
def test_the_column_of_the_closest_variety_is_read(tmp_path, header, lang, column):
    assert read_pairs(sheet(tmp_path, *header), languages=("en", lang))[0].target == f"one in column {column}"


def test_two_varieties_that_are_equally_far_are_not_guessed_between(tmp_path):
    with pytest.raises(FileError, match="pt"):
        read_pairs(sheet(tmp_path, "en", "pt-PT", "pt-BR"), languages=("en", "pt-AO"))


def test_an_argument_is_read_in_an_ascii_locale(run, tmp_path):
    (tmp_path / "g.cfg").write_text("S -> 'Bär'", encoding="utf-8")
    undecoded = "Bär".encode().decode("ascii", "surrogateescape")
    assert run("parse", "--grammar", tmp_path / "g.cfg", "--count", undecoded).stdout == "1\n"

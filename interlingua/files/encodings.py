"""Tell the encoding of a file from its bytes, or say that they do not settle it."""

import codecs
import re
import unicodedata
from collections.abc import Sequence

from interlingua.errors import FileError, Place

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (b"\x84\x31\x95\x33", "gb18030"),
)
_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF-", b"\x1f\x8b", b"\x89PNG", b"\xff\xd8\xff")
_SAMPLE_BYTES = 1 << 16
_CONTROL = re.compile("[\x00-\x08\x0e-\x19\x1c-\x1f]")
_WIDE_RUN = re.compile(r"[^\x00-\x7f]+")
# What other code pages look like when read as Windows-1252: long runs of accents, a symbol or a capital
# inside a word, and the three Icelandic letters that stand where Windows-1254 has Turkish ones.
_NOT_WESTERN = re.compile(
    r"[À-ÿ]{4}|[^\x00-\x7f\xa0…—–]{5}|[a-zà-ÿ][À-ÖØ-ÞŠŽŸŒ]|[ýþðÝÞÐƒˆ˜¤¦¨¬¯¸]"
    r"|[A-Za-zÀ-ÿ][‚„†‡‰‹›¡-¬®-³¶¹-¿×÷][A-Za-zÀ-ÿ]|[a-z][¹¿]|[À-ÿ][¡-©±-³¹¼-¿]|[£³][a-z]{2}"
    r"|[A-Za-z][ŸŠŽ“”•™][a-z]|(?<![A-Z])Ÿ|ì[a-z]|è[aeiou]|[a-z]ˆ"
)


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark declares, or that the zero bytes of UTF-16 give away."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    head = data[:_SAMPLE_BYTES]
    if b"\0" not in head or head.startswith(_SIGNATURES):
        return None
    fits = {}
    for encoding in ("utf-16-le", "utf-16-be"):
        try:
            text = codecs.getincrementaldecoder(encoding)().decode(head)
        except UnicodeError:
            continue
        odd = sum(unicodedata.category(letter) in ("Co", "Cn") for letter in text)
        if text and not odd and not _CONTROL.search(text):
            fits[encoding] = sum(letter <= "\xff" for letter in text)
    best = max(fits, key=lambda encoding: fits[encoding], default=None)
    # One stray zero in UTF-8 also decodes as UTF-16, but swallows the line ends and spaces.
    is_utf8 = "\ufffd" not in head.decode("utf-8", "replace")[:-1]
    if best and is_utf8 and fits[best] * 8 < head.count(b" ") + head.count(b"\n") - fits[best]:
        return None
    return best


def choose_encoding(data: bytes, file: str, given: str | None = None, languages: Sequence[str] = ()) -> str:
    """The encoding to read `data` in. A byte-order mark outranks `given`, which outranks any guess."""
    if given is not None:
        given = _codec_name(given)
    if data.startswith(_SIGNATURES):
        raise not_text(file)
    marked = marked_encoding(data)
    if marked and (given in (None, "utf-16") or data.startswith(tuple(mark for mark, _ in _MARKS))):
        return marked
    if given is not None:
        return {"utf-16": "utf-16-le", "utf-32": "utf-32-le"}.get(given, given)
    if b"\0" in data:
        raise not_text(file)
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return _legacy_encoding(data, Place(file, len((data[: error.start] + b".").splitlines())), languages)
    return "utf-8"


def not_text(file: str) -> FileError:
    """The error for a file of binary data."""
    return FileError("this is not a text file; save it as UTF-8 text", Place(file))


def _codec_name(name: str) -> str:
    try:
        "".encode(name)
        codec = codecs.lookup(name).name
        if "escape" in codec or codec in ("idna", "punycode"):
            raise LookupError(codec)
    except (LookupError, ValueError):
        raise FileError(f'unknown --encoding "{name}"; try utf-8, cp1252, gb18030 or shift-jis') from None
    # Files called Shift-JIS or GB2312 are nearly always in Windows' supersets of them.
    return {"shift_jis": "cp932", "gb2312": "gb18030", "gbk": "gb18030", "utf-8-sig": "utf-8"}.get(codec, codec)


def _legacy_encoding(data: bytes, place: Place, languages: Sequence[str]) -> str:
    lines, size = [], 0
    for match in re.finditer(rb"[^\r\n]+", data):
        if not match[0].isascii():
            lines.append(match[0])
            if (size := size + len(match[0])) > _SAMPLE_BYTES:
                break
    sample = b"\n".join(lines)
    as_utf8 = "".join(_WIDE_RUN.findall(sample.decode("utf-8", "replace")))
    mixed = any(_decoded(line, "utf-8") and len(line) > 12 for line in lines) and len(lines) < 20
    tests = {"cp1252": _is_western, "gb18030": _is_chinese, "cp932": _is_japanese}
    fits = [name for name, test in tests.items() if (text := _decoded(sample, name)) and test(text)]
    if as_utf8.count("\ufffd") * 4 < len(as_utf8) or (mixed and fits in ([], ["cp1252"])):
        raise FileError(
            "the file is UTF-8, but this line is damaged or in another encoding; "
            "repair it, or name the file's encoding with --encoding",
            place,
        )
    if languages:
        from interlingua.files.code_pages import by_language

        if page := by_language(sample, languages):
            return page
    if len(fits) == 1 and not (fits == ["cp1252"] and _is_central_european(sample)):
        return fits[0]
    guesses = " or ".join(fits if len(fits) > 1 else _guesses(sample))
    raise FileError(
        "the file is not UTF-8, and its encoding is in doubt; name it with --encoding"
        + (f" (perhaps {guesses})" if guesses else "")
        + ", or save the file as UTF-8",
        place,
    )


def _decoded(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except UnicodeError:
        return ""


def _guesses(sample: bytes) -> list[str]:
    from charset_normalizer import from_bytes

    return [match.encoding for match in from_bytes(sample[:_SAMPLE_BYTES])][:3]


def _is_western(text: str) -> bool:
    wide = sum(map(len, _WIDE_RUN.findall(text)))
    if _CONTROL.search(text) or len(_NOT_WESTERN.findall(text)) * 30 > wide:
        return False
    accented = [word for word in re.findall(r"[^\W\d_]{2,}", text) if not word.isascii()]
    return sum(not re.search("[A-Za-z]", word) for word in accented) * 5 <= len(accented)


def _is_central_european(sample: bytes) -> bool:
    """Whether letters meet that no Western alphabet has together, as when Windows-1250 is misread."""
    text = sample.decode("cp1252").lower()
    pairs = [("[øæ]", "[áíìšž]"), ("[èìù]", "[šž]"), ("è[a-z]", "í")]
    clash = any(re.search(one, text) and re.search(other, text) for one, other in pairs)
    return clash or re.search("[a-z]º[a-z]|º[a-z]{2}", text) is not None


def _mostly(text: str, *common: tuple[str, bytes, bytes]) -> bool:
    """Whether the wide characters come in runs, and lie in the everyday ranges of the given encodings."""
    runs = _WIDE_RUN.findall(text)
    letters = "".join(runs)
    usual = sum(any(low <= letter.encode(name, "ignore") <= high for name, low, high in common) for letter in letters)
    return usual >= 0.85 * len(letters) and len(letters) >= 1.5 * len(runs) and not _CONTROL.search(text)


def _is_chinese(text: str) -> bool:
    letters = "".join(_WIDE_RUN.findall(text))
    # Arabic, Cyrillic and Greek code pages keep their letters in the top quarter of the bytes.
    if len(letters) > 2 and min(letters.encode("gb18030")) > 0xC0:
        return False
    # Korean in EUC-KR decodes without a fault, into the first half of the common characters.
    korean = _decoded(letters.encode("gb18030"), "euc_kr")
    if len(korean) > 4 and sum("\uac00" <= letter <= "\ud7a3" for letter in korean) > 0.95 * len(korean):
        return False
    return _mostly(
        text,
        ("gb2312", b"\xa1\xa1", b"\xa3\xfe"),
        ("gb2312", b"\xb0\xa1", b"\xd7\xfe"),
        ("big5", b"\xa4\x40", b"\xc6\x7e"),
    )


def _is_japanese(text: str) -> bool:
    return _mostly(text, ("cp932", b"\x81\x40", b"\x83\x96"), ("cp932", b"\x88\x9f", b"\x98\x72"))

"""Read text as people save it."""

import codecs
import io
import sys
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from interlingua import limits
from interlingua.errors import FileError, LimitError, Place, cause
from interlingua.files.encodings import choose_encoding, marked_encoding, not_text
from interlingua.storage.outputs import declare

STANDARD_INPUT = "<stdin>"

_CHUNK_BYTES = 1 << 18


def file_name(path: str | Path | None) -> str:
    """What a message calls the file."""
    return STANDARD_INPUT if path is None or str(path) == "-" else str(path)


def read_bytes(path: str | Path | None, *, limit: int = limits.FILE_BYTES) -> bytes:
    """The content of a file of at most `limit` bytes."""
    data = io.BytesIO()
    for chunk in _chunks(path):
        if data.write(chunk) and data.tell() > limit:
            raise LimitError(f"the file is larger than the limit of {limit:,} bytes", Place(file_name(path)))
    return data.getvalue()


def read_text(
    path: str | Path, encoding: str | None = None, *, limit: int = limits.FILE_BYTES, languages: Sequence[str] = ()
) -> str:
    """The text of a file, with `\\n` for each line end and no byte-order mark. Its languages tell its code page."""
    return decode(read_bytes(path, limit=limit), file_name(path), encoding, languages)


def decode(data: bytes, file: str, encoding: str | None = None, languages: Sequence[str] = ()) -> str:
    """The text in the bytes of `file`, as `read_text` gives it."""
    return "".join(_decode([data], file, encoding, languages))


def read_lines(path: str | Path | None, encoding: str | None = None, languages: Sequence[str] = ()) -> Iterator[str]:
    """Each line of a file or of standard input (`None` or `-`), without its end, as soon as it arrives."""
    file = file_name(path)
    pending: list[str] = []
    size = 0
    for text in _decode(_cut_after(b"\n\r", _chunks(path)), file, encoding, languages):
        *lines, rest = text.split("\n")
        if lines:
            lines[0] = "".join([*pending, lines[0]])
            pending, size = [], 0
            yield from lines
        pending.append(rest)
        if (size := size + len(rest)) > limits.FILE_BYTES // 4:
            raise LimitError(f"a line is longer than {limits.FILE_BYTES // 4:,} characters", Place(file))
    if size:
        yield "".join(pending)


def read_pieces(path: str | Path | None, encoding: str | None = None, languages: Sequence[str] = ()) -> Iterator[str]:
    """The text of a file or of standard input in pieces, each as soon as a space or a line's end has arrived."""
    return _decode(_cut_after(b" \t\n\r", _chunks(path)), file_name(path), encoding, languages)


def _chunks(path: str | Path | None) -> Iterator[bytes]:
    file = file_name(path)
    try:
        if file != STANDARD_INPUT:
            declare(file, "read")
            with Path(file).open("rb", buffering=0) as source:
                yield from iter(lambda: source.read(_CHUNK_BYTES), b"")
        elif (buffer := getattr(sys.stdin, "buffer", None)) is not None:
            yield from iter(lambda: buffer.read1(_CHUNK_BYTES), b"")
        elif sys.stdin is not None:
            yield from (line.encode("utf-8", "replace") for line in sys.stdin)
    except FileNotFoundError:
        raise FileError("no such file", Place(file)) from None
    except IsADirectoryError:
        raise FileError("this is a folder, not a file", Place(file)) from None
    except (OSError, ValueError) as error:
        raise FileError(f"cannot read the file: {cause(error)}", Place(file)) from None


def _cut_after(ends: bytes, chunks: Iterable[bytes]) -> Iterator[bytes]:
    """The same bytes cut after one of `ends`, so that an encoding is never judged on half a character."""
    rest = b""
    for chunk in chunks:
        rest += chunk
        end = max(map(rest.rfind, ends)) + 1
        # The line end of little-endian UTF-16 goes on with a zero byte.
        if rest[end : end + 1] == b"\0" or (not end and len(rest) > 4 * _CHUNK_BYTES):
            end = len(rest)
        if end:
            yield rest[:end]
            rest = rest[end:]
    yield rest


def _decode(chunks: Iterable[bytes], file: str, given: str | None, languages: Sequence[str]) -> Iterator[str]:
    decoder: codecs.IncrementalDecoder | None = None
    encoding, line, after_return, line_start = "ascii", 1, False, True
    for chunk in chunks:
        # Plain ASCII says nothing about the encoding, so the choice waits for a byte that does.
        if decoder is None and (given or not chunk.isascii() or b"\0" in chunk or marked_encoding(chunk)):
            try:
                encoding = choose_encoding(chunk, file, given, languages)
            except FileError as error:
                if error.place and error.place.line:
                    raise FileError(error.message, Place(file, error.place.line + line - 1)) from None
                raise
            decoder = codecs.getincrementaldecoder(encoding)()
        damaged = False
        try:
            text = decoder.decode(chunk) if decoder else chunk.decode("ascii")
        except UnicodeError as error:
            good = error.object[: error.start] if isinstance(error, UnicodeDecodeError) else b""
            text, damaged = good.decode(encoding, "ignore"), True
        if "\0" in text:
            raise not_text(file)
        if text:
            skip = after_return and text[0] == "\n"
            after_return = text[-1] == "\r"
            text = text[skip:].replace("\r\n", "\n").replace("\r", "\n") if "\r" in text or skip else text
            # Files that were joined end to end keep a byte-order mark at the start of each part.
            text = (text.lstrip("\ufeff") if line_start else text).replace("\n\ufeff", "\n")
            line_start = text.endswith("\n") or (line_start and not text)
            line += text.count("\n")
            yield text
        if damaged:
            raise _not_valid(encoding, Place(file, line))
    if decoder and decoder.getstate()[0]:
        raise _not_valid(encoding, Place(file, line))


def _not_valid(encoding: str, place: Place) -> FileError:
    return FileError(
        f"this line is not valid {encoding}; repair it, or name the file's encoding with --encoding", place
    )

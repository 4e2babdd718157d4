"""A guide packed into comment lines at the end of its grammar, so that the one file can be moved and copied."""

import binascii
import zlib
from base64 import b64decode, b64encode

from interlingua import limits
from interlingua.errors import NotationError, Place

PREFIX = "#~ "
HEADING = f"{PREFIX}guide 1"
TITLE = "# The trained weights that choose among the readings, packed. Leave these lines as they are."
_ROW = 116


def pack(guide: str) -> str:
    code = b64encode(zlib.compress(guide.encode())).decode()
    return "\n".join((TITLE, HEADING, *(PREFIX + code[at : at + _ROW] for at in range(0, len(code), _ROW)), ""))


def unpack(grammar: str, file: str) -> str | None:
    """The text of the grammar's guide, if it has one."""
    lines = grammar.split("\n")
    start = next((at for at, line in enumerate(lines) if line.startswith(f"{PREFIX}guide ")), None)
    if start is None:
        return None
    place = Place(file, start + 1)
    if lines[start].rstrip() != HEADING:
        raise NotationError("the packed guide is from a later release", place)
    code = "".join(line[len(PREFIX) :].strip() for line in lines[start + 1 :] if line.startswith(PREFIX))
    try:
        packed = zlib.decompressobj()
        text = packed.decompress(b64decode(code), limits.FILE_BYTES).decode()
        if packed.eof:
            return text
    except (binascii.Error, zlib.error, ValueError):
        pass
    raise NotationError("the packed guide is damaged; `induce --update` makes it again and keeps your edits", place)

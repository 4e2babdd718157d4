"""Data that only programs read, packed into comment lines at the end of a file that people edit."""

import binascii
import zlib
from base64 import b64decode, b64encode
from typing import NamedTuple

from interlingua import limits
from interlingua.errors import NotationError, Place

_VERSION = 1
_ROW = 116


class Packing(NamedTuple):
    """One kind of data: what each of its lines starts with, its name, its comment, and what to do if it is damaged."""

    prefix: str
    name: str
    title: str
    remedy: str

    def pack(self, text: str) -> str:
        code = b64encode(zlib.compress(text.encode())).decode()
        rows = (f"{self.name} {_VERSION}", *(code[at : at + _ROW] for at in range(0, len(code), _ROW)))
        return f"\n# {self.title}\n" + "".join(f"{self.prefix} {row}\n" for row in rows)

    def is_in(self, text: str) -> bool:
        return f"\n{self.prefix} {self.name} " in text

    def unpack(self, text: str, file: str) -> str:
        before, _, rest = text.partition(f"\n{self.prefix} {self.name} ")
        version, *lines = rest.split("\n")
        place = Place(file, before.count("\n") + 2)
        if version.strip() != str(_VERSION):
            raise NotationError(f"the {self.name} is from a later release", place)
        code = "".join(line[len(self.prefix) :].strip() for line in lines if line.startswith(self.prefix))
        try:
            packed = zlib.decompressobj()
            unpacked = packed.decompress(b64decode(code), limits.FILE_BYTES).decode()
            if packed.eof:
                return unpacked
        except (binascii.Error, zlib.error, ValueError):
            pass
        raise NotationError(f"the {self.name} is damaged; {self.remedy}", place)

    def without(self, text: str) -> str:
        """The text with none of these lines."""
        lines = text.split("\n")
        return "\n".join(line for line in lines if not line.startswith((f"{self.prefix} ", f"# {self.title}")))

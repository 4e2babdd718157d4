"""Read WAV files as recorders and converters write them. The standard `wave` module refuses many of those."""

import re
import struct
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from interlingua import limits
from interlingua.errors import FileError, LimitError, Place
from interlingua.files.reading import file_name, read_bytes
from interlingua.speech.audio import Audio, Samples

_PCM, _FLOAT, _A_LAW, _MU_LAW, _EXTENSIBLE = 1, 3, 6, 7, 0xFFFE
_RATES = range(4_000, 768_001)
# A program that writes to a pipe cannot go back to fill in the length, and declares a huge one.
_UNKNOWN_LENGTH = 0x7FFF_0000
_SHORTEST_SECONDS = 0.1
_CONVERT = "convert it, as with: ffmpeg -i FILE speech.wav"


class _Format(NamedTuple):
    encoding: int
    channels: int
    rate: int
    # The bytes of one sample, padding included.
    width: int


def read_wav(path: str | Path) -> Audio:
    """One utterance from a file, or from standard input for `-`, mixed down to one channel."""
    return decode_wav(read_bytes(path), Place(file_name(path)))


def is_wav(file: bytes) -> bool:
    """Also true of a file that is cut off too early to tell."""
    return (file[:4] in (b"RIFF", b"RF64") and b"WAVE".startswith(file[8:12])) or b"RIFF".startswith(file)


def decode_wav(file: bytes, place: Place) -> Audio:
    try:
        layout, data = _contents(file, place)
    except struct.error:
        raise FileError("the WAV file is truncated: it ends inside its header", place) from None
    frames = len(data) // (layout.width * layout.channels)
    if not frames:
        raise FileError("the WAV file is empty: it has a header but no audio", place)
    check_length(frames / layout.rate, place)
    with np.errstate(invalid="ignore"):
        samples = _DECODERS[layout.encoding, layout.width](data[: frames * layout.width * layout.channels])
    return mixed_down(samples.reshape(frames, layout.channels), layout.rate, place)


def check_length(seconds: float, place: Place) -> None:
    if seconds < _SHORTEST_SECONDS:
        raise FileError(f"the audio is too short to hold a word: it lasts {seconds:.3f} seconds", place)
    if seconds > limits.AUDIO_SECONDS:
        message = f"the audio is too long: it lasts {seconds:.1f} seconds, and the limit is {limits.AUDIO_SECONDS}"
        raise LimitError(f"{message}; give one sentence a file", place)


def mixed_down(frames: Samples, rate: int, place: Place) -> Audio:
    """The sound of a recording's channels, if it has any."""
    if not np.isfinite(frames).all():
        raise FileError("the file is damaged: some of its samples are not numbers", place)
    audio = Audio.from_channels(frames, rate)
    if audio.is_silent:
        raise FileError("the audio is silent; check the microphone and its level", place)
    return audio


def _contents(file: bytes, place: Place) -> tuple[_Format, bytes]:
    if not file:
        raise FileError("the file is empty; expected audio", place)
    if not is_wav(file):
        raise FileError("this is not a WAV file", place)
    layout, at, long_size = None, 12, None
    while True:
        name, size = struct.unpack_from("<4sI", file, at)
        at += 8
        if name == b"data":
            if layout is None:
                raise FileError("the WAV file is damaged: its audio comes before any format", place)
            return layout, _data(file[at:], long_size or size, layout, place)
        if name == b"fmt ":
            layout = _format(file[at : at + size], place)
        elif name == b"ds64":
            (long_size,) = struct.unpack_from("<Q", file, at + 8)
        elif not name.isascii() or not name.decode().isprintable():
            raise FileError(f"the WAV file is damaged at byte {at - 8}", place)
        # An odd chunk is followed by a zero byte, which some writers forget.
        at += size + (size % 2 and file[at + size : at + size + 1] == b"\0")


def _format(chunk: bytes, place: Place) -> _Format:
    encoding, channels, rate, _, _, bits = struct.unpack_from("<HHIIHH", chunk)
    if encoding == _EXTENSIBLE:
        (encoding,) = struct.unpack_from("<H", chunk, 24)
    if not channels or rate not in _RATES:
        raise FileError(f"the WAV header is damaged: it declares {channels} channels at {rate} Hz", place)
    layout = _Format(encoding, channels, rate, (bits + 7) // 8)
    if (encoding, layout.width) not in _DECODERS:
        raise FileError(f"this WAV encoding (format {encoding:#x}, {bits} bits) is not supported; {_CONVERT}", place)
    return layout


def _data(rest: bytes, size: int, layout: _Format, place: Place) -> bytes:
    """The audio among all the bytes after the header, which declares `size` of them."""
    if size >= _UNKNOWN_LENGTH:
        return rest
    frame = layout.width * layout.channels
    if size >= len(rest) + frame:
        declared, present = (count / frame / layout.rate for count in (size, len(rest)))
        raise FileError(f"the WAV file is truncated: it holds {present:.2f} of its {declared:.2f} seconds", place)
    # Other streams declare nothing, or their first block: then audio follows where a chunk or a tag should.
    after = rest[size:].removeprefix(b"\0" * (size % 2))
    is_chunk = re.match(rb"[\w ]{4}", after) and int.from_bytes(after[4:8], "little") <= len(after)
    return rest[:size] if is_chunk or after.startswith((b"ID3", b"TAG")) else rest


def _signed(width: int) -> Callable[[bytes], Samples]:
    def decode(data: bytes) -> Samples:
        padded = np.zeros((len(data) // width, 4), np.uint8)
        padded[:, 4 - width :] = np.frombuffer(data, np.uint8).reshape(-1, width)
        return np.asarray(padded.view("<i4").ravel() / 2**31, np.float64)

    return decode


def _mu_law(data: bytes) -> Samples:
    code = (~np.frombuffer(data, np.uint8)).astype(np.int32)
    size = (((code & 15) * 8 + 132) << (code >> 4 & 7)) - 132
    return np.asarray(np.where(code & 128, -size, size) / 2**15, np.float64)


def _a_law(data: bytes) -> Samples:
    code = np.frombuffer(data, np.uint8).astype(np.int32) ^ 0x55
    exponent, step = code >> 4 & 7, (code & 15) * 16 + 8
    size = np.where(exponent, (step + 256) << np.maximum(exponent - 1, 0), step)
    return np.asarray(np.where(code & 128, size, -size) / 2**15, np.float64)


_DECODERS: dict[tuple[int, int], Callable[[bytes], Samples]] = {
    (_PCM, 1): lambda data: np.frombuffer(data, np.uint8) / 128.0 - 1,
    (_PCM, 2): _signed(2),
    (_PCM, 3): _signed(3),
    (_PCM, 4): _signed(4),
    (_FLOAT, 4): lambda data: np.frombuffer(data, "<f4").astype(np.float64),
    (_FLOAT, 8): lambda data: np.frombuffer(data, "<f8"),
    (_A_LAW, 1): _a_law,
    (_MU_LAW, 1): _mu_law,
}

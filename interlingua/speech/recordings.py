"""Read a recording in any format that phones and browsers write. All but WAV are decoded by FFmpeg, through PyAV."""

import io
import re
from pathlib import Path
from typing import Any

import numpy as np

from interlingua import limits
from interlingua.errors import FileError, LimitError, Place
from interlingua.files.reading import file_name, read_bytes
from interlingua.speech import wav
from interlingua.speech.audio import Audio

# Each format's first bytes and its demuxer. FFmpeg is never left to guess, since some of its formats name other files.
_FORMATS = {
    "MP3": (rb"ID3|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]", "mp3"),
    "Ogg": (rb"OggS", "ogg"),
    "FLAC": (rb"fLaC", "flac"),
    "M4A": (rb"....ftyp", "mp4"),
    "WebM": (rb"\x1a\x45\xdf\xa3", "matroska"),
}
_RATE = 16_000
# Encoders pad the sound by less than this many seconds.
_PADDING = 0.25
_OGG_HEAD = 27


def read_audio(path: str | Path) -> Audio:
    """One utterance from a file, or from standard input for `-`, mixed down to one channel."""
    return decode_audio(read_bytes(path), Place(file_name(path)))


def decode_audio(file: bytes, place: Place) -> Audio:
    """The same from the bytes of a file. Its content tells its format."""
    if wav.is_wav(file):
        return wav.decode_wav(file, place)
    name = next((name for name, (start, _) in _FORMATS.items() if re.match(start, file, re.DOTALL)), None)
    if name is None:
        raise FileError(f"this is not a WAV file, nor any of {', '.join(_FORMATS)}", place)
    try:
        import av
    except ImportError:
        raise FileError(f'reading {name} needs PyAV: install with pip install ".[speech]"', place) from None
    try:
        with av.open(io.BytesIO(file), "r", format=_FORMATS[name][1], metadata_errors="ignore") as container:
            blocks, declared = _decode(av, container, name, place)
    except (av.FFmpegError, ValueError, OSError):
        raise FileError(f"the {name} file is damaged or truncated: it cannot be decoded", place) from None
    seconds = sum(map(len, blocks)) / _RATE
    # An MP3 file without one of these headers declares no length, and FFmpeg only estimates it.
    if declared > seconds + _PADDING and (name != "MP3" or b"Xing" in file or b"Info" in file):
        raise FileError(f"the {name} file is truncated: it holds {seconds:.2f} of its {declared:.2f} seconds", place)
    if name == "Ogg" and _ends_inside_a_page(file):
        raise FileError(f"the Ogg file is truncated after {seconds:.2f} seconds", place)
    wav.check_length(seconds, place)
    return wav.mixed_down(np.concatenate(blocks).astype(np.float64), _RATE, place)


def _decode(av: Any, container: Any, name: str, place: Place) -> tuple[list[Any], float]:
    """Blocks of samples with a column for each channel, and the seconds that the file says it has."""
    if not container.streams.audio or container.streams.audio[0].codec_context is None:
        raise FileError(f"the {name} file has no audio that can be decoded", place)
    stream = container.streams.audio[0]
    resampler = av.AudioResampler("fltp", "stereo", _RATE)
    blocks, size = [], 0
    for frame in container.decode(stream):
        blocks += [each.to_ndarray().T for each in resampler.resample(frame)]
        # A few kilobytes can hold hours, so decoding stops at the limit.
        if (size := size + frame.samples) > (limits.AUDIO_SECONDS + _PADDING) * frame.sample_rate:
            message = f"the audio is too long: the limit is {limits.AUDIO_SECONDS} seconds"
            raise LimitError(f"{message}; give one sentence a file", place)
    blocks += [each.to_ndarray().T for each in resampler.resample(None)]
    if stream.duration:
        return blocks, float(stream.duration * stream.time_base)
    return blocks, (container.duration or 0) / av.time_base if len(container.streams) == 1 else 0.0


def _ends_inside_a_page(file: bytes) -> bool:
    at = 0
    while file[at : at + 4] == b"OggS":
        table = at + _OGG_HEAD
        segments = file[table - 1] if table <= len(file) else 0
        at = table + segments + sum(file[table : table + segments])
    return at > len(file)

"""The formats that phones and browsers record, written by FFmpeg's own encoders."""

import io
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua.errors import InterlinguaError, LimitError, Place
from interlingua.speech.recordings import decode_audio, read_audio

av = pytest.importorskip("av")

CODECS = {"mp4": "aac", "mp3": "libmp3lame", "ogg": "libopus", "webm": "libopus", "flac": "flac"}


def encoded(container, seconds=1.5, level=0.3, rate=48_000, **options):
    """A tone of 440 Hz, in the left channel only."""
    tone = level * np.sin(2 * np.pi * 440 * np.arange(int(seconds * rate)) / rate)
    frame = av.AudioFrame.from_ndarray(np.array([tone, 0 * tone], np.float32), "fltp", "stereo")
    frame.rate, frame.pts = rate, 0
    file = io.BytesIO()
    with av.open(file, "w", container, options=options) as out:
        stream = out.add_stream(CODECS[container], rate)
        out.mux([*stream.encode(frame), *stream.encode(None)])
    return file.getvalue()


FILES = {name: encoded(name) for name in CODECS}
# As browsers write them, with no length at the start.
STREAMED = {"live webm": encoded("webm", live="1"), "fragmented mp4": encoded("mp4", movflags="empty_moov")}


@pytest.mark.parametrize("name", FILES | STREAMED)
def test_each_format_gives_the_tone_whatever_the_file_is_called(tmp_path, name):
    (path := tmp_path / "voice memo.wav").write_bytes((FILES | STREAMED)[name])
    audio = read_audio(path)
    assert audio.seconds == pytest.approx(1.5, abs=0.07)
    assert np.abs(np.fft.rfft(audio.samples)).argmax() / audio.seconds == pytest.approx(440, abs=2)
    assert audio.samples.std() == pytest.approx(0.3 / 2**0.5, rel=0.15)


@pytest.mark.parametrize("name", FILES)
def test_half_a_file_is_refused(name):
    with pytest.raises(InterlinguaError, match=r"memo: the \w+ file is .*truncated"):
        decode_audio(FILES[name][: len(FILES[name]) // 2], Place("memo"))


def test_the_limits_are_those_of_wav():
    with pytest.raises(LimitError, match="the limit is 60"):
        decode_audio(encoded("flac", 70, 0, 8000), Place("memo"))
    with pytest.raises(InterlinguaError, match="too short"):
        decode_audio(encoded("flac", 0.05), Place("memo"))
    with pytest.raises(InterlinguaError, match="silent"):
        decode_audio(encoded("ogg", level=0), Place("memo"))


def test_a_playlist_is_not_followed():
    with pytest.raises(InterlinguaError, match="not a WAV file, nor any of MP3"):
        decode_audio(b"#EXTM3U\n#EXTINF:1,\nother.mp3\n", Place("memo"))


@given(st.sampled_from(sorted(FILES)), st.dictionaries(st.floats(0, 0.999), st.integers(0, 255), max_size=6))
def test_a_damaged_file_is_read_or_refused(name, damage):
    content = bytearray(FILES[name])
    for share, value in damage.items():
        content[int(share * len(content))] = value
    try:
        assert np.isfinite(decode_audio(bytes(content), Place("memo")).samples).all()
    except InterlinguaError as error:
        assert str(error).startswith("memo: ")


def test_a_missing_decoder_says_how_to_install_it(monkeypatch):
    monkeypatch.setitem(sys.modules, "av", None)
    with pytest.raises(InterlinguaError, match=r'reading MP3 needs PyAV: install with pip install "\.\[speech\]"'):
        decode_audio(FILES["mp3"], Place("memo"))

import struct

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua.errors import InterlinguaError
from interlingua.speech.audio import Audio
from interlingua.speech.conditioning import RATE, pcm
from interlingua.speech.wav import read_wav


def tone(hertz, rate, seconds=0.25):
    return 0.5 * np.sin(2 * np.pi * hertz * np.arange(int(rate * seconds)) / rate)


def integers(samples, bits):
    values = np.round(samples * 2 ** (bits - 1)).astype(int).ravel().tolist()
    return b"".join(value.to_bytes(bits // 8, "little", signed=True) for value in values)


def wav(data, *, encoding=1, channels=1, rate=8000, bits=16, extensible=False, size=None, before=b"", after=b""):
    frame = channels * bits // 8
    layout = struct.pack("<HHIIHH", 0xFFFE if extensible else encoding, channels, rate, rate * frame, frame, bits)
    if extensible:
        layout += struct.pack("<HHIH", 22, bits, 0, encoding) + bytes.fromhex("000000001000800000aa00389b71")
    body = b"WAVEfmt " + struct.pack("<I", len(layout)) + layout + before
    body += b"data" + struct.pack("<I", len(data) if size is None else size) + data + after
    return b"RIFF" + struct.pack("<I", len(body)) + body


TONE = tone(440, 8000)
DATA = integers(TONE, 16)
NOTE = b"LIST\x05\0\0\0INFOx\0"
READABLE = {
    "8 bits": wav(np.round(TONE * 128 + 128).astype("u1").tobytes(), bits=8),
    "16 bits": wav(DATA),
    "24 bits": wav(integers(TONE, 24), bits=24),
    "32 bits, extensible": wav(integers(TONE, 32), bits=32, extensible=True),
    "float": wav(TONE.astype("<f4").tobytes(), encoding=3, bits=32),
    "double, extensible": wav(TONE.astype("<f8").tobytes(), encoding=3, bits=64, extensible=True),
    "stereo": wav(integers(np.column_stack([TONE * 1.1, TONE * 0.9]), 16), channels=2),
    "one dead channel": wav(integers(np.column_stack([0 * TONE, TONE]), 16), channels=2),
    "channels that cancel": wav(integers(np.column_stack([TONE, -TONE]), 16), channels=2),
    "an offset": wav(integers(TONE + 0.2, 16)),
    "other chunks": wav(DATA, before=NOTE, after=NOTE),
    "an unpadded chunk": wav(DATA, before=NOTE[:-1]),
    **{f"streamed as {size:#x}": wav(DATA, size=size) for size in (0, 1024, 0x7FFFF000, 0xFFFFFFFF)},
}
REFUSED = {
    "the file is empty": b"",
    "has a header but no audio": wav(b"", after=NOTE),
    "truncated: it ends inside its header": wav(DATA)[:30],
    "truncated: it holds 0.12 of its 0.25 seconds": wav(DATA)[: 44 + 1920],
    "the audio is silent": wav(bytes(8000)),
    "silent; check the microphone": wav(bytes([127, 128, 129, 128] * 2000), bits=8),
    "too short": wav(DATA[:200]),
    "too long: it lasts 61.0 seconds": wav(DATA * 244),
    "this is not a WAV file": b"flights to Boston\n",
    "format 0x2, 4 bits.*ffmpeg": wav(DATA, encoding=2, bits=4),
    "declares 0 channels": wav(DATA, channels=0),
    "not numbers": wav(np.full(2000, np.nan, "<f4").tobytes(), encoding=3, bits=32),
}


def read(folder, content):
    (folder / "in.wav").write_bytes(content)
    return read_wav(folder / "in.wav")


@pytest.mark.parametrize("name", READABLE)
def test_every_layout_gives_the_same_samples(tmp_path, name):
    audio = read(tmp_path, READABLE[name])
    assert audio.rate == 8000
    assert audio.samples == pytest.approx(TONE, abs=0.005)


@pytest.mark.parametrize(("encoding", "codes", "peak"), [(7, b"\x80\x00", 32124), (6, b"\xaa\x2a", 32256)])
def test_telephone_encodings_reach_the_peaks_of_g711(tmp_path, encoding, codes, peak):
    audio = read(tmp_path, wav(codes * 1000, encoding=encoding, bits=8))
    assert list(audio.samples[:2] * 2**15) == [peak, -peak]


@pytest.mark.parametrize("message", REFUSED)
def test_bad_audio_is_named_with_its_cause(tmp_path, message):
    with pytest.raises(InterlinguaError, match=f"in.wav: .*{message}"):
        read(tmp_path, REFUSED[message])


@given(st.sampled_from(sorted(READABLE)), st.dictionaries(st.integers(0, 70), st.integers(0, 255), max_size=4))
def test_a_damaged_header_is_read_or_refused(tmp_path, name, damage):
    content = bytearray(READABLE[name])
    for at, value in damage.items():
        content[at] = value
    try:
        assert np.isfinite(read(tmp_path, content).samples).all()
    except InterlinguaError as error:
        assert "in.wav: " in str(error)


@pytest.mark.parametrize("rate", [8000, 11025, 22050, 44100, 48000, 96000])
def test_resampling_keeps_a_tone(rate):
    samples = Audio(tone(1000, rate, 1), rate).resampled(16_000).samples
    assert samples[800:-800] == pytest.approx(tone(1000, 16_000, 1)[800:-800], abs=1e-4)


def test_resampling_does_not_fold_a_high_tone_down():
    assert np.abs(Audio(tone(10_000, 44_100), 44_100).resampled(16_000).samples[800:-800]).max() < 1e-4


def test_a_long_wait_is_cut_and_steady_noise_is_no_speech():
    noise = np.random.default_rng(0).normal(0, 0.02, 10 * RATE)
    assert pcm(Audio(noise, RATE)) == b""
    noise[5 * RATE : 6 * RATE] += tone(440, RATE, 1)
    assert 1 < len(pcm(Audio(noise, RATE))) / 2 / RATE < 2

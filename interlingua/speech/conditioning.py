"""Bring a recording nearer to what the acoustic model was trained on: clean, closely cut, wide-band speech."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from interlingua.speech.audio import WINDOWS_A_SECOND, Audio, Samples

RATE = 16_000

_PEAK = 16_000
# A window this far below the loudest, or this near the background, holds no speech.
_FAINT, _BACKGROUND = 0.02, 2.0
_MARGIN_SECONDS = 0.3
# The quietest windows, as a share of all, stand for the background.
_QUIET = 0.08
# A background 40 dB below the loudest window does no harm.
_CLEAN = 0.01
_FRAME, _HOP = 512, 128
# Taking away more than this leaves artefacts that the recogniser minds more than the noise.
_SUBTRACTED, _LEAST_GAIN = 1.2, 0.25
_NARROW_BAND = 11_025
_HISS_GAIN = 0.3


def pcm(audio: Audio) -> bytes:
    """16-bit samples at `RATE`; none if nothing rises above the background."""
    speech = trimmed(audio.resampled(RATE), _MARGIN_SECONDS)
    if not len(speech.samples):
        return b""
    levels = speech.levels()
    is_noisy = np.quantile(levels, _QUIET) > _CLEAN * levels.max()
    samples = _denoised(speech.samples) if is_noisy else speech.samples
    if audio.rate < _NARROW_BAND:
        samples = _widened(samples, audio.rate / 2)
    scaled: Samples = samples * (_PEAK / np.abs(samples).max())
    return scaled.round().astype("<i2").tobytes()


def trimmed(audio: Audio, seconds: float) -> Audio:
    """What rises above the background, with a margin. pocketsphinx subtracts a mean, which a wait would distort."""
    margin = round(seconds * WINDOWS_A_SECOND)
    levels = audio.levels()
    loud = np.flatnonzero(levels > max(_FAINT * levels.max(), _BACKGROUND * np.quantile(levels, _QUIET)))
    first, last = (max(loud[0] - margin, 0), loud[-1] + 1 + margin) if len(loud) else (0, 0)
    window = audio.rate // WINDOWS_A_SECOND
    return Audio(audio.samples[first * window : last * window], audio.rate)


def _denoised(samples: Samples) -> Samples:
    """Spectral subtraction of a steady background."""
    padded, window = np.pad(samples, _FRAME), np.hanning(_FRAME + 1)[:-1]
    spectra = np.fft.rfft(sliding_window_view(padded, _FRAME)[::_HOP] * window)
    power = np.abs(spectra) ** 2
    inner = power[_FRAME // _HOP : -_FRAME // _HOP]
    totals = inner.sum(axis=1)
    noise = inner[totals <= np.quantile(totals, _QUIET)].mean(axis=0)
    for axis in (0, 1):
        power = (np.roll(power, -1, axis) + power + np.roll(power, 1, axis)) / 3
    gains = np.maximum(1 - _SUBTRACTED * noise / (power + 1e-20), _LEAST_GAIN)
    result = np.zeros(len(padded))
    for number, frame in enumerate(np.fft.irfft(spectra * gains) * window):
        result[number * _HOP : number * _HOP + _FRAME] += frame
    return result[_FRAME:-_FRAME]


def _widened(samples: Samples, top: float) -> Samples:
    """Fill the band above `top` hertz, which a telephone drops, with hiss as loud as the band below it."""
    frequencies = np.fft.rfftfreq(len(samples), 1 / RATE)

    def above(hertz: float, signal: Samples) -> Samples:
        return np.fft.irfft(np.fft.rfft(signal) * (frequencies > hertz), len(signal))

    window = np.hanning(241)
    loudness = np.sqrt(np.convolve(above(0.6 * top, samples) ** 2, window / window.sum(), "same"))
    hiss = loudness * np.random.default_rng(0).normal(size=len(samples))
    return samples + _HISS_GAIN * above(0.96 * top, hiss)

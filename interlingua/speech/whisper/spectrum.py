"""The log-mel spectrum that Whisper was trained on."""

from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from interlingua.speech.audio import Samples
from interlingua.speech.conditioning import RATE

_FRAME, _HOP = 400, 160
# Slaney's scale is linear up to 1 kHz, which is 15 mels, and logarithmic above.
_KNEE, _KNEE_MELS, _STEP = 1000, 15, np.log(6.4) / 27
_DECADES = 8


def log_mel(samples: Samples, bands: int) -> NDArray[np.float32]:
    """A row for each band, and a column for each hundredth of a second."""
    frames = sliding_window_view(np.pad(samples, _FRAME // 2, "reflect"), _FRAME)[::_HOP][:-1]
    power = np.abs(np.fft.rfft(frames * np.hanning(_FRAME + 1)[:-1])) ** 2
    levels = np.log10(np.maximum(_filters(bands) @ power.T, 1e-10))
    return np.asarray((np.maximum(levels, levels.max() - _DECADES) + 4) / 4, np.float32)


@cache
def _filters(bands: int) -> Samples:
    mels = np.linspace(0, _KNEE_MELS + np.log(RATE / 2 / _KNEE) / _STEP, bands + 2)
    edges = np.where(mels < _KNEE_MELS, mels * _KNEE / _KNEE_MELS, _KNEE * np.exp(_STEP * (mels - _KNEE_MELS)))
    low, peak, high = edges[:-2, None], edges[1:-1, None], edges[2:, None]
    hertz = np.fft.rfftfreq(_FRAME, 1 / RATE)
    triangles = np.minimum((hertz - low) / (peak - low), (high - hertz) / (high - peak)).clip(0)
    return np.asarray(triangles * 2 / (high - low), np.float64)

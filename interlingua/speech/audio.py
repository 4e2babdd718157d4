"""One channel of sound."""

from math import gcd
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float64]

WINDOWS_A_SECOND = 50
# -66 dB of full scale. Speech recorded that low has only four bits left of sixteen.
_SILENCE = 0.0005
# Dither in eight bits is louder than that, but is as loud in one window as in the next.
_HISS, _STEADY = 0.01, 2.0
# The share of the band over which the low-pass filter closes, so that it does not ring.
_ROLL_OFF = 0.05


class Audio(NamedTuple):
    """Samples, with full scale at 1, and how many there are in a second."""

    samples: Samples
    rate: int

    @classmethod
    def from_channels(cls, frames: Samples, rate: int) -> "Audio":
        """The mean of the columns, or the loudest if the others are dead or cancel it."""
        frames = frames / max(np.abs(frames).max(), 1.0)
        frames -= frames.mean(axis=0)
        mean, loudest = frames.mean(axis=1), frames[:, frames.std(axis=0).argmax()]
        return cls(mean if mean.std() > 0.6 * loudest.std() else loudest, rate)

    @property
    def seconds(self) -> float:
        return len(self.samples) / self.rate

    @property
    def is_silent(self) -> bool:
        levels = self.levels()
        return bool(levels.max() < _SILENCE or levels.max() < min(_HISS, _STEADY * levels.min()))

    def resampled(self, rate: int) -> "Audio":
        """Band-limited resampling, by cutting or extending the spectrum."""
        if rate == self.rate:
            return self
        # Padding keeps the end from wrapping round to the start, and makes the ratio of the lengths exact.
        step = self.rate // gcd(rate, self.rate)
        size = step * 2 ** ((len(self.samples) + self.rate // 10) // step).bit_length()
        new_size = size * rate // self.rate
        spectrum = np.fft.rfft(self.samples, size)[: min(size, new_size) // 2 + 1]
        closing = np.clip(np.linspace(1, 0, len(spectrum)) / _ROLL_OFF, 0, 1)
        samples = np.fft.irfft(spectrum * np.sin(closing * np.pi / 2) ** 2, new_size) * (new_size / size)
        return Audio(samples[: len(self.samples) * rate // self.rate], rate)

    def levels(self) -> Samples:
        """The root mean square of each window."""
        window = self.rate // WINDOWS_A_SECOND
        levels: Samples = self.samples[: len(self.samples) // window * window].reshape(-1, window).std(axis=1)
        return levels

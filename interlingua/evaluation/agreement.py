"""How often a `full` result means something else than its pair, by how sure it was."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from interlingua.evaluation.roundtrip import Trip
from interlingua.frames.difference import differences

# The lower bounds of the bands of confidence.
_BANDS = (0.95, 0.85, 0.7, 0.5, 0.0)


class Band(NamedTuple):
    at_least: float
    full: int
    disagreeing: int


class Agreement:
    """A free translation disagrees as well, so this is an upper bound on the wrong results."""

    def __init__(self, trips: Iterable[Trip]) -> None:
        self.full = [trip for trip in trips if trip.target.status == "full"]
        self.disagreeing = sorted(filter(_disagrees, self.full), key=lambda trip: -trip.target.confidence)

    @property
    def share(self) -> float:
        return 100 * len(self.disagreeing) / len(self.full) if self.full else 0.0

    def bands(self) -> list[Band]:
        groups = ((low, [trip for trip in self.full if _band(trip) == low]) for low in _BANDS)
        return [Band(low, len(trips), sum(map(_disagrees, trips))) for low, trips in groups if trips]

    def record(self) -> dict[str, Any]:
        sentences = [
            {
                "source": trip.source.text,
                "target": trip.target.text,
                "read_as": trip.through,
                "confidence": round(trip.target.confidence, 3),
                "differences": [each._asdict() for each in differences(trip.source.pairs, trip.target.pairs)],
            }
            for trip in self.disagreeing
        ]
        return {
            "full_disagreeing": round(self.share, 2),
            "by_confidence": [band._asdict() for band in self.bands()],
            "disagreements": sentences,
        }


def _disagrees(trip: Trip) -> bool:
    return bool(differences(trip.source.pairs, trip.target.pairs))


def _band(trip: Trip) -> float:
    return next(low for low in _BANDS if trip.target.confidence >= low)

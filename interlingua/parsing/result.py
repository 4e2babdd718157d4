"""What parsing a sentence gives."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from interlingua.frames.frame import Frame
from interlingua.frames.notation import to_json
from interlingua.frames.view import Pair, Slot, Values
from interlingua.grammar.tree import Tree

Status = Literal["full", "partial", "rejected"]
Span = tuple[int, int]


@dataclass(frozen=True)
class Parse:
    """How a sentence was understood. A rejected one has no frame, and says why in `reason`."""

    text: str
    status: Status
    frame: Frame | None = None
    tree: Tree | None = None
    intent: str | None = None
    pairs: tuple[Pair, ...] = ()
    slots: tuple[Slot, ...] = ()
    skipped: tuple[Span, ...] = ()
    # Words that were read as slips for known ones.
    corrected: tuple[Span, ...] = ()
    # Words that the grammar lacks, and the character at which a full parse became impossible.
    unknown: tuple[Span, ...] = ()
    stop: int | None = None
    reason: str = ""
    cost: float = 0.0
    # From 0 to 1: how likely the frame is what the speaker meant.
    confidence: float = 0.0
    # What lowered the confidence, and the words that were read as a concept which is only near to them.
    doubts: tuple[str, ...] = ()
    approximated: tuple[Span, ...] = ()
    # Nothing was lost or guessed. A partial parse may be whole, where it skipped only fillers.
    is_whole: bool = True
    # Each slot's value by the slot's name.
    values: Values = field(default_factory=dict, hash=False)

    def record(self) -> dict[str, Any]:
        """The parse as JSON data."""
        record: dict[str, Any] = {
            "text": self.text,
            "status": self.status,
            "confidence": round(self.confidence, 3),
            "intent": self.intent,
            "frame": None if self.frame is None else to_json(self.frame),
            "pairs": [list(pair) for pair in self.pairs],
            "slots": [slot.record() for slot in self.slots],
            "values": self.values,
            "skipped": [list(span) for span in self.skipped],
        }
        if self.corrected:
            record["corrected"] = [list(span) for span in self.corrected]
        if self.approximated:
            record["approximated"] = [list(span) for span in self.approximated]
        if self.doubts:
            record["doubts"] = list(self.doubts)
        if self.reason:
            record["reason"] = self.reason
        return record


def unsure(confidence: float, threshold: float, doubts: Iterable[str]) -> str:
    """The reason for rejecting a result that is below the threshold."""
    return "; ".join((f"the confidence is {confidence:.2f}, below {threshold:g}", *doubts))

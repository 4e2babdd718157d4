"""What parsing a sentence gives."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, Generic, Literal, TypeVar

from interlingua.frames.frame import Frame
from interlingua.frames.notation import to_json
from interlingua.frames.view import Pair, Slot, Values
from interlingua.grammar.tree import Tree

Status = Literal["full", "partial", "rejected"]
Span = tuple[int, int]
T = TypeVar("T")


class _OnDemand(Generic[T]):
    """A field that may be given as a function, which is called when the field is first read."""

    def __init__(self, default: Callable[[], T]) -> None:
        self._default = default

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    def __get__(self, instance: object, owner: type | None = None) -> T:
        if instance is None:
            return self._default  # type: ignore[return-value]
        if callable(value := instance.__dict__[self._name]):
            value = instance.__dict__[self._name] = value()
        return value  # type: ignore[no-any-return]

    def __set__(self, instance: object, value: T | Callable[[], T]) -> None:
        instance.__dict__[self._name] = value


@dataclass(frozen=True)
class Parse:
    """How a sentence was understood. A rejected one has no frame, and says why in `reason`."""

    text: str
    status: Status
    frame: Frame | None = None
    tree: Tree | None = None
    intent: str | None = None
    pairs: tuple[Pair, ...] = ()
    # Translation needs neither the slots nor their values, so they are worked out when they are asked for.
    slots: _OnDemand[tuple[Slot, ...]] = _OnDemand(tuple)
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
    values: _OnDemand[Values] = _OnDemand(dict)

    def __hash__(self) -> int:
        return hash((self.text, self.status, self.frame))

    def __getstate__(self) -> dict[str, Any]:
        return self.__dict__ | {"slots": self.slots, "values": self.values}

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

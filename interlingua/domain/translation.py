"""What translating a sentence gives."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from math import prod
from typing import Any

from interlingua.frames.frame import Text
from interlingua.generation.history import Sentence
from interlingua.generation.shortcomings import approximations, shortcomings
from interlingua.grammar.tree import Tree
from interlingua.parsing.evidence.doubts import Doubt, approximation
from interlingua.parsing.result import Parse, Status, unsure

_MISSING = 0.6
_UNCLEAR = Doubt(0.6, "the wording may be understood otherwise")


@dataclass(frozen=True)
class Translation:
    """`text` is empty for a rejected sentence. It is `partial` if words were skipped or meaning is missing."""

    source: str
    text: str
    status: Status
    # Why it was rejected, or what a partial one lacks.
    reason: str = ""
    # Further wordings, where they were asked for.
    alternatives: tuple[str, ...] = ()
    # The two halves of a translation through a frame.
    parse: Parse | None = field(default=None, repr=False)
    sentence: Sentence | None = field(default=None, repr=False)
    # The paired derivation trees and derived trees of a direct transfer.
    derivations: tuple[Tree, Tree] | None = field(default=None, repr=False)
    derived: tuple[Tree, Tree] | None = field(default=None, repr=False)
    # From 0 to 1: that of the parse, less what the target language lacks or only approximates.
    confidence: float = 0.0
    # Free text that was passed through as it stood.
    untranslated: tuple[str, ...] = ()

    def noting_free_text(self) -> "Translation":
        """A translation that holds free text is partial, and says which words were left as they were."""
        frame = self.parse.frame if self.parse and self.text else None
        texts = tuple(part.value.text for _, part in frame.walk() if isinstance(part.value, Text)) if frame else ()
        if not texts:
            return self
        note = "left untranslated: " + ", ".join(f'"{text}"' for text in texts)
        return replace(self, status="partial", reason="; ".join(filter(None, (self.reason, note))), untranslated=texts)

    def record(self) -> dict[str, Any]:
        """The translation as JSON data: the record of the parse, with the translation added."""
        record = self.parse.record() if self.parse else {"text": self.source}
        record |= {"status": self.status, "translation": self.text, "confidence": round(self.confidence, 3)}
        optional = {
            "alternatives": list(self.alternatives),
            "missing": list(self.sentence.missing) if self.sentence else [],
            "untranslated": list(self.untranslated),
            "approximations": list(self.sentence.approximations) if self.sentence else [],
            "reason": self.reason,
        }
        return record | {key: value for key, value in optional.items() if value}

    def __str__(self) -> str:
        return self.text


def conclude(
    parse: Parse,
    sentence: Sentence,
    others: Iterable[Sentence],
    threshold: float,
    *,
    allow_partial: bool,
    is_clear: bool = True,
) -> Translation:
    """Give the wording of a parse, or refuse it. One that is not clear would be read back with another meaning."""
    doubts = [Doubt(_MISSING, f"could not say {each}") for each in sentence.missing]
    doubts += map(approximation, sentence.approximations)
    doubts += [] if is_clear else [_UNCLEAR]
    confidence = parse.confidence * prod(doubt.belief for doubt in doubts)
    lacks = "; ".join(filter(None, (shortcomings(parse, sentence), "" if is_clear else _UNCLEAR.reason)))
    if not sentence.text:
        refusal = lacks
    elif not allow_partial and (sentence.missing or not (parse.is_whole and is_clear)):
        refusal = f"this domain gives no partial translations: {lacks}"
    elif confidence < threshold:
        refusal = unsure(confidence, threshold, (*parse.doubts, *(doubt.reason for doubt in doubts)))
    else:
        reason = "; ".join(filter(None, (lacks, approximations(parse, sentence))))
        texts = tuple(other.text for other in others)
        status: Status = "partial" if lacks else "full"
        return Translation(parse.text, sentence.text, status, reason, texts, parse, sentence, confidence=confidence)
    return Translation(parse.text, "", "rejected", refusal, parse=parse, sentence=sentence)

"""What translating a sentence gives."""

from dataclasses import dataclass, field, replace
from typing import Any

from interlingua.frames.frame import Text
from interlingua.generation.history import Sentence
from interlingua.grammar.tree import Tree
from interlingua.parsing.result import Parse, Status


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
        record |= {"status": self.status, "translation": self.text}
        optional = {
            "alternatives": list(self.alternatives),
            "missing": list(self.sentence.missing) if self.sentence else [],
            "untranslated": list(self.untranslated),
            "reason": self.reason,
        }
        return record | {key: value for key, value in optional.items() if value}

    def __str__(self) -> str:
        return self.text

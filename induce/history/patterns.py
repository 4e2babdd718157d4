"""All uses of one template merge into one rule with optional parts."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from dataclasses import dataclass, field

from induce.history.bracketing import Bracketing, Fact, Lesson, Path, Reference, Use
from induce.history.classes import WordClass, WordClasses
from induce.history.improvements import Improvements
from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.generation.templates import Statement, Variant


@dataclass
class Slot:
    """What has stood for one item of a template."""

    # How often the corpus had each filler, and how often none.
    fillers: Counter[Reference] = field(default_factory=Counter)
    absences: int = 0
    fallbacks: dict[Reference, None] = field(default_factory=dict)
    optional: bool = False
    repeats: bool = False
    # Everything in it has been a modifier.
    movable: bool = True


@dataclass
class Pattern:
    statement: Statement
    variant: Variant
    facts: tuple[Fact, ...]
    # For each item, its fixed words or its slot.
    parts: list[str | Slot]
    count: int = 0
    preferred: bool = False
    # The best wording of the corpus that has it: whether it is loose or not preferred, its length and its text.
    example: tuple[bool, bool, int, str] | None = None


class Patterns:
    def __init__(self, generator: Generator, improvements: Improvements) -> None:
        self.bracketing = Bracketing(generator)
        self.any_order = frozenset(generator.style.any_order)
        self.categories: dict[str, dict[Hashable, Pattern]] = {}
        self.classes = WordClasses(generator.rules, improvements)
        self.starts: Counter[Reference] = Counter()
        # Where each phrase has stood, and which meanings of the whole sentence each fixed word has come with.
        self.places: dict[str | WordClass, Counter[Path | None]] = defaultdict(Counter)
        self.cues: dict[str, Counter[Value]] = defaultdict(Counter)
        self._slots: dict[Hashable, Slot] = defaultdict(Slot)

    def is_new(self, lesson: Lesson) -> bool:
        """Whether adding the lesson would let the grammar read anything more."""
        for title, step, facts, traits, phrases in lesson.uses:
            pattern = self.categories.get(title, {}).get((step.variant, facts, traits))
            if pattern is None:
                return True
            for slot, group in zip(pattern.parts, phrases, strict=True):
                if isinstance(slot, Slot) and (
                    not (group or slot.optional)
                    or (len(group) > 1 and not slot.repeats)
                    or any(phrase.reference not in slot.fillers for phrase in group)
                ):
                    return True
        return any(self.classes.is_new(*word) for word in lesson.words)

    def add(self, lesson: Lesson, count: int, *, preferred: bool) -> None:
        """`count` is how often the corpus has the frame, or 0 if it is made up. Only its preferred wording counts."""
        if lesson.start is None:
            return
        is_loose = any(use.step.variant.understood_only for use in lesson.uses)
        example = (is_loose, not preferred, len(lesson.text), lesson.text) if count else None
        count *= preferred
        self.starts[lesson.start] += count
        for word in lesson.words:
            self.classes.observe(*word, count)
        for target, path in lesson.places:
            self.places[target][path] += 1
        for use in lesson.uses:
            pattern = self._pattern(use)
            pattern.example = min(pattern.example or example, example) if example else pattern.example
            pattern.count += count
            pattern.preferred = pattern.preferred or preferred
            for part, group in zip(pattern.parts, use.phrases, strict=True):
                if isinstance(part, str):
                    if part and use.step.part.parent is None:
                        self.cues[part][use.step.part.frame.value] += 1
                    continue
                part.optional = part.optional or not group
                part.absences += 0 if group else count
                part.repeats = part.repeats or len(group) > 1
                for phrase in group:
                    assert phrase.reference is not None
                    part.fillers[phrase.reference] += count
                    part.fallbacks.update({phrase.fallback: None} if phrase.fallback else {})
                    part.movable = part.movable and phrase.movable

    def _pattern(self, use: Use) -> Pattern:
        title, (statement, variant, *_), facts, traits, _ = use
        patterns = self.categories.setdefault(title, {})
        if (variant, facts, traits) not in patterns:
            # The variants of a statement share their slots, so what one was seen with, all may have.
            parts = [
                self._slots[title, statement, facts, traits, item, variant.items[:at].count(item)]
                if text is None
                else text
                for at, (item, text) in enumerate(zip(variant.items, self.bracketing.fixed_parts(variant), strict=True))
            ]
            for item, part in zip(variant.items, parts, strict=True):
                # A group that can be empty is optional, even if every wording that was tried has had it.
                if isinstance(part, Slot) and isinstance(item, Statement):
                    part.optional = part.optional or not all(each.items for each in item.variants)
            patterns[variant, facts, traits] = Pattern(statement, variant, facts, parts)
        return patterns[variant, facts, traits]

"""Read rules off generation histories. All uses of one template merge into one rule with optional parts."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from induce.history import wordings
from induce.history.classes import WordClass, WordClasses
from induce.history.improvements import Improvements
from induce.history.scope import Needs, Scope, dotted, meaningful, scope_of
from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.generation.history import Output, Part, Sentence, Spoken, Step, Suppressed, Text, Visit
from interlingua.generation.templates import Item, Statement, Variant
from interlingua.text.tokens import words

Path = tuple[str, ...]
# Meaning that a rule carries without a word of its own: a value at a path, where () is the component itself.
Fact = tuple[Path, Value]


class Reference(NamedTuple):
    """A category or word class, and the component that it opens."""

    target: str | WordClass
    opens: Path = ()


@dataclass
class Slot:
    """What has stood for one item of a template."""

    # How often the corpus had each filler, and how often none.
    fillers: Counter[Reference] = field(default_factory=Counter)
    absences: int = 0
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


class Phrase(NamedTuple):
    """What an output comes to: a reference if it has words, and the facts that it leaves to the rule above."""

    reference: Reference | None = None
    facts: tuple[Fact, ...] = ()
    movable: bool = False


class Patterns:
    """`novelty` grows whenever a sentence teaches something new."""

    def __init__(self, generator: Generator, improvements: Improvements) -> None:
        self.categories: dict[str, dict[tuple[Variant, tuple[Fact, ...]], Pattern]] = {}
        self.examples: dict[str, str] = {}
        self.classes = WordClasses(generator.rules, improvements)
        self.starts: Counter[Reference] = Counter()
        # Where each phrase has stood, and which meanings of the whole sentence each fixed word has come with.
        self.places: dict[str | WordClass, Counter[Path | None]] = defaultdict(Counter)
        self.cues: dict[str, Counter[Value]] = defaultdict(Counter)
        self.novelty = 0
        self._ontology = generator.rules.ontology
        self._needs = Needs(generator.rules.statements)
        self._deleted = {" ".join(rule.old) for rule in generator.style.spellings if not rule.new}
        self._slots: dict[tuple[str, Statement, tuple[Fact, ...], Item], Slot] = {}
        self._fixed: dict[Variant, list[str | None]] = {}
        self._names: dict[tuple[object, ...], str] = {}
        self._taken: set[str] = set()
        # About the sentence being read.
        self._carried: set[Part] = set()
        self._count = 0
        self._preferred = False
        self._text = ""

    def add(self, sentence: Sentence, count: int, *, preferred: bool) -> None:
        """`count` is how often the corpus has the sentence, and 0 for one that was made up."""
        self._count, self._preferred, self._text = count, preferred, sentence.text
        self._carried = {part for step in _steps(sentence.derivation) if step.size for part in step.tested}
        reference, facts, _ = self._visit(sentence.derivation, None, conditioned=False)
        if reference is not None and not facts:
            self.starts[reference] += count

    def _visit(self, visit: Visit, parent: Part | None, *, conditioned: bool) -> Phrase:
        part, _, passed, outcome = visit
        scope = scope_of(part, self._ontology)
        phrase = Phrase()
        if isinstance(outcome, Spoken):
            phrase = self._word(outcome, part, scope, conditioned=conditioned)
        elif outcome is not None:
            title = self._title(scope, visit.item.rule or "", tuple(meaningful(passed, part)))
            own = () if part in self._carried else self._fact(part, part)
            narrowed = scope.narrowed(outcome, self._ontology, dispatched=visit.item.rule is None)
            phrase = self._step(outcome, title, narrowed, own, conditioned=conditioned)
            self._place(phrase, part, conditioned=conditioned)
        if parent is None:
            return phrase
        path = part.path[len(parent.path) :]
        if phrase.reference is None:
            facts = phrase.facts if isinstance(outcome, Step) else self._unsaid([part], part)
            return Phrase(None, () if part.silent else tuple((path + below, value) for below, value in facts))
        opens = path[-1:] if self._finds_its_host(part, parent) else path
        return Phrase(Reference(phrase.reference.target, opens), (), part.key.modifier)

    def _word(self, spoken: Spoken, part: Part, scope: Scope, *, conditioned: bool) -> Phrase:
        if not words(spoken.text):
            return Phrase()
        phrase = Phrase(Reference(self.classes.observe(spoken, part, scope, self._count)))
        self._place(phrase, part, conditioned=conditioned)
        return phrase

    def _step(
        self, step: Step, title: str | None, scope: Scope, facts: tuple[Fact, ...], *, conditioned: bool
    ) -> Phrase:
        """Without a title the step is a subrule or a group, whose category also says what it means."""
        part, statement = step.part, step.statement
        for tested in step.tested if step.size else ():
            if tested is part or not (tested.voiced or tested.children):
                facts += self._fact(tested, part)
        conditioned = conditioned or any(path for path, _ in facts)
        fixed = self._fixed_parts(step.variant)
        phrases = [
            [
                self._output(output, part, scope, conditioned=conditioned)
                for output in outputs
                if not isinstance(output, Text)
            ]
            if text is None
            else []
            for text, outputs in zip(fixed, step.outputs, strict=True)
        ]
        facts += tuple(fact for group in phrases for phrase in group for fact in phrase.facts)
        facts = tuple(sorted(set(facts), key=repr)) if facts[1:] else facts
        spoken = [[phrase for phrase in group if phrase.reference] for group in phrases]
        if not any(spoken) and not (step.size and any(fixed)):
            return Phrase(None, facts)
        if title is None:
            title = self._inner_title(step, scope, facts)
        self._record(title, step, facts, fixed, spoken)
        if part.parent is None:
            for text in filter(None, fixed):
                self.cues[text][part.frame.value] += 1
        movable = statement.is_group and any(spoken) and all(phrase.movable for group in spoken for phrase in group)
        return Phrase(Reference(title), (), movable)

    def _output(self, output: Output, part: Part, scope: Scope, *, conditioned: bool) -> Phrase:
        if isinstance(output, Visit):
            return self._visit(output, part, conditioned=conditioned)
        if isinstance(output, Spoken):
            return self._word(output, part, scope, conditioned=conditioned)
        if isinstance(output, Suppressed):
            return Phrase(None, self._unsaid([output.part, *output.part.descendants()], part))
        assert isinstance(output, Step)
        return self._step(
            output,
            None,
            scope.narrowed(output, self._ontology, dispatched=False),
            (),
            conditioned=conditioned,
        )

    def _record(
        self,
        title: str,
        step: Step,
        facts: tuple[Fact, ...],
        fixed: list[str | None],
        spoken: list[list[Phrase]],
    ) -> None:
        patterns = self.categories.setdefault(title, {})
        if (pattern := patterns.get((step.variant, facts))) is None:
            # The variants of a statement share their slots, so what one was seen with, all may have.
            parts = [
                self._slots.setdefault((title, step.statement, facts, item), Slot()) if text is None else text
                for item, text in zip(step.variant.items, fixed, strict=True)
            ]
            pattern = patterns[step.variant, facts] = Pattern(step.statement, step.variant, facts, parts)
            self.examples.setdefault(title, self._text)
            self.novelty += 1
        pattern.count += self._count
        pattern.preferred = pattern.preferred or self._preferred
        for slot, phrases in zip(pattern.parts, spoken, strict=True):
            if isinstance(slot, Slot):
                before = len(slot.fillers) + slot.optional + slot.repeats
                slot.optional = slot.optional or not phrases
                slot.absences += 0 if phrases else self._count
                slot.repeats = slot.repeats or len(phrases) > 1
                for reference, _, movable in phrases:
                    assert reference is not None
                    slot.fillers[reference] += self._count
                    slot.movable = slot.movable and movable
                self.novelty += len(slot.fillers) + slot.optional + slot.repeats - before

    def _inner_title(self, step: Step, scope: Scope, facts: tuple[Fact, ...]) -> str:
        statement = step.statement
        needs = self._needs.of(statement if statement.is_group else statement.rule)
        features = tuple(pair for pair in meaningful(step.features, step.part) if needs is None or pair[0] in needs)
        outer = scope if needs is None else scope_of(step.part, self._ontology)
        return self._title(outer, statement.name if statement.is_group else statement.rule, features, facts)

    def _title(
        self, scope: Scope, rule: str, features: tuple[tuple[str, str], ...], facts: tuple[Fact, ...] = ()
    ) -> str:
        key = (scope, rule, features, facts)
        if key not in self._names:
            meanings = ("_".join((*path[-1:], str(value))) for path, value in facts)
            name = dotted(scope.name, rule, *(f"{name}_{value}" for name, value in features), *meanings)
            while name in self._taken:
                name += ".more"
            self._names[key] = name
            self._taken.add(name)
        return self._names[key]

    def _fixed_parts(self, variant: Variant) -> list[str | None]:
        if variant not in self._fixed:
            items = variant.items
            self._fixed[variant] = [
                wordings.fixed(item, items[at + 1 :], self._deleted) for at, item in enumerate(items)
            ]
        return self._fixed[variant]

    def _fact(self, part: Part, within: Part) -> tuple[Fact, ...]:
        """The part's value as a fact, unless its own word gives it or its key allows no other."""
        if part.spoken or (
            self._ontology.sole_concept(part.key) and (part.children or (part is within and part.voiced))
        ):
            return ()
        return ((part.path[len(within.path) :], part.frame.value),)

    def _unsaid(self, parts: list[Part], within: Part) -> tuple[Fact, ...]:
        """Facts for those parts that have no words, and that no rule with words has tested."""
        unsaid = (
            part for part in parts if not (part.voiced or part.silent or (part in self._carried and not part.children))
        )
        return tuple(fact for part in unsaid for fact in self._fact(part, within))

    def _finds_its_host(self, part: Part, sayer: Part) -> bool:
        """Whether a component that was pulled forward would settle back in its place by the ontology alone."""
        if part.parent is sayer:
            return True
        enclosing = [sayer]
        while enclosing[-1].parent is not None:
            enclosing.append(enclosing[-1].parent)
        for host in (*enclosing, *sayer.descendants()):
            if part.key.name in self._ontology.keys(host.frame.value, host.key):
                return host is part.parent
        return False

    def _place(self, phrase: Phrase, part: Part, *, conditioned: bool) -> None:
        """Note where a phrase stood. One whose form may depend on wordless meaning has no place of its own."""
        if phrase.reference is None or part.parent is None or part.silent:
            return
        top = part
        while top.parent is not None and top.parent.parent is not None and not top.key.modifier:
            top = top.parent
        self.places[phrase.reference.target][None if conditioned else part.path[len(top.path) - 1 :]] += 1


def _steps(output: Output | None) -> Iterator[Step]:
    if isinstance(output, Visit):
        yield from _steps(output.outcome)
    elif isinstance(output, Step):
        yield output
        for outputs in output.outputs:
            for each in outputs:
                if isinstance(each, Visit | Step):
                    yield from _steps(each)

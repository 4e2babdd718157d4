"""Bracket a generated sentence by its history: a phrase for each template that was used."""

from dataclasses import dataclass, field
from typing import NamedTuple

from induce.history import wordings
from induce.history.carriers import Carriers
from induce.history.classes import WordClass, word_class
from induce.history.scope import Needs, Scope, Trait, dotted, meaningful, scope_of, traits_of
from interlingua.frames.frame import Value
from interlingua.generation.generator import Generator
from interlingua.generation.history import Output, Part, Sentence, Spoken, Step, Suppressed, Text, Visit
from interlingua.generation.templates import Test, Variant
from interlingua.text.tokens import words

_FEW_WORDS = 24

Path = tuple[str, ...]
# Meaning that a rule carries without a word of its own: a value at a path, where () is the component itself.
Fact = tuple[Path, Value]


class Reference(NamedTuple):
    """A category or word class, and the component that it opens."""

    target: str | WordClass
    opens: Path = ()


class Phrase(NamedTuple):
    """What an output comes to: a reference if it has words, and the facts that it leaves to the rule above."""

    reference: Reference | None = None
    facts: tuple[Fact, ...] = ()
    movable: bool = False
    # The features of the component's own word that its wording depended on. Sister phrases have to share them.
    traits: frozenset[Trait] = frozenset()
    # The whole class, where the reference is to one of its words.
    fallback: Reference | None = None


class Use(NamedTuple):
    """One use of a template, with the phrases that stood for each of its items."""

    title: str
    step: Step
    facts: tuple[Fact, ...]
    traits: frozenset[Trait]
    phrases: list[list[Phrase]]


@dataclass
class Lesson:
    """What one sentence has to teach."""

    text: str
    start: Reference | None = None
    uses: list[Use] = field(default_factory=list)
    words: list[tuple[WordClass, Spoken, Part]] = field(default_factory=list)
    places: list[tuple[str | WordClass, Path | None]] = field(default_factory=list)
    # A rule has silenced a component with parts that it never looked at, so the words do not show those.
    hides_meaning: bool = False


class Origin(NamedTuple):
    """All that tells a category from the others. Without a rule, the component's value picked one."""

    scope: Scope
    rule: str
    features: tuple[tuple[str, str], ...]
    facts: tuple[Fact, ...]
    traits: frozenset[Trait]


class Context(NamedTuple):
    """What the rule above knows of a phrase."""

    # Its form may depend on wordless meaning.
    conditioned: bool = False
    # The conditions of the statement that said it, and whether that statement carries meaning.
    tests: tuple[Test, ...] = ()
    carries: bool = False


class Bracketing:
    """Reads the lesson off a sentence's history."""

    _carriers: Carriers

    def __init__(self, generator: Generator) -> None:
        self._ontology = generator.rules.ontology
        self._needs = Needs(generator.rules.statements)
        self._deleted = {" ".join(rule.old) for rule in generator.style.spellings if not rule.new}
        self._fixed: dict[Variant, list[str | None]] = {}
        self._names: dict[tuple[object, ...], str] = {}
        self._sizes: dict[str, int] = {}
        self.origins: dict[str, Origin] = {}
        self._lesson = Lesson("")

    def read(self, sentence: Sentence) -> Lesson:
        self._carriers = Carriers(sentence.derivation)
        self._lesson = Lesson(sentence.text)
        self._lesson.start = self._visit(sentence.derivation, None, Context()).reference
        return self._lesson

    def _visit(self, visit: Visit, parent: Part | None, context: Context) -> Phrase:
        part, item, passed, outcome = visit
        scope = scope_of(part, self._ontology)
        # Where the rule above means something by its conditions, a word that fails them must not stand here.
        if context.carries and isinstance(outcome, Spoken):
            scope = scope.by_values(context.tests, item.selector.path)
        elif any(value is not None for _, value, _, _ in item.features):
            scope = scope.by_features(context.tests, item.selector.path)
        phrase = Phrase()
        likelier: WordClass | None = None
        if isinstance(outcome, Spoken):
            phrase = self._word(outcome, part, scope, conditioned=context.conditioned)
            if phrase.reference and parent and self._betrays(part, parent, scope):
                likelier = word_class(outcome, part, scope._replace(values=(part.frame.value,)))
                self._lesson.words.append((likelier, outcome, part))
        elif outcome is not None:
            title = self._title(scope, visit.item.rule or "", tuple(meaningful(passed, part)))
            own = () if part in self._carriers.parts else self._fact(part, part)
            narrowed = scope.narrowed(outcome, self._ontology, dispatched=visit.item.rule is None)
            phrase = self._step(outcome, title, narrowed, own, context)
            self._place(phrase, part, conditioned=context.conditioned)
        if parent is None:
            return phrase
        path = part.path[len(parent.path) :]
        if phrase.reference is None:
            facts = phrase.facts if isinstance(outcome, Step) else self._unsaid([part], part)
            return Phrase(None, () if part.silent else tuple((path + below, value) for below, value in facts))
        opens = path[-1:] if self._finds_its_host(part, parent) else path
        reference = Reference(phrase.reference.target, opens)
        if likelier is None:
            return Phrase(reference, (), part.key.modifier)
        return Phrase(Reference(likelier, opens), (), part.key.modifier, fallback=reference)

    def _betrays(self, part: Part, parent: Part, scope: Scope) -> bool:
        """Whether the word is one of a few, and so may be all that shows which wordless concept it belongs to."""
        if parent.parent is None or not isinstance(part.frame.value, str) or not self._fact(parent, parent):
            return False
        if scope.type not in self._sizes:
            self._sizes[scope.type] = len(self._ontology.members((scope.type,)))
        return 1 < self._sizes[scope.type] <= _FEW_WORDS

    def _word(self, spoken: Spoken, part: Part, scope: Scope, *, conditioned: bool) -> Phrase:
        if not words(spoken.text):
            return Phrase()
        found = word_class(spoken, part, scope)
        self._lesson.words.append((found, spoken, part))
        phrase = Phrase(Reference(found))
        self._place(phrase, part, conditioned=conditioned)
        return phrase

    def _step(self, step: Step, title: str | None, scope: Scope, facts: tuple[Fact, ...], context: Context) -> Phrase:
        """Without a title the step is a subrule or a group, whose category also says what it means."""
        if not any(step.outputs):
            return self._seam(step) or Phrase(None, facts)
        part, statement = step.part, step.statement
        carried = self._carriers.of(step)
        for tested in carried:
            facts += self._fact(tested, part)
        # As a trait, an echo sets apart all the categories between it and the rule that it echoes.
        echoes = frozenset(map(_trait, self._carriers.echoed(step)))
        carries = bool(facts) and any(path for path, _ in facts)
        conditioned = context.conditioned or carries
        context = (
            context._replace(conditioned=conditioned)
            if statement.is_group
            else Context(conditioned, statement.tests, carries)
        )
        fixed = self.fixed_parts(step.variant)
        traits = traits_of(step) | echoes if statement.tests else echoes
        spoken: list[list[Phrase]] = []
        for text, outputs in zip(fixed, step.outputs, strict=True):
            spoken.append([])
            for output in outputs if text is None else ():
                phrase = self._output(output, part, scope, context)
                facts += phrase.facts
                if phrase.traits:
                    traits |= phrase.traits
                if phrase.reference is not None:
                    spoken[-1].append(phrase)
        if carried and traits:
            traits -= set(map(_trait, carried)) - echoes
        facts = tuple(sorted(set(facts), key=repr)) if facts[1:] else facts
        if not any(spoken) and not (step.size and any(fixed)):
            return self._seam(step) or Phrase(None, facts)
        title = title or self._inner_title(step, scope, facts, traits)
        self._lesson.uses.append(Use(title, step, facts, traits, spoken))
        movable = statement.is_group and any(spoken) and all(phrase.movable for group in spoken for phrase in group)
        return Phrase(Reference(title), (), movable, traits)

    def _seam(self, step: Step) -> Phrase | None:
        """A rule of nothing but modifiers, called again when it has said them, marks another place for them."""
        for use in self._lesson.uses if not step.statement.is_group else ():
            if use.step.statement is step.statement and use.step.part is step.part and not use.facts:
                phrases = [phrase for group in use.phrases for phrase in group]
                if all(phrase.movable for phrase in phrases) and not any(self.fixed_parts(use.step.variant)):
                    return Phrase(Reference(use.title))
        return None

    def _output(self, output: Output, part: Part, scope: Scope, context: Context) -> Phrase:
        if isinstance(output, Visit):
            return self._visit(output, part, context)
        if isinstance(output, Spoken):
            return self._word(output, part, scope, conditioned=context.conditioned)
        if isinstance(output, Suppressed):
            below = self._unsaid([*output.part.descendants()], part)
            self._lesson.hides_meaning |= any(
                not (each.children or each in self._carriers.parts) and self._unsaid([each], part)
                for each in output.part.descendants()
            )
            return Phrase(None, self._unsaid([output.part], part) + below)
        if isinstance(output, Text):
            return Phrase()
        is_plain = not output.size or not (output.statement.tests or output.statement.rule == part.concept)
        narrowed = scope if is_plain else scope.narrowed(output, self._ontology, dispatched=False)
        return self._step(output, None, narrowed, (), context)

    def _inner_title(self, step: Step, scope: Scope, facts: tuple[Fact, ...], traits: frozenset[Trait]) -> str:
        statement, part = step.statement, step.part
        needs = self._needs.of(statement if statement.is_group else statement.rule)
        features = tuple(pair for pair in meaningful(step.features, part) if needs is None or pair[0] in needs)
        if part.parent is not None and self._fact(part, part):
            # A concept with no word of its own shows only in which components it has, so it shares no phrases.
            scope, facts = Scope(scope.type, (part.frame.value,)), tuple(fact for fact in facts if fact[0])
        elif needs is not None:
            scope = scope_of(part, self._ontology)
        return self._title(scope, statement.name if statement.is_group else statement.rule, features, facts, traits)

    def _title(
        self,
        scope: Scope,
        rule: str,
        features: tuple[tuple[str, str], ...],
        facts: tuple[Fact, ...] = (),
        traits: frozenset[Trait] = frozenset(),
    ) -> str:
        key = (scope, rule, features, facts, traits)
        if key not in self._names:
            meanings = ("_".join((*path[-1:], str(value))) for path, value in facts)
            own = sorted("_".join(dict.fromkeys(trait)) for trait in traits)
            details = (*(f"{name}_{value}" for name, value in features), *meanings, *own)
            name = dotted(*dict.fromkeys((*scope.name.split("."), rule, *details)))
            while name in self.origins:
                name += ".more"
            self._names[key] = name
            self.origins[name] = Origin(*key)
        return self._names[key]

    def fixed_parts(self, variant: Variant) -> list[str | None]:
        """For each item its fixed words, or None if it has others."""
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
            part
            for part in parts
            if not (part.voiced or part.silent or (part in self._carriers.parts and not part.children))
        )
        return tuple(fact for part in unsaid for fact in self._fact(part, within))

    def _finds_its_host(self, part: Part, sayer: Part) -> bool:
        """Whether a component that was pulled forward would settle back in its place by the ontology alone."""
        if part.parent is sayer:
            return True
        if part.parent is None or not (part.parent.voiced or (part.parent.taken and self._fact(part.parent, sayer))):
            return False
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
        self._lesson.places.append((phrase.reference.target, None if conditioned else part.path[len(top.path) - 1 :]))


def _trait(part: Part) -> Trait:
    return part.key.name, str(part.frame.value)

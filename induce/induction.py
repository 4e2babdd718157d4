"""Induce a grammar from a source grammar and a generator of the new language."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import NamedTuple

from induce.history.improvements import Improvements
from induce.history.method import Learner
from induce.paper.alignment import align_through_frame
from induce.paper.operations import transform
from induce.paper.treebank import Treebank
from induce.readable.rewriting import make_readable
from induce.shared.document import Document
from induce.shared.progress import Progress, silent
from induce.shared.selection import Dropped, select
from induce.shared.spelling import Affix, affixes, habits_of
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.evaluation.report import Table
from interlingua.frames.frame import Frame
from interlingua.grammar.tree import Tree
from interlingua.workers import Workers

METHODS = ("full", "paper")


class Example(NamedTuple):
    """What one sentence of the corpus gives. Only the paper's method needs the tree."""

    text: str
    frame: Frame
    paraphrase: str
    tree: Tree | None
    affixes: tuple[Affix, ...]


@dataclass
class Induction:
    document: Document
    used: int
    dropped: list[Dropped]
    # What the report shows besides the counts.
    tables: list[Table] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        """The grammar file."""
        return self.document.text()

    @property
    def sizes(self) -> Counter[str]:
        """How many rules each category has."""
        return Counter(entry.category for entry in self.document.entries)

    @property
    def reasons(self) -> Counter[str]:
        return Counter(sentence.reason for sentence in self.dropped)


@dataclass
class Inducer:
    domain: Domain
    source: str
    target: str
    method: str = "full"
    seed: int = 0
    improvements: Improvements = field(default_factory=Improvements)
    workers: Workers = field(default_factory=Workers)
    progress: Progress = silent

    def induce(self, sentences: Sequence[str]) -> Induction:
        return self.learn(self.examples(sentences))

    def examples(self, sentences: Sequence[str]) -> list[Example | Dropped]:
        """The outcome for each sentence, in order. One that occurs twice is worked on once."""
        self.domain.parser(self.source)
        self.domain.generator(self.target)
        distinct = list(dict.fromkeys(sentences))
        study = partial(_study, self.domain, self.source, self.target, self.method == "paper")
        outcomes = self.progress(self.workers.map(study, distinct), "Parsing", len(distinct))
        studied = dict(zip(distinct, outcomes, strict=True))
        return [studied[sentence] for sentence in sentences]

    def sort(self, outcomes: Sequence[Example | Dropped]) -> tuple[list[Example], list[Dropped]]:
        """The sentences to learn from, of which there have to be some, and the others."""
        examples = [outcome for outcome in outcomes if isinstance(outcome, Example)]
        dropped = [outcome for outcome in outcomes if isinstance(outcome, Dropped)]
        if not examples:
            reasons = ", ".join(f"{count} {reason}" for reason, count in Counter(d.reason for d in dropped).items())
            first = f'. The first is "{dropped[0].text}": {dropped[0].detail}' if dropped else ""
            raise InterlinguaError(f"no sentence of the corpus can be used ({reasons or 'it is empty'}){first}")
        return examples, dropped

    def learn(self, outcomes: Sequence[Example | Dropped]) -> Induction:
        examples, dropped = self.sort(outcomes)
        generator = self.domain.generator(self.target)
        if self.method == "paper":
            treebank = Treebank(example.tree for example in examples if example.tree)
            habits = habits_of(generator, (affix for example in examples for affix in example.affixes), declared=False)
            # The published algorithm has no recovery: a sentence parses whole or not at all.
            habits.costs = habits.costs._replace(min_coverage=2, traces=1)
            document = Document("", generator.rules.language, treebank.start, treebank.entries(), habits=habits)
        else:
            frames = Counter(example.frame for example in examples)
            learner = Learner(self.domain, self.source, self.target, self.improvements, self.seed)
            document = learner.induce(frames, self.progress)
        document.comment = (
            f"Induced for the {self.domain.name} domain from {len(examples)} sentences in "
            f'"{self.domain.language(self.source)}", by the {self.method} method. The number after each rule is its '
            "count" + ("." if self.method == "paper" else ", plus a small prior for wordings that the corpus lacks.")
        )
        if self.method != "paper":
            document = make_readable(document)
        return Induction(document, len(examples), dropped)


def _study(domain: Domain, source: str, target: str, with_tree: bool, text: str) -> Example | Dropped:
    outcome = select(domain, source, target, text)
    if isinstance(outcome, Dropped):
        return outcome
    parse, sentence = outcome
    assert parse.frame is not None and parse.tree is not None
    categories = domain.parser(source).tables.categories
    tree = transform(parse.tree, align_through_frame(parse.tree, sentence, categories)) if with_tree else None
    return Example(text, bare(parse.frame), sentence.text, tree, tuple(affixes(sentence)))


def bare(frame: Frame) -> Frame:
    """The frame without its hold on the sentence's tree."""
    return Frame(frame.value, tuple((key, bare(part)) for key, part in frame.components))

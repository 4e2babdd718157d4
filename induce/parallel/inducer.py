"""Induce a grammar from a source grammar and translated sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial

from induce.induction import Inducer, Induction
from induce.learning.phrasing import START
from induce.paper.operations import transform
from induce.paper.treebank import Treebank
from induce.parallel.bitext import AlignedPairs, align_pairs
from induce.parallel.findings import findings, misreadings, remarks
from induce.parallel.glossary import Glossary, Wordings, cldr_names, lexicon_of, wordings
from induce.parallel.guiding import train
from induce.parallel.keeping import LEDGER
from induce.parallel.locales import in_script, main_script, relative_names, stock_phrases
from induce.parallel.meaning import ROOT
from induce.parallel.method import Generalisation
from induce.parallel.negation import find_negation
from induce.parallel.outside import Corrections
from induce.parallel.pairs import Example, Translated, study, study_phrase
from induce.parallel.result import PairInduction
from induce.parallel.trees import source_alignment
from induce.parallel.union import either
from induce.shared.document import Document
from induce.shared.progress import Progress, silent
from induce.shared.selection import Dropped
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, InterlinguaError
from interlingua.files.corpora import read_corpus
from interlingua.files.notation import read_notation
from interlingua.frames.frame import Value
from interlingua.grammar import notation
from interlingua.grammar.rules import Costs, Grammar, Habits
from interlingua.text.tokens import words
from interlingua.workers import Workers


@dataclass
class PairInducer:
    """Nothing here is random: the seed is for the generator's part, where the language has one."""

    domain: Domain
    source: str
    target: str
    method: str = "full"
    seed: int = 0
    corrections: Corrections = field(default_factory=Corrections)
    workers: Workers = field(default_factory=Workers)
    progress: Progress = silent
    # Off, a generator of the language is ignored.
    with_generator: bool = True

    def induce(self, pairs: Sequence[Translated]) -> Induction:
        return self.learn(self.examples(pairs))

    def examples(self, pairs: Sequence[Translated]) -> list[Example | Dropped]:
        """The outcome for each pair, in order."""
        self.domain.parser(self.source)
        work = partial(study, self.domain, self.source, self.method == "paper")
        return list(self.progress(self.workers.map(work, pairs), "Parsing", len(pairs)))

    def sort(self, outcomes: Sequence[Example | Dropped]) -> tuple[list[Example], list[Dropped]]:
        """The pairs to learn from, of which there have to be some, and the others."""
        examples = [outcome for outcome in outcomes if isinstance(outcome, Example)]
        dropped = [outcome for outcome in outcomes if isinstance(outcome, Dropped)]
        if all(example.negated for example in examples):
            reasons = ", ".join(f"{count} {reason}" for reason, count in Counter(d.reason for d in dropped).items())
            raise InterlinguaError(
                f"no pair can be used ({reasons or 'there are none'}); "
                f'each needs a sentence of the domain in "{self.source}", and then its translation'
            )
        return examples, dropped

    def align(self, examples: Sequence[Example]) -> AlignedPairs:
        writing = main_script(token.text for example in examples for token in example.tokens)
        tag = in_script(self._language, writing)
        phrases = [*stock_phrases(self.domain.language(self.source), tag)] if self.method == "full" else []
        stock = [*(Translated(*phrase) for phrase in phrases), *self.corrections.translations]
        studied = (study_phrase(self.domain, self.source, pair) for pair in stock)
        aligned = align_pairs(
            [*(each for each in examples if not each.negated), *filter(None, studied)], self._glossary(tag)
        )
        own = (pieces for example, pieces in aligned.sentences if not example.stock)
        if not any(piece.component != ROOT for pieces in own for piece in pieces):
            raise InterlinguaError("no word of the translations could be aligned with a meaning; give more pairs")
        return aligned

    def generalise(self, outcomes: Sequence[Example | Dropped]) -> tuple[Generalisation, list[Dropped]]:
        """All that is known before anything is trained."""
        examples, dropped = self.sort(outcomes)
        aligned = self.align(examples)
        negation = find_negation(self._language, examples)
        return Generalisation(aligned, self.domain, self.target, negation, self.progress), dropped + aligned.dropped

    def learn(self, outcomes: Sequence[Example | Dropped]) -> Induction:
        if self.method == "paper":
            return self._by_the_paper(outcomes)
        learned, dropped = self.generalise(outcomes)
        guide, readings = train(learned, self.progress)
        document = Document(
            f"Induced for the {self.domain.name} domain from {self._origin(len(readings))}.\n"
            "Correct it freely: your edits count at once, and `induce --update` keeps them.\n"
            "A number in square brackets says how many pairs had the rule, or is small where none had.",
            self._language,
            START,
            learned.slots,
        )
        return PairInduction(
            document,
            len(readings),
            dropped,
            [misreadings(readings), *findings(learned.sentences, learned.affixes)],
            learned=learned,
            guide=guide,
            readings=readings,
            generated=self._generated.document if self._generated else None,
            originals=self._originals(),
            notes=list(remarks(readings, learned.negation, self._language)),
        )

    def _by_the_paper(self, outcomes: Sequence[Example | Dropped]) -> Induction:
        examples, dropped = self.sort(outcomes)
        aligned = self.align(examples)
        own = [sentence for sentence in aligned.sentences if not sentence.example.stock]
        treebank = Treebank(transform(each.example.tree, source_alignment(each)) for each in own if each.example.tree)
        # The published algorithm has no recovery: a sentence parses whole or not at all.
        habits = Habits(costs=Costs(min_coverage=2, traces=1))
        document = Document("", self._language, treebank.start, treebank.entries(), habits=habits)
        if self._generated is not None:
            document = either(self._generated.document, document)
        document.comment = (
            f"Induced for the {self.domain.name} domain from {self._origin(len(own))}, by the paper method. "
            "The number after each rule is its count."
        )
        return Induction(document, len(own), dropped + aligned.dropped, findings(own, None))

    def _originals(self) -> dict[Value, str]:
        """The generator has the capitals that a grammar does without."""
        found = {value: next(iter(forms.values())) for value, forms in self.source_lexicon.items()}
        if self.domain.file("generator", self.source).is_file():
            lexicon = self.domain.generator(self.source).rules.lexicon
            words = ((value, list(lexicon.words(value))) for value in self.domain.ontology.concepts)
            found |= {value: own[0].base for value, own in words if own}
        return found

    def _origin(self, count: int) -> str:
        origin = f'{count} translations from "{self.domain.language(self.source)}"'
        return origin if self._generated is None else f"the language's generator and {origin}"

    @cached_property
    def source_lexicon(self) -> Wordings:
        return lexicon_of(self.domain.parser(self.source).grammar)

    @property
    def _language(self) -> str:
        return self.domain.language(self.target)

    @cached_property
    def _generated(self) -> Induction | None:
        """What the language's generator gives, from the domain's corpus."""
        path = self.domain.file("generator", self.target)
        # One that was itself induced from pairs knows nothing that they do not.
        if not self.with_generator or not path.is_file() or LEDGER.is_in(read_notation(path)):
            return None
        try:
            corpus = self.domain.manifest.corpus_path
        except FileError:
            return None
        source = self.domain.manifest.source
        inducer = Inducer(self.domain, source, self.target, self.method, self.seed)
        inducer.workers, inducer.progress = self.workers, self.progress
        return inducer.induce(read_corpus(corpus, lang=source))

    @cached_property
    def _generated_grammar(self) -> Grammar:
        if self._generated is None:
            return Grammar((), "")
        return notation.loads(self._generated.text, self._language, self.domain.ontology_of(self.target))

    def _relative_names(self, tag: str) -> Iterator[tuple[Value, str]]:
        for theirs, ours in relative_names(self.domain.language(self.source), tag):
            example = study_phrase(self.domain, self.source, Translated(theirs, ours))
            if example and (concept := example.meaning.sole_concept()):
                yield concept, ours

    def _glossary(self, tag: str) -> Glossary:
        meanings, empty, translations = self.corrections
        return Glossary(
            tag,
            self.source_lexicon,
            cldr_names(self.domain.ontology, tag) | wordings(self._relative_names(tag)),
            lexicon_of(self._generated_grammar),
            wordings(meanings),
            {words(text): text for text in empty},
            {(theirs, ours) for pair in translations for theirs in words(pair.source) for ours in words(pair.target)},
        )

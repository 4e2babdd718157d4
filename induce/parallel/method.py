"""From aligned pairs to a grammar that covers more than they do."""

from collections.abc import Sequence
from functools import cached_property

from induce.paper.alignment import Attachment
from induce.parallel.attachment import Attacher
from induce.parallel.bitext import AlignedPairs
from induce.parallel.lexicon import Lexicon
from induce.parallel.linking import Aligned
from induce.parallel.markers import find_markers, marked
from induce.parallel.reading import FRAGMENT, SENTENCE, Reading
from induce.parallel.recovery import habits_for
from induce.parallel.stemming import split_affixes
from induce.parallel.trees import arrange, complete
from induce.shared.document import Document
from interlingua.domain.domain import Domain
from interlingua.frames.view import Pair
from interlingua.grammar.tree import Tree
from interlingua.parsing.interpretation import interpret

_UNSEEN_WORD = 0.3


class Generalisation:
    def __init__(self, aligned: AlignedPairs, domain: Domain, source: str) -> None:
        self._domain = domain
        self._parser = domain.parser(source)
        self._ontology = domain.ontology_of(source)
        self._glossary = aligned.glossary
        sentences, self.affixes = split_affixes(aligned.sentences, aligned.glossary, aligned.affixes)
        self.lexicon = Lexicon(sentences, self._ontology, aligned.glossary)
        self.sentences = [self.lexicon.without_mistakes(sentence) for sentence in sentences]
        self._arranged = [arrange(sentence) for sentence in self.sentences]
        own = [number for number, sentence in enumerate(sentences) if not sentence.example.stock]
        self.markers = find_markers([self.sentences[n] for n in own], [self._arranged[n] for n in own], self._pairs)
        self._attacher = Attacher(self.sentences, self._arranged)

    def attachments(self, sentence: Aligned, arranged: Tree) -> dict[int, Attachment]:
        return self._attacher.attachments(sentence, arranged, marked(sentence, self.markers))

    @cached_property
    def trees(self) -> list[Tree]:
        """Each sentence's tree after all four operations."""
        pairs = zip(self.sentences, self._arranged, strict=True)
        return [complete(tree, sentence, self.attachments(sentence, tree)) for sentence, tree in pairs]

    def document(self, language: str) -> Document:
        reading = Reading(self._ontology, self.lexicon, self.markers)
        for sentence, tree in zip(self.sentences, self.trees, strict=True):
            reading.add(sentence, tree, sentence.example.weight)
        for affix in sorted(self.affixes.prefixes | self.affixes.suffixes):
            reading.allow((affix,), _UNSEEN_WORD)
        for phrase in (*self._glossary.empty, *((word,) for _, word in sorted(self._glossary.translations))):
            reading.allow(phrase, 1)
        reading.generalise()
        habits = habits_for(self.sentences, self.affixes, self.lexicon, self._parser.grammar.habits)
        habits.reads += self._glossary.number_readings(language)
        return Document("", language, SENTENCE, reading.entries(), [FRAGMENT], habits)

    def _pairs(self, tree: Tree) -> Sequence[Pair]:
        return self._domain.pairs(self._parser.finish(interpret(tree, self._ontology, [])))

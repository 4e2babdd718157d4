"""What an induction from pairs gives: a grammar with its guide, a generator, and what it could not learn."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from induce.induction import Induction
from induce.learning.lines import Line, comment
from induce.learning.training import with_rules
from induce.parallel.guiding import Reading
from induce.parallel.keeping import Earlier, Merged
from induce.parallel.method import Generalisation
from induce.parallel.saying.writing import generator_lines
from induce.parallel.union import generated_lines
from induce.shared.document import Document
from interlingua.frames.frame import Value
from interlingua.generation import notation as generator_notation
from interlingua.parsing.guided import notation as guide_notation
from interlingua.parsing.guided.finding import PACKED
from interlingua.parsing.guided.guide import Guide


@dataclass(kw_only=True)
class PairInduction(Induction):
    """`document` has the rules of the slots."""

    learned: Generalisation
    guide: Guide
    readings: list[Reading]
    # The rules that the language's own generator gives.
    generated: Document | None = None
    # The source language's word for each concept.
    originals: Mapping[Value, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)

    @cached_property
    def text(self) -> str:
        return self.grammar(Earlier()).text

    @property
    def sizes(self) -> Counter[str]:
        rules = (line.text.partition("->") for line in self._lines(Earlier()) if line.text[:1] not in "#%")
        return Counter(head.split()[0].partition(":")[0] for head, arrow, _ in rules if arrow)

    def grammar(self, earlier: Earlier, file: str = "<grammar>") -> Merged:
        learned, guide = self.learned, self.guide
        merged = earlier.merge(self._lines(earlier), learned.ontology, is_grammar=True)
        if self.generated or earlier.edits.count or earlier.edits.banned:
            guide = with_rules(guide, learned.tables(merged.induced))
            learned.tables(merged.text, file)
        return merged._replace(text=merged.text + PACKED.pack(guide_notation.dumps(guide)))

    def generator(self, earlier: Earlier, file: str = "<generator>") -> Merged:
        learned = self.learned
        merged = earlier.merge(generator_lines(learned, self.originals), learned.ontology, is_grammar=False)
        generator_notation.loads(merged.text, learned.language, learned.ontology, file=file)
        return merged

    def _lines(self, earlier: Earlier) -> Sequence[Line]:
        edits = earlier.edits
        version, *lines = self.learned.whole_grammar(edits.banned, edits.word_classes())
        lines += generated_lines(self.generated, set(lines)) if self.generated else ()
        return [version, *map(comment, self.document.comment.split("\n")), *lines]

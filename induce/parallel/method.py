"""From aligned pairs to labelled translations, and to the grammar that the learner makes of those."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cached_property

from induce.learning.carriers import Carriers
from induce.learning.cases import Case
from induce.learning.lines import Line, comment, source, text_of
from induce.learning.names import free_name, identifier
from induce.learning.phrasing import CLOSING, OPENING, START, Phrasing
from induce.paper.alignment import Attachment
from induce.parallel.attachment import Attacher
from induce.parallel.bitext import AlignedPairs
from induce.parallel.intents import Intents
from induce.parallel.labelling import Labelled, Labeller
from induce.parallel.lexicon import Lexicon
from induce.parallel.linking import Aligned
from induce.parallel.negation import Negation
from induce.parallel.openings import Openings
from induce.parallel.phrases import ENDING, PREFIX, Phrases
from induce.parallel.projection import Run, atoms_of, runs_of
from induce.parallel.stemming import split_affixes
from induce.parallel.trees import arrange, complete
from induce.parallel.trimming import trimmed
from induce.shared.document import Document, Entry, section
from induce.shared.progress import Progress, silent
from induce.shared.wrapping import wrap
from interlingua.domain.domain import Domain
from interlingua.files.notation import VERSION, quote
from interlingua.frames.ontology import UNNAMED
from interlingua.grammar import notation, rules
from interlingua.grammar.habits import write_habits
from interlingua.grammar.rules import Costs, Habits
from interlingua.grammar.tree import Tree, write_mark
from interlingua.parsing.chart.compiling import compile_grammar
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.guided.layout import NOVEL, family
from interlingua.parsing.guided.wording import Sighting, Wording, Words

_COSTS = Costs(stem=1.5, typo=0)
# How many examples a word counts for that the user gave to an intent.
_GIVEN = 3
# So many long phrases are enough for a slot.
_LONG = 10


class Generalisation:
    def __init__(
        self, aligned: AlignedPairs, domain: Domain, target: str, negation: Negation, progress: Progress = silent
    ) -> None:
        self.domain, self.language, self.negation = domain, domain.language(target), negation
        self.ontology = ontology = domain.ontology_of(target)
        self.glossary, self._progress = aligned.glossary, progress
        self._intents = Intents([sentence.example for sentence in aligned.sentences], ontology)
        sentences = [self._intents.without_constants(sentence) for sentence in aligned.sentences]
        sentences, self.affixes = split_affixes(sentences, aligned.glossary, aligned.affixes)
        self.lexicon = Lexicon(sentences, ontology, aligned.glossary)
        self.sentences = [self.lexicon.without_mistakes(sentence) for sentence in sentences]
        self._arranged = [arrange(sentence) for sentence in self.sentences]
        self._attacher = Attacher(self.sentences, self._arranged)
        self.atoms = [atoms_of(sentence, self.tree(at)) for at, sentence in enumerate(self.sentences)]
        self._runs = [list(runs_of(*each)) for each in zip(self.sentences, self.atoms, strict=True)]
        taken = {START, OPENING, CLOSING, PREFIX, ENDING, *ontology.members(ontology.root.types)}
        self._phrases = Phrases(ontology, self.lexicon, self.affixes, taken)
        runs = [run for own in self._runs for run in own]
        self._openings = Openings(runs, self._phrases, ontology, self.lexicon)
        for run in (run for run in runs if not run.is_name):
            self._phrases.add(run)
        self.slots = self._slot_entries()
        self.marks: dict[str, str] = {}

    def attachments(self, sentence: Aligned, arranged: Tree) -> dict[int, Attachment]:
        return self._attacher.attachments(sentence, arranged)

    def tree(self, number: int) -> Tree:
        """A sentence's tree after all four operations."""
        sentence, arranged = self.sentences[number], self._arranged[number]
        return complete(arranged, sentence, self.attachments(sentence, arranged))

    def _slot_entries(self) -> list[Entry]:
        names = list(self._openings.slots)
        entries = [*self._phrases.entries([name for name in names if "." not in name]), *self._openings.entries()]
        entries = trimmed(entries, [*names, *(name + NOVEL for name in names)])
        defined = {entry.category for entry in entries}
        # A slot whose own rules read nothing has no known values for a new one to differ from.
        return [
            entry._replace(category=plain) if (plain := entry.category.removesuffix(NOVEL)) not in defined else entry
            for entry in entries
        ]

    @cached_property
    def labelled(self) -> list[Labelled]:
        """One for each of the sentences."""
        defined = {entry.category for entry in self.slots}
        slots = {name: opening for name, opening in self._openings.slots.items() if name in defined}
        lines = [*self._header(()), Line(f"{START} -> {' | '.join(slots)}"), *self._slot_lines]
        labeller = Labeller(self.domain.parser_for(self.tables(text_of(lines)), self.language), slots)

        def label(sentence: Aligned, runs: list[Run]) -> Labelled:
            found = [Sighting(*run.span, self._openings.kind(run)) for run in runs]
            names = [slot for slot, run in zip(found, runs, strict=True) if run.is_name]
            apart = [slot for at, slot in enumerate(found) if not at or found[at - 1].last <= slot.first]
            return labeller.label(sentence.example, self._intents.mark(sentence.example), apart, names)

        work = self._progress(zip(self.sentences, self._runs, strict=True), "Labelling", len(self.sentences))
        return [label(*each) for each in work]

    @cached_property
    def cases(self) -> list[Case]:
        """Those of the pairs, in order, then some with stock phrases, and the words that the user gave to intents."""
        found = [
            Case(each.wording, self._intent(each.tree.mark), each.slots, None, self._unseen(runs))
            for each, runs in zip(self.labelled, self._runs, strict=True)
            if not each.example.stock
        ]
        given = self._intents.given(self.glossary.given)
        found += self._with_stock_phrases(found)
        return found + [Case(Wording.of(text), self._intent(mark)) for mark, text in given] * _GIVEN

    def _with_stock_phrases(self, cases: Sequence[Case]) -> list[Case]:
        """Pairs again, with a longer phrase in a slot that had few. Else nothing shows that it may be long."""
        phrases: dict[str, list[str]] = defaultdict(list)
        for each in (each for each in self.labelled if each.example.stock and each.wording.words[1:]):
            if [slot[:2] for slot in each.slots] == [(0, len(each.wording.words))]:
                phrases[each.slots[0].kind].append(each.wording.text)
        made = []
        for kind, texts in phrases.items():
            hosts = [(case, slot) for case in cases for slot in case.slots if slot.kind == kind]
            wanted = min(_LONG - sum(slot.last - slot.first > 2 for _, slot in hosts), len(hosts), len(texts))
            made += [
                _replaced(*hosts[n * len(hosts) // wanted], texts[n * len(texts) // wanted]) for n in range(wanted)
            ]
        return list(filter(None, made))

    def _intent(self, mark: rules.Mark | None) -> str:
        assert mark is not None
        written = write_mark(mark)
        if name := next((name for name, own in self.marks.items() if own == written), ""):
            return name
        wish = identifier(" ".join(str(value) for _, value in mark.sets), "detail")
        keys = identifier(" ".join(f"{path[-1]} {value}" for path, value in mark.sets), "detail")
        wishes = [f"{mark.value}.with_{each}" for each in (wish, keys)] if mark.sets else [str(mark.value)]
        self.marks[name := free_name(wishes, self.marks)] = written
        return name

    def _unseen(self, runs: list[Run]) -> frozenset[int]:
        """Where a slot may be any words, the guide has to find it also when the rules lack one of them."""
        return frozenset(
            at
            for run in runs
            if self._openings.slots[self._openings.kind(run)]
            for _, piece in run.atoms
            if piece.kind == rules.WORD and self.lexicon.is_new(piece.phrase, run.sentence.value(piece) or "")
            for at in range(piece.first, piece.last)
        )

    def tables(self, text: str, file: str = "<grammar>") -> Tables:
        return compile_grammar(notation.loads(text, self.language, self.ontology, file=file))

    def grammar(
        self, chosen: Sequence[int], banned: Collection[str] = (), classes: Mapping[str, Words] | None = None
    ) -> list[Line]:
        """The grammar with the sentence rules that some of the cases give."""
        cases = [self.cases[at] for at in chosen]
        phrasing = Phrasing(self.marks, self.negation.words, banned, classes or {}, self._admitted)
        sentences = [
            line if line.text[:1] == "#" else line._replace(text=wrap(line.text)) for line in phrasing.lines(cases)
        ]
        verbs = () if self.negation.is_known else self._verbs
        return [*self._header(verbs), Line(), comment("==== Sentences ===="), *sentences, *self._slot_lines]

    def whole_grammar(self, banned: Collection[str], classes: Mapping[str, Words]) -> list[Line]:
        return self.grammar(range(len(self.cases)), banned, classes) if banned or classes else self._unedited

    @cached_property
    def _unedited(self) -> list[Line]:
        return self.grammar(range(len(self.cases)))

    @cached_property
    def _admitted(self) -> dict[str, set[str]]:
        kinds = {slot.kind for case in self.cases for slot in case.slots}
        keys = {entry.category: entry.marks[1:].partition(".")[0] for entry in self.slots if entry.category in kinds}
        inner = {key.name for each in self.ontology.types.values() for key in each.keys.values() if key.modifier}
        return {
            name: {
                kind
                for kind, key in keys.items()
                if key in inner or key in self.ontology.keys(name, self.ontology.root)
            }
            for name in {family(case.intent) for case in self.cases} - {UNNAMED}
        }

    @cached_property
    def _verbs(self) -> list[str]:
        """The words that say most about an intent, and those that often open or close its requests."""
        divisions = Carriers(self.cases, ()).divisions()
        ends = Counter(word for each in divisions for word in {*each.request[:1], *each.request[-1:]})
        return sorted({*(each.main for each in divisions), *(word for word in ends if ends[word] > 1)} - {""})

    def _header(self, verbs: Sequence[str]) -> Iterator[Line]:
        habits = Habits(costs=_COSTS, reads=self.glossary.number_readings(self.language))
        habits.lists["guard"], habits.lists["guard_prefixes"], habits.lists["guard_suffixes"] = self.negation
        habits.lists["prefixes"], habits.lists["suffixes"] = map(sorted, self.affixes)
        habits.lists["guard_beside"] = list(verbs)
        if any(each.example.pair.target[1:] != each.example.pair.target[1:].lower() for each in self.sentences):
            habits.lists["capitals"] = sorted(self.lexicon.codes)
        yield from map(Line, (f"%version {VERSION}", f"%language {quote(self.language)}", f"%start {START}"))
        yield from [Line("%values")] if self._phrases.uses_library else ()
        yield from (Line(wrap(directive)) for directive in write_habits(habits))

    @cached_property
    def _slot_lines(self) -> list[Line]:
        lines = [Line(), comment("==== Slots, their parts, and words ====")]
        for name, group in Document("", "", "", self.slots).categories().items():
            lines += [Line(), *([Line(f"%fragments {name}")] if name.endswith(NOVEL) else [])]
            lines += [
                Line(text, () if text[0] == "#" else (source(text.rpartition("[")[0]),)) for text in section(group)
            ]
        return lines


def _replaced(case: Case, old: Sighting, text: str) -> Case | None:
    start, end = case.wording.span(old.first, old.last)
    wording = Wording.of(case.wording.text[:start] + text + case.wording.text[end:])
    more = len(wording.words) - len(case.wording.words)
    if wording.words[old.first : old.last + more] != Wording.of(text).words:
        return None
    slots = [
        Sighting(first + more * (first > old.first), last + more * (last >= old.last), kind)
        for first, last, kind in case.slots
    ]
    return Case(wording, case.intent, slots)

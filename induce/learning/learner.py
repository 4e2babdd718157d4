"""Learn a language of a domain from labelled examples, and write its files."""

import json
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from induce.learning import library
from induce.learning.blueprint import Blueprint
from induce.learning.counterparts import with_shared_values
from induce.learning.edits import Edits, Ledger
from induce.learning.lines import Line, text_of
from induce.learning.record import FILE, Record, Taught, read_record
from induce.learning.samples import corpus_lines, example_lines
from induce.learning.saying import generator_lines
from induce.learning.schema import Needs, ontology_lines
from induce.learning.summary import Summary, contradictions, cut_words
from induce.learning.training import Trainer, tails_of, with_rules
from induce.shared.progress import Progress, silent
from interlingua.domain import manifest
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, InterlinguaError, Place
from interlingua.evaluation.labels.scoring import is_read_right
from interlingua.files.labels.examples import Labels, has_words
from interlingua.files.labels.reading import read_labels
from interlingua.files.notation import VERSION, read_notation
from interlingua.frames import ontology_notation
from interlingua.frames.ontology import Ontology
from interlingua.frames.view import View
from interlingua.generation import notation as generator_notation
from interlingua.grammar import notation
from interlingua.parsing.chart.compiling import compile_grammar
from interlingua.parsing.chart.tables import Tables
from interlingua.parsing.guided import notation as guide_notation
from interlingua.parsing.guided.guide import Guide
from interlingua.parsing.guided.parser import GuidedParser
from interlingua.parsing.guided.wording import Wording
from interlingua.parsing.situation import Situation
from interlingua.storage import outputs
from interlingua.storage.shipped import shipped
from interlingua.storage.writing import write_text
from interlingua.text import tags
from interlingua.transfer import notation as rewrite_notation

_CORPUS = "corpus.txt"


def learn(
    folder: str | Path,
    examples: Labels | str | Path | Sequence[str | Path],
    lang: str,
    *,
    off_topic: Iterable[str] = (),
    forget: bool = False,
    progress: Progress = silent,
) -> Summary:
    """Make a domain in the folder, or add to one that was learned. With `forget`, its earlier examples are dropped."""
    if isinstance(examples, str | Path):
        examples = [examples]
    given = examples if isinstance(examples, Labels) else read_labels(examples)
    labels = Labels(list(given.examples), given.wordings, given.mistakes, list(given.notes))
    site = _Site(Path(folder), lang)
    earlier = Taught() if forget else site.record.taught.get(site.lang, Taught())
    kept = earlier.add_to(labels)
    if not labels.examples:
        raise InterlinguaError("there are no examples with an intent to learn from")
    strays = list(dict.fromkeys(text for text in (*off_topic, *earlier.off_topic) if has_words(text)))
    site.record.taught[site.lang] = Taught.of(labels, strays)
    _share_values(site, labels)
    summary = _Learner(site, labels, progress).run(strays)
    summary.kept, summary.copies = kept, site.write()
    return summary


def _share_values(site: "_Site", labels: Labels) -> None:
    source, record, originals = site.domain.manifest.source, site.record, Labels()
    if source == site.lang or source not in record.taught:
        return
    record.taught[source].add_to(originals)
    shared = with_shared_values(labels.examples, originals.examples, record.needs[source], record.names)
    if shared != labels.examples:
        labels.notes.append(f'the examples translate those of "{source}" row by row, so they share its closed values')
    labels.examples = shared


class _Site:
    """The domain's folder. Files are collected first, and written only once all of them have been read back."""

    def __init__(self, folder: Path, lang: str) -> None:
        self.folder, self.lang = folder, tags.canonical(lang)
        self.files: dict[Path, str] = {}
        if folder.resolve().is_relative_to(shipped("domains").resolve()):
            raise FileError("a shipped domain cannot be changed; learn into a folder of your own", Place(str(folder)))
        if folder.exists() and not folder.is_dir():
            raise FileError("this is a file; give a folder for the domain", Place(str(folder)))
        self.record = read_record(folder / FILE) if (folder / FILE).exists() else Record()
        if (folder / manifest.FILE).exists():
            if not (folder / FILE).exists():
                message = f"this domain was not made by learn, or has lost its {FILE}; learn into a new folder"
                raise FileError(message, Place(str(folder)))
            self.domain = Domain(manifest.read_manifest(folder))
        else:
            name = re.sub(r"[^\w-]+", "_", folder.resolve().name) or "domain"
            settings = {"name": name, "description": "Learned from examples.", "source": self.lang, "corpus": _CORPUS}
            self.domain = Domain(manifest.Manifest(folder, name, source=self.lang))
            rows = (f"{key} = {json.dumps(value, ensure_ascii=False)}\n" for key, value in settings.items())
            self.files[folder / manifest.FILE] = f"version = {manifest.VERSION}\n{''.join(rows)}"
        self._foreign: list[Path] = []

    def path(self, kind: str) -> Path:
        if kind == _CORPUS:
            return self.folder / kind
        return self.folder / ("" if kind in ("ontology", "normalise") else self.lang) / f"{self.domain.name}.{kind}"

    def edits(self, kind: str) -> Edits:
        path = self.path(kind)
        ledger = self.record.ledgers.get(path.relative_to(self.folder).as_posix())
        if ledger is None or not path.exists():
            return Edits(None, Ledger())
        outputs.declare(path, "amended")
        return Edits(read_notation(path), ledger)

    def put(self, kind: str, lines: Iterable[Line], edits: Edits | None = None) -> str:
        path = self.path(kind)
        name = path.relative_to(self.folder).as_posix()
        self._foreign += [] if name in self.record.ledgers else [path]
        merged = (edits or self.edits(kind)).merge(list(lines), is_grammar=kind == "grammar")
        self.files[path], self.record.ledgers[name] = merged
        return self.files[path]

    def write(self) -> list[Path]:
        """Returns the copies that were kept of files which `learn` had not written."""
        outputs.declare(self.folder / FILE, "amended")
        self.files[self.folder / FILE] = self.record.text()
        for path in self.files:
            outputs.declare(path, "output")
        copies = [copy for path in self._foreign if (copy := outputs.keep_copy(path))]
        # The manifest comes last, since it is what makes the folder a domain.
        for path in sorted(self.files, key=lambda path: path.name == manifest.FILE):
            write_text(path, self.files[path])
        return copies


class _Learner:
    def __init__(self, site: _Site, labels: Labels, progress: Progress) -> None:
        self._site, self._labels, self._progress = site, labels, progress
        record = site.record
        self._edits = site.edits("grammar")
        if self._edits.count:
            # A mistake in the author's rules is reported at its line, before the lines move.
            notation.load(site.path("grammar"), site.lang, site.domain.ontology)
        # The language's own earlier choices bind it only where the author's rules may rely on them.
        earlier = Needs.union(own for lang, own in record.needs.items() if lang != site.lang or self._edits.count)
        self._plan = Blueprint(labels, site.lang, record.names, earlier)
        before = record.needs.get(site.lang) if self._edits.count else None
        record.needs[site.lang] = Needs.union([self._plan.needs, before or Needs()])
        needs = Needs.union(record.needs.values())
        lines = list(ontology_lines(needs, record.names))
        self._learned = ontology_notation.loads(text_of(lines))
        self._ontology = ontology_notation.loads(site.put("ontology", lines), str(site.path("ontology")))
        self._rules = ""
        if needs.has_times:
            self._rules = site.put("normalise", map(Line, (f"%version {VERSION}", library.INCLUDE.format("normalise"))))

    def _tables(self, text: str, ontology: Ontology) -> Tables:
        file = str(self._site.path("grammar"))
        return compile_grammar(notation.loads(text, self._site.lang, ontology, file=file))

    def _parser(self, guide: Guide, tables: Tables, ontology: Ontology) -> GuidedParser:
        file = str(self._site.path("normalise"))
        normalise = rewrite_notation.loads(self._rules, ontology, file=file).apply if self._rules else None
        return GuidedParser(guide, tables, ontology, normalise, View(ontology))

    def run(self, strays: Sequence[str]) -> Summary:
        site, plan, edits = self._site, self._plan, self._edits
        everything = range(len(plan.cases))
        lines = plan.grammar(everything)
        whole = self._tables(text_of(lines), self._learned)
        ends = (
            (each.wording, each.wording.within(span.start, span.end)[1], span.end)
            for each in plan.aligned
            for span in each.example.slots
        )
        trainer = Trainer(
            lambda chosen: (
                whole if chosen == everything else self._tables(text_of(plan.grammar(chosen)), self._learned)
            ),
            lambda guide, tables: self._parser(guide, tables, self._learned),
            plan.listed,
            tails_of(end for end in ends if end[1]),
            self._progress,
        )
        guide, trials = trainer.train(plan.cases, list(map(Wording.of, strays)))
        if edits.banned or edits.count:
            lines = plan.grammar(everything, edits.banned, edits.word_classes())
            unedited, _ = Edits(None, Ledger()).merge(lines, is_grammar=True)
            guide = with_rules(guide, self._tables(unedited, self._learned))
            whole = self._tables(site.put("grammar", lines, edits), self._ontology)
        else:
            site.put("grammar", lines, edits)
        site.files[site.path("guide")] = guide_notation.dumps(guide)
        if plan.needs.has_times and (transfer := library.include(site.lang, "transfer")):
            site.put("transfer", map(Line, (f"%version {VERSION}", transfer)))
        file = str(site.path("generator"))
        generator_notation.loads(site.put("generator", generator_lines(plan)), site.lang, self._ontology, file=file)

        parser = self._parser(guide, whole, self._ontology)
        reading = self._progress(plan.aligned, "Reading the examples back")
        parses = [parser.within(Situation(lists=each.lists)).parse(each.example.text) for each in reading]
        verdicts = [is_read_right(each.example, parse) for each, parse in zip(plan.aligned, parses, strict=True)]
        right = [each for each, verdict in zip(plan.aligned, verdicts, strict=True) if verdict]
        site.put("examples", example_lines(right, parser))
        is_source = site.lang == site.domain.manifest.source
        site.put(_CORPUS if is_source else "corpus", corpus_lines(right or plan.aligned))
        notes = [*self._labels.notes, *contradictions(plan.aligned), *cut_words(plan.aligned)]
        if not plan.guards:
            notes.append(f'no negation words are known for "{site.lang}"; add yours to the grammar with %guard')
        ours = {concept for own in plan.needs.concepts.values() for concept in own}
        theirs = {concept for own in Needs.union(site.record.needs.values()).concepts.values() for concept in own}
        if lacking := sorted(theirs - ours) if len(site.record.needs) > 1 else []:
            shown = ", ".join(lacking[:3])
            notes.append(
                f"{len(lacking)} closed values, such as {shown}, have no example in this language; see `check`"
            )
        return Summary.of(plan, verdicts, trials, notes, edits.count)

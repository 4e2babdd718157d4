"""`interlingua evaluate --labels`."""

from collections.abc import Sequence

from interlingua.cli import console
from interlingua.domain.domain import Domain
from interlingua.errors import FileError, InterlinguaError
from interlingua.evaluation.labels.report import LabelReport, Outcome
from interlingua.files.labels.examples import Example
from interlingua.files.labels.reading import read_labels


def evaluate(domain: Domain, lang: str, files: Sequence[str], grammar: str | None, encoding: str | None) -> LabelReport:
    examples = read_labels(files, encoding).examples
    domain.parser(lang, grammar)
    declared = domain.ontology.lists

    def outcome(example: Example) -> Outcome:
        lists = {name: members for name, members in (example.lists or {}).items() if name in declared}
        try:
            return Outcome(example, domain.parse(example.text, lang, grammar=grammar, lists=lists or None))
        except InterlinguaError as error:
            raise FileError(error.message, example.place) from None

    outcomes = [outcome(example) for example in console.progress(examples, "Parsing")]
    return LabelReport(f"{domain.name} in {lang}, against labels", outcomes)

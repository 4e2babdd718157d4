"""What an induction did, in a line and as a page."""

from induce.induction import Induction
from induce.shared.document import LEDGER_TITLE
from interlingua.evaluation.report import Table, page

_LISTED = 500


def summary(induction: Induction) -> str:
    left_out = ", ".join(f"{count} {reason}" for reason, count in induction.reasons.most_common())
    line = f"Induced {induction.sizes.total()} rules from {induction.used} sentences"
    return f"{line}; left out {left_out}." if left_out else f"{line}."


def html(induction: Induction, title: str) -> str:
    note = f"The first {_LISTED}." if len(induction.dropped) > _LISTED else ""
    tables = [
        Table("Sentences", ("Outcome", "Count"), [("used", induction.used), *induction.reasons.most_common()]),
        Table("Largest categories", ("Category", "Rules"), induction.sizes.most_common(15)),
        *induction.tables,
        Table("Left out", ("Sentence", "Reason", "Detail"), induction.dropped[:_LISTED], note),
    ]
    listing = induction.text.partition(LEDGER_TITLE)[0]
    return page(title, summary(induction), [table for table in tables if table.rows], listing=listing)

"""A spreadsheet with a sentence and an intent a row, and the slots marked in brackets."""

from interlingua.errors import FileError, Place
from interlingua.files.labels.brackets import read_marked
from interlingua.files.labels.examples import Example, Labels
from interlingua.files.tables import Row, Table

_SENTENCES = ("sentence_annotation", "annot_utt", "text", "sentence", "utterance", "example", "phrase", "query", "utt")
_INTENTS = ("intent", "intent_name", "label", "category", "class")
_ABOVE = 12


def read_sheet(table: Table, file: str, labels: Labels) -> None:
    if not table.rows:
        return
    # A title or notes may stand above the header.
    top = next((at for at, row in enumerate(table.rows[:_ABOVE]) if None not in _named(row)), 0)
    sentence, intent, rows = _columns(table.rows[top:], file)
    width = len(table.rows[top].cells)
    for row in rows:
        with labels.at(place := Place(file, row.line)):
            if table.delimiter and any(cell.strip() for cell in row.cells[width:]):
                raise FileError(f'this row has more cells than the first; quote a cell with "{table.delimiter}" in it')
            text, spans = read_marked(row.cell(sentence).strip())
            labels.add(Example(text, row.cell(intent).strip(), spans, place=place))


def _named(row: Row) -> tuple[int | None, int | None]:
    """The columns that this row, as a header, names for the sentences and for the intents."""
    header = [cell.strip().casefold().replace(" ", "_").removesuffix("s") for cell in row.cells]
    sentence, intent = (next((header.index(n) for n in names if n in header), None) for names in (_SENTENCES, _INTENTS))
    return sentence, intent


def _columns(rows: list[Row], file: str) -> tuple[int, int, list[Row]]:
    """The column of the sentences, that of the intents, and the rows below the header."""
    sentence, intent = _named(rows[0])
    if sentence is not None and intent is not None:
        return sentence, intent, rows[1:]
    if len(rows[0].cells) != 2:
        message = 'expected two columns, or a header that names the columns "sentence" and "intent"'
        raise FileError(message, Place(file, rows[0].line))
    if sentence is not None or intent is not None:
        sentence = 1 - (intent or 0) if sentence is None else sentence
        return sentence, 1 - sentence, rows[1:]
    # Intents repeat, and sentences have spaces.
    variety = [(len({row.cell(at) for row in rows}), sum(" " in row.cell(at).strip() for row in rows)) for at in (0, 1)]
    return (1, 0, rows) if variety[1] > variety[0] else (0, 1, rows)

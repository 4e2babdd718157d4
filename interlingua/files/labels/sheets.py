"""A spreadsheet with a sentence and an intent a row, and the slots marked in brackets."""

from interlingua.errors import FileError, Place
from interlingua.files.labels.brackets import read_marked
from interlingua.files.labels.examples import Example, Labels
from interlingua.files.tables import Row, Table

_SENTENCES = ("sentence_annotation", "annot_utt", "text", "sentence", "utterance", "example", "phrase", "query", "utt")
_INTENTS = ("intent", "intent_name", "label", "category", "class")


def read_sheet(table: Table, file: str, labels: Labels) -> None:
    if not table.rows:
        return
    sentence, intent, rows = _columns(table.rows, file)
    width = len(table.rows[0].cells)
    for row in rows:
        with labels.at(place := Place(file, row.line)):
            if table.delimiter and any(cell.strip() for cell in row.cells[width:]):
                raise FileError(f'this row has more cells than the first; quote a cell with "{table.delimiter}" in it')
            text, spans = read_marked(row.cell(sentence).strip())
            labels.add(Example(text, row.cell(intent).strip(), spans, place=place))


def _columns(rows: list[Row], file: str) -> tuple[int, int, list[Row]]:
    """The column of the sentences, that of the intents, and the rows below the header."""
    header = [cell.strip().casefold().replace(" ", "_").removesuffix("s") for cell in rows[0].cells]
    sentence, intent = (next((header.index(n) for n in names if n in header), None) for names in (_SENTENCES, _INTENTS))
    if sentence is not None and intent is not None:
        return sentence, intent, rows[1:]
    if len(header) != 2:
        message = 'expected two columns, or a header that names the columns "sentence" and "intent"'
        raise FileError(message, Place(file, rows[0].line))
    if sentence is not None or intent is not None:
        sentence = 1 - (intent or 0) if sentence is None else sentence
        return sentence, 1 - sentence, rows[1:]
    # Intents repeat, and sentences have spaces.
    variety = [(len({row.cell(at) for row in rows}), sum(" " in row.cell(at).strip() for row in rows)) for at in (0, 1)]
    return (1, 0, rows) if variety[1] > variety[0] else (0, 1, rows)

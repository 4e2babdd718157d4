import pytest
from openpyxl import load_workbook

import interlingua
from induce.parallel.elicitation import choose, coverage, study_candidate

DUTCH = {
    "Turn on the kitchen light.": "Zet het licht in de keuken aan.",
    "Turn on the light.": "Zet het licht aan.",
    "Turn the fan on.": "Zet de ventilator aan.",
    "Switch off the lamp.": "Zet het licht uit.",
    "Switch the fan off in the kitchen.": "Zet de ventilator in de keuken uit.",
    "Switch the fan off in the office.": "Zet de ventilator in het kantoor uit.",
}


@pytest.fixture
def elicit(run, lights):
    def invoke(sentences, *arguments):
        (lights / "some.txt").write_text("\n".join(sentences))
        return run("elicit", "--domain", lights, "--corpus", lights / "some.txt", *arguments)

    return invoke


def test_a_new_concept_comes_before_a_second_use_of_an_old_one(weather):
    texts = ["Will it rain today?", "Is it going to rain today?", "Will it snow tomorrow?"]
    candidates = [study_candidate(weather, "en", text) for text in texts]
    chosen = choose(candidates, 2)
    assert [candidate.text for candidate in chosen] == [texts[0], texts[2]]
    assert coverage(chosen, candidates)["concepts"] == 100
    assert coverage(chosen[:1], candidates)["concepts"] < 100


def test_repeated_and_unparsed_sentences_are_not_asked_for(elicit):
    result = elicit(["Turn the fan on.", "turn the fan on.", "Play some jazz."], "--size", "3")
    assert result.stdout.splitlines() == ["source\ttranslation", "Turn the fan on.\t"]


def test_a_corpus_with_nothing_to_ask_is_an_error(elicit):
    result = elicit(["Play some jazz."])
    assert result.exit_code == 2
    assert "none of the 1 sentences parses" in result.stderr


@pytest.mark.parametrize("name", ["sheet.xlsx", "sheet.csv", "sheet.tsv"])
def test_a_partly_filled_sheet_is_read_back(run, elicit, lights, name):
    sheet, out = lights / name, lights / "nl.grammar"
    elicit([*DUTCH, "Is the fan on?"], "--to", "nl", "--out", sheet)
    if sheet.suffix == ".xlsx":
        book = load_workbook(sheet)
        for row in range(2, book.active.max_row + 1):
            book.active.cell(row, 2, DUTCH.get(book.active.cell(row, 1).value))
        book.save(sheet)
    else:
        lines = sheet.read_text(encoding="utf-8").splitlines()
        sheet.write_text("\n".join(line + DUTCH.get(line[:-1], "") for line in lines), encoding="utf-8")
    result = run("induce", "--domain", lights, "--from", "en", "--to", "nl", "--parallel", sheet, "--out", out)
    assert "from 6 sentences; left out 1 not translated" in result.stderr
    domain = interlingua.load(lights)
    found = domain.parse("Zet het licht in de keuken uit", "nl", grammar=out)
    assert found.pairs == domain.parse("Switch off the kitchen light", "en").pairs

import shutil
import subprocess
import sys
import zipfile

import pytest
from click.testing import CliRunner

from interlingua.cli.main import cli
from interlingua.tutor.lessons import plan


@pytest.fixture
def call(cafe_folder, progress):
    return ["tutor", "-d", str(cafe_folder), "--from", "en", "--to", "fr", "--progress", str(progress.path)]


def run(call, *arguments, typed=""):
    return CliRunner().invoke(cli, [*call, *arguments], input=typed)


def test_practice_judges_skips_shows_and_ends(call, french):
    result = run(call, "practice", "drinks", typed="zut\nJe veux un bière\n\n?\nJe veux deux bières\n")
    assert result.exit_code == 0
    expected = [
        "does not count",
        "Je veux [un] bière",
        "Je veux [une] bière",
        "pas de café",
        "Correct!",
        "Nothing is left",
    ]
    places = [result.output.index(text) for text in expected]
    assert places == sorted(places)
    assert {card.sentence for card in french.cards()} == {
        "I want a beer.",
        "I don't want a coffee.",
        "I want two beers.",
    }


def test_a_lesson_shows_drills_hints_and_ends(call, french):
    lesson, typed = plan(french, "drinks"), []
    for step in lesson.steps:
        said = french.model(step.exercise.prompt).phrase.text
        choice = str(lesson.drill(step).right + 1) if step.kind in ("listen", "gap") else said
        typed += {"meet": [""], "write": ["?", said]}.get(step.kind, [choice])
    output = run(call, "lesson", "drinks", typed="\n".join(typed) + "\n").output
    places = [output.index(text) for text in ("New sentence", "Word by word", "Build it", "Hint: J·", "12 of 12 right")]
    assert places == sorted(places)
    assert list(french.progress.grades(french.deck).values()) == ["hinted"] * 4


def test_a_drill_gives_a_hint_before_the_answer(call):
    output = run(call, "lesson", "drinks", typed="\n?\n?\n\n?\n").output
    listen, gap = output.split("Step 2")[1].split("Step 3")[0], output.split("Step 4")[1]
    assert "Word by word" in listen.split("> ?")[1]
    assert "Hint: J·" in gap
    assert "Step 5" not in gap


def test_a_lesson_does_not_start_without_a_grammar(call, cafe_folder, tmp_path):
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    (folder / "fr" / "cafe.grammar").unlink()
    result = run([*call[:2], str(folder), *call[3:]], "lesson", typed="\n")
    assert result.exit_code != 0
    assert "no such grammar" in result.output
    assert "Step 1" not in result.output


def test_an_appeal_is_taken_at_the_next_prompt_and_written_for_the_author(call, french, tmp_path):
    assert "on your word" in run(call, "practice", "drinks", typed="Je veux un café\n!\n").output
    assert french.progress.known(french.deck) == {"I want a beer."}
    run(call, "appeals", "--out", str(tmp_path / "fr.wordings.toml"))
    assert '"I want a beer." = ["Je veux un café"]' in (tmp_path / "fr.wordings.toml").read_text("utf-8")
    assert "Well done" in run(call, "roleplay", "counter", typed="Une infusion\n!\nJe m'appelle Anna\n").output


def test_only_a_passing_answer_advances_a_roleplay(call):
    assert "Paul" not in run(call, "roleplay", "counter", typed="Je veux une bière\nJe veux un the\n").output
    result = run(call, "roleplay", "counter", typed="Je veux un thé\nJe m'appelle Anna\n")
    assert "Je m'appelle Paul." in result.output and "Well done" in result.output
    assert "Finished" in run(call, "roleplay").output


def test_markup_and_escape_codes_stay_text(call):
    output = run(call, "paraphrase", typed=b"[/bold] \x1b[2J\n" + b"\xff\n").output
    assert "[/bold]" in output and "\x1b" not in output and output.count("did not understand") == 2


@pytest.mark.parametrize(
    ("arguments", "status", "text"),
    [
        (["paraphrase", "I want a tea"], 0, "Je voudrais un thé."),
        (["paraphrase", "Sing to me"], 1, "did not understand"),
        (["check", "I want a tea", "Je veux un thé"], 0, "Correct!"),
        (["check", "I want a tea", "Je veux un café"], 1, "You said “coffee”"),
        (["check", "Sing to me", "Chante"], 2, "not fully understood"),
        (["topics"], 0, "0 of 4 practised"),
        (["roleplay", "bar"], 2, "The domain has: counter"),
        (["export"], 2, "--out"),
        (["--to", "xx"], 2, 'no language "xx"'),
        (["-d", "divergences"], 2, "has no frames"),
    ],
)
def test_exit_status(call, arguments, status, text):
    result = run(call, *arguments)
    assert result.exit_code == status and text in result.output


def test_export_writes_a_package_and_never_an_empty_one(call, tmp_path):
    out = tmp_path / "cards.apkg"
    assert run(call, "export", "--out", str(out)).exit_code == 2 and not out.exists()
    assert run(call, "export", "drinks", "--out", str(out)).exit_code == 0
    assert "collection.anki2" in zipfile.ZipFile(out).namelist()


def test_killing_the_tutor_in_mid_answer_loses_no_earlier_progress(call, french):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, "-m", "interlingua", *call], **pipes) as tutor:
        tutor.stdin.write("Je veux une bière\nJe veux un thé\nJe ne veux p")
        tutor.stdin.flush()
        assert any("I don't want a coffee." in line for line in tutor.stdout)
        tutor.kill()
    assert sorted(card.sentence for card in french.cards()) == ["I want a beer.", "I want a tea."]
    assert "I don't want a coffee." in run(call).output

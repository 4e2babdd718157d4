from itertools import count

from interlingua.cli import console


def test_without_a_terminal_long_work_prints_a_line_now_and_then(monkeypatch, capsys):
    monkeypatch.setattr(console, "time", type("Clock", (), {"monotonic": count(step=4).__next__}))
    assert list(console.progress(range(7), "Parsing", 7)) == list(range(7))
    assert capsys.readouterr().err == "Parsing: 3 of 7\nParsing: 6 of 7\n"


def test_the_help_groups_every_command_by_task(run):
    text = run("--help").stdout
    assert text.index("Make a domain:") < text.index("  learn ") < text.index("Add a language:")
    assert "Other commands" not in text

"""The fixed division of the public data into a part to tune on and a part to report on."""

from pathlib import Path


def _period(path: Path) -> int:
    """Every fourth English weather question and everyday sentence is held out; elsewhere, every second line."""
    is_weather = path.parent.name == "weather" and path.name in ("en.jsonl", "en-unlabelled.txt")
    return 4 if is_weather or path.parent.name == "everyday" else 2


def _lines(path: Path, *, held: bool) -> list[str]:
    period = _period(path)
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line for number, line in enumerate(lines, 1) if (number % period == 0) == held]


def tuning(path: Path) -> list[str]:
    """The lines of a file in `weather/` or `off-topic/` that development may read."""
    return _lines(path, held=False)


def held_out(path: Path) -> list[str]:
    """The lines of a file in `weather/` or `off-topic/` that published figures come from."""
    return _lines(path, held=True)

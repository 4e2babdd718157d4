"""What the benchmarks share: the folder of public data, and tables to print."""

import argparse
import atexit
import json
import platform
import shutil
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from tempfile import mkdtemp
from types import TracebackType

import published

from interlingua import InterlinguaError

_WHERE = "docs/accuracy.md says where each set comes from"
_LAYOUT = (
    "assistant",
    "cfg",
    "coffee",
    "everyday",
    "flights",
    "home",
    "meaning",
    "off-topic",
    "snips",
    "values",
    "weather",
)


def options(description: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=description, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=_folder, help="the folder of public data")
    sys.excepthook = _explain
    return parser


def _folder(name: str) -> Path:
    """A folder in the benchmarks' own layout: the named one's files, and what its published sets give."""
    given = Path(name)
    if not given.is_dir():
        raise argparse.ArgumentTypeError(f"there is no folder {name}; {_WHERE}")
    converted = {file: text for file, text in published.convert(given).items() if not (given / file).exists()}
    if not converted:
        return given
    folder = Path(mkdtemp())
    atexit.register(shutil.rmtree, folder)
    for own in _LAYOUT:
        if (given / own).is_dir():
            shutil.copytree(given / own, folder / own)
    for file, text in converted.items():
        (folder / file).parent.mkdir(exist_ok=True)
        (folder / file).write_text(text, encoding="latin-1" if file.startswith("cfg/") else "utf-8")
    return folder


def _explain(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
    if isinstance(error, FileNotFoundError) and error.filename:
        print(f"error: the data has no {Path(*Path(error.filename).parts[-2:])}; {_WHERE}", file=sys.stderr)
    elif isinstance(error, InterlinguaError):
        print(f"error: {error}", file=sys.stderr)
    else:
        sys.__excepthook__(kind, error, trace)


def records(lines: Iterable[str]) -> list[dict]:
    return [json.loads(line) for line in lines if line.strip()]


def table(header: Sequence[str], rows: Iterable[Sequence[object]], digits: int = 1) -> None:
    print("\n| " + " | ".join(header) + " |\n|" + " --- |" * len(header))
    for row in rows:
        cells = (f"{cell:,.{digits}f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("| " + " | ".join(cells) + " |", flush=True)


def hardware() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines() if Path("/proc/cpuinfo").exists() else []
    models = [line.partition(": ")[2] for line in lines if line.startswith("model name")]
    processor = f"{len(models)} cores of {models[0]}" if models else platform.machine()
    return f"{processor}, Python {platform.python_version()}"

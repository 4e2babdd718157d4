"""Where the data that comes with the package lives."""

from pathlib import Path


def shipped(folder: str) -> Path:
    """`domains` or `corpora`: inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).parents[1]
    return package / folder if (package / folder).is_dir() else package.parent / folder

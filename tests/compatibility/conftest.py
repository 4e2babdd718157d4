import lzma
import shutil
from pathlib import Path

import pytest


@pytest.fixture
def stored(tmp_path, monkeypatch):
    """The working directory: a copy of what write_stored.py stored with release 0.1.0 (commit bee5774)."""
    folder = shutil.copytree(Path(__file__).parent / "0.1.0", tmp_path / "stored")
    for packed in folder.glob("*.xz"):
        packed.with_suffix("").write_bytes(lzma.decompress(packed.read_bytes()))
    monkeypatch.chdir(folder)
    return folder

import os
import shutil
import subprocess
from importlib.util import find_spec

import pytest


def require(found, name):
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


@pytest.fixture
def sphinx():
    require(find_spec("pocketsphinx"), "pocketsphinx")


@pytest.fixture
def espeak():
    require(shutil.which("espeak-ng"), "espeak-ng")


@pytest.fixture
def record(sphinx, tmp_path):
    """Has one of flite's voices say a text, and gives the WAV file."""
    require(shutil.which("flite"), "flite")

    def say(text, voice="rms", name="in.wav"):
        subprocess.run(["flite", "-voice", voice, "-t", text, "-o", tmp_path / name], check=True)
        return tmp_path / name

    return say

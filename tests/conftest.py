import gc
import os
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, settings

import interlingua
from interlingua.authoring.scaffold import new_domain
from interlingua.cli.main import cli

# As in the command: charts and grammars are many small objects, and collecting often costs much time.
gc.set_threshold(50_000, 20, 100)

settings.register_profile(
    "quick",
    derandomize=True,
    max_examples=60,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("quick")


@pytest.fixture(scope="session")
def shared_data():
    """The public data: the folder in INTERLINGUA_DATA, or shared/data beside the checkout."""
    folder = Path(os.environ.get("INTERLINGUA_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the public data is absent; set INTERLINGUA_DATA to its folder")
    return folder


@pytest.fixture(scope="session", autouse=True)
def _private_cache(request):
    """The tests keep their compiled grammars apart from the user's."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("INTERLINGUA_CACHE", str(request.config.rootpath / ".pytest_cache" / "interlingua"))
        yield


@pytest.fixture
def run():
    """Runs the command in this process, and gives its `exit_code`, `stdout` and `stderr`."""

    def invoke(*arguments, stdin=None):
        return CliRunner().invoke(cli, [str(each) for each in arguments], input=stdin, catch_exceptions=False)

    return invoke


@pytest.fixture(scope="session")
def jupiter():
    """The worked example of Lee and Seneff."""
    return interlingua.load(Path(__file__).parent / "data" / "jupiter")


@pytest.fixture
def lights(tmp_path):
    """The folder of a fresh copy of the template domain."""
    new_domain(tmp_path / "lights")
    return tmp_path / "lights"


@pytest.fixture(scope="session")
def weather():
    return interlingua.load("weather")


@pytest.fixture
def meals(tmp_path):
    """The folder of a fresh copy of a small domain in which "with" is ambiguous."""
    return Path(shutil.copytree(Path(__file__).parent / "data" / "meals", tmp_path / "meals"))

"""The package works outside the checkout, from a wheel and from a git URL."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
SENTENCES = {
    "weather": ("zh", "Will it rain tomorrow?", "明天会下雨吗"),
    "flights": ("sv", "Show me flights going to Boston", "flygningar som går till Boston"),
    "phrasebook": ("es", "Thank you.", "Gracias"),
    "divergences": ("fr", "John misses Mary", "Marie manque à Jean"),
    "commands": ("fr", "the blue key", "la clef bleue"),
}


def call(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8", **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def wheel(folder):
    call(sys.executable, "-m", "build", "--wheel", "--no-isolation", "--outdir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(folder):
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".*", "__pycache__", "build", "tests", "docs"))
    for arguments in (("init",), ("add", "."), ("-c", "user.name=test", "-c", "user.email=", "commit", "-m", "All")):
        call("git", *arguments, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_package_runs_the_main_job_the_tutor_and_every_domain(source, tmp_path):
    site = tmp_path / "site"
    call(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        site,
        source(tmp_path / "source"),
    )
    assert {path.name for path in site.iterdir() if not path.suffix} == {"bin", "induce", "interlingua"}
    assert (site / "interlingua" / "py.typed").exists()
    assert list(site.glob("*.dist-info/licenses/LICENSE"))
    # The libraries come from this environment, but without the site module its link to the checkout does not.
    environment = os.environ | {"PYTHONPATH": f"{site}{os.pathsep}{sysconfig.get_path('purelib')}"}

    def interlingua(*arguments, stdin=""):
        return call(
            sys.executable, "-S", site / "bin" / "interlingua", *arguments, cwd=tmp_path, env=environment, input=stdin
        )

    for domain, (lang, text, expected) in SENTENCES.items():
        assert expected in interlingua("translate", "--domain", domain, "--from", "en", "--to", lang, text)
    job = ("--domain", "weather", "--from", "en", "--to", "zh", "--method", "paper")
    assert "word error rate" in interlingua("evaluate", *job, "--no-curve", "--report", "report.html")
    assert "<svg" in (tmp_path / "report.html").read_text(encoding="utf-8")
    assert interlingua(
        "tutor", "--domain", "phrasebook", "--from", "en", "--to", "es", "--progress", "progress.db", stdin="\n"
    )
    interlingua("new", "lights")
    interlingua("check", "--domain", "lights")

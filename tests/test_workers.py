"""One job, two, and a Dask cluster give the same bytes, also when a worker is killed."""

import os
import signal

import psutil
import pytest
from distributed import LocalCluster

from interlingua.cli import console
from interlingua.files.corpora import read_corpus

JOB = ("--domain", "weather", "--from", "en", "--to", "zh")


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as running:
        yield running


@pytest.fixture(scope="module")
def corpus(weather, tmp_path_factory):
    path = tmp_path_factory.mktemp("corpus") / "some.txt"
    path.write_text("\n".join(read_corpus(weather.manifest.corpus_path)[:350]), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    "command",
    [
        ("translate", "--input"),
        ("induce", "--method", "paper", "--corpus"),
        ("evaluate", "--method", "paper", "--no-curve", "--corpus"),
    ],
    ids=lambda command: command[0],
)
def test_the_output_does_not_depend_on_who_works(run, cluster, corpus, command):
    ways = ((), ("--jobs", 2), ("--scheduler", cluster.scheduler_address))
    alone, *others = (run(*command, corpus, *JOB, *way).stdout for way in ways)
    assert len(alone) > 500
    assert others == [alone, alone]


@pytest.mark.parametrize("where", ["processes", "cluster"])
def test_a_killed_worker_changes_nothing(run, weather, cluster, monkeypatch, where):
    command = ("translate", *JOB, "--input", weather.manifest.corpus_path)
    expected = run(*command).stdout
    others = set(psutil.Process().children())
    say, lines = console.say, []

    def say_and_kill(line):
        say(line)
        lines.append(line)
        if len(lines) == 150:
            ours = [
                child
                for child in psutil.Process().children()
                if child not in others and "spawn_main" in str(child.cmdline())
            ]
            os.kill(cluster.workers[0].pid if where == "cluster" else ours[0].pid, signal.SIGKILL)

    monkeypatch.setattr(console, "say", say_and_kill)
    way = ("--scheduler", cluster.scheduler_address) if where == "cluster" else ("--jobs", 2)
    assert run(*command, *way).stdout == expected
    assert len(lines) > 2000

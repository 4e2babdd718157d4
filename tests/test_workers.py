"""One job, two, and a Dask cluster give the same bytes, also when a worker is killed."""

import os
import select
import signal
import subprocess
import sys

import dask
import psutil
import pytest
from distributed import LocalCluster

from interlingua import workers
from interlingua.cli import console
from interlingua.errors import InterlinguaError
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
@pytest.mark.slow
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


def test_a_cluster_without_workers_is_reported(monkeypatch):
    monkeypatch.setattr(workers, "_IDLE_SECONDS", 0.1)
    with (
        LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as empty,
        pytest.raises(InterlinguaError, match="has no workers"),
    ):
        list(workers.Workers(scheduler=empty.scheduler_address).map(abs, range(3)))


@pytest.mark.slow
def test_a_task_that_kills_every_worker_is_reported():
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as doomed,
        pytest.raises(InterlinguaError, match="keep dying"),
    ):
        list(workers.Workers(scheduler=doomed.scheduler_address).map(os._exit, [1]))


def test_workers_end_with_a_parent_that_is_killed():
    code = (
        "import time; from interlingua.workers import Workers\n"
        "for _ in Workers(2).map(abs, range(1000)): print(flush=True); time.sleep(600)"
    )
    with psutil.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as parent:
        parent.stdout.readline()
        children = parent.children()
        parent.kill()
        # The pipe closes when the last process that inherited it has ended.
        ended = select.select([parent.stdout], [], [], 60)[0]
    for child in () if ended else children:
        child.kill()
    assert len(children) >= 2
    assert ended


def test_windows_gets_no_more_processes_than_it_allows(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", "win32")
        many = workers.Workers(128)
    assert many._jobs == 61

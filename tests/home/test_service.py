"""The intent service, in a process of its own, and the `wyoming` package's client."""

import asyncio
import json
import re
import subprocess
import sys
from contextlib import suppress

import pytest
from wyoming.asr import Transcript
from wyoming.client import AsyncTcpClient
from wyoming.info import Describe, Info
from wyoming.intent import Intent, NotRecognized, Recognize

AREAS = [*(f"Room {letter}" for letter in "ABCDEFGH"), {"value": "Küche", "device_id": "abc"}]


@pytest.fixture(scope="module")
def lists_file(tmp_path_factory):
    path = tmp_path_factory.mktemp("service") / "lists.json"
    path.write_text(json.dumps({"area": AREAS}))
    return path


@pytest.fixture(scope="module")
def port(home_folder, lists_file):
    options = ["--domain", home_folder, "--wyoming", "tcp://127.0.0.1:0", "--lists", lists_file]
    command = [sys.executable, "-m", "interlingua", "serve", *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            first = process.stderr.readline()
            address = re.search(r"tcp://127\.0\.0\.1:(\d+)", first)
            assert address, first
            yield int(address[1])
        finally:
            process.terminate()
        assert "Traceback" not in process.stderr.read()


async def exchange(client, request):
    await client.write_event(request.event())
    event = await asyncio.wait_for(client.read_event(), 60)
    if Intent.is_type(event.type):
        intent = Intent.from_event(event)
        return intent.name, {entity.name: entity.value for entity in intent.entities}
    return None if NotRecognized.is_type(event.type) else event


def ask(port, request):
    async def once():
        async with AsyncTcpClient("127.0.0.1", port) as client:
            return await exchange(client, request)

    return asyncio.run(once())


def off(area):
    return "HassTurnOff", {"area": area, "domain": "light"}


def test_it_describes_its_languages(port):
    (program,) = Info.from_event(ask(port, Describe())).intent
    assert program.installed and [model.languages for model in program.models] == [["de", "en"]]


@pytest.mark.parametrize(
    ("event", "answer"),
    [
        (Transcript("Küchenlicht aus", language="de-DE"), off("Küche")),
        (Transcript("turn off the lights", {"device_id": "abc"}, "en"), off("Küche")),
        (Recognize("turn off the lights", {"area": "Hall"}), off("Hall")),
        (Recognize("heat to 20.5 degrees"), ("Heat.Set", {"target value": 20.5})),
        (Transcript("turn off the lights"), None),
        (Transcript("do not turn off the room a lights"), None),
        (Transcript("heat to 20 degrees", language="fr"), None),
        (Transcript("heat " * 1000), None),
    ],
)
def test_it_answers_transcripts_and_requests(port, event, answer):
    assert ask(port, event) == answer


def test_eight_clients_at_once(port):
    async def speak(area, everyone):
        async with AsyncTcpClient("127.0.0.1", port) as client:
            await everyone.wait()
            return [await exchange(client, Transcript(f"turn off the {area} lights")) for _ in range(10)]

    async def together():
        everyone = asyncio.Barrier(8)
        return await asyncio.gather(*(speak(area, everyone) for area in AREAS[:8]))

    assert asyncio.run(together()) == [[off(area)] * 10 for area in AREAS[:8]]


def test_changed_lists_are_read_again_and_faulty_ones_are_not(port, lists_file):
    request = Transcript("turn off the pantry lights")
    assert ask(port, request) is None
    lists_file.write_text(json.dumps({"area": [*AREAS, "Pantry"]}))
    assert ask(port, request) == off("Pantry")
    lists_file.write_text('{"area": [')
    assert ask(port, request) == off("Pantry")


@pytest.mark.parametrize(
    "data",
    [
        b"hello\n",
        b"[]\n",
        b'{"type": "transcript"}\n',
        b'{"type": "transcript", "data_length": 2}\n[]',
        b'{"type": "transcript", "data_length": "2"}\n',
        b'{"type": "audio-chunk", "payload_length": 99999999999}\n',
        b"x" * 100_000,
        b"[" * 50_000 + b"\n",
    ],
    ids=range(8),
)
def test_a_malformed_event_ends_only_its_own_connection(port, data):
    async def both():
        async with AsyncTcpClient("127.0.0.1", port) as client:
            reader, writer = await asyncio.open_connection("127.0.0.1", port)
            writer.write(data)
            with suppress(ConnectionError):
                assert await asyncio.wait_for(reader.read(), 20) == b""
            writer.close()
            return await exchange(client, Transcript("turn off the room a lights"))

    assert asyncio.run(both()) == off("Room A")


def test_an_unsure_result_is_not_sent(home_folder, tmp_path):
    import shutil

    import interlingua
    from interlingua.home.service import Service

    folder = shutil.copytree(home_folder, tmp_path / "home")
    event = Recognize("gosh, heat to 20 degrees").event()
    assert Service(interlingua.load(folder), None, {}, print).answer(event).type == "intent"
    (folder / "domain.toml").write_text('name = "home"\nmin_confidence = 0.9\n')
    assert Service(interlingua.load(folder), None, {}, print).answer(event).type == "not-recognized"


def test_a_wrong_address_is_named(run, home_folder):
    result = run("serve", "--domain", home_folder, "--wyoming", "10500")
    assert result.exit_code == 2 and "tcp://127.0.0.1:10500" in result.stderr

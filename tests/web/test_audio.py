"""The routes for sound, on a running server."""

import io
import json
import os
import shutil
import subprocess
import threading
import wave
from concurrent.futures import ThreadPoolExecutor

import pytest
from fastapi.testclient import TestClient

import interlingua
from interlingua import limits
from interlingua.web.app import create_app
from interlingua.web.listener import Listener

CAFE = {"domain": "cafe", "lang": "en"}


@pytest.fixture(scope="module")
def order(tmp_path_factory):
    if not (shutil.which("flite") and shutil.which("espeak-ng")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("flite or espeak-ng is not installed")
    path = tmp_path_factory.mktemp("sound") / "order.wav"
    subprocess.run(["flite", "-voice", "rms", "-t", "I would like a coffee", "-o", path], check=True)
    return path.read_bytes()


def test_a_recording_gives_the_record_of_the_typed_sentence(client, order):
    heard = client.post("/api/audio", params=CAFE | {"to": "fr"}, content=order).json()
    query = {"domain": "cafe", "from": "en", "to": "fr", "text": "i would like a coffee"}
    assert heard.pop("hypotheses")[0][0] == query["text"]
    assert heard == client.post("/api/translate", json=query).json() and heard["status"] == "full"


@pytest.mark.parametrize(
    ("query", "body", "status", "message"),
    [
        ({}, b"", 400, "the file is empty"),
        ({}, b"OggS" + bytes(100), 400, "the Ogg file is damaged"),
        ({}, bytes(limits.AUDIO_REQUEST_BYTES + 1), 413, "larger than 16777216 bytes"),
        ({"lang": "sv"}, b"", 404, 'no language "sv"'),
        ({"lists": "[1"}, b"", 422, "each a JSON object"),
        ({"lists": json.dumps({"cakes": []})}, b"", 400, 'no list "cakes"'),
        ({"recogniser": "whisper:/etc"}, b"", 422, "recogniser"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_bad_request_is_explained(client, query, body, status, message):
    response = client.post("/api/audio", params=CAFE | query, content=body)
    assert response.status_code == status and message in response.json()["error"]


def test_text_is_answered_while_recordings_wait_and_their_queue_is_bounded(cafe_folder, monkeypatch):
    release = threading.Event()
    monkeypatch.setattr(Listener, "_ask", lambda self, message: release.wait(60) and {"hypotheses": []})
    app = create_app([interlingua.load(cafe_folder)], None)
    count, answers = limits.WAITING_RECORDINGS + 1, []
    refused = threading.Event()
    with TestClient(app, base_url="http://localhost") as client, ThreadPoolExecutor(count) as pool:
        for _ in range(count):
            sent = pool.submit(client.post, "/api/audio", params=CAFE, content=b"")
            sent.add_done_callback(lambda done: (answers.append(done.result().status_code), refused.set()))
        assert refused.wait(60)
        assert client.post("/api/parse", json=CAFE | {"text": "I would like a coffee"}).json()["status"] == "full"
        assert answers == [503]
        release.set()
    assert answers == [503] + [200] * limits.WAITING_RECORDINGS


def test_a_recogniser_that_died_is_started_again(cafe_folder, order):
    listener, cafe = Listener(), interlingua.load(cafe_folder)
    situation = {"now": None, "lists": None, "context": None}
    first = listener.hear(cafe, "en", order, situation, verbatim=False)
    listener._child.kill()
    listener._child.wait()
    assert listener.hear(cafe, "en", order, situation, verbatim=False) == first != []
    listener._child.stdin.close()
    assert listener._child.wait(60) == 0


def test_a_translation_is_spoken_and_a_rejection_is_not(client, order):
    query = {"domain": "cafe", "from": "en", "to": "fr"}
    with wave.open(
        io.BytesIO(client.post("/api/speak", json=query | {"text": "I would like a coffee"}).content)
    ) as file:
        assert 0.5 < file.getnframes() / file.getframerate() < 4
    assert "nothing to say" in client.post("/api/speak", json=query | {"text": "zzz"}).json()["error"]

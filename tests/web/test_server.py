import re
import socket
import subprocess
import sys
import threading
import urllib.error
import urllib.request
from concurrent.futures import ThreadPoolExecutor

import httpx
import pytest
from click.testing import CliRunner

from interlingua import limits
from interlingua.cli.main import cli

PAIR = {"domain": "cafe", "from": "en", "to": "fr"}
ANSWER = PAIR | {"sentence": "I want a beer.", "answer": "Je veux une bière."}


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "https://other.test"},
        {"Origin": "null"},
        {"Origin": "http://127.0.0.1:1"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site"},
        # After DNS rebinding, the browser takes the other site and the server for one origin.
        {"Host": "other.test", "Origin": "http://other.test", "Sec-Fetch-Site": "same-origin"},
        {"Host": "localhost.other.test"},
        {"Host": "127.0.0.1.other.test"},
    ],
)
def test_another_site_cannot_change_progress(client, server, headers):
    assert client.post("/tutor/practice", data=ANSWER, headers=headers).status_code == 403
    assert server.reviews() == {}


@pytest.mark.parametrize("host", ["localhost:8000", "[::1]:8000", "tutor.test"])
def test_the_servers_own_pages_can(client, server, host):
    response = client.post("/tutor/practice", data=ANSWER, headers={"Host": host, "Origin": f"http://{host}"})
    assert (response.status_code, server.reviews()) == (303, {"I want a beer.": 1})


def test_a_rebound_name_cannot_read_either(client):
    assert client.get("/tutor", headers={"Host": "other.test"}).status_code == 403


def test_no_get_changes_progress(client, server):
    play = PAIR | {"name": "counter", "said": ["a"], "answer": "Je m'appelle Anna."}
    for path, query in (
        ("practice", ANSWER),
        ("result", ANSWER),
        ("result", ANSWER | {"show": "yes"}),
        ("roleplay", play),
    ):
        assert client.get(f"/tutor/{path}", params=query).status_code == 200
    assert (server.reviews(), server.progress.finished(("cafe", "en", "fr"))) == ({}, set())


def test_a_request_cannot_name_a_file(client, cafe_folder):
    query = PAIR | {"text": "I want a tea"}
    grammar = str(cafe_folder / "en" / "cafe.grammar")
    for change in ({"domain": str(cafe_folder)}, {"domain": "weather"}, {"to": "../cafe/fr"}, {"grammar": grammar}):
        assert client.post("/api/translate", json=query | change).status_code in (400, 404, 422)
    for path in ("/tutor", "/workbench"):
        assert client.get(path, params={"domain": str(cafe_folder)}).status_code == 404
    assert client.get("/tutor/roleplay", params=PAIR | {"name": "../tutor/counter"}).status_code == 400
    assert client.get("/static/..%2Fapp.py").status_code == 404


def test_a_request_past_the_limit_is_refused_however_it_is_sent(client):
    body = b'{"domain": "cafe", "lang": "en", "text": "I want a tea"}'.ljust(limits.REQUEST_BYTES)
    kind = {"Content-Type": "application/json"}
    assert client.post("/api/parse", content=body, headers=kind).status_code == 200
    assert client.post("/api/parse", content=body + b" ", headers=kind).status_code == 413
    assert client.post("/api/parse", content=iter([body, b" "]), headers=kind).status_code == 413


def test_an_address_past_the_limit_is_refused(server):
    with pytest.raises(urllib.error.HTTPError, match="414"):
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        opener.open(f"{server.url}/workbench?text={'a' * limits.REQUEST_BYTES}")


def test_32_clients_at_once_each_get_their_own_answers(server):
    together = threading.Barrier(32)

    def visit(number):
        count = number % 19 + 2
        with httpx.Client(base_url=server.url, trust_env=False, verify=False, timeout=120) as client:
            together.wait()
            query = PAIR | {"text": f"I want {count} teas"}
            assert client.post("/api/translate", json=query).json()["translation"] == f"Je veux {count} thés."
            assert client.post("/api/suggest", json=query).json()["translation"] == f"Je veux {count} thés."
            assert f"お茶{count}杯" in client.get("/workbench", params=query).text
            transfer = PAIR | {"domain": "divergences", "text": "John misses Mary"}
            assert client.post("/api/translate", json=transfer).json()["translation"] == "Marie manque à Jean"
            assert "Correct!" in client.post("/tutor/practice", data=ANSWER, follow_redirects=True).text

    with ThreadPoolExecutor(32) as pool:
        list(pool.map(visit, range(32)))
    assert server.reviews() == {"I want a beer.": 32}


def test_the_terminal_and_the_server_share_a_progress_file(client, server, cafe_folder):
    options = ["-d", cafe_folder, "--from", "en", "--to", "fr", "--progress", server.progress.path]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen([sys.executable, "-m", "interlingua", "tutor", *options], **pipes) as terminal:
        assert any("I want a beer." in line for line in terminal.stdout)
        # The terminal waits for its first answer, and must not go on to the sentence that the page has done.
        assert client.post("/tutor/practice", data=ANSWER | {"sentence": "I want a tea."}).status_code == 303
        terminal.stdin.write("?\n" * 8)
        terminal.stdin.close()
        posts = 1
        while terminal.poll() is None:
            posts += client.post("/tutor/practice", data=ANSWER | {"sentence": "I want a tea."}).status_code == 303
        assert terminal.returncode == 0 and "I want a tea." not in terminal.stdout.read()
    reviews = server.reviews()
    assert (reviews.pop("I want a tea."), list(reviews.values())) == (posts, [1] * 8)
    seen = re.findall(
        r'<progress value="(\d+)" max="(\d+)"></progress><progress', client.get("/tutor", params=PAIR).text
    )
    assert [sum(map(int, column)) for column in zip(*seen, strict=True)] == [9, 9]


def test_the_tutor_opens_on_the_course_last_practised(client, server):
    client.post("/tutor/practice", data=ANSWER | {"to": "ja", "show": "yes"})
    assert "日本語" in client.get("/", follow_redirects=True).text


def test_a_port_in_use_is_a_clear_error():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        result = CliRunner().invoke(cli, ["serve", "--port", str(taken.getsockname()[1])])
    assert result.exit_code == 2 and "change --host or --port" in result.output

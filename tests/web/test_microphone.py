"""The microphone button and the conversation page, in Chromium with a recording as its device."""

import os
import re
import shutil
import subprocess
import sys
import wave

import pytest
from playwright.sync_api import expect, sync_playwright

from interlingua.speech.whisper import files

pytestmark = pytest.mark.slow

FRENCH = "domain=cafe&from=en&to=fr"
COFFEE = re.compile(r"^i want a coffee\.?$", re.IGNORECASE)

expect.set_options(timeout=60_000)


@pytest.fixture(scope="module")
def address(cafe_folder, tmp_path_factory):
    files.model_folder("tiny")
    options = ["--port", "0", "--recogniser", "whisper:tiny", "--progress", tmp_path_factory.mktemp("p") / "p.sqlite"]
    command = [sys.executable, "-m", "interlingua", "serve", "-d", cafe_folder, *options]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", process.stderr.readline())[0]
        finally:
            process.terminate()
        # The pipe closes only when the recogniser's process has ended too.
        assert process.stderr.read() == ""


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not (program and shutil.which("flite")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Chromium or flite is not on PATH")
    path = tmp_path_factory.mktemp("device") / "order.wav"
    subprocess.run(["flite", "-voice", "rms", "-t", "I want a coffee", "-o", path], check=True)
    with wave.open(str(path)) as file:
        layout, speech = file.getparams(), file.readframes(file.getnframes())
    with wave.open(str(path), "wb") as file:
        # The device plays from the moment it is opened, and a busy machine takes a while to begin recording.
        file.setparams(layout)
        file.writeframes(bytes(4 * layout.framerate) + speech)
    device = ["--use-fake-device-for-media-stream", f"--use-file-for-fake-audio-capture={path}%noloop"]
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, args=[*device, "--deny-permission-prompts"])


@pytest.fixture
def page(browser, address):
    """A tab that may use the microphone, and must send nothing elsewhere."""
    faults = []
    with browser.new_context(base_url=address, permissions=["microphone"]) as context:
        tab = context.new_page()
        tab.on("request", lambda request: request.url.startswith(address + "/") or faults.append(request.url))
        tab.on("pageerror", lambda error: faults.append(error))
        yield tab
    assert faults == []


def test_the_workbench_analyses_what_is_said(page):
    page.goto(f"/workbench?{FRENCH}")
    page.locator("[data-microphone]").click()
    expect(page.locator("#translations")).to_contain_text("Je veux un café")
    expect(page.locator("#text")).to_have_value(COFFEE)


def test_the_tutor_writes_a_spoken_answer_down_unmended(page):
    page.goto("/tutor/practice?domain=cafe&from=fr&to=en")
    with page.expect_request("**/api/audio?*", timeout=90_000) as sent:
        page.locator("[data-microphone]").click()
    assert "verbatim=true" in sent.value.url
    expect(page.locator("#answer")).to_have_value(re.compile(r"^I \w+ \w+ coffee"))


def test_each_speaker_sees_what_was_understood_before_it_is_said(page):
    page.goto(f"/conversation?{FRENCH}")
    first, second, turns = page.locator("#speaker-1"), page.locator("#speaker-2"), page.locator("#turns li")
    first.locator("[data-microphone]").click()
    expect(first.locator(".understood")).to_have_text("I want a coffee.")
    expect(turns).to_have_count(0)
    with page.expect_response("**/api/speak") as spoken:
        first.get_by_role("button", name="Yes, say it").click()
    assert spoken.value.ok and spoken.value.headers["content-type"] == "audio/wav"
    expect(turns.locator(".translation")).to_have_text("Je veux un café.")

    expect(second.locator("input")).to_be_focused()
    second.locator("input").fill("<b>zzz</b>")
    page.keyboard.press("Enter")
    expect(second.locator(".warning")).to_contain_text("pas été compris")
    second.locator("input").fill("Je veux un thé")
    page.keyboard.press("Enter")
    second.get_by_role("button", name="Oui, le dire").click()
    expect(turns.last.locator(".translation")).to_have_text("I want a tea.")


def test_a_refused_microphone_is_explained(page):
    page.context.clear_permissions()
    page.goto(f"/workbench?{FRENCH}")
    page.locator("[data-microphone]").click()
    expect(page.locator("#microphone-status")).to_contain_text("The microphone was refused")

"""A learner who knows nothing takes a first lesson of the phrasebook, on a phone's screen and by keyboard alone.

With SCREENSHOTS set to a folder, each page is saved there.
"""

import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from interlingua.tutor.progress import Deck, Progress

browser = runpy.run_path(str(Path(__file__).with_name("test_browser.py")))["browser"]
pytestmark = pytest.mark.slow
PHONE = {"width": 375, "height": 667}


@pytest.fixture(scope="module")
def phrasebook(tmp_path_factory):
    progress = tmp_path_factory.mktemp("lesson") / "progress.sqlite"
    command = [sys.executable, "-m", "interlingua", "serve", "-d", "phrasebook", "--port", "0", "--progress", progress]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as process:
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+", process.stderr.readline())[0], Progress(progress)
        finally:
            process.terminate()


class Beginner:
    """Knows only what the pages have shown, and has only a keyboard without the language's letters."""

    def __init__(self, page, name):
        self.page, self.name = page, name
        self.sentences, self.latin, self.seen = {}, {}, []

    def text(self, selector):
        return self.page.locator(selector).first.text_content().strip()

    def look(self):
        assert self.page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
        if folder := os.environ.get("SCREENSHOTS"):
            self.page.screenshot(path=Path(folder, f"{self.name}-{len(self.seen):02}.png"))
        self.seen.append(self.page.url)

    def go(self, key):
        with self.page.expect_navigation():
            self.page.keyboard.press(key)

    def tiles(self):
        return [plain(text) for text in self.page.locator("[data-key] .face > :first-child").all_text_contents()]

    def meet(self):
        prompt, latin = self.text("#prompt"), self.page.locator(".taught .large .latin")
        self.sentences[prompt] = self.text(".taught .sentence")
        self.latin[prompt] = latin.text_content() if latin.count() else self.sentences[prompt]

    def listen(self):
        heard = self.page.locator(".ear [data-speak]").get_attribute("data-speak")
        (meaning,) = (prompt for prompt, sentence in self.sentences.items() if sentence == heard)
        self.go(str(self.tiles().index(plain(meaning)) + 1))

    def gap(self, *, rightly=True):
        gapped, wanted = self.text(".gapped .sentence"), plain(self.sentences[self.text("#prompt")])
        fits = [plain(gapped.replace("___", tile)) == wanted for tile in self.tiles()]
        self.go(str(fits.index(rightly) + 1))

    def build(self):
        rest, tiles = plain(self.sentences[self.text("#prompt")]), self.tiles()
        self.page.keyboard.press("1")
        self.page.keyboard.press("Backspace")
        while rest:
            tile = max((each for each in tiles if each and rest.startswith(each)), key=len)
            self.page.keyboard.press(str(tiles.index(tile) + 1))
            rest, tiles[tiles.index(tile)] = rest.removeprefix(tile), ""
        self.look()
        self.go("Enter")

    def write(self, *, hinted):
        if hinted:
            self.page.locator("button[name=hint]").wait_for()
            while not self.page.locator("button[name=hint]:focus").count():
                self.page.keyboard.press("Tab")
            self.go("Enter")
            expect(self.page.locator("#hint")).to_contain_text("·")
            self.look()
        expect(self.page.locator("#answer")).to_be_focused()
        self.page.keyboard.insert_text(self.latin[self.text("#prompt")].replace("ō", "ou").replace("ī", "ii"))
        self.go("Enter")


def plain(text):
    return "".join(filter(str.isalnum, text.lower()))


@pytest.mark.parametrize("lang", ["fr", "ja"])
def test_a_first_lesson(browser, phrasebook, lang):
    url, progress = phrasebook
    page = browser.new_page(base_url=url, viewport=PHONE, device_scale_factor=2 if "SCREENSHOTS" in os.environ else 1)
    page.set_default_timeout(45_000)
    faults, kinds, learner = [], [], Beginner(page, lang)
    page.on("pageerror", faults.append)
    page.goto(f"/tutor?from=en&to={lang}")
    expect(page.get_by_role("link", name="Start a lesson")).to_be_focused()
    learner.look()
    learner.go("Enter")
    while (kind := page.locator("[data-step]").get_attribute("data-step")) != "done":
        learner.look()
        is_first = kind not in kinds
        kinds.append(kind)
        if kind == "meet":
            learner.meet()
        else:
            # The first gap is filled wrongly, and the first sentence is written with a hint.
            steps = {"gap": {"rightly": not is_first}, "write": {"hinted": is_first}}
            getattr(learner, "build" if kind == "tiles" else kind)(**steps.get(kind, {}))
            assert ("Correct!" in learner.text("#verdict")) == (kind != "gap" or not is_first)
            learner.look()
        expect(page.locator("#next")).to_be_focused()
        expect(page.locator("#next")).to_be_in_viewport()
        learner.go("Enter")
    learner.look()
    expect(page.locator("#next")).to_be_in_viewport()
    assert (kinds[0], set(kinds), kinds[-1], faults) == ("meet", {"meet", "listen", "gap", "tiles", "write"}, "gap", [])
    expect(page.locator(".done")).to_contain_text("11 of 12 right the first time")
    assert sorted(progress.grades(Deck("phrasebook", "en", lang)).values()) == ["correct"] * 3 + ["hinted"]
    page.close()

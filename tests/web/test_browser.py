"""The pages in real Chromium."""

import os
import shutil
import threading
import zipfile
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect, sync_playwright

import interlingua
from interlingua.web import server as web
from interlingua.web.app import create_app

MARKUP = """"'></textarea><img src=x onerror=alert(1)><b id=injected>{{7*7}}"""
FRENCH = "domain=cafe&from=en&to=fr"

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def browser():
    program = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if program is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("there is no Chromium on PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture(scope="module")
def tab(browser, running):
    """One tab for all tests, since a new one costs a process."""
    return browser.new_page(base_url=running.url)


@pytest.fixture
def page(tab, server):
    """A tab that must load nothing from elsewhere, open no dialog and report no error."""
    faults = []
    listeners = {
        "request": lambda request: request.url.startswith(server.url + "/") or faults.append(request.url),
        "console": lambda message: faults.append(message.text),
        "pageerror": lambda error: faults.append(error),
        "dialog": lambda dialog: (faults.append(dialog.message), dialog.dismiss()),
    }
    for event, listener in listeners.items():
        tab.on(event, listener)
    yield tab
    for event, listener in listeners.items():
        tab.remove_listener(event, listener)
    assert faults == []


def enter(page, text):
    """Type into whatever has the focus, and press Enter."""
    expect(page.locator("input:focus")).to_be_visible()
    page.keyboard.press("ControlOrMeta+A")
    page.keyboard.insert_text(text)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def test_practice_by_keyboard_alone(page, server):
    page.goto(f"/tutor/practice?{FRENCH}&topic=plans")
    enter(page, "Je veux un café aujourd'hui")
    expect(page.locator("#verdict")).to_contain_text("You said “today”; the sentence says “tomorrow”.")
    page.reload()
    expect(page.get_by_role("link", name="Next")).to_be_focused()
    page.keyboard.press("Enter")
    enter(page, "Je veux un eau aujourd'hui")
    expect(page.locator("#verdict mark")).to_have_text(["un", "une"])
    assert server.reviews() == {"I want a coffee tomorrow.": 1, "I want a water today.": 1}


def test_skipping_records_nothing_and_showing_does(page, server):
    page.goto(f"/tutor/practice?{FRENCH}")
    page.get_by_role("link", name="Skip").click()
    page.get_by_role("button", name="Show me").click()
    expect(page.locator(".model")).to_contain_text("Je veux un thé.")
    assert server.reviews() == {"I want a tea.": 1}
    page.goto(f"/tutor?{FRENCH}")
    with page.expect_download() as download:
        page.get_by_role("link", name="Export to Anki").click()
    assert download.value.suggested_filename == "cards.apkg" and zipfile.is_zipfile(download.value.path())


def test_an_answer_that_the_learner_stands_by_counts_and_is_listed(page, server):
    page.goto(f"/tutor/practice?{FRENCH}")
    enter(page, "Je veux un café <b>")
    page.get_by_role("button", name="My answer was right").click()
    expect(page.locator("#verdict")).to_contain_text("Counted as right")
    assert server.reviews() == {"I want a beer.": 1}
    page.goto(f"/tutor?{FRENCH}")
    page.get_by_role("link", name="Answers that you stood by").click()
    expect(page.locator(".learnt")).to_contain_text("Je veux un café <b>")


def test_a_roleplay_advances_only_on_a_good_sentence(page):
    page.goto(f"/tutor/roleplay?{FRENCH}")
    page.get_by_role("link", name="At the counter").click()
    enter(page, "Je veux une bière")
    expect(page.locator(".dialogue > li")).to_have_count(1)
    enter(page, "Je voudrais un café")
    enter(page, "Je m'appelle Anna")
    lines = ["Bonjour", "Je voudrais un café", "Je m'appelle Paul.", "Je m'appelle Anna", "Au revoir."]
    expect(page.locator(".dialogue > li")).to_contain_text(lines)
    page.locator("#next").click()
    expect(page.locator(".tiles")).to_contain_text("Finished")


@pytest.mark.parametrize("path", ["tutor/practice?", "tutor/paraphrase?", "tutor/roleplay?name=counter&", "workbench?"])
def test_markup_stays_text(page, path):
    page.goto(f"/{path}{FRENCH}")
    text = f"My name is {MARKUP}"
    enter(page, text)
    expect(page.locator("input[autofocus]")).to_have_value(text)
    expect(page.locator("main")).to_contain_text("img src=x onerror", ignore_case=True)
    assert page.locator("main img, #injected").count() == 0


def test_markup_stays_text_in_the_live_translation(page):
    page.goto(f"/workbench?{FRENCH}")
    page.keyboard.insert_text("My name is Ann<img src=x>Lee")
    expect(page.locator("#caption")).to_contain_text("Ann<img src=x>Lee")
    assert page.locator("main img").count() == 0


def test_the_workbench_translates_and_suggests_while_typing(page):
    page.goto(f"/workbench?{FRENCH}")
    page.keyboard.type("I want a tea tom")
    expect(page.locator("#next-words button")).to_have_text(["tomorrow"])
    expect(page.locator("#caption")).to_have_text("Je veux un thé.")
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(page.locator("#caption")).to_have_text("Je veux un thé demain.")
    page.keyboard.press("Enter")
    expect(page.locator("#translations .sentence")).to_have_text(
        ["Je veux un thé demain.", "明日お茶が欲しいです。", "I want a tea tomorrow."]
    )
    expect(page.locator("#frame .concept")).to_have_text(["state", "want", "tea", "tomorrow"])
    # The verb, the drink and the day.
    expect(page.locator("#alignment path")).to_have_count(3)


def test_a_node_and_a_word_lead_to_their_rules(page, cafe_folder):
    page.goto(f"/workbench?{FRENCH}&text=I+want+a+beer")
    for link, file, written in (
        (page.locator("#tree").get_by_role("link", name="beer", exact=True), "en/cafe.grammar", '"beer"'),
        (page.locator("#translations").get_by_role("link", name="bière").first, "fr/cafe.generator", '"bière"'),
    ):
        lines = (cafe_folder / file).read_text(encoding="utf-8").splitlines()
        number = next(number for number, line in enumerate(lines, 1) if written in line)
        link.focus()
        page.keyboard.press("Enter")
        expect(page.locator(".citation:visible .place").first).to_have_text(f"{file}:{number}")
        expect(page.locator(".citation:visible mark").first).to_contain_text(written)
        page.keyboard.press("Escape")
        expect(page.locator(".citation:visible")).to_have_count(0)
        expect(link).to_be_focused()


@pytest.fixture
def own_cafe(cafe_folder, tmp_path):
    """The address of a server for a copy of the café, and that copy's English grammar."""
    folder = shutil.copytree(cafe_folder, tmp_path / "cafe")
    running = web.server(create_app([interlingua.load(folder)], lambda: None))
    with web.listen("127.0.0.1", 0) as listener:
        thread = threading.Thread(target=running.run, args=([listener],))
        thread.start()
        yield web.url(listener), folder / "en" / "cafe.grammar"
        running.should_exit = True
        thread.join()


def test_a_grammar_that_is_edited_on_disk_gives_a_new_result(tab, own_cafe):
    """The page is never reloaded from here: it follows the files."""
    page, (url, editable) = tab, own_cafe
    page.goto(f"{url}workbench?domain=cafe&from=en&to=fr&text=I+want+a+cuppa")
    expect(page.locator("#expected .unknown")).to_have_text("cuppa")
    expect(page.locator("#expected")).to_contain_text("beer")
    expect(page.locator("#pieces")).to_contain_text("want")
    text = editable.read_text(encoding="utf-8")
    editable.write_text(text.replace('"water" =water', '"water" =water | "cuppa" =tea'), encoding="utf-8")
    expect(page.locator("#translations .sentence").first).to_have_text("Je veux un thé.")
    editable.write_text(text.replace('"water" =water', '"water" =water | "cuppa" =taa'), encoding="utf-8")
    expect(page.locator("#mistakes")).to_contain_text('did you mean "tea"')
    expect(page.locator("#translations .sentence").first).to_have_text("Je veux un thé.")
    page.goto("about:blank")


def test_the_workbench_draws_a_trace(page):
    page.goto("/workbench?domain=jupiter&from=zh&to=en")
    enter(page, "明天会下雨吗")
    expect(page.locator("#tree")).to_contain_text("*trace*")
    expect(page.locator("#tree path[stroke-dasharray]")).to_have_count(1)


def test_the_workbench_pairs_the_derivations_of_a_tree_transfer(page):
    page.goto("/workbench?domain=divergences&from=en&to=fr")
    enter(page, "John misses Mary")
    for name in ("derivations", "derived"):
        expect(page.locator(f"#{name} svg")).to_contain_text(["misses", "manque"])
    page.locator("#derived").get_by_role("link", name="manque").click()
    expect(page.locator(".citation:visible")).to_contain_text("<=> dative \\manquer\\")


def test_an_input_methods_composition_is_neither_translated_nor_sent(page):
    page.goto("/workbench?domain=cafe&from=ja&to=en")
    expect(page.locator("#text")).to_be_focused()
    page.evaluate("""() => {
        window.sent = [];
        const send = fetch;
        window.fetch = (url, options) => (sent.push(JSON.parse(options.body).text), send(url, options));
    }""")
    method = page.context.new_cdp_session(page)
    method.send("Input.imeSetComposition", {"text": "みず", "selectionStart": 2, "selectionEnd": 2})
    for key in ("ArrowDown", "Enter"):
        method.send("Input.dispatchKeyEvent", {"type": "rawKeyDown", "key": key, "windowsVirtualKeyCode": 229})
    # Longer than the pause after which typing is translated.
    page.evaluate("new Promise((done) => setTimeout(done, 250))")
    method.send("Input.insertText", {"text": "水が欲しいです"})
    expect(page.locator("#caption")).to_have_text("I want a water.")
    assert page.evaluate("sent") == ["水が欲しいです"]


def test_a_sentence_is_spoken_by_a_local_voice_only(page):
    page.goto(f"/tutor/paraphrase?{FRENCH}&text=I+want+a+tea")
    page.evaluate("""() => {
        window.voices = [{lang: "fr-FR", localService: false}, {lang: "en-GB", localService: true}];
        window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
        speechSynthesis.getVoices = () => voices;
        speechSynthesis.speak = ({text, lang}) => (window.spoken = [text, lang]);
    }""")
    page.get_by_role("button", name="Listen").first.click()
    expect(page.locator("#notice")).to_contain_text("no offline voice")
    page.evaluate("voices.push({lang: 'fr-CA', localService: true})")
    page.get_by_role("button", name="Listen").first.click()
    assert page.evaluate("spoken") == ["Je veux un thé.", "fr-CA"]


def test_no_page_is_wider_than_a_phone(page):
    page.set_viewport_size({"width": 320, "height": 640})
    long = urlencode({"text": "I don't order 12 coffees tomorrow", "sentence": "I want a tea.", "answer": "x" * 90})
    for path in ("tutor", "tutor/result", "tutor/paraphrase", "tutor/roleplay", "workbench", "docs"):
        page.goto(f"/{path}?{FRENCH}&name=counter&{long}")
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, path


def test_a_form_on_another_sites_page_changes_nothing(tab, server):
    class OtherSite(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            fields = {"domain": "cafe", "from": "en", "to": "fr", "sentence": "I want a tea.", "show": "yes"}
            inputs = "".join(f'<input name="{name}" value="{value}">' for name, value in fields.items())
            self.wfile.write(f'<form method=post action="{server.url}/tutor/practice">{inputs}<button>'.encode())

    with ThreadingHTTPServer(("127.0.0.1", 0), OtherSite) as site:
        threading.Thread(target=site.serve_forever, daemon=True).start()
        tab.goto(f"http://127.0.0.1:{site.server_port}/")
        with tab.expect_navigation() as navigation:
            tab.click("button")
        site.shutdown()
    assert (navigation.value.status, server.reviews()) == (403, {})

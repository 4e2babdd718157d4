import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interlingua.web import schema

PAIR = {"domain": "cafe", "from": "en", "to": "fr"}


def post(client, name, model, query):
    """The record, which must be one that the OpenAPI description allows."""
    response = client.post(f"/api/{name}", json=query)
    assert response.status_code == 200, response.text
    model.model_validate(response.json())
    assert response.json().keys() <= model.model_fields.keys()
    return response.json()


def test_a_parsed_frame_can_be_generated_in_another_language(client):
    record = post(client, "parse", schema.ParseRecord, {"domain": "cafe", "lang": "fr", "text": "Je veux une eau"})
    assert record["pairs"] == [["act", "state"], ["clause", "want"], ["clause.object", "water"]]
    said = post(client, "generate", schema.SentenceRecord, {"domain": "cafe", "lang": "ja", "frame": record["frame"]})
    assert (said["text"], said["romanisation"]) == ("水が欲しいです。", "mizu ga hoshii desu.")


def test_generate_reads_text_notation(client):
    query = {"domain": "cafe", "lang": "fr-CA", "frame": "{state clause={want object=tea}}", "alternatives": 5}
    assert post(client, "generate", schema.SentenceRecord, query)["alternatives"] == ["Je voudrais un thé."]


@pytest.mark.parametrize(
    ("domain", "text", "status", "translation"),
    [
        ("cafe", "I want a tea", "full", "Je veux un thé."),
        ("cafe", "Sing to me", "rejected", ""),
        ("cafe", "tea " * 1000, "rejected", ""),
        ("divergences", "John misses Mary", "full", "Marie manque à Jean"),
    ],
)
def test_translate(client, domain, text, status, translation):
    record = post(client, "translate", schema.TranslationRecord, PAIR | {"domain": domain, "text": text})
    assert (record["status"], record["translation"]) == (status, translation)


def test_suggest_completes_a_word_and_offers_the_next(client):
    half = post(client, "suggest", schema.PreviewRecord, PAIR | {"text": "I want a tea tom"})
    assert half["translation"] == "Je veux un thé."
    assert half["next_words"] == [{"word": "tomorrow", "text": "I want a tea tomorrow"}]
    whole = post(client, "suggest", schema.PreviewRecord, PAIR | {"text": "I want a tea"})
    assert {"I want a tea today", "I want a teas"} < {each["text"] for each in whole["next_words"]}


def test_suggest_ranks_words_by_the_corpus(client):
    # The corpus has "a coffee" three times, "a beer" twice, and the others once.
    record = post(client, "suggest", schema.PreviewRecord, PAIR | {"text": "I want a "})
    assert [each["word"] for each in record["next_words"][:2]] == ["coffee", "beer"]


def test_suggest_adds_no_space_in_an_unspaced_script(client):
    record = post(client, "suggest", schema.PreviewRecord, PAIR | {"from": "ja", "text": "明日水が"})
    assert "明日水が欲しい" in [each["text"] for each in record["next_words"]]


def test_check_judges_without_recording(client, server):
    record = post(
        client, "check", schema.FeedbackRecord, PAIR | {"prompt": "I want a beer.", "answer": "Je veux un bière"}
    )
    assert (record["grade"], record["nearest"], server.reviews()) == ("wrong-form", "Je veux une bière.", {})


def test_the_description_has_every_operation(client):
    names = {"domains", "parse", "generate", "translate", "suggest", "check", "audio", "speak"}
    assert set(client.get("/openapi.json").json()["paths"]) == {f"/api/{name}" for name in names}
    assert all(f"/api/{name}" in client.get("/docs").text for name in names)
    assert client.get("/api/domains").json()[0]["reads"] == ["en", "fr", "ja"]


@pytest.mark.parametrize(
    ("name", "query", "status", "message"),
    [
        ("translate", PAIR, 422, "text: Field required"),
        ("translate", PAIR | {"text": "a", "alternatives": 10**6}, 422, "alternatives"),
        ("translate", PAIR | {"text": "a", "to": "ko"}, 404, "It has: en, fr, ja"),
        ("translate", PAIR | {"text": "a", "domain": "caffe"}, 404, 'did you mean "cafe"'),
        ("parse", {"domain": "divergences", "lang": "en", "text": "a"}, 400, "has no frames"),
        ("generate", {"domain": "cafe", "lang": "fr", "frame": "{state"}, 400, ""),
        ("generate", {"domain": "cafe", "lang": "fr", "frame": {"concept": "pony"}}, 400, "pony"),
        ("generate", {"domain": "cafe", "lang": "fr", "frame": "{a b=" * 3000}, 400, ""),
        ("nothing", {}, 404, "Not Found"),
    ],
)
def test_a_bad_request_gets_its_cause(client, name, query, status, message):
    response = client.post(f"/api/{name}", json=query)
    assert response.status_code == status and message in response.json()["error"]


@pytest.mark.parametrize("body", [b"", b"{", b"\xff\xfe", b"[" * 20_000, b'{"text": "\\ud800"}'], ids=range(5))
def test_a_body_that_is_no_query_is_refused(client, body):
    response = client.post("/api/parse", content=body, headers={"Content-Type": "application/json"})
    assert response.status_code in (400, 422) and response.json()["error"]


@given(text=st.text(st.characters(exclude_categories=()), max_size=20), name=st.sampled_from(["translate", "suggest"]))
def test_arbitrary_text_gets_an_answer(client, text, name):
    body = json.dumps(PAIR | {"text": f"my name is {text}"})
    assert client.post(f"/api/{name}", content=body, headers={"Content-Type": "application/json"}).status_code in (
        200,
        422,
    )


def test_lists_and_context_serve_one_request(client):
    query = {"domain": "assistant", "lang": "en", "text": "call mum"}
    situation = {"lists": {"contacts": [{"value": "May", "aliases": ["mum"]}]}, "now": "2026-03-02T09:00"}
    assert post(client, "parse", schema.ParseRecord, query | situation)["values"] == {"who": "May"}
    assert post(client, "parse", schema.ParseRecord, query)["values"] != {"who": "May"}
    query = {"domain": "assistant", "from": "en", "to": "de", "text": "turn on the lights", "context": {"area": "Bad"}}
    assert client.post("/api/translate", json=query).json()["translation"] == "Schalte das Licht in Bad ein."


@pytest.mark.parametrize(
    ("faulty", "named"),
    [({"now": "noonish"}, "noonish"), ({"lists": {"pets": []}}, "pets"), ({"lists": {"areas": [7]}}, "7")],
)
def test_a_faulty_situation_is_named(client, faulty, named):
    response = client.post("/api/parse", json={"domain": "assistant", "lang": "en", "text": "call May", **faulty})
    assert response.status_code == 400 and named in response.json()["error"]

"""The JSON API. Its records are those of the command line."""

import json
from typing import Any

from fastapi import APIRouter
from fastapi.responses import JSONResponse

from interlingua.tutor import feedback
from interlingua.web import schema
from interlingua.web.catalogue import Catalogue, language, languages
from interlingua.web.suggestions import preview

_FAILURES = {
    400: "The request cannot be answered, such as for a frame that the ontology refuses.",
    404: "The server has no such domain or language.",
    413: "The request is too large.",
    422: "A field is missing, unknown or of the wrong type.",
}


class Json(JSONResponse):
    def render(self, content: Any) -> bytes:
        # JSON can carry half of a surrogate pair, which UTF-8 cannot.
        return json.dumps(content, ensure_ascii=False).encode(errors="replace")


def routes() -> APIRouter:
    """An empty part of the API."""
    return APIRouter(
        prefix="/api",
        responses={status: {"model": schema.Failure, "description": text} for status, text in _FAILURES.items()},
        generate_unique_id_function=lambda route: route.name,
    )


def router(catalogue: Catalogue) -> APIRouter:
    api = routes()

    @api.get("/domains", response_model=list[schema.DomainRecord])
    def domains() -> Json:
        """List the served domains and their languages."""
        return Json(
            [
                {
                    "name": domain.name,
                    "description": domain.manifest.description,
                    "engine": domain.manifest.engine,
                    "reads": languages(domain, "grammar"),
                    "says": languages(domain, "generator"),
                }
                for domain in catalogue
            ]
        )

    @api.post("/parse", response_model=schema.ParseRecord)
    def parse(query: schema.ParseQuery) -> Json:
        """Understand a sentence. One that is not understood has the status "rejected"."""
        domain = catalogue.domain(query.domain)
        return Json(domain.parse(query.text, language(domain, query.lang, "grammar"), **query.situation()).record())

    @api.post("/generate", response_model=schema.SentenceRecord)
    def generate(query: schema.GenerateQuery) -> Json:
        """Say a frame in a language."""
        domain = catalogue.domain(query.domain)
        lang = language(domain, query.lang, "generator")
        first, *others = domain.variants(query.frame, lang, query.alternatives + 1)
        return Json(
            {
                "text": first.text,
                "romanisation": domain.generator(lang).romanise(first) if first.words else None,
                "alternatives": [other.text for other in others],
                "missing": first.missing,
            }
        )

    @api.post("/translate", response_model=schema.TranslationRecord)
    def translate(query: schema.TranslateQuery) -> Json:
        """Translate a sentence, or paraphrase it if the languages are the same."""
        domain = catalogue.domain(query.domain)
        source, target = language(domain, query.source, "grammar"), language(domain, query.target, "generator")
        return Json(
            domain.translate(query.text, source, target, alternatives=query.alternatives, **query.situation()).record()
        )

    @api.post("/suggest", response_model=schema.PreviewRecord)
    def suggest(query: schema.SuggestQuery) -> Json:
        """Translate an unfinished sentence, and give the words that may come next."""
        domain = catalogue.domain(query.domain)
        source, target = language(domain, query.source, "grammar"), language(domain, query.target, "generator")
        result = preview(domain, source, target, query.text)
        return Json(result._asdict() | {"next_words": [each._asdict() for each in result.next_words]})

    @api.post("/check", response_model=schema.FeedbackRecord)
    def check(query: schema.CheckQuery) -> Json:
        """Judge a learner's translation as the tutor does. No progress is recorded."""
        domain = catalogue.domain(query.domain)
        native, target = (language(domain, tag, "grammar", "generator") for tag in (query.source, query.target))
        prompt = feedback.read_prompt(domain, native, query.prompt)
        return Json(feedback.check(domain, native, target, [prompt], query.answer).record())

    return api

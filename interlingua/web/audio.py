"""The API's routes for sound."""

from typing import Annotated, Any

from fastapi import APIRouter, Depends, Query, Request
from fastapi.responses import Response
from pydantic import Field
from pydantic import Json as Encoded
from starlette.exceptions import HTTPException

from interlingua.errors import InterlinguaError
from interlingua.parsing.situation import read_situation
from interlingua.speech.choosing import translate_best
from interlingua.speech.nbest import understand
from interlingua.speech.synthesis import Voice
from interlingua.web import schema
from interlingua.web.api import Json, routes
from interlingua.web.catalogue import Catalogue, has_frames, language
from interlingua.web.listener import Listener

_SOUND = {"audio/*": {"schema": {"type": "string", "format": "binary"}}}
_UNAVAILABLE: dict[int | str, dict[str, Any]] = {
    503: {"model": schema.Failure, "description": "The recogniser or the voice is missing or busy."}
}


class AudioQuery(schema.Query):
    lang: schema.Language
    to: schema.Language | None = Field(None, description="Also translate into this language.")
    verbatim: bool = Field(False, description="Do not let the grammar mend what was said, as for a learner.")
    now: str | None = Field(None, description="The present moment, such as 2026-03-02T09:00.")
    lists: str | None = Field(None, description="The run-time lists, as JSON.")
    context: str | None = Field(None, description="What the caller knows, as JSON.")
    min_confidence: float | None = Field(None, ge=0, le=1, description="Reject what is less sure than this.")


class _Situated(schema.Situated):
    lists: Encoded[dict[str, Any]] | None = None
    context: Encoded[dict[str, Any]] | None = None


class HeardRecord(schema.TranslationRecord):
    translation: str = Field("", description="Only with `to`.")
    hypotheses: list[tuple[str, float]] = Field(description="What may have been said, each with its score.")


class SpeakQuery(schema.PairQuery):
    text: schema.Text


async def _body(request: Request) -> bytes:
    return await request.body()


def router(catalogue: Catalogue, listener: Listener) -> APIRouter:
    api = routes()

    @api.post(
        "/audio",
        response_model=HeardRecord,
        responses=_UNAVAILABLE,
        openapi_extra={"requestBody": {"required": True, "content": _SOUND}},
    )
    def audio(query: Annotated[AudioQuery, Query()], recording: Annotated[bytes, Depends(_body)]) -> Json:
        """Understand a recording, which is the request's body: WAV, M4A, MP3, Ogg, WebM or FLAC."""
        domain = catalogue.domain(query.domain)
        lang = language(domain, query.lang, "grammar")
        target = query.to and language(domain, query.to, "generator")
        given = _situation(query)
        situation = read_situation(**given, ontology=domain.ontology if has_frames(domain) else None)
        heard = listener.hear(domain, lang, recording, given, verbatim=query.verbatim)
        if target or not has_frames(domain):
            record = translate_best(domain, heard, lang, target or lang, situation=situation, spoken=True)[0].record()
        else:
            record = understand(domain.parser(lang).within(situation), heard, spoken=True).parse.record()
        return Json(record | ({} if heard else {"reason": "no speech was recognised"}) | {"hypotheses": heard})

    @api.post("/speak", response_class=Response, responses={200: {"content": _SOUND}, **_UNAVAILABLE})
    def speak(query: SpeakQuery) -> Response:
        """Say a sentence's translation, as a WAV file."""
        domain = catalogue.domain(query.domain)
        source, target = language(domain, query.source, "grammar"), language(domain, query.target, "generator")
        result = domain.translate(query.text, source, target)
        if not result.text:
            raise InterlinguaError(f"there is nothing to say, since the sentence was rejected: {result.reason}")
        try:
            voice = domain.once(("voice", target), lambda: Voice(domain, target))
        except InterlinguaError:
            raise HTTPException(503, f'the server has no voice for "{target}"; it needs espeak-ng') from None
        return Response(voice.wav(voice.script(result)), media_type="audio/wav")

    return api


def _situation(query: AudioQuery) -> dict[str, Any]:
    try:
        return _Situated(**query.model_dump(include=set(_Situated.model_fields))).situation()
    except ValueError:
        raise HTTPException(422, "lists and context are each a JSON object") from None

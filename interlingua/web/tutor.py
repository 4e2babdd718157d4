"""The tutor's pages. Only a POST changes progress, and it redirects, so that reloading repeats nothing."""

from collections.abc import Callable
from typing import Annotated, Any
from urllib.parse import parse_qsl, quote

from fastapi import APIRouter, Depends, Request
from fastapi.responses import RedirectResponse, Response
from starlette.datastructures import QueryParams

from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.tutor.course import Course, Exercise
from interlingua.tutor.lessons import plan
from interlingua.tutor.progress import Progress
from interlingua.tutor.roleplay import Roleplay
from interlingua.tutor.tables import FOLDER
from interlingua.tutor.wordings import write_sentences
from interlingua.web import attempts, lessons
from interlingua.web.attempts import Attempt
from interlingua.web.catalogue import Catalogue, NotServedError, has_frames, language, languages
from interlingua.web.pages import address, page

# How many skipped sentences a page remembers.
_SKIPS = 30
_EXAMPLES = 4


async def _fields(request: Request) -> QueryParams:
    if request.method != "POST":
        return request.query_params
    return QueryParams(parse_qsl((await request.body()).decode(errors="replace")))


Fields = Annotated[QueryParams, Depends(_fields)]


def router(catalogue: Catalogue, progress: Callable[[], Progress]) -> APIRouter:
    pages = APIRouter(prefix="/tutor", include_in_schema=False)

    def choose(fields: Fields) -> Course:
        return _course(catalogue, progress(), fields)

    def show(template: str, course: Course, **values: Any) -> Response:
        offered = {"domains": _teachable(catalogue), "languages": _languages(course.domain)}
        return page(template, course=course, say=course.say, chosen=_chosen(course), **offered, **values)

    @pages.get("")
    def topics(fields: Fields) -> Response:
        course = choose(fields)
        return show("topics", course, topics=course.topics(), appeals=course.appeals())

    @pages.get("/practice")
    def practice(fields: Fields) -> Response:
        course, place = choose(fields), _place(fields)
        exercise = course.next_exercise(place["topic"], place["skip"])
        return show("practice", course, place=place, exercise=exercise, attempt=Attempt())

    @pages.post("/practice")
    def answer(fields: Fields) -> Response:
        course = choose(fields)
        exercise = _exercise(course, fields)
        outcome = attempts.record(course, exercise, fields)
        return _redirect("/tutor/result", course, _place(fields) | outcome | {"sentence": exercise.sentence})

    @pages.get("/result")
    def result(fields: Fields) -> Response:
        course = choose(fields)
        exercise = _exercise(course, fields)
        attempt = attempts.read(course, exercise, fields)
        return show("practice", course, place=_place(fields), exercise=exercise, attempt=attempt)

    @pages.get("/lesson")
    def lesson(fields: Fields) -> Response:
        course = choose(fields)
        if "at" not in fields:
            return _redirect("/tutor/lesson", course, lessons.fields_of(plan(course, fields.get("topic", "")), 0))
        return show("lesson", course, **lessons.view(course, fields))

    @pages.post("/lesson")
    def write(fields: Fields) -> Response:
        course = choose(fields)
        return _redirect("/tutor/lesson", course, lessons.record(course, fields))

    @pages.get("/appeals")
    def appeals(fields: Fields) -> Response:
        course = choose(fields)
        if "file" not in fields:
            return show("appeals", course, appeals=course.appeals())
        headers = {"Content-Disposition": f'attachment; filename="{quote(course.target)}.wordings.toml"'}
        return Response(write_sentences(course.appeals()), media_type="application/toml", headers=headers)

    @pages.get("/paraphrase")
    def paraphrase(fields: Fields) -> Response:
        course, text, reverse = choose(fields), fields.get("text", "").strip(), "reverse" in fields
        result = course.paraphrase(text, reverse=reverse) if text else None
        examples = [] if text or reverse else course.examples(_EXAMPLES)
        return show("paraphrase", course, text=text, reverse=reverse, result=result, examples=examples)

    @pages.get("/roleplay")
    def roleplay(fields: Fields) -> Response:
        course = choose(fields)
        if "name" not in fields:
            return show("roleplays", course, finished=course.progress.finished(course.deck))
        play, said = _scene(course, fields)
        text = fields.get("answer", "") if len(said) < play.length else ""
        feedback = course.check_reply(play.turns[len(said)], text) if text else None
        return show("roleplay", course, play=play, said=said, answer=text, feedback=feedback)

    @pages.post("/roleplay")
    def reply(fields: Fields) -> Response:
        course = choose(fields)
        (play, said), text = _scene(course, fields), attempts.answer(fields)
        if len(said) < play.length and "appeal" in fields:
            course.appeal(course.check_reply(play.turns[len(said)], text).prompt, text)
        if len(said) < play.length and course.reply(play, len(said), text).verdict.passes:
            said, text = [*said, text], ""
        return _redirect("/tutor/roleplay", course, {"name": play.name, "said": said, "answer": text})

    @pages.get("/cards.apkg")
    def cards(fields: Fields) -> Response:
        from interlingua.tutor.anki import package

        content = package(choose(fields), fields.get("topic", ""))
        return Response(content, media_type="application/octet-stream", headers={"Content-Disposition": "attachment"})

    return pages


def _languages(domain: Domain) -> tuple[str, ...]:
    return languages(domain, "grammar", "generator")


def _teachable(catalogue: Catalogue) -> list[Domain]:
    return [domain for domain in catalogue if has_frames(domain) and _languages(domain)]


def _course(catalogue: Catalogue, progress: Progress, fields: QueryParams) -> Course:
    """What the request leaves open is as it was last practised, or else the domain with most to offer."""
    domains = _teachable(catalogue)
    if not domains:
        raise NotServedError("the tutor needs a domain with frames, and this server has none")
    names = [domain.name for domain in domains]
    name = fields.get("domain", "")
    last = next((deck for deck in progress.decks() if deck.domain in names and name in ("", deck.domain)), None)
    name = name or (last.domain if last else max(domains, key=_richness).name)
    domain = catalogue.domain(name)
    if domain not in domains:
        raise NotServedError(f'the tutor cannot teach "{name}". It has: {", ".join(names)}')
    known = _languages(domain)
    # The picker sends a new domain with the old one's languages, which it may lack.
    asked = [tag if "pick" not in fields or tag in known else "" for tag in map(fields.get, ("from", "to"))]
    native = asked[0] or next(tag for tag in (last and last.native, domain.manifest.source, *known) if tag in known)
    others = (tag for tag in (last and last.target, *known) if tag and tag in known and tag != native)
    target = asked[1] or next(others, native)
    native, target = (language(domain, tag or "", "grammar", "generator") for tag in (native, target))
    return Course(domain, native, target, progress)


def _richness(domain: Domain) -> tuple[bool, int]:
    return (domain.manifest.folder / FOLDER).is_dir(), len(_languages(domain))


def _chosen(course: Course) -> dict[str, str]:
    return {"domain": course.domain.name, "from": course.native, "to": course.target}


def _place(fields: QueryParams) -> dict[str, Any]:
    return {"topic": fields.get("topic", ""), "skip": fields.getlist("skip")[-_SKIPS:]}


def _exercise(course: Course, fields: QueryParams) -> Exercise:
    exercise = course.exercise(fields.get("sentence", ""))
    if exercise is None:
        raise InterlinguaError("the course has no such sentence")
    return exercise


def _scene(course: Course, fields: QueryParams) -> tuple[Roleplay, list[str]]:
    play = course.roleplay(fields.get("name", ""))
    return play, fields.getlist("said")[: play.length]


def _redirect(path: str, course: Course, fields: dict[str, Any]) -> Response:
    return RedirectResponse(address(path, _chosen(course), fields), 303)

"""The tutor's pages. Only a POST changes progress, and it redirects, so that reloading repeats nothing."""

from collections.abc import Callable
from typing import Annotated, Any
from urllib.parse import parse_qsl

from fastapi import APIRouter, Depends, Request
from fastapi.responses import RedirectResponse, Response
from starlette.datastructures import QueryParams

from interlingua import limits
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.tutor.course import Course, Exercise
from interlingua.tutor.progress import Progress
from interlingua.tutor.roleplay import Roleplay
from interlingua.tutor.tables import FOLDER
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
        return show("topics", course, topics=course.topics())

    @pages.get("/practice")
    def practice(fields: Fields) -> Response:
        course, place = choose(fields), _place(fields)
        exercise = course.next_exercise(place["topic"], place["skip"])
        return show("practice", course, place=place, exercise=exercise, feedback=None, model=None, answer="")

    @pages.post("/practice")
    def answer(fields: Fields) -> Response:
        course = choose(fields)
        exercise, text = _exercise(course, fields), _answer(fields)
        if "show" in fields:
            course.give_up(exercise)
        elif text:
            course.answer(exercise, text)
        outcome = {"show": "yes"} if "show" in fields else {"answer": text}
        return _redirect("/tutor/result", course, _place(fields) | outcome | {"sentence": exercise.sentence})

    @pages.get("/result")
    def result(fields: Fields) -> Response:
        course = choose(fields)
        exercise, text = _exercise(course, fields), fields.get("answer", "")
        feedback = course.check([exercise.prompt], text) if text else None
        is_over = "show" in fields or (feedback is not None and feedback.verdict.grade != "unclear")
        model = course.model(exercise.prompt) if is_over else None
        values = {"place": _place(fields), "exercise": exercise, "feedback": feedback, "model": model, "answer": text}
        return show("practice", course, **values)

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
        feedback = course.check(course.cues(play.turns[len(said)]), text) if text else None
        return show("roleplay", course, play=play, said=said, answer=text, feedback=feedback)

    @pages.post("/roleplay")
    def reply(fields: Fields) -> Response:
        course = choose(fields)
        (play, said), text = _scene(course, fields), _answer(fields)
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


def _answer(fields: QueryParams) -> str:
    """One character past the limit is enough for it to be refused, and keeps the redirect's address short."""
    return fields.get("answer", "").strip()[: limits.SENTENCE_CHARACTERS + 1]


def _scene(course: Course, fields: QueryParams) -> tuple[Roleplay, list[str]]:
    play = course.roleplay(fields.get("name", ""))
    return play, fields.getlist("said")[: play.length]


def _redirect(path: str, course: Course, fields: dict[str, Any]) -> Response:
    return RedirectResponse(address(path, _chosen(course), fields), 303)

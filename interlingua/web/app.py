"""Put the server together, and turn errors into answers."""

import logging
from collections.abc import Callable, Iterable
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import RedirectResponse, Response
from starlette.exceptions import HTTPException

from interlingua._version import __version__
from interlingua.domain.domain import Domain
from interlingua.errors import InterlinguaError
from interlingua.tutor.progress import Progress
from interlingua.web import api, audio, conversation, tutor, workbench
from interlingua.web.catalogue import Catalogue, NotServedError, has_frames
from interlingua.web.guard import Guard
from interlingua.web.listener import Listener
from interlingua.web.pages import page

_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_STATIC = {path.name: path for path in Path(__file__).with_name("static").iterdir() if path.suffix in _TYPES}
_log = logging.getLogger(__name__)


def create_app(
    domains: Iterable[Domain],
    progress: Callable[[], Progress],
    hosts: Iterable[str] = (),
    recogniser: str | None = None,
) -> FastAPI:
    """`progress` is called when a tutor's page needs it. `hosts` are names to answer to, besides localhost."""
    catalogue = Catalogue(domains)
    # FastAPI's own pages of documentation load their scripts from the network.
    app = FastAPI(title="interlingua", version=__version__, docs_url=None, redoc_url=None)
    app.add_middleware(Guard, hosts=tuple(hosts))
    for routes in (api.router(catalogue), tutor.router(catalogue, progress), workbench.router(catalogue)):
        app.include_router(routes)
    app.include_router(audio.router(catalogue, Listener(recogniser)))
    app.include_router(conversation.router(catalogue))
    for kind in (InterlinguaError, RequestValidationError, HTTPException):
        app.add_exception_handler(kind, _failure)

    @app.get("/", include_in_schema=False)
    def home() -> Response:
        return RedirectResponse("/tutor" if any(map(has_frames, catalogue)) else "/workbench")

    @app.get("/docs", include_in_schema=False)
    def reference() -> Response:
        return page("api", description=app.openapi())

    @app.get("/static/{name}", include_in_schema=False)
    def static(name: str) -> Response:
        if name not in _STATIC:
            raise HTTPException(404)
        return Response(_STATIC[name].read_bytes(), media_type=_TYPES[_STATIC[name].suffix])

    return app


def _failure(request: Request, error: Exception) -> Response:
    status, message = _describe(error)
    if request.url.path.startswith("/api/"):
        return api.Json({"error": message}, status, getattr(error, "headers", None))
    return page("error", status, message=message)


def _describe(error: Exception) -> tuple[int, str]:
    if isinstance(error, HTTPException):
        return error.status_code, error.detail
    if isinstance(error, RequestValidationError):
        faults = (f"{'.'.join(map(str, each['loc'][1:])) or 'body'}: {each['msg']}" for each in error.errors()[:5])
        return 422, "; ".join(faults)
    assert isinstance(error, InterlinguaError)
    if error.place is not None and not error.place.file.startswith("<"):
        # The fault is in one of the server's files. Where they lie is for its owner to know, not its clients.
        _log.error("%s", error)
        return 500, f"{Path(error.place.file).name}: {error.message}"
    return 404 if isinstance(error, NotServedError) else 400, error.message

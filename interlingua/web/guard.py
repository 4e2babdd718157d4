"""What every request must pass before it is routed, and the headers that every response gets."""

from collections.abc import Iterable
from contextlib import suppress
from ipaddress import ip_address
from urllib.parse import urlsplit

from starlette.datastructures import Headers, MutableHeaders
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from interlingua import limits

_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "Permissions-Policy": "microphone=(self)",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    # With no-referrer, browsers would send our own forms with an origin of "null".
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}


class Guard:
    """Refuses requests that are too large, are meant for another host, or are posted by another site's page."""

    def __init__(self, app: ASGIApp, hosts: Iterable[str] = ()) -> None:
        self._app = app
        self._hosts = {"localhost", *(host.lower() for host in hosts)}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        refusal, body = self._refusal(scope), b""
        limit = limits.AUDIO_REQUEST_BYTES if scope["path"] == "/api/audio" else limits.REQUEST_BYTES
        if refusal is None:
            try:
                body = await _body(Request(scope, receive), limit)
            except ClientDisconnect:
                return None
            if len(body) > limit:
                refusal = 413, f"the request is larger than {limit} bytes"
        if refusal is not None:
            return await JSONResponse({"error": refusal[1]}, refusal[0])(scope, receive, send_with_headers)
        unread: list[Message] = [{"type": "http.request", "body": body}]

        async def replay() -> Message:
            return unread.pop() if unread else await receive()

        return await self._app(scope, replay, send_with_headers)

    def _refusal(self, scope: Scope) -> tuple[int, str] | None:
        headers = Headers(scope=scope)
        if not self._is_own(headers.get("host", "")):
            return 403, "the server does not answer to this host name; add it with --allow-host"
        if scope["method"] not in ("GET", "HEAD") and _is_from_elsewhere(headers):
            return 403, "another site's page may not post to this server"
        if len(scope["path"]) + len(scope["query_string"]) > limits.REQUEST_BYTES:
            return 414, f"the address is longer than {limits.REQUEST_BYTES} bytes"
        return None

    def _is_own(self, host: str) -> bool:
        """DNS rebinding points another site's name at this server. It cannot be done with a bare address."""
        with suppress(ValueError):
            name = urlsplit(f"//{host}").hostname or ""
            return name in self._hosts or ip_address(name) is not None
        return False


def _is_from_elsewhere(headers: Headers) -> bool:
    """Browsers send one of these headers with every POST, and no page can forge them. Programs send neither."""
    if "sec-fetch-site" in headers:
        return headers["sec-fetch-site"] not in ("same-origin", "none")
    return "origin" in headers and headers["origin"].partition("://")[2].lower() != headers["host"].lower()


async def _body(request: Request, limit: int) -> bytes:
    """The body, or enough of it to show that it is too large, whatever length was declared."""
    body = bytearray()
    async for chunk in request.stream():
        body += chunk
        if len(body) > limit:
            break
    return bytes(body)

"""An intent service for Home Assistant, over the Wyoming protocol."""

import asyncio
import json
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from datetime import datetime
from typing import Any
from urllib.parse import urlsplit

from wyoming.event import Event, async_write_event
from wyoming.info import Attribution, Info, IntentModel, IntentProgram
from wyoming.intent import Entity, Intent, NotRecognized
from wyoming.ping import Pong

from interlingua import limits
from interlingua._version import __version__
from interlingua.domain.domain import Domain
from interlingua.domain.watching import stamp
from interlingua.errors import FileError, InterlinguaError, Place, cause
from interlingua.parsing.situation import read_situation
from interlingua.parsing.words.lists import Lists, load_lists

_AREA = "area"
# How Home Assistant says which device has heard the sentence.
_SPEAKERS = ("satellite_id", "device_id")
_SECONDS_FOR_AN_EVENT = 30

Report = Callable[[str], None]


class ListsFile:
    """The lists that a file has now. While it is faulty or gone, as during an edit, the last sound ones serve."""

    def __init__(self, path: str, domain: Domain, report: Report) -> None:
        self._path, self._domain, self._report = path, domain, report
        self._lock = threading.Lock()
        self._stamp = stamp(path)
        self._lists = self._read()

    def current(self) -> Lists:
        with self._lock:
            if (now := stamp(self._path)) != self._stamp:
                self._stamp = now
                try:
                    self._lists = self._read()
                except InterlinguaError as error:
                    self._report(f"warning: the earlier lists still serve: {error}")
            return self._lists

    def _read(self) -> Lists:
        lists = load_lists(self._path)
        try:
            read_situation(None, lists, None, self._domain.ontology)
        except InterlinguaError as error:
            raise FileError(error.message, Place(self._path)) from None
        return lists


class Service:
    """`context` holds for every sentence, unless its event says otherwise."""

    def __init__(self, domain: Domain, lists: str | None, context: Mapping[str, Any], report: Report) -> None:
        self._domain, self._context, self._report = domain, context, report
        self._lists = ListsFile(lists, domain, report) if lists else None
        self.languages = [lang for lang in domain.languages if domain.file("grammar", lang).is_file()]
        if not self.languages:
            raise InterlinguaError(f'the domain "{domain.name}" has no grammar, so it cannot read any language')
        source = domain.language(domain.manifest.source)
        self._default = source if source in self.languages else self.languages[0]
        domain.parser(self._default)

    def answer(self, event: Event) -> Event | None:
        """None for an event that asks nothing of an intent service. A malformed one raises `ValueError`."""
        if event.type == "describe":
            return self._info().event()
        if event.type == "ping":
            return Pong(event.data.get("text")).event()
        if event.type not in ("transcript", "recognize"):
            return None
        text, context = event.data.get("text"), event.data.get("context") or {}
        if not isinstance(text, str) or not isinstance(context, dict):
            raise ValueError('"text" must be text, and "context" an object')
        lang = event.data.get("language") or context.get("language") or self._default
        if not isinstance(lang, str):
            raise ValueError('"language" must be text')
        try:
            return self._recognise(text, lang, context).event()
        except InterlinguaError as error:
            self._report(f"warning: {error}"[:1000])
            return NotRecognized().event()

    def _recognise(self, text: str, lang: str, given: Mapping[str, Any]) -> Intent | NotRecognized:
        # Without lists, "{name}" would stand for any member, as it does in a corpus.
        lists = self._lists.current() if self._lists else Lists()
        context = {**self._context, **_area_of(given, lists), **given}
        self._domain.require_language(lang)
        parse = self._domain.parse(text, lang, lists=lists, context=context, now=datetime.now().astimezone())
        if parse.intent is None:
            return NotRecognized()
        return Intent(parse.intent, [Entity(name, value) for name, value in parse.values.items()])

    def _info(self) -> Info:
        domain = self._domain
        attribution = Attribution("interlingua", "")
        model = IntentModel(domain.name, attribution, True, domain.manifest.description or None, None, self.languages)
        description = "Understands sentences with a grammar"
        return Info(intent=[IntentProgram("interlingua", attribution, True, description, __version__, [model])])

    async def run(self, address: str, ready: Callable[[Sequence[Any]], None]) -> None:
        """Serve until cancelled. `ready` gets the address and the port once they are open."""
        host, port = _host_and_port(address)
        try:
            server = await asyncio.start_server(self._talk, host, port, limit=limits.REQUEST_BYTES)
        except (OSError, UnicodeError) as error:
            raise InterlinguaError(f"cannot listen on {address}: {cause(error)}") from None
        ready(server.sockets[0].getsockname())
        try:
            await asyncio.Future()
        finally:
            server.close()

    async def _talk(self, reader: asyncio.StreamReader, writer: asyncio.StreamWriter) -> None:
        try:
            while event := await _read_event(reader):
                if answer := await asyncio.to_thread(self.answer, event):
                    await async_write_event(answer, writer)
        except (ValueError, RecursionError, EOFError, TimeoutError) as error:
            self._report(f"warning: closed a connection after a malformed event: {str(error)[:200] or 'it stalled'}")
        except (ConnectionError, asyncio.CancelledError):
            pass
        finally:
            with suppress(ConnectionError):
                writer.close()


async def _read_event(reader: asyncio.StreamReader) -> Event | None:
    """As the `wyoming` package reads one, which would however wait for any length that the header claims."""
    if not (line := await reader.readline()):
        return None
    header = json.loads(line)
    if not isinstance(header, dict) or not isinstance(header.get("type"), str):
        raise ValueError('its header is no object with a "type"')
    sizes = [header.get(name) or 0 for name in ("data_length", "payload_length")]
    if not all(type(size) is int and size >= 0 for size in sizes) or len(line) + sum(sizes) > limits.REQUEST_BYTES:
        raise ValueError(f"an event may have up to {limits.REQUEST_BYTES} bytes")
    body = await asyncio.wait_for(reader.readexactly(sum(sizes)), _SECONDS_FOR_AN_EVENT)
    data, more = header.get("data") or {}, json.loads(body[: sizes[0]] or b"{}")
    if not (isinstance(data, dict) and isinstance(more, dict)):
        raise ValueError("its data is no object")
    return Event(header["type"], data | more)


def _area_of(context: Mapping[str, Any], lists: Lists) -> dict[str, str]:
    """The area that lists the speaker's device among its attributes."""
    for name in (name for name in _SPEAKERS if isinstance(context.get(name), str)):
        for entry in lists.entries(_AREA):
            own = entry.attributes.get(name)
            if context[name] in (own if isinstance(own, list) else [own]):
                return {_AREA: entry.member.text}
    return {}


def _host_and_port(address: str) -> tuple[str, int]:
    with suppress(ValueError):
        parts = urlsplit(address)
        if parts.scheme == "tcp" and parts.hostname and parts.port is not None:
            return parts.hostname, parts.port
    raise InterlinguaError(f'--wyoming takes an address such as tcp://127.0.0.1:10500, not "{address[:80]}"')

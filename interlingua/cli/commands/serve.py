"""`interlingua serve`."""

from collections.abc import Sequence
from functools import cache, partial
from importlib.util import find_spec
from ipaddress import ip_address
from typing import Any

import click

from interlingua.cli import audio, console, options, situation
from interlingua.domain.domain import load
from interlingua.domain.manifest import shipped_domains
from interlingua.errors import InterlinguaError
from interlingua.home import require_extra


@click.command()
@click.option(
    "--domain",
    "-d",
    "domains",
    multiple=True,
    metavar="D",
    help="A shipped domain, or a domain's folder; may be repeated. By default, all that are shipped.",
)
@click.option("--host", default="127.0.0.1", show_default=True, metavar="ADDRESS", help="The address to listen on.")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="8000 by default; 0 takes a free one."
)
@click.option("--allow-host", "names", multiple=True, metavar="NAME", help="Answer to this host name too.")
@click.option("--progress", type=options.FILE, help="Keep progress in this file, not in your data folder.")
@audio.recogniser
@click.option("--wyoming", metavar="URI", help="Serve one domain to Home Assistant instead, at tcp://HOST:PORT.")
@situation.lists_file
@situation.context_items
def command(
    domains: tuple[str, ...],
    host: str,
    port: int,
    names: tuple[str, ...],
    progress: str | None,
    recogniser: str | None,
    wyoming: str | None,
    lists_file: str | None,
    context: tuple[str, ...],
) -> None:
    """Serve the tutor, the workbench and a JSON API, or be an intent service for Home Assistant.

    \b
    Examples:
      interlingua serve
      interlingua serve --domain weather --domain ./my-domain --port 9000
      interlingua serve --domain ./home --wyoming tcp://127.0.0.1:10500 --lists home.json
    """
    if wyoming is not None:
        if len(domains) != 1:
            raise click.UsageError("--wyoming serves one domain; name it with --domain")
        _serve_intents(domains[0], wyoming, lists_file, context)
        return
    if lists_file or context:
        raise click.UsageError("--lists and --context go with --wyoming; a request to the API brings its own")
    if not all(map(find_spec, ("fastapi", "uvicorn"))):
        raise InterlinguaError('the server needs the extra "web": pip install "interlingua[web]"')
    from interlingua.tutor.progress import Progress
    from interlingua.web import server
    from interlingua.web.app import create_app

    # A server that is only used for its API needs no data folder, but a named file is checked at once.
    open_progress = cache(partial(Progress, progress))
    if progress:
        open_progress()
    app = create_app(map(load, dict.fromkeys(domains or shipped_domains())), open_progress, (host, *names), recogniser)
    with server.listen(host, port) as listener:
        console.note(f"Serving at {server.url(listener)} (Ctrl-C stops it)")
        if not server.is_private(listener):
            console.note("warning: there is no login, so anyone who can reach this address can change your progress")
        server.server(app).run([listener])


def _serve_intents(domain: str, address: str, lists_file: str | None, context: tuple[str, ...]) -> None:
    require_extra("wyoming")
    import asyncio

    from interlingua.home.service import Service

    def ready(name: Sequence[Any]) -> None:
        host, port = name[:2]
        console.note(f"Serving at tcp://{f'[{host}]' if ':' in host else host}:{port} (Ctrl-C stops it)")
        if not ip_address(host).is_loopback:
            console.note("warning: there is no login, so anyone who can reach this address can try your devices' names")

    service = Service(load(domain), lists_file, situation.read_context(context), console.note)
    asyncio.run(service.run(address, ready))

"""`interlingua serve`."""

from functools import cache, partial
from importlib.util import find_spec

import click

from interlingua.cli import console, options
from interlingua.domain.domain import load
from interlingua.domain.manifest import shipped_domains
from interlingua.errors import InterlinguaError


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
def command(domains: tuple[str, ...], host: str, port: int, names: tuple[str, ...], progress: str | None) -> None:
    """Serve the tutor, the workbench and a JSON API.

    \b
    Examples:
      interlingua serve
      interlingua serve --domain weather --domain ./my-domain --port 9000
    """
    if not all(map(find_spec, ("fastapi", "uvicorn"))):
        raise InterlinguaError('the server needs the extra "web": pip install "interlingua[web]"')
    from interlingua.tutor.progress import Progress
    from interlingua.web import server
    from interlingua.web.app import create_app

    # A server that is only used for its API needs no data folder, but a named file is checked at once.
    open_progress = cache(partial(Progress, progress))
    if progress:
        open_progress()
    app = create_app(map(load, dict.fromkeys(domains or shipped_domains())), open_progress, (host, *names))
    with server.listen(host, port) as listener:
        console.note(f"Serving at {server.url(listener)} (Ctrl-C stops it)")
        if not server.is_private(listener):
            console.note("warning: there is no login, so anyone who can reach this address can change your progress")
        server.server(app).run([listener])

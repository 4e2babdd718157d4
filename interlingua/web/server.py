"""Listen on an address, and run the application there."""

import socket
from ipaddress import ip_address

import uvicorn
from fastapi import FastAPI

from interlingua import limits
from interlingua.errors import InterlinguaError


def listen(host: str, port: int) -> socket.socket:
    """Port 0 takes any free one."""
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, TypeError) as error:
        cause = str(getattr(error, "strerror", error)).partition(" (")[0]
        raise InterlinguaError(f"cannot listen on {host}, port {port}: {cause}; change --host or --port") from None


def url(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    host = "localhost" if ip_address(host).is_unspecified else f"[{host}]" if ":" in host else host
    return f"http://{host}:{port}/"


def is_private(listener: socket.socket) -> bool:
    return ip_address(listener.getsockname()[0]).is_loopback


def server(app: FastAPI) -> uvicorn.Server:
    config = uvicorn.Config(
        app,
        # Learners' sentences stand in addresses, so requests are not logged.
        log_level="warning",
        lifespan="off",
        ws="none",
        # Only this parser bounds the size of a request's head.
        http="h11",
        h11_max_incomplete_event_size=2 * limits.REQUEST_BYTES,
        timeout_graceful_shutdown=3,
    )
    return uvicorn.Server(config)

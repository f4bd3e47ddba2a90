"""`steproster serve`."""

import signal
import socket
import sys
from contextlib import suppress
from typing import Annotated

import typer

from planner.cli.site import open_site
from planner.collector import collect_briefly
from rostering.errors import InputError

USUAL_PORT = 8000
USUAL_WORKERS = 3


def serve(
    port: Annotated[int | None, typer.Option(min=0, max=65535, help="By default 8000, or else a free one.")] = None,
    demo: Annotated[bool, typer.Option("--demo", help="Add synthetic plans, and print how to sign in.")] = False,
    host: Annotated[str, typer.Option(help="The address to listen on.")] = "127.0.0.1",
    workers: Annotated[int | None, typer.Option(min=0, help="By default 3, or none with REDIS_URL.")] = None,
) -> None:
    """Serve the pages, the API and the socket."""
    open_site()

    import uvicorn
    from django.conf import settings
    from django.core.checks.urls import check_url_config

    from planner.asgi import application
    from planner.demo_site import set_up_demo
    from planner.jobs.pool import worker_pool

    # uvicorn raises the signal again once it has shut down, which would skip the pool's own shutdown.
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    # After each query a request waits for the interpreter lock, which a busy thread would hold for 5 ms.
    sys.setswitchinterval(0.001)
    size = workers if workers is not None else 0 if settings.REDIS_URL else USUAL_WORKERS
    with _listen(host, port) as listener, worker_pool(size), suppress(KeyboardInterrupt):
        accounts = set_up_demo() if demo else []
        address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
        lines = [f"Steproster is at {settings.PUBLIC_URL or address}/", f"Its data is in {settings.SITE_FOLDER}"]
        if accounts:
            lines += ["", "The demo's plans and people are synthetic. Its passwords are new at each start:"]
            lines += [f"  {role:<9} user: {name:<14} password: {password}" for role, name, password in accounts]
        else:
            lines += ["Add a user with: steproster adduser NAME --role planner"]
        check_url_config(None)  # It imports every view, which the first request would otherwise wait for.
        collect_briefly()
        print(*lines, "", "Stop with Ctrl-C.", sep="\n", flush=True)
        config = uvicorn.Config(
            application, lifespan="off", log_config=None, ws_max_size=2**16, timeout_graceful_shutdown=5
        )
        uvicorn.Server(config).run([listener])


def _listen(host: str, port: int | None) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    if port is None:
        with suppress(OSError):
            return socket.create_server((host, USUAL_PORT), family=family)
    try:
        return socket.create_server((host, port or 0), family=family)
    except OSError as error:
        raise InputError(f"Cannot listen there: {error.strerror}. Choose another.", f"{host} port {port}") from None

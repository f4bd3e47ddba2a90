"""The web process: Django for HTTP, Channels for sockets."""

import json
import os
from typing import Any

from a2wsgi import WSGIMiddleware
from channels.routing import ProtocolTypeRouter, URLRouter
from django.conf import settings
from django.core.wsgi import get_wsgi_application
from django.db.backends.signals import connection_created
from django.urls import path, re_path

REQUEST_THREADS = 16

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "planner.settings")
# Every view is synchronous. Django's own ASGI handler would give each request a new thread and a new connection to the
# database, and change threads twice for each middleware.
wsgi_application: Any = get_wsgi_application()
django_application: Any = WSGIMiddleware(wsgi_application, workers=REQUEST_THREADS)

from planner.api.errors import too_large  # noqa: E402
from planner.live.consumer import PlanConsumer  # noqa: E402
from planner.live.own_consumer import OwnRosterConsumer  # noqa: E402
from planner.right_of_way import teach_to_give_way  # noqa: E402

connection_created.connect(teach_to_give_way)


async def http(scope: dict[str, Any], receive: Any, send: Any) -> None:
    """Takes in the whole body first, so that a slow upload holds no thread and one that is too large is cut off."""
    body, more = bytearray(), True
    while more:
        message = await receive()
        if message["type"] == "http.disconnect":
            return
        body += message.get("body", b"")
        more = message.get("more_body", False)
        if len(body) > settings.MAX_UPLOAD_BYTES:
            headers = [(b"content-type", b"application/json")]
            await send({"type": "http.response.start", "status": 413, "headers": headers})
            await send({"type": "http.response.body", "body": json.dumps(too_large()).encode()})
            return

    async def whole_body() -> dict[str, Any]:
        return {"type": "http.request", "body": bytes(body)}

    headers = [header for header in scope["headers"] if header[0] != b"content-length"]
    await django_application(scope | {"headers": [*headers, (b"content-length", b"%d" % len(body))]}, whole_body, send)


async def no_such_socket(scope: dict[str, Any], receive: Any, send: Any) -> None:
    await receive()
    await send({"type": "websocket.close"})


socket_routes: list[Any] = [
    path("ws/plans/<int:plan_id>/", PlanConsumer.as_asgi()),
    path("ws/my/rosters/<int:roster_id>/", OwnRosterConsumer.as_asgi()),
    re_path("", no_such_socket),  # type: ignore[arg-type]
]
application = ProtocolTypeRouter({"http": http, "websocket": URLRouter(socket_routes)})

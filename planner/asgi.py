"""The web process: Django for HTTP, Channels for sockets."""

import json
import os
from typing import Any

from channels.routing import ProtocolTypeRouter, URLRouter
from django.conf import settings
from django.core.asgi import get_asgi_application
from django.urls import path, re_path

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "planner.settings")
django_application: Any = get_asgi_application()

from planner.api.errors import too_large  # noqa: E402
from planner.live.consumer import PlanConsumer  # noqa: E402
from planner.live.own_consumer import OwnRosterConsumer  # noqa: E402


async def http(scope: dict[str, Any], receive: Any, send: Any) -> None:
    """Django stores a whole body before it looks at its size, so one that is too large is cut off here."""
    received = 0

    async def receive_within_limit() -> dict[str, Any]:
        nonlocal received
        message: dict[str, Any] = await receive()
        received += len(message.get("body", b""))
        if received <= settings.MAX_UPLOAD_BYTES:
            return message
        await send({"type": "http.response.start", "status": 413, "headers": [(b"content-type", b"application/json")]})
        await send({"type": "http.response.body", "body": json.dumps(too_large()).encode()})
        return {"type": "http.disconnect"}

    await django_application(scope, receive_within_limit, send)


async def no_such_socket(scope: dict[str, Any], receive: Any, send: Any) -> None:
    await receive()
    await send({"type": "websocket.close"})


socket_routes: list[Any] = [
    path("ws/plans/<int:plan_id>/", PlanConsumer.as_asgi()),
    path("ws/my/rosters/<int:roster_id>/", OwnRosterConsumer.as_asgi()),
    re_path("", no_such_socket),  # type: ignore[arg-type]
]
application = ProtocolTypeRouter({"http": http, "websocket": URLRouter(socket_routes)})

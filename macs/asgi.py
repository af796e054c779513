"""The ASGI application. Its sockets need `macs.live.wire`, so run it with `macs serve`."""

import os
from typing import Any

import django
from channels.routing import ProtocolTypeRouter

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "macs.settings")
django.setup()

from macs.live.consumer import LiveConsumer  # noqa: E402
from macs.live.hub import Hub  # noqa: E402
from macs.web.handler import PooledHandler  # noqa: E402

hub = Hub()


async def lifespan(scope: Any, receive: Any, send: Any) -> None:
    await receive()
    async with hub.running():
        await send({"type": "lifespan.startup.complete"})
        await receive()
    await send({"type": "lifespan.shutdown.complete"})


application = ProtocolTypeRouter(
    {"http": PooledHandler(), "websocket": LiveConsumer.as_asgi(hub=hub), "lifespan": lifespan}
)

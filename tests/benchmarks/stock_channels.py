"""Fan-out as the Channels documentation shows it: every socket in a group, and `group_send`.

python -m tests.benchmarks.stock_channels LAYER [REDIS_URL]
"""

import socket
import sys

import uvicorn
from channels.generic.http import AsyncHttpConsumer
from channels.generic.websocket import AsyncWebsocketConsumer
from channels.layers import get_channel_layer
from channels.routing import ProtocolTypeRouter
from django.conf import settings


class Viewer(AsyncWebsocketConsumer):
    groups = ["incident"]

    async def entries(self, event):
        await self.send(event["text"])


class Sender(AsyncHttpConsumer):
    channel_layer_alias = None

    async def handle(self, body):
        await get_channel_layer().group_send("incident", {"type": "entries", "text": body.decode()})
        await self.send_response(200, b"")


def main(backend, redis_url=None):
    config = {"hosts": [{"address": redis_url, "socket_timeout": None}]} if redis_url else {}
    settings.configure(CHANNEL_LAYERS={"default": {"BACKEND": backend, "CONFIG": config}})
    application = ProtocolTypeRouter({"http": Sender.as_asgi(), "websocket": Viewer.as_asgi()})
    listener = socket.create_server(("127.0.0.1", 0), backlog=4096)
    print(f"http://127.0.0.1:{listener.getsockname()[1]}/")
    options = {
        "lifespan": "off",
        "log_level": "warning",
        "timeout_keep_alive": 600,
        "timeout_graceful_shutdown": 1,
    }
    uvicorn.Server(uvicorn.Config(application, ws_per_message_deflate=False, **options)).run(
        [listener]
    )


if __name__ == "__main__":
    main(*sys.argv[1:])

"""The socket at /ws/v1/. It handles what clients send; what they receive comes from the hub."""

from typing import Any

from channels.generic.websocket import AsyncWebsocketConsumer

from macs.api.inputs import Flag, Id, Input, Text, Whole
from macs.api.parsing import read_object
from macs.api.problems import Invalid, Problem
from macs.live import catch_up, identity, wire
from macs.live.clients import Client
from macs.live.hub import Hub

PATH = "/ws/v1/"
MAX_FRAME_BYTES = 64 * 1024
MAX_SUBSCRIPTIONS = 1000


class Frame(Input):
    type = Text(40)


class OperationFrame(Frame):
    operation = Id()


class SubscribeFrame(OperationFrame):
    after = Whole(min_value=0, max_value=2**53, default=0)
    epoch = Text(64, allow_null=True, default=None)
    presence = Flag(default=False)
    positions_every = Whole(min_value=0, max_value=60, default=1)


class LiveConsumer(AsyncWebsocketConsumer):
    # No channel of its own: a layer subscription for each socket is what makes fan-out slow.
    channel_layer_alias = None

    def __init__(self, hub: Hub) -> None:
        super().__init__()
        self.hub = hub
        self.client: Client | None = None

    async def connect(self) -> None:
        headers = {
            name.decode().lower(): value.decode("latin-1") for name, value in self.scope["headers"]
        }
        offered = self.scope["subprotocols"]
        caller = None
        if self.scope["path"] == PATH and identity.from_this_site(headers):
            caller = await self.hub.read(identity.identify, headers, offered)
        if caller is None:
            await self.close()
            return
        await self.accept(identity.SUBPROTOCOL if identity.SUBPROTOCOL in offered else None)
        self.client = Client(self.scope["extensions"][wire.EXTENSION]["wire"], caller)
        self.hub.clients.add(self.client)

    async def disconnect(self, code: int) -> None:
        if self.client:
            self.hub.forget(self.client)

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None) -> None:
        if self.client is None or self.client not in self.hub.clients:
            return
        try:
            if text_data is None:
                raise Problem("Send JSON in a text frame, not a binary one.")
            if len(text_data) > MAX_FRAME_BYTES:
                raise Problem(f"The frame is over the limit of {MAX_FRAME_BYTES >> 10} KB.")
            self._handle(self.client, read_object(text_data))
        except Problem as problem:
            self.client.send("error", detail=problem.detail, **problem.members)

    def _handle(self, client: Client, message: dict[str, Any]) -> None:
        match message.get("type"):
            case "subscribe":
                fields = SubscribeFrame.read(message)
                if len(client.subscriptions.keys() | {fields["operation"]}) > MAX_SUBSCRIPTIONS:
                    raise Problem(f"One socket carries at most {MAX_SUBSCRIPTIONS} operations.")
                del fields["type"]
                catch_up.subscribe(self.hub, client, **fields)
            case "unsubscribe":
                operation = OperationFrame.read(message)["operation"]
                if subscription := client.subscriptions.get(operation):
                    self.hub.end(subscription)
                client.send("unsubscribed", operation=operation, reason="requested")
            case "watch":
                Frame.read(message)
                client.watches_list = True
                client.send("operations")
            case _:
                raise Invalid({"type": "Expected one of: subscribe, unsubscribe, watch."})

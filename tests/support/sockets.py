"""A real websocket to a real server."""

import json
import time

from websockets.sync.client import connect

PATIENCE_SECONDS = 30
_CLOCKED = ("heartbeat", "positions")


class Socket:
    def __init__(self, county, who=None, path="/ws/v1/", headers=None, **options):
        headers = dict(headers or {})
        if who is not None and who.secret:
            headers["Authorization"] = f"Bearer {who.secret}"
        elif who is not None:
            headers["Cookie"] = "; ".join(f"{name}={value}" for name, value in who.cookies.items())
        url = county.url.replace("http", "ws") + path
        options = {"max_size": None, "max_queue": None, "proxy": None, **options}
        self.connection = connect(url, additional_headers=headers, **options).__enter__()
        self.heard = []  # Every frame, as it was sent.

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def close(self):
        self.connection.close()

    def send(self, type_, **members):
        self.connection.send(json.dumps({"type": type_, **members}))

    def next(self, wanted=None):
        """The next frame that is not sent by the clock or, if a type is named, the next such."""
        deadline = time.monotonic() + PATIENCE_SECONDS
        while True:
            self.heard.append(self.connection.recv(timeout=max(0, deadline - time.monotonic())))
            frame = json.loads(self.heard[-1])
            if frame["type"] == wanted or (not wanted and frame["type"] not in _CLOCKED):
                return frame

    def subscribe(self, incident, after=0, **members):
        """The entries that were missed."""
        self.send("subscribe", operation=incident.id, after=after, **members)
        entries = []
        while (frame := self.next())["type"] == "entries":
            entries += frame["entries"]
        assert frame["type"] == "subscribed", frame
        return entries

    def entries_through(self, seq):
        entries = []
        while True:
            frame = self.next("entries")
            entries += frame["entries"]
            if frame["through"] >= seq:
                return entries

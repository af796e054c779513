"""A network between a browser and a server, which a test can cut."""

import socket
import threading
from contextlib import suppress


class Cable:
    def __init__(self, server_url):
        self._server = ("127.0.0.1", int(server_url.rpartition(":")[2]))
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        self._ends, self._dead, self._connected = [], set(), True
        self._lose_answer_to = None
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        self._connected = False
        for end in list(self._ends):
            _hang_up(end)

    def restore(self):
        self._connected = True

    def change_networks(self):
        """As from Wi-Fi to cellular: new connections work, and old ones fall silent, unclosed."""
        self._dead.update(self._ends)

    def lose_the_answer_to(self, request):
        """The next request that holds these bytes reaches the server, and its answer is lost."""
        self._lose_answer_to = request

    def close(self):
        _hang_up(self._listener)
        self.cut()
        for end in [self._listener, *self._ends]:
            end.close()

    def _accept(self):
        with suppress(OSError):
            while True:
                near, _ = self._listener.accept()
                if not self._connected:
                    near.close()
                    continue
                far, doomed = socket.create_connection(self._server), threading.Event()
                self._ends += [near, far]
                if not self._connected:  # It was cut while this was being joined.
                    _hang_up(near)
                for route in ((near, far, doomed, False), (far, near, doomed, True)):
                    threading.Thread(target=self._carry, args=route, daemon=True).start()

    def _carry(self, source, target, doomed, is_answer):
        with suppress(OSError):
            while (data := source.recv(65536)) and not (is_answer and doomed.is_set()):
                if self._lose_answer_to and self._lose_answer_to in data:
                    self._lose_answer_to = None
                    doomed.set()
                if source not in self._dead:
                    target.sendall(data)
        if source not in self._dead:
            _hang_up(target)


def _hang_up(end):
    with suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)

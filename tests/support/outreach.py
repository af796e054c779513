"""A real mail server and a real webhook on loopback, each of which can be made to fail."""

import asyncio
import json
import threading
from contextlib import suppress
from email import message_from_bytes, policy
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

from aiosmtpd.smtp import SMTP
from django.utils import timezone

from macs.outreach import sending
from macs.outreach.models import Delivery
from tests.support.api import ok

SITE = "http://127.0.0.1:8000"  # For MACS_URL. Links name it, and nothing connects to it.


class MailServer:
    """`mail` has what it accepted. While `refusal` is a reply such as "451 Busy", it gives that."""

    def __init__(self, tls=None, **options):
        self.mail, self.refusal, self.refused = [], None, 0
        self._loop = asyncio.new_event_loop()
        starting = self._loop.create_server(
            lambda: SMTP(self, hostname="localhost", loop=self._loop, **options),
            "127.0.0.1",
            0,
            ssl=tls,
        )
        self._server = self._loop.run_until_complete(starting)
        self.port = self._server.sockets[0].getsockname()[1]
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()

    @property
    def variables(self):
        return {
            "MACS_SMTP_URL": f"smtp://127.0.0.1:{self.port}",
            "MACS_MAIL_FROM": "County MACS <macs@example.org>",
        }

    async def handle_RCPT(self, server, session, envelope, address, options):
        if self.refusal:
            self.refused += 1
            return self.refusal
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        message = message_from_bytes(envelope.content, policy=policy.default)
        (to,) = envelope.rcpt_tos
        subject, text = str(message["Subject"]), message.get_content()
        self.mail.append(SimpleNamespace(to=to, subject=subject, text=text, message=message))
        return "250 OK"

    def to(self, address):
        return [each for each in self.mail if each.to == address]

    def close(self):
        self._loop.call_soon_threadsafe(self._server.close)
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()


class WebhookServer:
    """`posts` has every request. It answers with `status` or, if that is None, never finishes."""

    def __init__(self, tls=None):
        self.posts, self.status, self._closing = [], 204, threading.Event()
        hook = self

        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                body, status = self.rfile.read(int(self.headers["Content-Length"])), hook.status
                seen = {"path": self.path, "headers": dict(self.headers), "body": body}
                hook.posts.append(SimpleNamespace(status=status, **seen, **json.loads(body)))
                if status is None:
                    return self.drip()
                self.send_response(status, "Words of the other end")
                self.send_header("Location", f"{hook.url}/elsewhere")
                self.end_headers()
                return None

            def drip(self):
                with suppress(OSError):
                    self.wfile.write(b"HTTP/1.1 200 OK\r\nX-Slow: ")
                    while not hook._closing.wait(0.1):
                        self.wfile.write(b".")

            def log_message(self, *_):
                """Tests read `posts` instead."""

        self._server = ThreadingHTTPServer(("127.0.0.1", 0), Handler)
        if tls:
            self._server.socket = tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self._server.server_port}"
        threading.Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    variables = {"MACS_WEBHOOK_NETWORKS": "127.0.0.1"}

    def to(self, path):
        return [each for each in self.posts if each.path == path]

    def close(self):
        self._closing.set()
        self._server.shutdown()
        self._server.server_close()


def add_destination(county, agency, address, **body):
    channel = "webhook" if "://" in address else "email"
    body = {"channel": channel, "address": address, **body}
    return ok(county.operator.post(f"agencies/{agency}/destinations/", json=body), 201)


def send_due(*, early=False):
    """In this process, where nothing is committed, so the test does the worker's job."""
    if early:
        Delivery.objects.update(try_at=timezone.now())
    for line in sending.lines_due():
        sending.work_through(line)

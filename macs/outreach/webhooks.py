"""Posts a delivery, signed as standardwebhooks.com specifies."""

import base64
import secrets
import socket
import ssl
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection, HTTPException, HTTPSConnection

import orjson
from django.utils import timezone
from standardwebhooks.webhooks import Webhook

from macs.api.rendering import timestamp
from macs.outreach import addresses, failures, wording
from macs.outreach.failures import Failure, Hopeless
from macs.outreach.models import Delivery

SECONDS = 15.0  # For the whole answer, however it is dripped out.
_SECONDS_TO_CONNECT, _MOST_ADDRESSES = 5, 4


def new_secret() -> str:
    return f"whsec_{base64.b64encode(secrets.token_bytes(32)).decode()}"


def send(delivery: Delivery) -> None:
    assert delivery.destination
    body, id_, now = _payload(delivery), f"msg_{delivery.id.hex}", timezone.now()
    headers = {
        "Content-Type": "application/json",
        "User-Agent": "MACS",
        "webhook-id": id_,
        "webhook-timestamp": str(int(now.timestamp())),
        "webhook-signature": Webhook(delivery.destination.secret).sign(id_, now, body.decode()),
    }
    try:
        status = _post(addresses.parse(delivery.address), body, headers)
    except (OSError, HTTPException) as error:
        raise failures.of_connection("The webhook", error) from None
    if 300 <= status < 400:
        raise Hopeless(f"The webhook answered {status}, a redirect, which MACS does not follow.")
    if not 200 <= status < 300:
        raise (Hopeless if status == 410 else Failure)(f"The webhook answered {status}.")


def _payload(delivery: Delivery) -> bytes:
    operation = delivery.operation
    data = {
        "exercise": delivery.exercise,
        "agency": delivery.agency_id,
        "operation": operation
        and {"id": operation.id, "kind": operation.kind, "name": operation.name},
        "summary": wording.summary(delivery),
        "text": delivery.text,
        "url": wording.link(delivery),
        "record_type": delivery.record_type or None,
        "record": delivery.record,
    }
    made_at = timestamp(delivery.created_at)
    return orjson.dumps({"type": delivery.event, "timestamp": made_at, "data": data})


def _post(target: addresses.Target, body: bytes, headers: dict[str, str]) -> int:
    """With `http.client`, which takes a socket that has been vetted, and follows nothing."""
    with _connect(target) as plain, _deadline(plain):
        if target.secure:
            tls = ssl.create_default_context()
            client: HTTPConnection = HTTPSConnection(target.host, target.port, context=tls)
            client.sock = tls.wrap_socket(plain, server_hostname=target.host)
        else:
            client = HTTPConnection(target.host, target.port)
            client.sock = plain
        with closing(client):
            client.request("POST", target.path, body, headers)
            with client.getresponse() as answer:
                return answer.status


def _connect(target: addresses.Target) -> socket.socket:
    *others, last = addresses.resolve(target)[:_MOST_ADDRESSES]
    for address in others:
        with suppress(OSError):
            return socket.create_connection((address, target.port), _SECONDS_TO_CONNECT)
    return socket.create_connection((last, target.port), _SECONDS_TO_CONNECT)


@contextmanager
def _deadline(connected: socket.socket) -> Iterator[None]:
    """A socket's own timeout starts again with each byte."""
    connected.settimeout(SECONDS)
    passed = threading.Event()

    def cut() -> None:
        passed.set()
        with suppress(OSError):
            handle.shutdown(socket.SHUT_RDWR)

    with connected.dup() as handle:  # TLS takes the first one over.
        timer = threading.Timer(SECONDS, cut)
        timer.daemon = True
        timer.start()
        try:
            yield
        finally:
            timer.cancel()
            if passed.is_set():
                raise TimeoutError

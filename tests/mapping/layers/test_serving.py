"""Uploads and jobs on a real server: its threads or its workers, and its limits."""

import socket
from urllib.parse import urlsplit

from tests.support.api import ok, problem
from tests.support.places import point
from tests.support.uploads import geojson, send, settled


def first_line(served, size, who=None):
    """The answer to an upload's headers, when none of its body has been sent."""
    token = f"Authorization: Bearer {who.secret}\r\n" if who else ""
    head = f"POST /api/v1/uploads/?name=a HTTP/1.1\r\nHost: 127.0.0.1\r\n{token}"
    with socket.create_connection(("127.0.0.1", urlsplit(served.url).port), 60) as connection:
        connection.sendall(f"{head}Content-Length: {size}\r\n\r\n".encode())
        return connection.makefile().readline().strip()


def test_a_file_too_large_for_an_action_becomes_a_layer_with_no_one_waiting(served, live_fire):
    file = geojson(*((point(n % 100, n // 100), {"notes": "x" * 1000}) for n in range(6000)))
    browser = served.browser("chief")
    sent = send(browser, file)
    assert (len(file) > 6_000_000, settled(browser, sent)["state"]) == (True, "ready")

    live_fire.do("feature.import", upload=sent)

    assert settled(browser, sent)["detail"] == ""
    layers = ok(served.police.get(f"{live_fire.path}layers/"))
    assert [each["edition"]["count"] for each in layers if each["operation"]] == [6000]


def test_an_upload_is_refused_before_its_body_is_read(served):
    assert "413" in first_line(served, 201 << 20, served.chief)
    assert "401" in first_line(served, 100 << 20)
    assert "403" in first_line(served, 100 << 20, served.trainee)
    assert "name" in problem(served.chief.post("uploads/", content=b"{}"), 400).errors

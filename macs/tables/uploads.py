"""Takes a file as a request's whole body, as `curl --data-binary` and `fetch` send one."""

from collections.abc import Mapping
from typing import IO, Any

from rest_framework.parsers import BaseParser
from rest_framework.request import Request


class FileParser(BaseParser):
    media_type = "*/*"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, bytes]:
        # A mapping, because the CSRF check looks in the body of whatever claims to be a form.
        return {"file": stream.read()}


def file_in(request: Request) -> bytes:
    """For a view whose only parser is `FileParser`."""
    body: Any = request.data
    return bytes(body.get("file", b""))

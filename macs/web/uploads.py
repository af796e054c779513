"""Views whose body is a file too large to hold in memory."""

from collections.abc import Mapping
from io import BytesIO
from typing import IO, Any

from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import BaseParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from macs.web.lanes import Lane

A_FILE = {"application/octet-stream": OpenApiTypes.BINARY}
# A key of the ASGI scope, for the request that is made before its body has been read.
KNOCKING = "macs.knocking"
COME_IN = 100


class _Admitted(Exception):
    pass


class _StreamParser(BaseParser):
    media_type = "*/*"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> dict[str, IO[Any]]:
        # A mapping, because the CSRF check looks in the body of whatever claims to be a form.
        return {"file": stream}


class UploadView(APIView):
    """The handler asks it without the body and, only if the caller is admitted, again with it."""

    body_limit: int
    lane = Lane.FILES
    parser_classes = [_StreamParser]

    def admit(self, request: Request, **path: Any) -> None:
        """Raise a `Problem` for whatever can be refused without the file."""

    @property
    def file(self) -> IO[bytes]:
        body: Any = self.request.data
        return body.get("file") or BytesIO()

    def initial(self, request: Request, *args: Any, **path: Any) -> None:
        super().initial(request, *args, **path)
        if request.method == "POST":
            self.admit(request, **path)
            if KNOCKING in getattr(request._request, "scope", ()):
                raise _Admitted

    def handle_exception(self, exc: Exception) -> Response:
        return (
            Response(status=COME_IN)
            if isinstance(exc, _Admitted)
            else super().handle_exception(exc)
        )

"""A finished answer, compressed and tagged once, and how it is sent."""

import gzip
import hashlib
import re
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils.cache import get_conditional_response

# Long enough for a proxy to absorb a crowd, and short enough for an order to get through it.
_SHARED = "public, max-age=5, stale-if-error=600"
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'unsafe-inline'; img-src 'self' data:; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_TAKES_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))", re.IGNORECASE)
HTML = "text/html; charset=utf-8"


@dataclass(frozen=True)
class Document:
    body: bytes
    media_type: str = HTML
    status: int = 200
    personal: bool = False  # It holds someone's whereabouts, so nobody may keep it.
    good_until: datetime | None = None  # If it should be made again within its edition.

    @cached_property
    def packed(self) -> bytes:
        return gzip.compress(self.body, compresslevel=6, mtime=0)

    @cached_property
    def digest(self) -> str:
        """Of its content, so that it is the same in every process, and outlasts other news."""
        return hashlib.sha256(self.body).hexdigest()[:20]

    def answer(self, request: HttpRequest) -> HttpResponseBase:
        headers = {
            "Content-Type": self.media_type,
            "Content-Security-Policy": _POLICY,
            "Cache-Control": "no-store" if self.personal or self.status >= 500 else _SHARED,
            "Vary": "Accept-Encoding",
        }
        if packed := _TAKES_GZIP.search(request.META.get("HTTP_ACCEPT_ENCODING", "")):
            headers["Content-Encoding"] = "gzip"
        body = self.packed if packed else self.body
        response = HttpResponse(body, status=self.status, headers=headers)
        if self.status == 200 and not self.personal:
            response["ETag"] = tag = f'W/"{self.digest}"'
            response = get_conditional_response(request, etag=tag, response=response) or response
            # A browser takes these from a 304 as well, in place of those that it kept.
            response["Content-Security-Policy"] = _POLICY
        if self.media_type != HTML:
            response["Access-Control-Allow-Origin"] = "*"
            response["Access-Control-Expose-Headers"] = "ETag"
        return response

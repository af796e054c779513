"""Runs Django's views on fixed pools of threads.

Django's own ASGI handler starts a thread, and so a database connection, for every request, and
changes thread at each middleware. That costs more than the action itself.
"""

import asyncio
import re
from collections.abc import AsyncIterator, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import suppress
from io import BytesIO
from tempfile import SpooledTemporaryFile
from typing import IO, Any

from django.conf import settings
from django.core import signals
from django.core.handlers.asgi import ASGIHandler
from django.http import FileResponse, HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.urls import ResolverMatch

from macs.api.handlers import respond
from macs.api.problems import Problem
from macs.web.lanes import THREADS, Lane
from macs.web.routes import match_of, view_of
from macs.web.uploads import COME_IN, KNOCKING

# A client that is still sending cannot read the refusal, so this much excess is read and dropped.
_MOST_TO_DISCARD = 64 * 1024 * 1024
_ACTION = re.compile(r"/api/v1/operations/[^/]+/actions/")


class _Gone(Exception):
    """The client left before it had sent its body."""


class _Body:
    """Read in the event loop rather than in a thread, so that slow senders cannot use up a pool."""

    def __init__(self, scope: Any, receive: Any) -> None:
        headers = dict(scope["headers"])
        self.stated_size = int(headers.get(b"content-length", 0))
        self._waits_to_be_asked = b"expect" in headers
        self._receive, self._more = receive, True

    async def read(self, file: IO[bytes] | None, limit: int) -> bool:
        """Whether it all came within the limit."""
        size, self._waits_to_be_asked = 0, False
        while self._more and size <= limit:
            message = await self._receive()
            if message["type"] == "http.disconnect":
                raise _Gone
            chunk, self._more = message.get("body", b""), message.get("more_body", False)
            size += len(chunk)
            if file:
                file.write(chunk)
        return size <= limit

    async def discard(self) -> None:
        if not self._waits_to_be_asked and self.stated_size <= _MOST_TO_DISCARD:
            await self.read(None, _MOST_TO_DISCARD)


class PooledHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._pools = {
            lane: ThreadPoolExecutor(count, thread_name_prefix=lane.value)
            for lane, count in THREADS.items()
        }

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        lane, upload_limit = _needs_of(scope["path"])
        pool, loop, body = self._pools[lane], asyncio.get_running_loop(), _Body(scope, receive)
        in_memory = settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0
        limit = upload_limit if upload_limit and scope["method"] == "POST" else in_memory

        with suppress(_Gone), SpooledTemporaryFile(in_memory) as file:
            response = _too_large(limit) if body.stated_size > limit else None
            if response is None and limit > in_memory:
                knock = {**scope, KNOCKING: True}
                answer = await loop.run_in_executor(pool, self._answer, knock, BytesIO(), pool)
                response = None if answer.status_code == COME_IN else answer
            if response is None and await body.read(file, limit):
                response = await loop.run_in_executor(pool, self._answer, scope, file, pool)
            await body.discard()
            response = response or _too_large(limit)
            try:
                await self.send_response(response, send)
            finally:
                if response.streaming:
                    await loop.run_in_executor(pool, response.close)

    def resolve_request(self, request: HttpRequest) -> ResolverMatch:
        request.resolver_match = match = match_of(request.path_info)
        return match

    def _answer(self, scope: Any, body: IO[bytes], pool: Executor) -> HttpResponseBase:
        signals.request_started.send(sender=type(self), scope=scope)
        size = body.tell()
        body.seek(0)
        try:
            request, _ = self.create_request(scope, body)
        except (LookupError, ValueError):
            return respond(Problem("The request's Content-Type header is malformed."))
        if request is None:
            return respond(Problem("The request's address is not valid UTF-8."))
        request.META["CONTENT_LENGTH"] = str(size)  # A chunked request states none.
        response = self.get_response(request)
        if isinstance(response, FileResponse):
            response.block_size = self.chunk_size
        if isinstance(response, StreamingHttpResponse):
            response.streaming_content = _stream(iter(response), pool)
        else:
            if response.status_code != 304:  # Where it would be taken for that of the page.
                response["Content-Length"] = len(response.getvalue())
            response.close()
        return response


async def _stream(chunks: Iterator[bytes], pool: Executor) -> AsyncIterator[bytes]:
    loop = asyncio.get_running_loop()
    while (chunk := await loop.run_in_executor(pool, next, chunks, None)) is not None:
        yield chunk


def _needs_of(path: str) -> tuple[Lane, int | None]:
    """Its lane and, if its view takes a large file, the limit on that."""
    if _ACTION.match(path):
        return Lane.ACTIONS, None
    view = view_of(path)
    return getattr(view, "lane", Lane.GENERAL), getattr(view, "body_limit", None)


def _too_large(limit: int) -> HttpResponseBase:
    return respond(Problem(f"The request is over the limit of {limit >> 20} MB.", status=413))

"""Runs Django's views on a fixed pool of threads.

Django's own ASGI handler starts a thread, and so a database connection, for every request, and
changes thread at each middleware. That costs more than the action itself.
"""

import asyncio
from collections.abc import AsyncIterator, Iterator
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO
from typing import Any

from django.conf import settings
from django.core import signals
from django.core.handlers.asgi import ASGIHandler
from django.http import FileResponse, HttpResponseBase, StreamingHttpResponse

from macs.api.handlers import respond
from macs.api.problems import Problem

THREADS = 12
# A client that is still sending cannot read the refusal, so this much excess is read and dropped.
_MOST_TO_DISCARD = 64 * 1024 * 1024


class PooledHandler(ASGIHandler):
    def __init__(self) -> None:
        self.load_middleware(is_async=False)
        self._pool = ThreadPoolExecutor(THREADS, thread_name_prefix="request")

    async def __call__(self, scope: Any, receive: Any, send: Any) -> None:
        limit = settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0
        body, size, more = BytesIO(), 0, True
        # Read here rather than in a thread, so that slow senders cannot use up the pool.
        while more and size <= _MOST_TO_DISCARD:
            message = await receive()
            if message["type"] == "http.disconnect":
                return
            chunk, more = message.get("body", b""), message.get("more_body", False)
            size += len(chunk)
            if size <= limit:
                body.write(chunk)
        if size > limit:
            too_large = Problem(f"The request is over the limit of {limit >> 20} MB.", status=413)
            await self.send_response(respond(too_large), send)
            return

        loop = asyncio.get_running_loop()
        response = await loop.run_in_executor(self._pool, self._answer, scope, body)
        try:
            await self.send_response(response, send)
        finally:
            if response.streaming:
                await loop.run_in_executor(self._pool, response.close)

    def _answer(self, scope: Any, body: BytesIO) -> HttpResponseBase:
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
            response.streaming_content = self._stream(iter(response))
        else:
            response["Content-Length"] = len(response.getvalue())
            response.close()
        return response

    async def _stream(self, chunks: Iterator[bytes]) -> AsyncIterator[bytes]:
        loop = asyncio.get_running_loop()
        while (chunk := await loop.run_in_executor(self._pool, next, chunks, None)) is not None:
            yield chunk

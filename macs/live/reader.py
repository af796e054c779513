"""Lets the event loop read the database, on threads that keep their connections."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar, TypeVarTuple

from django.db import Error, connection

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")


class Reader:
    def __init__(self, name: str, threads: int = 1) -> None:
        self._pool = ThreadPoolExecutor(threads, thread_name_prefix=name)

    async def __call__(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        def call() -> T:
            try:
                return function(*arguments)
            except Error:
                connection.close()  # The next call starts a new one.
                raise

        return await asyncio.get_running_loop().run_in_executor(self._pool, call)

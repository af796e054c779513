"""Gathers what comes too often to cost a transaction each, and stores it a batch at a time."""

import logging
import os
import threading
import time
from collections import deque
from collections.abc import Callable
from typing import Generic, TypeVar

from django.db import InterfaceError, OperationalError, connection

logger = logging.getLogger(__name__)

T = TypeVar("T")
_MOST_IN_A_BATCH = 2000
# While the database is away this many wait, and beyond it the oldest are let go.
_MOST_WAITING = 100_000


class Batches(Generic[T]):
    """What is still waiting when the process ends is lost."""

    def __init__(self, name: str, store: Callable[[list[T]], None], *, seconds: float) -> None:
        self._name, self._store, self._seconds = name, store, seconds
        self._waiting: deque[T] = deque(maxlen=_MOST_WAITING)
        self._arrived, self._starting = threading.Event(), threading.Lock()
        self._writing_in: int | None = None  # A thread does not survive a fork.

    def add(self, item: T) -> None:
        """Never waits, and stores it within a moment. Inside a transaction it goes with that."""
        if connection.in_atomic_block:
            self._store([item])
            return
        self._waiting.append(item)
        with self._starting:
            if self._writing_in != os.getpid():
                self._writing_in = os.getpid()
                threading.Thread(target=self._write, name=self._name, daemon=True).start()
        self._arrived.set()

    def _write(self) -> None:
        waiting = self._waiting
        while self._arrived.wait():
            self._arrived.clear()
            batch = [waiting.popleft() for _ in range(min(len(waiting), _MOST_IN_A_BATCH))]
            try:
                if batch:
                    self._store(batch)
            except (InterfaceError, OperationalError) as error:
                logger.warning("The %s are waiting for the database: %s", self._name, error)
                waiting.extend(batch)
                connection.close()
            except Exception:
                logger.exception("%d %s could not be stored", len(batch), self._name)
            if waiting:
                self._arrived.set()
            time.sleep(self._seconds)

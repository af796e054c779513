"""Runs work in a `child` process, and keeps that for a while, since it takes a second to start.

Not `multiprocessing`, which a Celery worker may not use.
"""

import atexit
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from pathlib import Path
from queue import Empty, Queue
from typing import Any

_IDLE_SECONDS = 120
_PULSE_SECONDS = 2
_ANSWERS_AHEAD = 32
_PACKAGES = str(Path(__file__).parents[2])
_START = (
    f"import sys; sys.path.append({_PACKAGES!r}); from mapping.imports.child import serve; serve()"
)


class Died(Exception):
    """The child stopped without an answer."""


class _Child:
    def __init__(self) -> None:
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _START], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self._answers: Queue[Any] = Queue(_ANSWERS_AHEAD)
        self.retirement: threading.Timer | None = None
        threading.Thread(target=self._listen, name="import child", daemon=True).start()

    @property
    def is_alive(self) -> bool:
        return self._process.poll() is None

    def ask(self, request: object, pulse: Callable[[], None]) -> Iterator[Any]:
        assert self._process.stdin
        with suppress(OSError):  # The listener is about to say that it has died.
            self._process.stdin.write(pickle.dumps(request))
            self._process.stdin.flush()
        while True:
            try:
                answer = self._answers.get(timeout=_PULSE_SECONDS)
            except Empty:
                pulse()
                continue
            yield answer

    def end(self) -> None:
        assert self._process.stdin
        self._process.kill()
        self._process.wait()
        with suppress(OSError):
            self._process.stdin.close()
        with suppress(Empty):  # Frees the listener, if it is waiting for room.
            while True:
                self._answers.get_nowait()

    def _listen(self) -> None:
        assert self._process.stdout
        with self._process.stdout as pipe, suppress(EOFError, pickle.UnpicklingError):
            while True:
                self._answers.put(pickle.load(pipe))
        self._answers.put(Died())


_idle: list[_Child] = []
_lock = threading.Lock()


def run(work: str, *arguments: object, pulse: Callable[[], None]) -> Generator[Any, None, None]:
    """The results of one of `child.WORK`, as they come. Close it to stop the work.

    `pulse` is called every few seconds while the child is silent, and may raise to stop it too.
    """
    child, finished = _take(), False
    try:
        for answer in child.ask((work, arguments), pulse):
            finished = answer is None or isinstance(answer, Exception)
            if isinstance(answer, Exception):
                raise answer
            if finished:
                return
            yield answer
    finally:
        if finished and not isinstance(answer, Died):
            _keep(child)
        else:
            child.end()


def _take() -> _Child:
    with _lock:
        child = _idle.pop() if _idle else None
    if child and child.retirement:
        child.retirement.cancel()
    if child and not child.is_alive:
        child.end()
    return child if child and child.is_alive else _Child()


def _keep(child: _Child) -> None:
    child.retirement = threading.Timer(_IDLE_SECONDS, _retire, [child])
    child.retirement.daemon = True
    with _lock:
        _idle.append(child)
    child.retirement.start()


def _retire(child: _Child) -> None:
    with _lock:
        if child not in _idle:
            return
        _idle.remove(child)
    child.end()


@atexit.register
def _retire_all() -> None:
    for child in list(_idle):
        _retire(child)

"""Stands in for Celery's beat and worker: runs the same schedule in threads of this process."""

import logging
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from django.db import close_old_connections, connection

from macs.celery import app

logger = logging.getLogger(__name__)


@contextmanager
def running() -> Iterator[None]:
    """One thread for each scheduled task, so that a slow one never delays a timer."""
    app.loader.import_default_modules()
    stop = threading.Event()
    threads = [
        threading.Thread(target=_repeat, args=(job["task"], job["schedule"], stop), daemon=True)
        for job in app.conf.beat_schedule.values()
    ]
    for thread in threads:
        thread.start()
    try:
        yield
    finally:
        stop.set()
        for thread in threads:
            thread.join(timeout=5)


def _repeat(task: str, seconds: float, stop: threading.Event) -> None:
    while not stop.is_set():
        try:
            close_old_connections()
            app.tasks[task]()
        except Exception:
            logger.exception("%s failed, and will run again", task)
        stop.wait(seconds)
    connection.close()

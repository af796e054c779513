"""The Celery app. Without Redis, `macs.embedded.scheduler` runs its schedule in process."""

import os
import threading

from celery import Celery
from django.conf import settings
from django.db import connection

JOBS_AT_ONCE = 2  # Long ones, on each machine.

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "macs.settings")

app = Celery("macs")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()


def start(task: str) -> None:
    """Have a worker run a task or, where there are none, a thread of this process."""
    if settings.MACS_REDIS_URL:
        app.send_task(task)
    else:
        threading.Thread(target=_run_here, args=(task,), name=task, daemon=True).start()


def _run_here(task: str) -> None:
    try:
        app.tasks[task]()
    finally:
        connection.close()

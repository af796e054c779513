"""The Celery app. Without Redis, `macs.embedded.scheduler` runs its schedule in process."""

import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "macs.settings")

app = Celery("macs")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()

from contextlib import suppress

from django.conf import settings
from filelock import FileLock, Timeout

from incidents.alerts.feeds import polling
from macs.celery import app


@app.task(name="incidents.poll_alert_feeds")  # type: ignore[untyped-decorator]
def poll_alert_feeds() -> None:
    """One at a time on each machine, so that slow feeds leave workers free for timers."""
    with suppress(Timeout), FileLock(settings.MACS_DATA / "alert-feeds.lock", blocking=False):
        polling.poll_due()

from macs.celery import app
from macs.journal import timers


@app.task(name="macs.fire_due_timers")  # type: ignore[untyped-decorator]
def fire_due_timers() -> None:
    timers.fire_due()

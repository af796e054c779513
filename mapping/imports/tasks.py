from django.conf import settings
from filelock import FileLock, Timeout

from macs.celery import JOBS_AT_ONCE, app, start
from mapping.imports import jobs, uploads


@app.task(name=uploads.WORK)  # type: ignore[untyped-decorator]
def work_on_imports() -> None:
    """If this machine has its hands full, those at work will come to what is waiting."""
    for slot in range(JOBS_AT_ONCE):
        lock = FileLock(settings.MACS_DATA / f"job-{slot}.lock", blocking=False)
        try:
            lock.acquire()
        except Timeout:
            continue
        try:
            jobs.work_through()
            jobs.clear_away()
        finally:
            lock.release()
        return


@app.task(name="mapping.watch_imports")  # type: ignore[untyped-decorator]
def watch_imports() -> None:
    """Jobs are rows, so one whose message or worker was lost is found here."""
    jobs.bury_the_dead()
    if jobs.any_to_do():
        start(uploads.WORK)


app.add_periodic_task(10, watch_imports.s(), name="imports", expires=10)

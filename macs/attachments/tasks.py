from macs.attachments import storage
from macs.celery import app


@app.task(name="macs.clear_unattached_files")  # type: ignore[untyped-decorator]
def clear_unattached_files() -> None:
    storage.clear_away()


app.add_periodic_task(3600, clear_unattached_files.s(), name="unattached files")

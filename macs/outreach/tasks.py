from macs.celery import app
from macs.outreach import sending


@app.task(name="macs.send_deliveries")  # type: ignore[untyped-decorator]
def send_deliveries() -> None:
    """Deliveries are rows that this looks for, so no action ever waits for a broker."""
    sending.start_due()


@app.task(name="macs.forget_old_deliveries")  # type: ignore[untyped-decorator]
def forget_old_deliveries() -> None:
    sending.forget_old()


app.add_periodic_task(1, send_deliveries.s(), name="deliveries", expires=10)
app.add_periodic_task(3600, forget_old_deliveries.s(), name="old deliveries")

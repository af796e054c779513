"""Notes and reminders, which any kind of operation can keep."""

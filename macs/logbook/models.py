from django.db import models

from macs.journal.models import AgencyRecord


class Note(AgencyRecord):
    text = models.TextField()


class Reminder(AgencyRecord):
    text = models.CharField(max_length=200)
    due_at = models.DateTimeField()
    ringing = models.BooleanField(default=False)

from rest_framework import serializers

from macs.api.inputs import Moment
from macs.journal.records import AgencyRecordSerializer, record_type
from macs.logbook.models import Note, Reminder


@record_type("note", Note)
class NoteSerializer(AgencyRecordSerializer):
    text = serializers.CharField()


@record_type("reminder", Reminder)
class ReminderSerializer(AgencyRecordSerializer):
    text = serializers.CharField()
    due_at = Moment()
    ringing = serializers.BooleanField(help_text="It has fallen due, and nobody has cleared it.")

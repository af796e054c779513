from datetime import timedelta
from typing import Any

from macs.api.inputs import Text, Whole
from macs.journal.access import ANY_MEMBER, TIMER
from macs.journal.act import Act
from macs.journal.audiences import Audience
from macs.journal.inputs import ActionInput, AudienceInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.logbook.models import Note, Reminder


class AddNoteInput(NewRecordInput):
    text = Text(4000, multiline=True)
    audience = AudienceInput(required=False)


class EditNoteInput(ActionInput):
    id = Reference(Note, source="note")
    audience = AudienceInput()


class SetReminderInput(NewRecordInput):
    text = Text(200)
    seconds = Whole(
        min_value=1, max_value=30 * 24 * 3600, help_text="Counted from `meta.occurred_at`, or now."
    )
    audience = AudienceInput(required=False)


class ReminderInput(ActionInput):
    id = Reference(Reminder, source="reminder")


@action("note.add", input=AddNoteInput, by=ANY_MEMBER, undoable=True, when_closed=True)
def add_note(act: Act, **fields: Any) -> str:
    """Write a line in the journal."""
    return act.add(Note(agency_id=act.agency, **fields)).text


@action("note.edit", input=EditNoteInput, by=ANY_MEMBER, undoable=True, when_closed=True)
def edit_note(act: Act, *, note: Note, audience: Audience) -> str:
    """Change who sees one of your agency's notes. Its words are corrected by another note."""
    act.require_ownership(note.agency_id, or_jurisdiction=False)
    act.edit(note, audience=audience)
    return f"Now shown to {note.readers.in_words()}: {note.text}"


@action("reminder.set", input=SetReminderInput, by=ANY_MEMBER)
def set_reminder(act: Act, *, seconds: int, **fields: Any) -> str:
    """Have MACS raise something later, whether or not any browser is open then."""
    due_at = act.occurred_at + timedelta(seconds=seconds)
    reminder = act.add(Reminder(agency_id=act.agency, due_at=due_at, **fields))
    act.schedule("reminder.ring", reminder, due_at)
    return f"Reminder set for {act.clock(due_at)}: {reminder.text}"


@action("reminder.ring", input=ReminderInput, by=TIMER)
def ring_reminder(act: Act, *, reminder: Reminder) -> str:
    act.edit(reminder, ringing=True)
    return f"Reminder due: {reminder.text}"


@action("reminder.clear", input=ReminderInput, by=ANY_MEMBER, when_closed=True)
def clear_reminder(act: Act, *, reminder: Reminder) -> str:
    """Mark a reminder done, or cancel one that is not yet due."""
    act.require_ownership(reminder.agency_id)
    act.unschedule("reminder.ring", reminder)
    act.remove(reminder)
    return f"Reminder {'done' if reminder.ringing else 'cancelled'}: {reminder.text}"

from typing import Any
from uuid import UUID, uuid4

from django.utils import timezone

from macs.api.inputs import Id, Text
from macs.api.problems import Conflict, Invalid, NotFound
from macs.attachments import following, storage
from macs.attachments.models import Attachment, File
from macs.journal import mirrors
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS, VIEWERS, Audience
from macs.journal.inputs import ActionInput, AudienceInput, NewRecordInput, Reference
from macs.journal.models import Operation, OperationRecord, Record
from macs.journal.records import RECORD_TYPES, type_of
from macs.journal.registry import ANY_KIND, action


class AddAttachmentInput(NewRecordInput):
    file = Id(help_text="One that you have sent to this operation's `files/`.")
    subject_type = Text(32, help_text="A type of record, such as `feature` or `operation`.")
    subject = Id()
    caption = Text(200, required=False, allow_blank=True)
    audience = AudienceInput(
        required=False,
        help_text="Narrows it further than its subject. On an operation, `participants` unless "
        "given.",
    )


class RemoveAttachmentInput(ActionInput):
    id = Reference(Attachment, source="attachment")


_NAMING = ("label", "call_sign", "headline", "name", "title")
_ANYWHERE: dict[str, Any] = {"by": ANY_MEMBER, "when_closed": True, "on": [ANY_KIND]}


@action("attachment.add", input=AddAttachmentInput, **_ANYWHERE)
def add_attachment(
    act: Act,
    *,
    file: UUID,
    subject_type: str,
    subject: UUID,
    id: UUID | None = None,
    caption: str = "",
    audience: Audience | None = None,
) -> str:
    """Attach a photo or document to any record that you may see. It shares that one's audience."""
    if subject_type not in RECORD_TYPES or subject_type == "attachment":
        raise Invalid({"subject_type": f"Nothing can be attached to a {subject_type!r}."})
    record = act.get(RECORD_TYPES[subject_type].model, subject)
    widest = PARTICIPANTS if isinstance(record, Operation) else VIEWERS
    at_most = audience.including(act.agency) if audience else widest
    attachment = Attachment(
        attachment_id=id or uuid4(),
        subject_type=subject_type,
        subject=subject,
        file=uploaded(act, file),
        caption=caption,
        added_by_id=act.agency,
        added_at=act.occurred_at,
        at_most=at_most,
    )
    if not act.viewer.sees(record.readers.shared_with(at_most)):
        raise Invalid({"audience": "You would not see it yourself."})
    if act.is_taken(attachment.attachment_id):
        raise Conflict("id-taken", "This id has already been used. Choose a new UUID.")
    noun = "Photo" if attachment.file.is_picture else "File"
    said = f"{noun} {attachment.title} attached"
    if not isinstance(record, Operation):
        said += f" to the {subject_type.replace('_', ' ')}{_name_of(record)}"
    following.copy_to(act, attachment, record)
    if record.mirrored and isinstance(record, OperationRecord):
        for copy in mirrors.copies_of(record):
            if copy.operation_id != act.operation.id:
                there = act.elsewhere(copy.operation_id)
                following.copy_to(there, attachment, copy)
                there.cite(copy)
                there.say(said)
    return said


@action("attachment.remove", input=RemoveAttachmentInput, undoable=True, **_ANYWHERE)
def remove_attachment(act: Act, *, attachment: Attachment) -> str:
    """Take it off its record, wherever that has a copy. The file is kept, and no longer served."""
    act.require_ownership(attachment.added_by_id)
    if attachment.removed:
        raise Conflict("removed-already", f"{attachment.title} has been removed already.")
    act.update(attachment, removed=True)
    return f"{attachment.title} removed"


def uploaded(act: Act, id_: UUID) -> File:
    recent = File.objects.filter(uploaded_at__gt=timezone.now() - storage.GOOD_FOR)
    for file in recent.filter(id=id_, operation=act.operation, uploader=act.caller.id):
        return file
    raise NotFound("You have sent no such file to this operation within a day. Send it again.")


def _name_of(record: Record) -> str:
    """From whichever of the usual fields it has, as those who may see it are shown them."""
    shown = type_of(record).render(record)
    name = next(filter(None, map(shown.get, _NAMING)), "")
    return f" “{name}”" if name else ""
